// Edits the environment in which this build tree is configured, built and run.
import './environment.css';
import { Plus, RotateCcw, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { send, useAnswer, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { SearchBox, TextField } from '../widgets/fields.tsx';

export function EnvironmentDialog({ close }: Closable): ReactElement {
  const inherited = useAnswer('inheritedEnvironment') ?? {};
  const [edits, setEdits] = useState(() => useService.getState().tree.environment);
  /** Shown first. A variable does not move there while it is being typed in. */
  const [own, setOwn] = useState(Object.keys(edits));
  const [search, setSearch] = useState('');
  const [added, setAdded] = useState({ name: '', value: '' });
  const canAdd = /^[^=]+$/.test(added.name.trim());
  const withAdded = canAdd ? { ...edits, [added.name.trim()]: added.value } : edits;

  const set = (name: string, value: string | null | undefined): void => {
    const { [name]: _replaced, ...others } = edits;
    setEdits(value === undefined || value === inherited[name] ? others : { ...others, [name]: value });
  };
  const add = (): void => {
    setEdits(withAdded);
    setOwn([added.name.trim(), ...own]);
    setAdded({ name: '', value: '' });
  };
  const names = [...new Set([...own.filter((name) => name in edits), ...Object.keys(inherited).sort()])].filter(
    (name) => `${name}=${edits[name] ?? inherited[name]}`.toLowerCase().includes(search.toLowerCase()),
  );

  return (
    <Dialog
      title="Environment"
      size="large"
      close={close}
      submit={{ label: 'Apply', action: () => void send('setEnvironment', withAdded).then(close) }}
    >
      <p className="muted">Your shell’s environment, with the changes that are kept for this build folder.</p>
      <div className="environment-tools">
        <SearchBox label="Search variables" value={search} onChange={setSearch} />
        <TextField
          aria-label="New name"
          placeholder="Name"
          value={added.name}
          onChange={(name) => setAdded({ ...added, name })}
        />
        <TextField
          aria-label="New value"
          placeholder="Value"
          value={added.value}
          onChange={(value) => setAdded({ ...added, value })}
        />
        <Button icon={Plus} isDisabled={!canAdd} onPress={add}>
          Add
        </Button>
      </div>
      <ul className="environment framed" aria-label="Variables">
        {names.map((name) => {
          const isEdited = name in edits;
          return (
            <li key={name}>
              <div className="row">
                <code className="grow truncate">{name}</code>
                {isEdited && (
                  <span className="badge warning">
                    {edits[name] === null ? 'removed' : name in inherited ? 'changed' : 'added'}
                  </span>
                )}
              </div>
              <TextField
                aria-label={name}
                value={edits[name] ?? inherited[name] ?? ''}
                isDisabled={edits[name] === null}
                onChange={(value) => set(name, value)}
              />
              <Button
                look="quiet"
                icon={isEdited ? RotateCcw : Trash2}
                aria-label={`${isEdited ? 'Restore' : 'Remove'} ${name}`}
                onPress={() => set(name, isEdited ? undefined : null)}
              />
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
