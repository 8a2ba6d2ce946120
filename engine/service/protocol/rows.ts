// The cache as a front end shows it: the saved entries with the pending edits on top.
import type { Assignment } from '../../cache/cache-file.ts';
import type { EntryValue } from './schemas.ts';
import type { EditsState, Entry, NamedValue } from './state.ts';
import { isNotFound, isSetupVariable, meansTheSame } from './values.ts';

export interface Row extends Entry {
  /** Undefined unless it has an unsaved edit. */
  readonly status?: 'edited' | 'added' | 'removed';
}

export type RowFinder = (name: string) => Row | undefined;

const unknownEntry = {
  isAdvanced: false,
  isNew: false,
  isChosen: true,
  isFound: false,
  isForced: false,
  isMissingPath: false,
};
const indexes = new WeakMap<readonly Entry[], Map<string, Entry>>();

export function indexOf(entries: readonly Entry[]): Map<string, Entry> {
  if (!indexes.has(entries)) indexes.set(entries, new Map(entries.map((entry) => [entry.name, entry])));
  return indexes.get(entries)!;
}

function editedRow(name: string, saved: Entry | undefined, edit: EntryValue | null): Row | undefined {
  if (!edit) return saved && { ...saved, status: 'removed' };
  if (!saved) return { ...unknownEntry, ...edit, name, status: 'added' };
  // Going back to the usual value takes the choice back.
  const usual = saved.presetValue ?? saved.defaultValue;
  const isChosen = usual === undefined || !meansTheSame(edit.type, edit.value, usual);
  return {
    ...saved,
    ...edit,
    isChosen,
    chosenBy: isChosen ? 'window' : undefined,
    isMissingPath: false,
    status: 'edited',
  };
}

/** Added entries come first, and then the new ones. */
export function namesInOrder(saved: ReadonlyMap<string, Entry>, added: readonly string[]): string[] {
  const all = [...saved.keys()].sort();
  const isNew = (name: string): boolean => saved.get(name)!.isNew;
  return [...added, ...all.filter(isNew), ...all.filter((name) => !isNew(name))];
}

export function rowFinder(saved: ReadonlyMap<string, Entry>, pending: EditsState['pending']): RowFinder {
  const edited = new Map(pending.map(([name, edit]) => [name, editedRow(name, saved.get(name), edit)]));
  return (name) => edited.get(name) ?? saved.get(name);
}

function differsFrom(row: Row, other: string | undefined): boolean {
  return other !== undefined && !meansTheSame(row.type, row.value, other);
}

/** Whether the user or the preset set it. A value may also differ from its default because the default has changed. */
export function isChanged(row: Row): boolean {
  return row.status === 'removed' || row.isChosen || row.presetValue !== undefined;
}

export function overridesPreset(row: Row): boolean {
  return row.isChosen && differsFrom(row, row.presetValue);
}

export function canReset(row: Row): boolean {
  if (row.status === 'removed') return true;
  if (row.presetValue !== undefined) return overridesPreset(row);
  return row.isChosen || (!row.isForced && differsFrom(row, row.defaultValue));
}

/** Whether removing it makes the next configure search again. A tree that CMake made does not say, so we guess. */
export function canFindAgain(row: Row): boolean {
  const looksFound = !row.declaredAt && (row.isMissingPath || isNotFound(row.value) || row.type === 'FILEPATH');
  return (row.isFound || looksFound) && !isSetupVariable(row.name);
}

/** As with -D, an entry that exists keeps its help, and its type unless one is given. */
export function entriesOf(assignments: readonly Assignment[], rowOf: RowFinder): NamedValue[] {
  return assignments.map(({ name, type, value }) => {
    const known = rowOf(name);
    return { name, value, type: type === 'UNINITIALIZED' && known ? known.type : type, help: known?.help ?? '' };
  });
}

/** The changes of one request after another. Another compiler starts a switch, which carries over the edits before it. */
export function inOrderOfEditing(entries: readonly NamedValue[]): [string, EntryValue][][] {
  const changes = entries.map(({ name, ...entry }): [string, EntryValue] => [name, entry]);
  const ordinary = changes.filter(([name]) => !isSetupVariable(name));
  const ofSetup = changes.filter(([name]) => isSetupVariable(name));
  return [ordinary, ofSetup].filter((some) => some.length > 0);
}
