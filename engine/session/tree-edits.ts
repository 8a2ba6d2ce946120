// Changes a build tree's cache between runs, as a cache editor does; takes a tree back to before its first run; and
// undoes that.
import { cacheFileOf } from '../cache/cache-file.ts';
import type { CacheType } from '../cache/cache.ts';
import { findGenerator } from '../generators/index.ts';
import type { FileSystem } from '../host/file-system.ts';
import { nameOf } from '../host/paths.ts';
import { FatalError } from '../language/errors.ts';
import {
  forgetRedos,
  HISTORY_FOLDER,
  nextSnapshotFile,
  pushSnapshot,
  readSnapshot,
  takeSnapshot,
  type Direction,
  type Knowledge,
  type Snapshot,
} from './choices/history.ts';
import { emptyTree, loadTree, recordFileOf, salvageTree, saveTree, type RecordedTree } from './choices/record-file.ts';
import type { Choice, Findings } from './choices/record.ts';

export interface EntryChange {
  readonly name: string;
  /** Null removes it. */
  readonly entry: { readonly value: string; readonly type: CacheType; readonly help: string } | null;
  readonly marksAdvanced?: boolean;
  /** What to record. Without one, the entry is nobody's choice from now on. */
  readonly choice?: Choice;
}

export interface RecordChange {
  readonly findings: readonly Findings[];
  readonly preset: string | undefined;
}

export function applyChanges({ cache, record }: RecordedTree, changes: readonly EntryChange[]): void {
  for (const { name, entry, marksAdvanced, choice } of changes) {
    if (choice) record.choose(choice);
    else record.withdraw(name);
    if (!entry) {
      cache.remove(name);
      continue;
    }
    const { properties } = cache.set(name, entry.value, entry.type, entry.help);
    if (marksAdvanced) properties.set('ADVANCED', '1');
  }
}

/** Changes only these entries of the file as it is now. */
export function editCache(
  files: FileSystem,
  buildDirectory: string,
  changes: readonly EntryChange[],
  recordChange?: RecordChange,
): void {
  const tree = loadTree(files, buildDirectory);
  for (const found of recordChange?.findings ?? []) tree.record.settle(found, (name) => tree.cache.entry(name)?.value);
  if (recordChange) tree.record.preset = recordChange.preset;
  applyChanges(tree, changes);
  saveTree(files, buildDirectory, tree);
}

/** Leaves only the `kept` entries. The new cache takes the old one's place in one step, so they are never off the disk. */
export function resetCache(files: FileSystem, buildDirectory: string, kept: readonly EntryChange[] = []): void {
  if (kept.length === 0) {
    files.remove(cacheFileOf(buildDirectory));
    files.remove(recordFileOf(buildDirectory));
    return;
  }
  const tree = emptyTree();
  applyChanges(tree, kept);
  saveTree(files, buildDirectory, tree);
}

/** Removes what configuring found out about the system and its compilers. The choices and their history stay. */
export function forgetFindings(files: FileSystem, buildDirectory: string): void {
  const emptyBut = (folder: string, kept: readonly string[]): void => {
    // What a link leads to is not ours to empty.
    if (files.statLink(folder)?.kind !== 'directory') return files.remove(folder, 'folders');
    for (const { name } of files.list(folder)) if (!kept.includes(name)) files.remove(`${folder}/${name}`, 'folders');
    if (files.list(folder).length === 0) files.remove(folder, 'folders');
  };
  if (!files.isSymlink(`${buildDirectory}/CMakeFiles`))
    emptyBut(`${buildDirectory}/CMakeFiles/mortise`, [HISTORY_FOLDER, nameOf(recordFileOf(buildDirectory))]);
  emptyBut(`${buildDirectory}/CMakeFiles`, ['mortise']);
}

/** FetchContent's helper projects have caches of their own, which would refuse another generator. */
export function forgetSubBuilds(files: FileSystem, buildDirectory: string): void {
  const fetched = `${buildDirectory}/_deps`;
  for (const { name } of files.list(fetched))
    if (name.endsWith('-subbuild')) files.remove(cacheFileOf(`${fetched}/${name}`));
}

/** Removes the file that the tree's build tool starts from, which would build with stale settings. */
export function forgetBuildFiles(files: FileSystem, buildDirectory: string): void {
  const former = salvageTree(files, buildDirectory).cache;
  forgetSubBuilds(files, buildDirectory);
  const mainFile = findGenerator(former.value('CMAKE_GENERATOR') ?? '')?.mainFile(
    former.value('CMAKE_PROJECT_NAME') ?? '',
  );
  // Among the sources, a file of that name may be the project's own.
  if (mainFile && !files.isFile(`${buildDirectory}/CMakeLists.txt`)) files.remove(`${buildDirectory}/${mainFile}`);
}

/** Call it before the cache is reset, so that `restoreCache` can bring it back. */
export function backUpCache(files: FileSystem, buildDirectory: string, knowledge: Knowledge = {}): void {
  if (!files.isFile(cacheFileOf(buildDirectory))) return;
  pushSnapshot(files, buildDirectory, 'undo', takeSnapshot(files, buildDirectory, knowledge));
  forgetRedos(files, buildDirectory);
}

/** Gives the tree the cache that it had before a fresh start, or before that was undone. It has to be configured again. */
export function restoreCache(
  files: FileSystem,
  buildDirectory: string,
  direction: Direction,
  knowledge: Knowledge = {},
): Snapshot {
  const file = nextSnapshotFile(files, buildDirectory, direction);
  if (!file) throw new FatalError(`There is no fresh start to ${direction} in\n  ${buildDirectory}`);
  const snapshot = readSnapshot(files, file);
  if (!snapshot)
    throw new FatalError(`This backup of the cache is damaged. Remove it to reach the next one:\n  ${file}`);
  const present = takeSnapshot(files, buildDirectory, knowledge);
  pushSnapshot(files, buildDirectory, direction === 'undo' ? 'redo' : 'undo', present);
  forgetBuildFiles(files, buildDirectory);
  forgetFindings(files, buildDirectory);
  resetCache(files, buildDirectory);
  const mode = files.stat(file)!.mode & 0o666;
  if (snapshot.record) files.write(recordFileOf(buildDirectory), JSON.stringify(snapshot.record), mode);
  if (snapshot.cache !== undefined) files.write(cacheFileOf(buildDirectory), snapshot.cache, mode);
  files.remove(file);
  return snapshot;
}
