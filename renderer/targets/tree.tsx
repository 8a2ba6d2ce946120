// The targets by folder. Only the lines in view are drawn.
import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { TargetNode } from '../../engine/service/protocol/explanations.ts';
import { TargetIcon } from './target-icon.tsx';
import { selectTarget, useTargetsView } from './view.ts';

const LINE_HEIGHT = 22;

/** A folder's own line has no target. */
interface Line {
  readonly folder: string;
  readonly target?: TargetNode;
}

function linesOf(targets: readonly TargetNode[], search: string, closed: ReadonlySet<string>): Line[] {
  const byFolder = new Map<string, Line[]>();
  for (const target of targets.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))) {
    const folder = target.isImported ? 'Imported' : target.directory || 'Top folder';
    if (!byFolder.has(folder)) byFolder.set(folder, [{ folder }]);
    if (search !== '' || !closed.has(folder)) byFolder.get(folder)!.push({ folder, target });
  }
  return [...byFolder.values()].flat();
}

function toggleFolder(folder: string): void {
  const closedFolders = new Set(useTargetsView.getState().closedFolders);
  if (!closedFolders.delete(folder)) closedFolders.add(folder);
  useTargetsView.setState({ closedFolders });
}

export function TargetTree({ targets, selected }: { targets: readonly TargetNode[]; selected: string }): ReactElement {
  const search = useTargetsView((view) => view.search);
  const closed = useTargetsView((view) => view.closedFolders);
  const lines = useMemo(() => linesOf(targets, search, closed), [targets, search, closed]);
  const [folderAtCursor, setFolderAtCursor] = useState<string>();
  const cursor = lines.findIndex(({ folder, target }) =>
    folderAtCursor ? folder === folderAtCursor : target?.name === selected,
  );
  const scroller = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the build does not use React Compiler
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 8,
  });
  useEffect(() => void (cursor >= 0 && virtualizer.scrollToIndex(cursor)), [virtualizer, cursor]);

  const moveTo = ({ folder, target }: Line): void => {
    setFolderAtCursor(target ? undefined : folder);
    if (target) selectTarget(target.name);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const moves: Record<string, number> = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      Home: 0,
      End: lines.length - 1,
    };
    const next = lines[moves[event.key] ?? -1];
    const toggles =
      folderAtCursor && ['Enter', ' ', closed.has(folderAtCursor) ? 'ArrowRight' : 'ArrowLeft'].includes(event.key);
    if (next) moveTo(next);
    else if (toggles) toggleFolder(folderAtCursor);
    else return;
    event.preventDefault();
  };
  if (lines.length === 0) return <div className="empty">No target passes the search.</div>;
  return (
    <div
      ref={scroller}
      className="target-tree list"
      role="tree"
      aria-label="Targets"
      aria-activedescendant={cursor >= 0 ? `target-line-${cursor}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={() => setFolderAtCursor(undefined)}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => {
          const { folder, target } = lines[index]!;
          const isOpen = lines[index + 1]?.target !== undefined;
          const Chevron = isOpen ? ChevronDown : ChevronRight;
          return (
            <div
              key={index}
              id={`target-line-${index}`}
              className="option"
              role="treeitem"
              aria-level={target ? 2 : 1}
              aria-expanded={target ? undefined : isOpen}
              aria-selected={index === cursor}
              data-selected={index === cursor || undefined}
              style={{ top: start }}
              onClick={() => (target ? moveTo({ folder, target }) : toggleFolder(folder))}
            >
              {target ? <TargetIcon target={target} /> : <Chevron className="muted" aria-hidden />}
              <span className={`truncate ${target ? 'code' : 'muted'}`} title={target?.name ?? folder}>
                {target?.name ?? folder}
              </span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
