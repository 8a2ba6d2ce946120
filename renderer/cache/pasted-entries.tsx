// What Add entry becomes when options are pasted into it: the text, and the entries that it will set.
import { useMemo, useState, type ReactElement } from 'react';
import { readPastedOptions } from '../../engine/service/protocol/pasted-options.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/fields.tsx';
import { count } from '../widgets/text.ts';
import { editEntries, entriesOf, inOrderOfEditing, useRows } from './rows.ts';
import { selectOnly } from './view.ts';

export function PastedEntries({ pasted, close }: Closable & { pasted: string }): ReactElement {
  const [text, setText] = useState(pasted);
  const options = useMemo(() => readPastedOptions(text), [text]);
  const rows = useRows();
  const entries = entriesOf(options.assignments, rows.rowOf);
  const { error, leftOut, unexpanded } = options;
  const add = (): void => {
    for (const changes of inOrderOfEditing(entries)) editEntries(changes);
    selectOnly(entries[0]!.name);
    close();
  };
  const label = `Add ${count(entries.length, 'entry', 'entries')}`;
  return (
    <Dialog
      title="Add entries"
      size="wide"
      close={close}
      submit={{ label, action: add, isDisabled: entries.length === 0 || error !== undefined }}
    >
      <TextField
        label="Options"
        rows={5}
        value={text}
        onChange={setText}
        autoFocus
        onFocus={({ target }) => target.setSelectionRange(text.length, text.length)}
      />
      {error && <p className="error wrap">{error}</p>}
      {entries.length > 0 && (
        <ul className="framed pasted-entries" aria-label="Entries" tabIndex={0}>
          {entries.map(({ name, type, value }) => (
            <li key={name}>
              <span className="code truncate">{name}</span>
              <span className="code wrap">{value}</span>
              <span className="muted">{type !== 'UNINITIALIZED' && type}</span>
              <span className="muted">{rows.rowOf(name) && 'replaces'}</span>
            </li>
          ))}
        </ul>
      )}
      {unexpanded.length > 0 && (
        <p className="warning wrap">
          No shell runs here, so variables and commands stay as they are written in {unexpanded.join(', ')}.
        </p>
      )}
      {leftOut.length > 0 && (
        <p className="muted wrap">
          Left out: <code>{leftOut.join(' · ')}</code>
        </p>
      )}
    </Dialog>
  );
}
