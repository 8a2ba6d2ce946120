// Two panes with a divider, whose position is remembered.
import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Panel, PanelGroup, PanelResizeHandle } from 'react-resizable-panels';
import { setPreferences, useService } from '../service/state.ts';

const SAVE_DELAY_MS = 200;

interface Props {
  /** Also names the divider. */
  readonly name: string;
  readonly direction: 'horizontal' | 'vertical';
  /** A percentage. */
  readonly secondSize: number;
  readonly first: ReactNode;
  /** Without it, the first pane takes all the room. */
  readonly second: ReactNode;
}

export function Split({ name, direction, secondSize, first, second }: Props): ReactElement {
  const [size] = useState(() => useService.getState().preferences.paneSizes[name] ?? secondSize);
  const timer = useRef<number>(undefined);
  const remember = (newSize: number, oldSize?: number): void => {
    if (oldSize === undefined) return;
    clearTimeout(timer.current);
    const save = (): void =>
      setPreferences({ paneSizes: { ...useService.getState().preferences.paneSizes, [name]: newSize } });
    timer.current = window.setTimeout(save, SAVE_DELAY_MS);
  };
  return (
    <PanelGroup direction={direction}>
      <Panel id={`${name}-first`.replaceAll(' ', '-')} order={1} minSize={25}>
        {first}
      </Panel>
      {second && <PanelResizeHandle className="split-handle" aria-label={`Resize the ${name}`} />}
      {second && (
        <Panel id={name.replaceAll(' ', '-')} order={2} minSize={18} defaultSize={size} onResize={remember}>
          {second}
        </Panel>
      )}
    </PanelGroup>
  );
}
