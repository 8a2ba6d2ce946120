// Filters and groups the entries into the lines of the table.
import {
  getCoreRowModel,
  getExpandedRowModel,
  getFilteredRowModel,
  getGroupedRowModel,
  useReactTable,
} from '@tanstack/react-table';
import type { ColumnDef, ExpandedState, Row as TableRow } from '@tanstack/react-table';
import { useMemo, useState } from 'react';
import { useService } from '../service/state.ts';
import type { Rows } from './rows.ts';
import { useFilter, useView } from './view.ts';

export type Line = TableRow<{ name: string; group: string }>;

const UNGROUPED = 'Other';
const [BY_GROUP, NO_GROUPING] = [['group'], []];

const columns: ColumnDef<Line['original']>[] = [
  { accessorKey: 'name', filterFn: (line, _, passes: (name: string) => boolean) => passes(line.id) },
  { accessorKey: 'group' },
];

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
  const data = useMemo(() => withGroups(rows.names), [rows.names]);
  const columnFilters = useMemo(() => [{ id: 'name', value: passes }], [passes]);
  // oxlint-disable-next-line react/incompatible-library -- the build does not use React Compiler
  const table = useReactTable({
    data,
    columns,
    state: { columnFilters, grouping: isGrouped ? BY_GROUP : NO_GROUPING, expanded: isSearching || expanded },
    onExpandedChange,
    autoResetAll: false,
    getRowId: ({ name }) => name,
    getCoreRowModel: getCoreRowModel(),
    getFilteredRowModel: getFilteredRowModel(),
    getGroupedRowModel: getGroupedRowModel(),
    getExpandedRowModel: getExpandedRowModel(),
  });
  return table.getRowModel().rows;
}
