// The cache table. Only the lines in sight exist in the page.
import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { useService } from '../service/state.ts';
import { EntryCells } from './entry-cells.tsx';
import type { Rows } from './rows.ts';
import { handleKey, select } from './table-keys.ts';
import type { Line } from './table-model.ts';
import { selectOnly, useView } from './view.ts';

const LINE_HEIGHT = 28;
export const TABLE_ID = 'cache-table';

function GroupCell({ line }: { line: Line }): ReactElement {
  const Chevron = line.getIsExpanded() ? ChevronDown : ChevronRight;
  return (
    <div role="gridcell" aria-colspan={2} className="group-cell" onClick={() => line.toggleExpanded()}>
      <Chevron aria-hidden />
      {line.original.group}
      <span className="badge">{line.subRows.length}</span>
    </div>
  );
}

export function CacheTable({ rows, lines }: { rows: Rows; lines: readonly Line[] }): ReactElement {
  const cursor = useView((view) => view.cursor);
  const selected = useView((view) => view.selected);
  const favourites = useService(({ tree }) => tree.favourites);
  const isGrouped = useService(({ preferences }) => preferences.grouped);
  const grid = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the build does not use React Compiler
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => grid.current,
    estimateSize: () => LINE_HEIGHT,
    // The header stays in the first line's place.
    scrollMargin: LINE_HEIGHT,
    scrollPaddingStart: LINE_HEIGHT,
    overscan: 2,
  });
  const items = virtualizer.getVirtualItems();
  const cursorItem = items.find(({ index }) => lines[index]!.id === cursor);

  return (
    <div
      ref={grid}
      id={TABLE_ID}
      className="cache-table"
      role={isGrouped ? 'treegrid' : 'grid'}
      aria-label="Cache entries"
      aria-multiselectable
      aria-rowcount={lines.length + 1}
      aria-activedescendant={cursorItem && `line-${cursorItem.index}`}
      tabIndex={0}
      onKeyDown={(event) => {
        // Keys also bubble here from the lists that editors open, which lie elsewhere in the page.
        const moved = event.currentTarget.contains(event.target as Node) ? handleKey(event, lines) : undefined;
        if (moved !== undefined) virtualizer.scrollToIndex(moved);
      }}
    >
      <div role="row" aria-rowindex={1} className="line heading">
        <div role="columnheader">Name</div>
        <div role="columnheader">Value</div>
      </div>
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const line = lines[index]!;
          const row = line.getIsGrouped() ? undefined : rows.rowOf(line.id);
          return (
            <div
              key={line.id}
              id={`line-${index}`}
              role="row"
              className="line"
              aria-rowindex={index + 2}
              aria-selected={selected.has(line.id)}
              aria-expanded={row ? undefined : line.getIsExpanded()}
              aria-level={isGrouped ? line.depth + 1 : undefined}
              data-cursor={line.id === cursor || undefined}
              data-status={row?.status}
              style={{ top: start }}
              onPointerDownCapture={(event) => select(lines, index, event)}
              onFocus={() => useView.getState().cursor !== line.id && selectOnly(line.id)}
            >
              {row ? (
                <EntryCells row={row} isFavourite={favourites.includes(row.name)} hasCursor={line.id === cursor} />
              ) : (
                <GroupCell line={line} />
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
