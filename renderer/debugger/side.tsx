// Beside the code: why the run has paused, its call stack and variables, and where it is to stop.
import { X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { PauseState } from '../../engine/service/protocol/debugging.ts';
import { useService } from '../service/state.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { TextField } from '../widgets/fields.tsx';
import { shortPlace } from '../widgets/text.ts';
import { Variables } from './variables.tsx';
import { toggleBreakpoint, useDebugView, watchName } from './view.ts';

function CallStack({ frames }: Pick<PauseState, 'frames'>): ReactElement {
  const selected = useDebugView(({ frame }) => frame);
  return (
    <section className="stack tight" aria-label="Call stack">
      <h3>Call stack</h3>
      <ol className="frames">
        {frames.map((place, index) => (
          <li key={index}>
            <button
              className="code"
              title={place.file}
              aria-current={index === selected || undefined}
              onClick={() => useDebugView.setState({ place: { ...place }, frame: index })}
            >
              <span className="truncate">{place.command}</span>
              <span className="muted truncate">{shortPlace(place)}</span>
            </button>
          </li>
        ))}
      </ol>
    </section>
  );
}

function Stops(): ReactElement {
  const { breakpoints, names } = useService(({ debugging }) => debugging);
  const [typed, setTyped] = useState('');
  const add = (): void => {
    if (typed.trim()) void watchName(typed.trim(), true);
    setTyped('');
  };
  return (
    <section className="stack tight" aria-label="Breakpoints">
      <h3>Breakpoints</h3>
      {breakpoints.length + names.length === 0 && (
        <p className="muted">Click a line’s number, or press Enter on the line. With none, Start stops at once.</p>
      )}
      <ul className="stops">
        {breakpoints.map((place) => (
          <li key={`${place.file}:${place.line}`} className="row">
            <button className="link code grow" onClick={() => useDebugView.setState({ place: { ...place } })}>
              {shortPlace(place)}
            </button>
            <IconButton
              icon={X}
              label={`Remove ${shortPlace(place)}`}
              onPress={() => toggleBreakpoint(place.file, place.line)}
            />
          </li>
        ))}
        {names.map((name) => (
          <li key={name} className="row">
            <span className="grow wrap">
              Where <code>{name}</code> is set
            </span>
            <IconButton icon={X} label={`Remove ${name}`} onPress={() => void watchName(name, false)} />
          </li>
        ))}
      </ul>
      <TextField
        aria-label="Stop where this is set"
        placeholder="Stop where a variable is set"
        value={typed}
        onChange={setTyped}
        onKeyDown={({ key }) => key === 'Enter' && add()}
      />
    </section>
  );
}

/** The last pause stays while a step is under way, so that the side does not flicker and what is open stays open. */
function useLatestPause(): PauseState | undefined {
  const { pause, isActive } = useService(({ debugging }) => debugging);
  const [latest, setLatest] = useState(pause);
  const wanted = isActive ? (pause ?? latest) : undefined;
  if (wanted !== latest) setLatest(wanted);
  return wanted;
}

export function Side(): ReactElement {
  const pause = useLatestPause();
  const isPaused = useService(({ debugging }) => debugging.pause !== undefined);
  const frame = useDebugView((view) => view.frame);
  return (
    <div className="details debug-side stack">
      <p role="status" className={`wrap ${pause?.isError ? 'error' : ''}`} hidden={!pause}>
        {isPaused ? pause?.reason : 'Running…'}
      </p>
      {pause && <CallStack frames={pause.frames} />}
      {pause && <Variables pause={pause.id} frame={frame} />}
      <Stops />
    </div>
  );
}
