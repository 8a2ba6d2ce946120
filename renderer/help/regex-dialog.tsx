// Tries a regular expression in CMake's dialect.
import './help.css';
import { useState, type ReactElement } from 'react';
import { useAnswer } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/fields.tsx';
import { count } from '../widgets/text.ts';

export function RegexDialog({ close }: Closable): ReactElement {
  const [pattern, setPattern] = useState('([0-9]+)\\.([0-9]+)');
  const [subject, setSubject] = useState('version 4.3');
  const { error, matches = [] } = useAnswer('tryRegex', { pattern, subject }) ?? {};
  return (
    <Dialog title="Regular expression explorer" size="wide" close={close}>
      <TextField label="Regular expression" value={pattern} onChange={setPattern} autoFocus />
      <TextField label="Text" rows={4} value={subject} onChange={setSubject} />
      <p role="status" className={error ? 'error' : matches.length > 0 ? 'success' : 'muted'}>
        {error ?? count(matches.length, 'match', 'matches')}
      </p>
      <ul className="pairs framed matches" aria-label="Matches" tabIndex={0}>
        {matches.map((groups, position) => (
          <li key={position}>
            {groups.map((text, group) => (
              <div key={group} className="code">
                <span className="muted">CMAKE_MATCH_{group}</span>
                <span className="wrap">{text}</span>
              </div>
            ))}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
