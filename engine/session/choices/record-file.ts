// Loads and saves a tree's cache together with its record of choices, and notices what has happened to it in between.
//
// The record holds the cache's text as Mortise last wrote it, and that text ends in a comment with a stamp. A person
// who edits the file leaves the comment, so what differs then is their choice. A program writes the file anew and
// drops it, so what differs then is unexplained: it may as well be the project's doing. The same goes for an older
// copy of the cache, which has another stamp.
import { createHash } from 'node:crypto';
import { cacheFileOf, formatCache, parseCache } from '../../cache/cache-file.ts';
import { Cache, type CacheEntry } from '../../cache/cache.ts';
import { COLOUR_HELP, isShown, meansTheSame } from '../../cache/entry-kinds.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { FatalError } from '../../language/errors.ts';
import { ChoiceRecord, type Choice, type RecordData } from './record.ts';
import { relocator, foldersOf } from './relocation.ts';

export interface RecordedTree {
  readonly cache: Cache;
  readonly record: ChoiceRecord;
}

export interface StoredRecord extends RecordData {
  /** The text of CMakeCache.txt that the record is true of. */
  readonly cache: string;
}

const STAMP_START = '# Mortise takes an edit of this file for your choice. It knows the file by this line: ';

export function recordFileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/choices-1.json`;
}

/** For the files that repeat the cache: whoever may not read that may not read them. */
export function modeOfCache(files: FileSystem, buildDirectory: string): number | undefined {
  const mode = files.stat(cacheFileOf(buildDirectory))?.mode;
  return mode !== undefined && (mode & 0o004) === 0 ? (mode & 0o660) | 0o600 : undefined;
}

export function emptyTree(): RecordedTree {
  return { cache: new Cache(), record: new ChoiceRecord() };
}

/** A file that is missing or damaged says nothing. */
export function readJson(files: FileSystem, path: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(files.readIfPresent(path) ?? '{}')) as Record<string, unknown>;
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}

function areTexts(values: unknown): boolean {
  return Array.isArray(values) && values.every((value) => typeof value === 'string');
}

function isStoredRecord(stored: Partial<StoredRecord>): stored is StoredRecord {
  const { cache, choices, preset = '', unexplained, defaultFlags } = stored;
  if (!Array.isArray(choices) || !Array.isArray(defaultFlags)) return false;
  const isChoice = (choice?: Choice): boolean => areTexts([choice?.name, choice?.type, choice?.value, choice?.by]);
  return areTexts([cache, preset]) && areTexts(unexplained) && choices.every(isChoice) && defaultFlags.every(areTexts);
}

export function readStoredRecord(files: FileSystem, buildDirectory: string): StoredRecord | undefined {
  const stored: Partial<StoredRecord> = readJson(files, recordFileOf(buildDirectory));
  return isStoredRecord(stored) ? stored : undefined;
}

/** Undefined for a text that makes no sense. */
export function parseIfSound(text: string): Cache | undefined {
  try {
    return parseCache(text, '');
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}

function stampIn(text: string): string | undefined {
  const start = text.lastIndexOf(STAMP_START);
  return start < 0 ? undefined : /^\w*/.exec(text.slice(start + STAMP_START.length))![0];
}

function chooseByHand(record: ChoiceRecord, { name, type, value = '' }: CacheEntry): void {
  const isBookkeeping = type === 'STATIC' || (type === 'INTERNAL' && name.startsWith('CMAKE_'));
  if (!isBookkeeping) record.choose({ name, type, value, by: 'file' });
}

function entriesOf(cache: Cache): CacheEntry[] {
  return cache.all().filter(({ value }) => value !== undefined);
}

/** The first release noted the values of -D options and presets, and never took a note back. */
function adoptGivenValues(files: FileSystem, buildDirectory: string, { cache, record }: RecordedTree): void {
  const given = readJson(files, `${buildDirectory}/CMakeFiles/mortise/given-1.json`);
  for (const [name, note] of Object.entries(given)) {
    const { value, by } = Object(note) as Partial<Choice>;
    const entry = cache.entry(name);
    if (entry?.value === undefined || typeof value !== 'string' || name === 'CMAKE_GENERATOR') continue;
    const isResolvedPath = entry.type.endsWith('PATH') && entry.value.endsWith(`/${value}`);
    const type = isShown(entry) ? entry.type : 'UNINITIALIZED';
    if (isResolvedPath || meansTheSame(entry.type, entry.value, value))
      record.choose({ name, type, value: entry.value, by: by === 'preset' ? by : 'commandLine' });
  }
}

function firstRecord(files: FileSystem, buildDirectory: string, cache: Cache): ChoiceRecord {
  const record = new ChoiceRecord();
  // No project has seen a cache without this entry, so all of it was put there.
  const isConfigured = cache.has('CMAKE_CACHEFILE_DIR');
  for (const entry of entriesOf(cache)) {
    if (isConfigured) record.doubt(entry.name);
    else if (entry.help !== COLOUR_HELP) chooseByHand(record, entry);
  }
  adoptGivenValues(files, buildDirectory, { cache, record });
  return record;
}

function catchUp({ cache, record }: RecordedTree, seen: Cache, isByHand: boolean): void {
  // People move a tree by replacing its folders throughout the file, which chooses nothing.
  const relocate = relocator(foldersOf(seen), foldersOf(cache));
  for (const choice of record.all()) record.choices.set(choice.name, { ...choice, value: relocate(choice.value) });
  const hadPresetValues = record.all().some(({ by }) => by === 'preset');
  for (const { name } of entriesOf(seen)) if (cache.entry(name)?.value === undefined) record.withdraw(name);
  const changed = entriesOf(cache).filter(({ name, value }) => {
    const before = seen.entry(name)?.value;
    return before === undefined || relocate(before) !== value;
  });
  if (isByHand) {
    for (const entry of changed) chooseByHand(record, entry);
    return;
  }
  // A cache in which none of the preset's values is left was made anew. In any other, a change overrides the preset.
  const changedNames = new Set(changed.map(({ name }) => name));
  if (hadPresetValues && record.leftByPreset((name) => changedNames.has(name)).length === 0) record.preset = undefined;
  for (const { name, type, value = '' } of changed) {
    const overridesPreset = record.preset !== undefined && record.choices.get(name)?.by === 'preset';
    if (overridesPreset) record.choose({ name, type, value, by: 'inferred' });
    else record.doubt(name);
  }
}

/** Throws a FatalError for a damaged cache. Where there is no cache, there are no choices either. */
export function loadTree(files: FileSystem, buildDirectory: string): RecordedTree {
  const file = cacheFileOf(buildDirectory);
  const text = files.readIfPresent(file);
  if (text === undefined) return emptyTree();
  const cache = parseCache(text, file);
  const stored = readStoredRecord(files, buildDirectory);
  const tree = { cache, record: new ChoiceRecord(stored) };
  if (stored?.cache === text) return tree;
  const seen = stored && parseIfSound(stored.cache);
  if (!seen) return { cache, record: firstRecord(files, buildDirectory, cache) };
  const stamp = stampIn(text);
  catchUp(tree, seen, stamp !== undefined && stamp === stampIn(stored.cache));
  return tree;
}

/** The same, but for a damaged cache it gives the tree as Mortise last saved it. */
export function salvageTree(files: FileSystem, buildDirectory: string): RecordedTree {
  try {
    return loadTree(files, buildDirectory);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const stored = readStoredRecord(files, buildDirectory);
    const cache = stored && parseIfSound(stored.cache);
    return cache ? { cache, record: new ChoiceRecord(stored) } : emptyTree();
  }
}

/** Returns the cache's text. The record goes first: a crash between the two then leaves doubts, but no false choice. */
export function saveTree(files: FileSystem, buildDirectory: string, { cache, record }: RecordedTree): string {
  const entries = formatCache(cache, buildDirectory);
  // Trees that differ only in their folders get the same stamp, for those who compare them.
  const placeless = relocator(foldersOf(cache), { source: '', build: '' })(entries);
  const stamp = createHash('md5').update(placeless, 'latin1').digest('hex').slice(0, 12);
  const text = `${entries}${STAMP_START}${stamp}\n`;
  for (const name of record.unexplained) if (!cache.has(name)) record.unexplained.delete(name);
  const stored: StoredRecord = { ...record.data, cache: text };
  files.writeIfChanged(recordFileOf(buildDirectory), JSON.stringify(stored), modeOfCache(files, buildDirectory));
  files.writeIfChanged(cacheFileOf(buildDirectory), text);
  return text;
}
