// The debugger of CMake code, which takes the cache's room while it is open.
import './debugger.css';
import { ArrowDownToDot, ArrowUpFromDot, Pause, Play, RedoDot, X } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { send, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { withShortcut } from '../shell/shortcuts.ts';
import { Button, Hint, IconButton } from '../widgets/buttons.tsx';
import { PathField } from '../widgets/path-field.tsx';
import { Split } from '../widgets/split.tsx';
import { Side } from './side.tsx';
import { SourceView } from './source-view.tsx';
import { showDebugger, startOrContinue, useDebugView } from './view.ts';

/** One button for the three, so that it keeps the focus. */
function MainButton(): ReactElement {
  const isPaused = useService(({ debugging }) => debugging.pause !== undefined);
  const isRunning = useService(({ debugging }) => debugging.isActive) && !isPaused;
  const isBlocked = useService(({ activity, debugging }) => activity.running !== undefined && !debugging.isActive);
  const idleLabel = isPaused ? 'Continue' : 'Start';
  return (
    <Hint text={isRunning ? 'Pause at the next command' : withShortcut('Configure up to the next stop', 'debugCode')}>
      <Button
        icon={isRunning ? Pause : Play}
        isDisabled={isBlocked}
        onPress={isRunning ? () => void send('pauseConfigure') : startOrContinue}
      >
        {isRunning ? 'Pause' : idleLabel}
      </Button>
    </Hint>
  );
}

async function showFile(named: string): Promise<void> {
  const source = await send('readSource', { file: named, line: 0 });
  if (source) useDebugView.setState({ place: { file: source.file, line: 1 } });
}

/** The files that declare the project's entries are a fair guess at those that the user wants to see. */
function useKnownFiles(top: string, source: string): string[] {
  const entries = useService((state) => state.entries);
  const breakpoints = useService(({ debugging }) => debugging.breakpoints);
  return useMemo(() => {
    const declaring = entries.flatMap(({ declaredAt }) => declaredAt?.file ?? []);
    const own = declaring.filter((file) => file.startsWith(`${source}/`));
    return [...new Set([top, ...breakpoints.map(({ file }) => file), ...own])];
  }, [top, source, entries, breakpoints]);
}

export function DebugPane(): ReactElement {
  const source = useService(({ project }) => project.source);
  const top = useMemo(() => ({ file: `${source}/CMakeLists.txt`, line: 1 }), [source]);
  const place = useDebugView((view) => view.place) ?? top;
  const others = useKnownFiles(top.file, source).filter((file) => file !== place.file);
  return (
    <section className="pane debug-pane" aria-label="CMake debugger">
      <div className="pane-bar row">
        <MainButton />
        <CommandButton command="stepOver" icon={RedoDot} />
        <CommandButton command="stepIn" icon={ArrowDownToDot} />
        <CommandButton command="stepOut" icon={ArrowUpFromDot} />
        <PathField
          label="File"
          kind="file"
          value={place.file}
          history={others}
          onChange={(file) => void showFile(file)}
        />
        <IconButton icon={X} label="Back to the cache" onPress={() => showDebugger(false)} />
      </div>
      <div className="pane-content">
        <Split
          name="variables pane"
          direction="horizontal"
          secondSize={36}
          first={<SourceView key={place.file} place={place} />}
          second={<Side />}
        />
      </div>
    </section>
  );
}
