// What the user is looking at in the cache: the filters, the order and the selection.
import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { useService } from '../service/state.ts';
import { isChanged, type Row, type Rows } from './rows.ts';

export interface Sorting {
  readonly column: 'name' | 'value' | 'help';
  readonly direction: 'ascending' | 'descending';
}

interface View {
  readonly sorting?: Sorting;
  readonly search: string;
  readonly onlyChanged: boolean;
  readonly onlyFavourites: boolean;
  /** The id of the row that the keyboard is on: an entry's name, or a group's id. */
  readonly cursor?: string;
  readonly selected: ReadonlySet<string>;
}

const freshView: View = {
  sorting: undefined,
  search: '',
  onlyChanged: false,
  onlyFavourites: false,
  cursor: undefined,
  selected: new Set(),
};

export const useView = create(() => freshView);

useService.subscribe(({ project }, before) => project?.build !== before.project?.build && useView.setState(freshView));

export function selectOnly(id: string): void {
  useView.setState({ cursor: id, selected: new Set([id]) });
}

const searchTexts = new WeakMap<Row, string>();

function searchTextOf(row: Row): string {
  if (!searchTexts.has(row)) searchTexts.set(row, `${row.name}\n${row.value}\n${row.help}`.toLowerCase());
  return searchTexts.get(row)!;
}

/** Advanced entries are hidden only while the user is browsing, and never with an edit or a star on them. */
export function useFilter({ names, rowOf }: Rows): (name: string) => boolean {
  const search = useView((view) => view.search);
  const onlyChanged = useView((view) => view.onlyChanged);
  const onlyFavourites = useView((view) => view.onlyFavourites);
  const showAdvanced = useService(({ preferences }) => preferences.showAdvanced);
  const favouriteNames = useService(({ tree }) => tree.favourites);
  // Prepared after the table has been drawn, so that the first letter of a search is as quick as the rest.
  useEffect(() => {
    const timer = setTimeout(() => names.map(rowOf).forEach((row) => row && searchTextOf(row)));
    return () => clearTimeout(timer);
  }, [names, rowOf]);
  return useMemo(() => {
    const words = search.toLowerCase().split(' ').filter(Boolean);
    const favourites = new Set(favouriteNames);
    const hidesAdvanced = !showAdvanced && words.length === 0 && !onlyChanged;
    return (name) => {
      const row = rowOf(name);
      if (!row || (onlyChanged && !row.status && !isChanged(row)) || (onlyFavourites && !favourites.has(name)))
        return false;
      if (hidesAdvanced && row.isAdvanced && !row.status && !favourites.has(name)) return false;
      return words.every((word) => searchTextOf(row).includes(word));
    };
  }, [rowOf, search, onlyChanged, onlyFavourites, showAdvanced, favouriteNames]);
}

export const SEARCH_ID = 'cache-search';

export function focusSearch(): void {
  const box = document.querySelector<HTMLInputElement>(`#${SEARCH_ID}`);
  box?.focus();
  box?.select();
}
