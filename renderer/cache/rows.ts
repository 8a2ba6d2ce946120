// The table's rows, and the ways to change them.
import { useMemo } from 'react';
import { indexOf, namesInOrder, rowFinder, type Row, type RowFinder } from '../../engine/service/protocol/rows.ts';
import type { EditsState } from '../../engine/service/protocol/state.ts';
import { isSetupVariable } from '../../engine/service/protocol/values.ts';
import { send, useService } from '../service/state.ts';

export * from '../../engine/service/protocol/rows.ts';

export interface Rows {
  /** In the order shown. The array changes only when entries come or go. */
  readonly names: string[];
  readonly rowOf: RowFinder;
}

export function useRows(): Rows {
  const saved = indexOf(useService((state) => state.entries));
  const pending = useService(({ edits }) => edits.pending);
  const added = pending.flatMap(([name, edit]) => (edit && !saved.has(name) ? [name] : [])).join('\n');
  const names = useMemo(() => namesInOrder(saved, added ? added.split('\n') : []), [saved, added]);
  return useMemo(() => ({ names, rowOf: rowFinder(saved, pending) }), [names, saved, pending]);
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
