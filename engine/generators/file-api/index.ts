// The File API, through which editors learn a project: see cmake-file-api(7).
import { cmakeConfigDirectory } from '../../host/locations.ts';
import type { Engine } from '../../model/engine.ts';
import type { BuildSystem } from '../build-system.ts';
import { codemodelOf } from './codemodel.ts';
import { cmakeVersion, objectVersions, type ObjectKind } from './kinds.ts';
import { answerQueries, ProjectQueries, type Supplier } from './queries.ts';
import { ReplyFolder } from './reply-folder.ts';
import { cacheOf, cmakeFilesOf, configureLogOf, toolchainsOf } from './small-objects.ts';

function describeProgram({ host: { installation }, project, cache }: Engine): object {
  const { name, isMultiConfig, supportsPlatform } = project.generator!;
  const { command: cmake, packCommand: cpack, testCommand: ctest, root } = installation;
  const platform = supportsPlatform ? cache.value('CMAKE_GENERATOR_PLATFORM') : undefined;
  return {
    generator: { multiConfig: isMultiConfig, name, platform },
    paths: { cmake, cpack, ctest, root },
    version: cmakeVersion,
  };
}

/** Without a `system` the run has failed, and clients get only the log. Replies that nobody asks for are removed. */
export function writeFileApiReplies(engine: Engine, system: BuildSystem | undefined): void {
  const { host, project } = engine;
  const api = `${project.binaryDirectory}/.cmake/api/v1`;
  const userQueries = `${cmakeConfigDirectory(host)}/api/v1/query`;
  const queryFolders = [userQueries, `${api}/query`].filter((folder) => host.files.isDirectory(folder));
  const { kinds: asked } = engine.state(ProjectQueries);
  const folder = new ReplyFolder(host, `${api}/reply`);
  if (queryFolders.length === 0 && asked.size === 0) return system && folder.removeOlder();

  const makers: Partial<Record<ObjectKind, () => object>> = {
    configureLog: () => configureLogOf(engine),
    ...(system && {
      codemodel: () => codemodelOf(system, folder),
      cache: () => cacheOf(engine),
      cmakeFiles: () => cmakeFilesOf(engine),
      toolchains: () => toolchainsOf(engine),
    }),
  };
  const objects = new Map<ObjectKind, object>();
  const supply: Supplier = (kind) => {
    const [make, version] = [makers[kind], objectVersions[kind]];
    if (!make) return { error: 'no buildsystem generated' };
    if (!objects.has(kind))
      objects.set(kind, {
        jsonFile: folder.add(`${kind}-v${version.major}`, { kind, version, ...make() }),
        kind,
        version,
      });
    return objects.get(kind)!;
  };
  const reply = Object.assign(
    Object.fromEntries([...asked].map((kind) => [`${kind}-v${objectVersions[kind].major}`, supply(kind)])),
    ...queryFolders.map((queries) => answerQueries(host.files, queries, supply)),
  ) as object;
  folder.finish(system ? 'index' : 'error', { cmake: describeProgram(engine), objects: [...objects.values()], reply });
}
