// Keeps the caches that a tree had before it was started afresh, so that this can be undone and done again.
import { cacheFileOf } from '../../cache/cache-file.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { parseIfSound, loadTree, modeOfCache, readJson, readStoredRecord, type StoredRecord } from './record-file.ts';
import type { Findings } from './record.ts';

export const HISTORY_FOLDER = 'history-1';
const MOST_KEPT = 10;

export type Direction = 'undo' | 'redo';

/** What a front end knows about the present tree, beyond what is in it. */
export interface Knowledge {
  readonly findings?: readonly Findings[];
  /** The command that prepares the environment of its compilers. */
  readonly environmentScript?: readonly string[];
}

export interface Snapshot extends Pick<Knowledge, 'environmentScript'> {
  /** Undefined for a tree that had no cache. */
  readonly cache?: string;
  readonly record?: StoredRecord;
}

function folderOf(buildDirectory: string, direction: Direction): string {
  return `${buildDirectory}/CMakeFiles/mortise/${HISTORY_FOLDER}/${direction}`;
}

/** The oldest first. */
function numbersIn(files: FileSystem, folder: string): number[] {
  const names = files.list(folder).map(({ name }) => name);
  const numbers = names.filter((name) => /^\d+\.json$/.test(name)).map((name) => parseInt(name));
  return numbers.sort((a, b) => a - b);
}

export function takeSnapshot(files: FileSystem, buildDirectory: string, knowledge: Knowledge): Snapshot {
  const { findings = [], environmentScript } = knowledge;
  const cache = files.readIfPresent(cacheFileOf(buildDirectory));
  if (cache === undefined) return { environmentScript };
  if (!parseIfSound(cache)) return { cache, record: readStoredRecord(files, buildDirectory), environmentScript };
  const tree = loadTree(files, buildDirectory);
  for (const found of findings) tree.record.settle(found, (name) => tree.cache.entry(name)?.value);
  return { cache, record: { ...tree.record.data, cache }, environmentScript };
}

export function pushSnapshot(
  files: FileSystem,
  buildDirectory: string,
  direction: Direction,
  snapshot: Snapshot,
): void {
  const folder = folderOf(buildDirectory, direction);
  const numbers = numbersIn(files, folder);
  files.write(
    `${folder}/${(numbers.at(-1) ?? 0) + 1}.json`,
    JSON.stringify({ snapshot }),
    modeOfCache(files, buildDirectory),
  );
  for (const number of numbers.slice(0, 1 - MOST_KEPT)) files.remove(`${folder}/${number}.json`);
}

/** The file of the snapshot that is next in this direction. */
export function nextSnapshotFile(files: FileSystem, buildDirectory: string, direction: Direction): string | undefined {
  const folder = folderOf(buildDirectory, direction);
  const number = numbersIn(files, folder).at(-1);
  return number === undefined ? undefined : `${folder}/${number}.json`;
}

/** Undefined when the file is damaged. */
export function readSnapshot(files: FileSystem, file: string): Snapshot | undefined {
  const snapshot = readJson(files, file).snapshot as Snapshot | undefined;
  return snapshot && typeof (snapshot.cache ?? '') === 'string' ? snapshot : undefined;
}

export function forgetRedos(files: FileSystem, buildDirectory: string): void {
  files.remove(folderOf(buildDirectory, 'redo'));
}
