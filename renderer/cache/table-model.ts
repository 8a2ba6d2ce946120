// Sorts, filters and groups the entries into the lines of the table.
import { getCoreRowModel, getExpandedRowModel, getGroupedRowModel, memo, useReactTable } from '@tanstack/react-table';
import type { ColumnDef, ExpandedState, Row as TableRow, RowModel, Table } from '@tanstack/react-table';
import { useMemo, useState } from 'react';
import { useService } from '../service/state.ts';
import { indexOf, type Rows } from './rows.ts';
import { sortNames } from './sorting.tsx';
import { useFilter, useView } from './view.ts';

export type Line = TableRow<{ name: string; group: string }>;

const UNGROUPED = 'Other';
const [BY_GROUP, NO_GROUPING] = [['group'], []];

const columns: ColumnDef<Line['original']>[] = [{ accessorKey: 'name' }, { accessorKey: 'group' }];

/** The library's own filter writes notes on every row, which takes longer than a frame for 10,000 of them. */
function getFilteredRowModel(table: Table<Line['original']>): () => RowModel<Line['original']> {
  return memo(
    () => [table.getPreFilteredRowModel(), table.getState().globalFilter as (name: string) => boolean] as const,
    (all, passes) => {
      const rows = all.rows.filter(({ id }) => passes(id));
      return { ...all, rows, flatRows: rows };
    },
    { key: 'filtered' },
  );
}

/** An entry that shares its prefix with no other gets no group of its own. */
function withGroups(names: readonly string[]): Line['original'][] {
  const prefixes = names.map((name) => /^_*[^_]*/.exec(name)![0]);
  const sizes = new Map<string, number>();
  for (const prefix of prefixes) sizes.set(prefix, (sizes.get(prefix) ?? 0) + 1);
  return names.map((name, index) => ({ name, group: sizes.get(prefixes[index]!)! > 1 ? prefixes[index]! : UNGROUPED }));
}

export function useLines(rows: Rows): Line[] {
  const passes = useFilter(rows);
  const isGrouped = useService(({ preferences }) => preferences.grouped);
  const isSearching = useView(({ search }) => search !== '');
  const [expanded, onExpandedChange] = useState<ExpandedState>(true);
  const saved = indexOf(useService(({ entries }) => entries));
  const sorting = useView((view) => view.sorting);
  const data = useMemo(() => withGroups(sortNames(rows.names, saved, sorting)), [rows.names, saved, sorting]);
  // oxlint-disable-next-line react/incompatible-library -- the build does not use React Compiler
  const table = useReactTable({
    data,
    columns,
    state: { globalFilter: passes, grouping: isGrouped ? BY_GROUP : NO_GROUPING, expanded: isSearching || expanded },
    onExpandedChange,
    autoResetAll: false,
    getRowId: ({ name }) => name,
    getCoreRowModel: getCoreRowModel(),
    getFilteredRowModel,
    getGroupedRowModel: getGroupedRowModel(),
    getExpandedRowModel: getExpandedRowModel(),
  });
  return table.getRowModel().rows;
}
