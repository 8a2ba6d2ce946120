// Sorts the table by a column, from its heading.
import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { Entry } from '../../engine/service/protocol/state.ts';
import { useView, type Sorting } from './view.ts';

const titles: Readonly<Record<Sorting['column'], string>> = { name: 'Name', value: 'Value', help: 'Help' };
const collator = new Intl.Collator('en', { numeric: true });

/** By what is saved, so that a line does not jump away while it is being edited. */
export function sortNames(names: string[], saved: ReadonlyMap<string, Entry>, sorting: Sorting | undefined): string[] {
  if (!sorting) return names;
  const { column, direction } = sorting;
  const sign = direction === 'ascending' ? 1 : -1;
  const keyed = names.map((name) => ({ name, key: column === 'name' ? name : (saved.get(name)?.[column] ?? '') }));
  keyed.sort((a, b) => sign * collator.compare(a.key, b.key));
  return keyed.map(({ name }) => name);
}

/** The third click goes back to the usual order, with new entries first. */
function nextSorting(column: Sorting['column'], direction: Sorting['direction'] | undefined): Sorting | undefined {
  if (direction === 'descending') return undefined;
  return { column, direction: direction ? 'descending' : 'ascending' };
}

function ColumnHeading({ column }: Pick<Sorting, 'column'>): ReactElement {
  const direction = useView(({ sorting }) => (sorting?.column === column ? sorting.direction : undefined));
  return (
    <div role="columnheader" aria-sort={direction} className={`${column}-heading`}>
      <button onClick={() => useView.setState({ sorting: nextSorting(column, direction) })}>
        {titles[column]}
        {direction === 'ascending' && <ArrowUp aria-hidden />}
        {direction === 'descending' && <ArrowDown aria-hidden />}
      </button>
    </div>
  );
}

export const Headings = memo(function Headings(): ReactElement {
  return (
    <div role="row" aria-rowindex={1} className="line heading">
      <ColumnHeading column="name" />
      <ColumnHeading column="value" />
      <ColumnHeading column="help" />
    </div>
  );
});
