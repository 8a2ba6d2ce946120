// The cache table. Only the lines in sight exist in the page.
import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import {
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { useService } from '../service/state.ts';
import { useClipboard } from './clipboard.tsx';
import { EntryCells } from './entry-cells.tsx';
import { EntryMenu, type Point } from './entry-menu.tsx';
import type { Row, Rows } from './rows.ts';
import { Headings } from './sorting.tsx';
import { handleKey, select, selectedNames, selectForMenu } from './table-keys.ts';
import type { Line } from './table-model.ts';
import { selectOnly, useView } from './view.ts';

const LINE_HEIGHTS = { usual: 28, compact: 20 };
export const TABLE_ID = 'cache-table';

function GroupCell({ line }: { line: Line }): ReactElement {
  const Chevron = line.getIsExpanded() ? ChevronDown : ChevronRight;
  return (
    <div role="gridcell" aria-colspan={3} className="group-cell" onClick={() => line.toggleExpanded()}>
      <Chevron aria-hidden />
      {line.original.group}
      <span className="badge">{line.subRows.length}</span>
    </div>
  );
}

/** A Mac's Ctrl-click is its right click. */
function opensMenu({ button, ctrlKey }: PointerEvent): boolean {
  return button === 2 || (ctrlKey && navigator.userAgent.includes('Mac'));
}

/** At the pointer, or below the cursor's line when a key opened the menu. */
function placeOfMenu({ button, ctrlKey, clientX, clientY, currentTarget }: MouseEvent): Point {
  const isByKey = button !== 2 && !ctrlKey;
  const name = isByKey ? currentTarget.querySelector('[data-cursor] .name')?.getBoundingClientRect() : undefined;
  return name ? { left: name.left, top: name.bottom } : { left: clientX, top: clientY };
}

export function CacheTable({ rows, lines }: { rows: Rows; lines: readonly Line[] }): ReactElement {
  const cursor = useView((view) => view.cursor);
  const selected = useView((view) => view.selected);
  const favourites = useService(({ tree }) => tree.favourites);
  const isGrouped = useService(({ preferences }) => preferences.grouped);
  const lineHeight = useService(({ preferences }) => LINE_HEIGHTS[preferences.compact ? 'compact' : 'usual']);
  const [menuAt, setMenuAt] = useState<Point>();
  const grid = useRef<HTMLDivElement>(null);
  const selectedRows = (): Row[] => selectedNames(lines, selected).flatMap((name) => rows.rowOf(name) ?? []);
  useClipboard(grid, selectedRows);
  // oxlint-disable-next-line react/incompatible-library -- the build does not use React Compiler
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => grid.current,
    estimateSize: () => lineHeight,
    // The header stays in the first line's place.
    scrollMargin: lineHeight,
    scrollPaddingStart: lineHeight,
    overscan: 2,
  });
  useLayoutEffect(() => virtualizer.measure(), [virtualizer, lineHeight]);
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
      style={{ '--line-height': `${lineHeight}px` } as CSSProperties}
      onContextMenu={(event) => {
        // A text field keeps the system's menu, to cut and paste with.
        if ((event.target as Element).matches('input:not([type=checkbox])')) return;
        event.preventDefault();
        if (event.currentTarget.contains(event.target as Node)) setMenuAt(placeOfMenu(event));
      }}
      onKeyDown={(event) => {
        // Keys also bubble here from the lists that editors open, which lie elsewhere in the page.
        const moved = event.currentTarget.contains(event.target as Node) ? handleKey(event, lines) : undefined;
        if (moved !== undefined) virtualizer.scrollToIndex(moved);
      }}
    >
      <Headings />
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
              onPointerDownCapture={(event) =>
                opensMenu(event) ? selectForMenu(line.id) : select(lines, index, event)
              }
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
      {menuAt && <EntryMenu at={menuAt} rows={selectedRows()} close={() => setMenuAt(undefined)} />}
    </div>
  );
}
