// The table's rows: the saved entries with the pending edits on top, and the ways to change them.
import { useMemo } from 'react';
import type { EntryValue } from '../../engine/service/protocol/schemas.ts';
import type { EditsState, Entry } from '../../engine/service/protocol/state.ts';
import { isNotFound, isSetupVariable, meansTheSame } from '../../engine/service/protocol/values.ts';
import { send, useService } from '../service/state.ts';

export interface Row extends Entry {
  /** Undefined unless it has an unsaved edit. */
  readonly status?: 'edited' | 'added' | 'removed';
}

export interface Rows {
  /** In the order shown. The array changes only when entries come or go. */
  readonly names: string[];
  readonly rowOf: (name: string) => Row | undefined;
}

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

export function useRows(): Rows {
  const saved = indexOf(useService((state) => state.entries));
  const pending = useService(({ edits }) => edits.pending);
  const added = pending.flatMap(([name, edit]) => (edit && !saved.has(name) ? [name] : [])).join('\n');
  const names = useMemo(() => {
    const all = [...saved.keys()].sort();
    const isNew = (name: string): boolean => saved.get(name)!.isNew;
    return [...(added ? added.split('\n') : []), ...all.filter(isNew), ...all.filter((name) => !isNew(name))];
  }, [saved, added]);
  return useMemo(() => {
    const edited = new Map(pending.map(([name, edit]) => [name, editedRow(name, saved.get(name), edit)]));
    return { names, rowOf: (name) => edited.get(name) ?? saved.get(name) };
  }, [names, saved, pending]);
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

/** Shown at once, ahead of the service's answer. A change of compiler is a switch instead, which is confirmed first. */
export function editEntries(changes: EditsState['pending']): void {
  const shown = changes.filter(([name]) => !isSetupVariable(name));
  useService.setState(({ edits }) => ({ edits: { ...edits, pending: [...new Map([...edits.pending, ...shown])] } }));
  void send('edit', { changes: changes.map(([name, value]) => [name, value]) });
}

export function setValue({ name, type, help }: Row, value: string): void {
  editEntries([[name, { value, type, help }]]);
}

export function removeEntries(names: readonly string[]): void {
  editEntries(names.map((name) => [name, null]));
}

export function findAgain(names: readonly string[]): void {
  removeEntries(names);
  void send('run', { step: 'configure' });
}

export function setFavourites(changed: readonly string[], areFavourites: boolean): void {
  const { tree } = useService.getState();
  const others = tree.favourites.filter((name) => !changed.includes(name));
  const names = areFavourites ? [...others, ...changed] : others;
  useService.setState({ tree: { ...tree, favourites: names } });
  void send('setFavourites', { names });
}
