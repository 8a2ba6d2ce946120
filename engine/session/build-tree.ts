// Settles which sources a build tree has, and records the facts about it in its cache.
import { cacheFileOf } from '../cache/cache-file.ts';
import type { Cache } from '../cache/cache.ts';
import type { FileSystem } from '../host/file-system.ts';
import type { Host, Installation } from '../host/host.ts';
import { FatalError } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';
import { CMAKE_VERSION } from '../language/versions.ts';
import { USUAL_LIST_NAME } from '../model/directory.ts';
import { foldersOf, likelySources } from './choices/relocation.ts';
import type { ConfigureRequest } from './requests.ts';

/** For what a tree cannot change once it has a cache. */
function needsFreshStart(cause: string, generator?: string): FatalError {
  const message = `${cause}\nStart the tree afresh, or use another build folder.`;
  return new FatalError(message, undefined, { kind: 'startAfresh', generator });
}

function isSameFolder({ files }: Host, left: string, right: string): boolean {
  return left === right || (files.realPath(left) ?? left) === (files.realPath(right) ?? right);
}

/** The name for a build folder inside the sources. Some projects keep files of their own in build/. */
export function ownBuildFolderName(files: FileSystem, source: string): string {
  const usual = `${source}/build`;
  const isFree = !files.isFile(usual) && files.list(usual).length === 0;
  return isFree || files.isFile(cacheFileOf(usual)) ? 'build' : 'build-mortise';
}

/** For a tree whose cache names sources that are gone. */
function lostSources(host: Host, cache: Cache, source: string, buildDirectory: string): FatalError {
  const cause = `The source folder does not exist:\n  ${source}`;
  const moved = likelySources(host, foldersOf(cache), buildDirectory);
  if (moved !== source)
    return needsFreshStart(`${cause}\nIt seems to have moved, with this build tree, to\n  ${moved}`);
  const message = `${cause}\nIf it has moved, start the tree afresh with the new folder.`;
  return new FatalError(message, undefined, { kind: 'startAfresh', needsSources: true });
}

export function chooseSourceDirectory(host: Host, cache: Cache, request: ConfigureRequest): string {
  const recorded = cache.value('CMAKE_HOME_DIRECTORY');
  const source = request.sourceDirectory ?? recorded;
  if (source === undefined)
    throw new FatalError(`No source folder is known for\n  ${request.buildDirectory}\nName one with -S.`);
  if (source === recorded && !host.files.isDirectory(source))
    throw lostSources(host, cache, source, request.buildDirectory);
  if (!host.files.isDirectory(source)) throw new FatalError(`The source folder does not exist:\n  ${source}`);
  const listName = request.projectFile ?? cache.value('CMAKE_LIST_FILE_NAME') ?? USUAL_LIST_NAME;
  if (!host.files.isFile(`${source}/${listName}`)) {
    throw new FatalError(`There is no ${listName} in the source folder\n  ${source}`);
  }
  if (recorded !== undefined && !isSameFolder(host, recorded, source)) {
    throw needsFreshStart(`This build tree belongs to the sources in\n  ${recorded}\nand not to\n  ${source}`);
  }
  const madeIn = cache.value('CMAKE_CACHEFILE_DIR');
  if (madeIn !== undefined && !isSameFolder(host, madeIn, request.buildDirectory)) {
    throw needsFreshStart(`This build tree was moved or copied from\n  ${madeIn}\nand its cache still points there.`);
  }
  return source;
}

/** What was asked for must be what the tree has; the environment only fills in for a new tree. */
export function settle(cache: Cache, entry: string, what: string, asked: string | undefined, fallback: string): string {
  const recorded = cache.value(entry);
  if (asked !== undefined && recorded !== undefined && asked !== recorded) {
    const cause = `This build tree has the ${what} "${recorded}", so it cannot change to "${asked}".`;
    throw needsFreshStart(cause, entry === 'CMAKE_GENERATOR' ? asked : undefined);
  }
  return asked ?? recorded ?? fallback;
}

export function chooseProjectFile(reporter: Reporter, cache: Cache, { projectFile }: ConfigureRequest): void {
  const name = settle(cache, 'CMAKE_LIST_FILE_NAME', 'project file', projectFile, USUAL_LIST_NAME);
  cache.set('CMAKE_LIST_FILE_NAME', name, 'INTERNAL', 'The name of the file that describes each directory.');
  if (name !== USUAL_LIST_NAME)
    reporter.warning(
      `This tree reads ${name} in place of ${USUAL_LIST_NAME}. Give it the usual name before you publish it.`,
    );
}

/**
 * A tree that calls back through the scripts goes on doing so, also after a fresh start. With another path every custom
 * command would count as changed, and an external project would be unpacked again, over any edits.
 */
export function installationFor({ installation, files }: Host, buildDirectory: string): Installation {
  const { scripts } = installation;
  if (scripts.command === installation.command) return installation;
  const cache = files.readIfPresent(cacheFileOf(buildDirectory)) ?? '';
  return cache.split(/\r?\n/).includes(`CMAKE_COMMAND:INTERNAL=${scripts.command}`)
    ? { ...installation, ...scripts }
    : installation;
}

export function recordTreeFacts(installation: Installation, cache: Cache, source: string, build: string): void {
  const [major, minor, patch] = CMAKE_VERSION.split('.');
  const facts = {
    CMAKE_HOME_DIRECTORY: [source, 'The folder of the top CMakeLists.txt.'],
    CMAKE_CACHEFILE_DIR: [build, 'The folder that this cache was made in.'],
    CMAKE_COMMAND: [installation.command, 'The program that configures this tree.'],
    CMAKE_CTEST_COMMAND: [installation.testCommand, 'The program that runs its tests.'],
    CMAKE_CPACK_COMMAND: [installation.packCommand, 'The program that packages it.'],
    CMAKE_ROOT: [installation.root, 'The folder of the standard modules.'],
    CMAKE_CACHE_MAJOR_VERSION: [major, 'The major CMake version of this cache.'],
    CMAKE_CACHE_MINOR_VERSION: [minor, 'The minor CMake version of this cache.'],
    CMAKE_CACHE_PATCH_VERSION: [patch, 'The patch CMake version of this cache.'],
  } as const;
  for (const [name, [value, help]] of Object.entries(facts)) cache.set(name, value, 'INTERNAL', help);
  const redirects = `${build}/CMakeFiles/pkgRedirects`;
  cache.set('CMAKE_FIND_PACKAGE_REDIRECTS_DIR', redirects, 'STATIC', 'Where find_package() looks first.');
}
