// Copies entries as -D options, and takes such options from the clipboard.
import { useEffect, type RefObject } from 'react';
import { writeOptions } from '../../engine/service/protocol/copied-options.ts';
import { useService } from '../service/state.ts';
import { showDialog } from '../widgets/dialog.tsx';
import { PastedEntries } from './pasted-entries.tsx';
import type { Row } from './rows.ts';

export function optionsOf(rows: readonly Row[]): string {
  const isOnWindows = /^[A-Za-z]:/.test(useService.getState().about.home);
  return writeOptions(rows, isOnWindows);
}

function offerToAdd(text: string): void {
  void showDialog((close) => <PastedEntries pasted={text} close={close} />);
}

/** Where a browser keeps the clipboard to itself, the dialog opens empty and the user pastes into it. */
export async function pasteOptions(): Promise<void> {
  const text = await navigator.clipboard.readText?.().catch(() => '');
  offerToAdd(text ?? '');
}

/** With no text selected these events go to the page's body, and not to the element that has the focus. */
export function useClipboard(grid: RefObject<HTMLElement | null>, selectedRows: () => readonly Row[]): void {
  useEffect(() => {
    const isForTable = (): boolean => {
      const focused = document.activeElement;
      return grid.current?.contains(focused) === true && !focused?.matches('input:not([type=checkbox])');
    };
    const copy = (event: ClipboardEvent): void => {
      const rows = isForTable() ? selectedRows() : [];
      if (rows.length === 0) return;
      event.preventDefault();
      event.clipboardData?.setData('text/plain', optionsOf(rows));
    };
    const paste = (event: ClipboardEvent): void => {
      if (!isForTable()) return;
      event.preventDefault();
      offerToAdd(event.clipboardData?.getData('text') ?? '');
    };
    document.addEventListener('copy', copy);
    document.addEventListener('paste', paste);
    return () => {
      document.removeEventListener('copy', copy);
      document.removeEventListener('paste', paste);
    };
  }, [grid, selectedRows]);
}
