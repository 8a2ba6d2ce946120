// Adds an entry to the cache.
import { useState, type ClipboardEvent, type ReactElement } from 'react';
import { looksLikeOptions } from '../../engine/service/protocol/pasted-options.ts';
import type { EntryValue } from '../../engine/service/protocol/schemas.ts';
import { isOn } from '../../engine/service/protocol/values.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { Check, TextField } from '../widgets/fields.tsx';
import { PathField } from '../widgets/path-field.tsx';
import { Picker } from '../widgets/picker.tsx';
import { PastedEntries } from './pasted-entries.tsx';
import { editEntries, useRows } from './rows.ts';
import { selectOnly } from './view.ts';

const types = [
  { id: 'STRING', label: 'STRING', description: 'Any text, or a list' },
  { id: 'BOOL', label: 'BOOL', description: 'On or off' },
  { id: 'PATH', label: 'PATH', description: 'A folder' },
  { id: 'FILEPATH', label: 'FILEPATH', description: 'A file' },
];

export function AddEntryDialog({ close }: Closable): ReactElement {
  const [typedName, setName] = useState('');
  const [type, setType] = useState<EntryValue['type']>('STRING');
  const [value, setValue] = useState('');
  const [help, setHelp] = useState('');
  const [pasted, setPasted] = useState<string>();
  const name = typedName.trim();
  const exists = useRows().rowOf(name) !== undefined;
  const isValid = !name.includes('"');
  const add = (): void => {
    editEntries([[name, { type, help, value: type === 'BOOL' ? (isOn(value) ? 'ON' : 'OFF') : value }]]);
    selectOnly(name);
    close();
  };
  // The field has one line, and would lose the line breaks.
  const takeOptions = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text');
    if (!looksLikeOptions(text)) return;
    event.preventDefault();
    setPasted(text);
  };
  if (pasted !== undefined) return <PastedEntries pasted={pasted} close={close} />;
  return (
    <Dialog
      title="Add an entry"
      close={close}
      submit={{ label: exists ? 'Replace' : 'Add', action: add, isDisabled: !name || !isValid }}
    >
      <TextField
        label="Name"
        placeholder="A name, or paste -D options"
        value={typedName}
        onChange={(text) => (looksLikeOptions(text) ? setPasted(text) : setName(text))}
        onPaste={takeOptions}
        autoFocus
      />
      {exists && <p className="warning">There is already an entry with this name.</p>}
      {!isValid && <p className="error">A name cannot hold a double quote.</p>}
      <Picker label="Type" choices={types} value={type} onChange={(id) => setType(id as EntryValue['type'])} />
      {type === 'STRING' && <TextField label="Value" value={value} onChange={setValue} />}
      {type === 'BOOL' && (
        <Check isOn={isOn(value)} onChange={(on) => setValue(on ? 'ON' : 'OFF')}>
          On
        </Check>
      )}
      {type.endsWith('PATH') && (
        <PathField label="Value" kind={type === 'PATH' ? 'folder' : 'file'} value={value} onChange={setValue} />
      )}
      <TextField label="Description" value={help} onChange={setHelp} />
    </Dialog>
  );
}
