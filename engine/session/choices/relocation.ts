// Makes the values of a tree that was moved or copied speak of its new place.
import type { Cache } from '../../cache/cache.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';

export interface TreeFolders {
  readonly source: string | undefined;
  readonly build: string | undefined;
}

/** Where the cache believes that it is. */
export function foldersOf(cache: Cache): TreeFolders {
  return { source: cache.entry('CMAKE_HOME_DIRECTORY')?.value, build: cache.entry('CMAKE_CACHEFILE_DIR')?.value };
}

/** Replaces a folder where it starts a path, also in a list or after a flag such as -I. */
export function relocator(from: TreeFolders, to: TreeFolders): (value: string) => string {
  const moves = new Map<string, string>();
  for (const kind of ['source', 'build'] as const) {
    const before = from[kind];
    if (before && before !== '/') moves.set(before, to[kind] ?? before);
  }
  if ([...moves].every(([before, after]) => before === after)) return (value) => value;
  // One is often inside the other, so the longer goes first.
  const folders = [...moves.keys()].sort((a, b) => b.length - a.length);
  const alternatives = folders.map((folder) => folder.replace(/[^\w/]/g, '\\$&')).join('|');
  const mention = new RegExp(`(?<=(?:^|[\n ;=,:"'])(?:-[A-Za-z]+)?)(?:${alternatives})(?=$|[\n/ ;,:"'])`, 'g');
  return (value) => value.replace(mention, (folder) => moves.get(folder)!);
}

/** The sources that the cache names, or those that were moved or copied along with a tree that lay inside them. */
export function likelySources(
  { files, paths }: Host,
  { source, build }: TreeFolders,
  buildDirectory: string,
): string | undefined {
  if (!source || !build || !paths.contains(source, build)) return source;
  // A link is another way to the same tree.
  if (build === buildDirectory || files.realPath(build) === files.realPath(buildDirectory)) return source;
  let around = buildDirectory;
  for (let folder = build; folder.length > source.length; folder = directoryOf(folder)) around = directoryOf(around);
  const there = files.readIfPresent(`${source}/CMakeLists.txt`);
  const here = files.readIfPresent(`${around}/CMakeLists.txt`);
  return here !== undefined && (there === undefined || there === here) ? around : source;
}
