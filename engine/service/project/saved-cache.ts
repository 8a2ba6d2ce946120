// CMakeCache.txt as it is on disk.
import type { Cache } from '../../cache/cache.ts';
import { cacheFileOf, parseCache } from '../../cache/cache-file.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { FatalError } from '../../language/errors.ts';
import { splitListKeepingEmpty } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import type { EntryChange } from '../../session/tree-edits.ts';
import { digestOf } from '../context.ts';
import type { EntryValue } from '../protocol/schemas.ts';
import { isSetupVariable } from '../protocol/values.ts';
import { reasonFor } from '../refusal.ts';
import { decode, encode, encodeAll } from '../text.ts';

export interface SavedEntry extends EntryValue {
  readonly isAdvanced: boolean;
  /** cmake-gui and ccmake mark what the user edits. */
  readonly isModified: boolean;
  readonly choices?: readonly string[];
}

export interface SavedCache {
  /** Empty when there is no file. */
  readonly digest: string;
  readonly entries: ReadonlyMap<string, SavedEntry>;
  /** Why the file cannot be read. */
  readonly damage?: string;
}

export function isShown({ type }: EntryValue): boolean {
  return type !== 'INTERNAL' && type !== 'STATIC';
}

function entriesOf(cache: Cache): Map<string, SavedEntry> {
  const entries = new Map<string, SavedEntry>();
  for (const { name, value, type, help, properties } of cache.all()) {
    if (value === undefined) continue;
    const choices = properties.get('STRINGS');
    entries.set(decode(name), {
      value: decode(value),
      type,
      help: decode(help),
      isAdvanced: isOn(properties.get('ADVANCED')),
      isModified: isOn(properties.get('MODIFIED')),
      choices: choices ? splitListKeepingEmpty(choices).map(decode) : undefined,
    });
  }
  return entries;
}

/** Returns `known` itself when the file still has that content. */
export function readSavedCache(files: FileSystem, build: string, known?: SavedCache): SavedCache {
  const file = cacheFileOf(build);
  try {
    const bytes = build === '' ? undefined : files.readIfPresent(encode(file));
    const digest = bytes === undefined ? '' : digestOf(bytes);
    return known?.digest === digest ? known : { digest, entries: entriesOf(parseCache(bytes ?? '', file)) };
  } catch (error) {
    const line = error instanceof FatalError && error.origin?.line ? `:${error.origin.line}` : '';
    return { digest: 'damaged', entries: known?.entries ?? new Map(), damage: `${file}${line}: ${reasonFor(error)}` };
  }
}

/** Null removes an entry. */
export function entryChangesOf(changes: readonly (readonly [string, EntryValue | null])[]): EntryChange[] {
  return encodeAll(changes.map(([name, entry]) => ({ name, entry, marksAdvanced: isSetupVariable(name) })));
}
