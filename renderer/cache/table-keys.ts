// Selecting and editing in the table, with the pointer and with the keyboard.
import type { KeyboardEvent } from 'react';
import { removeEntries } from './rows.ts';
import type { Line } from './table-model.ts';
import { selectOnly, useView } from './view.ts';

const PAGE = 10;
const steps: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: PAGE,
  PageUp: -PAGE,
  End: Infinity,
  Home: -Infinity,
};

interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

export function select(lines: readonly Line[], index: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void {
  const { id } = lines[index]!;
  const { cursor, selected } = useView.getState();
  const from = shiftKey ? lines.findIndex((line) => line.id === cursor) : -1;
  if (from >= 0) {
    const range = lines.slice(Math.min(from, index), Math.max(from, index) + 1).map((line) => line.id);
    useView.setState({ cursor: id, selected: new Set([...selected, ...range]) });
  } else if (ctrlKey || metaKey) {
    const toggled = new Set(selected);
    if (!toggled.delete(id)) toggled.add(id);
    useView.setState({ cursor: id, selected: toggled });
  } else selectOnly(id);
}

/** A context menu is for the whole selection, if it is opened inside that. */
export function selectForMenu(id: string): void {
  if (useView.getState().selected.has(id)) useView.setState({ cursor: id });
  else selectOnly(id);
}

/** Entries that a filter hides stay out of harm's way. */
export function selectedNames(lines: readonly Line[], selected: ReadonlySet<string>): string[] {
  return lines.filter((line) => selected.has(line.id) && !line.getIsGrouped()).map(({ id }) => id);
}

function activate(grid: HTMLElement, line: Line): void {
  if (line.getIsGrouped()) return line.toggleExpanded();
  const editor = grid.querySelector<HTMLInputElement>('[data-cursor] input');
  if (editor?.type === 'checkbox') return editor.click();
  editor?.focus();
  editor?.select();
}

/** Returns the index of the line that the cursor has moved to, if it has. */
export function handleKey(event: KeyboardEvent<HTMLElement>, lines: readonly Line[]): number | undefined {
  const { key, currentTarget: grid } = event;
  const target = event.target as HTMLElement;
  const { cursor, selected } = useView.getState();
  const index = lines.findIndex((line) => line.id === cursor);
  const line = lines[index];
  if (target.matches('input:not([type=checkbox])')) {
    const isLeaving = key === 'Enter' || key === 'Escape' || (key.match(/Up|Down/) && target.role !== 'combobox');
    if (!isLeaving) return undefined;
    grid.focus();
    if (!(key in steps)) return undefined;
  }
  if (key in steps && lines.length > 0) {
    const next = Math.max(0, Math.min(lines.length - 1, index + steps[key]!));
    event.preventDefault();
    grid.focus();
    select(lines, next, { shiftKey: event.shiftKey, ctrlKey: false, metaKey: false });
    return next;
  }
  if (key === 'Delete') removeEntries(selectedNames(lines, selected));
  else if (key === 'a' && (event.ctrlKey || event.metaKey))
    useView.setState({ selected: new Set(lines.map(({ id }) => id)) });
  else if (line && target === grid && [' ', 'Enter', 'F2'].includes(key)) activate(grid, line);
  else if (line?.getIsGrouped() && /Left|Right/.test(key)) line.toggleExpanded(key === 'ArrowRight');
  else return undefined;
  event.preventDefault();
  return undefined;
}
