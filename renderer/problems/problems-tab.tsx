// The Problems tab: each error and warning with its place, its source and the calls that led there.
import { ArrowDownToDot, CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { Note, Problem } from '../../engine/service/protocol/state.ts';
import { useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { count, shortPlace } from '../widgets/text.ts';
import { useSelection } from './selection.ts';
import { PlaceLink, SourceLines } from './source.tsx';
import { WaysOut } from './ways-out.tsx';

export function ProblemCounts(): ReactElement {
  const problems = useService((state) => state.problems);
  const badges = (['error', 'warning'] as const).map((severity) => {
    const number = problems.filter((problem) => problem.severity === severity).length;
    return (
      number > 0 && (
        <span key={severity} className={`badge ${severity}`}>
          {count(number, severity)}
        </span>
      )
    );
  });
  return <>{badges}</>;
}

export function ProblemsTools(): ReactElement {
  return <CommandButton command="nextProblem" icon={ArrowDownToDot} look="quiet" />;
}

function Notes({ notes }: { notes: readonly Note[] }): ReactElement {
  return (
    <ul aria-label="Notes">
      {notes.map(({ message, place }, index) => (
        <li key={index} className="wrap">
          {place && <PlaceLink place={place} />} {message}
        </li>
      ))}
    </ul>
  );
}

function ProblemDetails({ problem }: { problem: Problem }): ReactElement {
  const { message, place, excerpt, callStack, notes } = problem;
  return (
    <section className="problem stack" aria-label="Problem" tabIndex={0}>
      <div className="stack tight">
        {place && (
          <p>
            <PlaceLink place={place} /> {place.command && <code className="muted">{place.command}()</code>}
          </p>
        )}
        <p className="wrap">{message.trimEnd()}</p>
      </div>
      <WaysOut problem={problem} />
      {place && excerpt && <SourceLines excerpt={excerpt} line={place.line} />}
      {notes && <Notes notes={notes} />}
      {callStack.length > 0 && (
        <ol aria-label="Call stack">
          {callStack.map((frame, depth) => (
            <li key={depth} className="muted">
              in <PlaceLink place={frame} /> {frame.command && <code>{frame.command}()</code>}
              {frame.remark}
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}

export function ProblemsTab(): ReactElement {
  const problems = useService((state) => state.problems);
  const { index } = useSelection();
  const list = useRef<HTMLDivElement>(null);
  useEffect(
    () => void list.current?.querySelector(`[data-key="${index}"]`)?.scrollIntoView({ block: 'nearest' }),
    [index],
  );
  const selected = problems[index];
  if (!selected) {
    return (
      <div className="empty">
        <CircleCheck aria-hidden />
        No errors or warnings.
      </div>
    );
  }
  return (
    <div className="problems">
      <ListBox
        ref={list}
        className="list"
        aria-label="Errors and warnings"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[String(index)]}
        onSelectionChange={(keys) => useSelection.setState({ index: Number([...keys][0]) })}
      >
        {problems.map(({ severity, message, place }, position) => (
          <ListBoxItem key={position} id={String(position)} className="option" textValue={message}>
            {severity === 'error' ? (
              <CircleX className="error" role="img" aria-label="Error" />
            ) : (
              <TriangleAlert className="warning" role="img" aria-label="Warning" />
            )}
            <div className="grow">
              <div className="truncate">{message.slice(0, 200).replace(/\s+/g, ' ').trim()}</div>
              {place && <small className="truncate">{shortPlace(place)}</small>}
            </div>
          </ListBoxItem>
        ))}
      </ListBox>
      <ProblemDetails key={index} problem={selected} />
    </div>
  );
}
