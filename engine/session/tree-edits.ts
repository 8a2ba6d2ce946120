// Changes a build tree's cache between runs, as a cache editor does, and takes a tree back to before its first run.
import { cacheFileOf, loadCache, saveCache } from '../cache/cache-file.ts';
import { Cache, type CacheType } from '../cache/cache.ts';
import type { FileSystem } from '../host/file-system.ts';

export interface EntryChange {
  readonly name: string;
  /** Null removes it. */
  readonly entry: { readonly value: string; readonly type: CacheType; readonly help: string } | null;
  readonly marksAdvanced?: boolean;
}

function saveWithChanges(
  files: FileSystem,
  buildDirectory: string,
  cache: Cache,
  changes: readonly EntryChange[],
): void {
  for (const { name, entry, marksAdvanced } of changes) {
    if (!entry) {
      cache.remove(name);
      continue;
    }
    const { properties } = cache.set(name, entry.value, entry.type, entry.help);
    if (marksAdvanced) properties.set('ADVANCED', '1');
  }
  saveCache(files, cache, buildDirectory);
}

/** Changes only these entries of the file as it is now. */
export function editCache(files: FileSystem, buildDirectory: string, changes: readonly EntryChange[]): void {
  saveWithChanges(files, buildDirectory, loadCache(files, buildDirectory) ?? new Cache(), changes);
}

/** Leaves only the `kept` entries. The new cache takes the old one's place in one step, so they are never off the disk. */
export function resetCache(files: FileSystem, buildDirectory: string, kept: readonly EntryChange[] = []): void {
  if (kept.length > 0) saveWithChanges(files, buildDirectory, new Cache(), kept);
  else files.remove(cacheFileOf(buildDirectory));
}

/** Removes what configuring found out about the system and its compilers. */
export function forgetFindings(files: FileSystem, buildDirectory: string): void {
  files.remove(`${buildDirectory}/CMakeFiles`, 'folders');
}

/** FetchContent's helper projects have caches of their own, which would refuse another generator. */
export function forgetSubBuilds(files: FileSystem, buildDirectory: string): void {
  const fetched = `${buildDirectory}/_deps`;
  for (const { name } of files.list(fetched))
    if (name.endsWith('-subbuild')) files.remove(cacheFileOf(`${fetched}/${name}`));
}
