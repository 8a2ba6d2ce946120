// CMakeCache.txt as it is on disk.
import { cacheFileOf, parseCache } from '../../cache/cache-file.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { FatalError } from '../../language/errors.ts';
import { splitListKeepingEmpty } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import { digestOf } from '../context.ts';
import type { EntryValue } from '../protocol/schemas.ts';
import { reasonFor } from '../refusal.ts';
import { decodeAll, encode, ofEngine, type InBytes } from '../text.ts';

export interface SavedEntry extends EntryValue {
  readonly isAdvanced: boolean;
  readonly choices?: readonly string[];
}

export interface SavedCache {
  /** Empty when there is no file. */
  readonly digest: string;
  readonly entries: ReadonlyMap<string, SavedEntry>;
  /** Why the file cannot be read. */
  readonly damage?: string;
}

/** Takes and gives byte strings. */
function parseEntries(bytes: string, file: string): [name: string, entry: SavedEntry][] {
  const entries: [string, SavedEntry][] = [];
  for (const { name, value, type, help, properties } of parseCache(bytes, file).all()) {
    if (value === undefined) continue;
    const isAdvanced = isOn(properties.get('ADVANCED'));
    const strings = properties.get('STRINGS');
    const choices = strings ? splitListKeepingEmpty(strings) : undefined;
    entries.push([name, { value, type, help, isAdvanced, choices }]);
  }
  return entries;
}

/** Returns `known` itself when the file still has that content. */
export function readSavedCache(files: InBytes<FileSystem>, build: string, known?: SavedCache): SavedCache {
  const file = cacheFileOf(build);
  try {
    const bytes = build === '' ? undefined : files.readIfPresent(encode(file));
    const digest = bytes === undefined ? '' : digestOf(bytes);
    if (known?.digest === digest) return known;
    const entries = bytes === undefined ? [] : decodeAll(ofEngine(parseEntries)(bytes, encode(file)));
    return { digest, entries: new Map(entries) };
  } catch (error) {
    const line = error instanceof FatalError && error.origin?.line ? `:${error.origin.line}` : '';
    return { digest: 'damaged', entries: known?.entries ?? new Map(), damage: `${file}${line}: ${reasonFor(error)}` };
  }
}
