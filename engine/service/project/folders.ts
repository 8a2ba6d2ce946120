// Works out which source and build folders a request to open means.
import { directoryOf, nameOf } from '../../host/paths.ts';
import type { Context } from '../context.ts';
import type { Parameters } from '../protocol/requests.ts';
import type { Folders } from '../protocol/state.ts';
import { Refusal } from '../refusal.ts';
import { ProjectPresets } from './project-presets.ts';
import { readSavedCache } from './saved-cache.ts';

function classify(context: Context, given: string): Partial<Folders> {
  const path = context.resolve(given);
  if (context.isFolder(path)) return context.isFile(`${path}/CMakeCache.txt`) ? { build: path } : { source: path };
  if (!context.isFile(path)) throw new Refusal(`There is no such folder: ${path}`);
  if (nameOf(path) === 'CMakeCache.txt') return { build: directoryOf(path) };
  if (/^CMake(?:Lists\.txt|(?:User)?Presets\.json)$/.test(nameOf(path))) return { source: directoryOf(path) };
  throw new Refusal(`${nameOf(path)} is not a project. Open a folder, a CMakeLists.txt or a CMakeCache.txt.`);
}

function ownerOf(context: Context, build: string): string | undefined {
  return readSavedCache(context.host.files, build).entries.get('CMAKE_HOME_DIRECTORY')?.value;
}

function buildFolderFor(context: Context, source: string, current: Folders): string {
  if (source === '' || (source === current.source && current.build !== '')) return current.build;
  const isUnclaimed = current.build !== '' && !context.isFile(`${current.source}/CMakeLists.txt`);
  if (isUnclaimed && current.build !== `${current.source}/build`) return current.build;
  return context.settings.content.recent.find((folders) => folders.source === source)?.build ?? `${source}/build`;
}

export function foldersToOpen(context: Context, request: Parameters<'open'>, current: Folders): Folders {
  const named = request.path === undefined ? request : classify(context, request.path);
  const absolute = (path?: string, base?: string): string | undefined => path && context.resolve(path, base);
  let source = absolute(named.source);
  // A build folder that is typed as "out" means one in the sources.
  const build = absolute(named.build, source || current.source || undefined);
  source ??= (build && ownerOf(context, build)) || current.source;
  if (build !== undefined) return { source, build };
  const preset = request.preset
    ? new ProjectPresets(context.hostWith(context.environment), source, request.preset)
    : undefined;
  return { source, build: preset?.settings?.buildDirectory ?? buildFolderFor(context, source, current) };
}
