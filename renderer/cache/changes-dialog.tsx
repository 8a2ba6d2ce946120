// The user's changes, and three ways to make the same tree again.
import { Copy, FilePlus, Save } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { ChosenValue } from '../../engine/service/protocol/state.ts';
import { send, useAnswer, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/fields.tsx';
import { pickPath } from '../widgets/path-picker.tsx';
import { copyText } from '../widgets/text.ts';
import { RouteBadge } from './routes.tsx';

const forms = {
  changes: 'Changes',
  commandLine: 'Command line',
  script: 'Initial cache script',
  preset: 'Preset',
} as const;

function ChangeList({ changes }: { changes: readonly ChosenValue[] }): ReactElement {
  if (changes.length === 0) return <p className="empty framed">You have set no entry.</p>;
  return (
    <ul className="pairs framed" aria-label="Changed entries" tabIndex={0}>
      {changes.map(({ name, value, by }) => (
        <li key={name}>
          <div className="code">
            <span className="wrap">
              {name}
              <RouteBadge by={by} />
            </span>
            <span className="wrap muted">{value}</span>
          </div>
        </li>
      ))}
    </ul>
  );
}

async function saveScript(): Promise<void> {
  const path = await pickPath('save', 'Save the script', `${useService.getState().project.source}/initial-cache.cmake`);
  if (path) await send('saveScript', { path });
}

export function ChangesDialog({ close }: Closable): ReactElement {
  const [form, setForm] = useState<keyof typeof forms>('changes');
  const [presetName, setPresetName] = useState('my-settings');
  const description = useAnswer('describeChanges', { presetName });
  const isInferring = useService(({ tree }) => tree.isInferring);
  const text = description?.[form === 'changes' ? 'commandLine' : form] ?? '';
  const actions = (
    <>
      {form === 'preset' && (
        <TextField className="field grow" aria-label="Preset name" value={presetName} onChange={setPresetName} />
      )}
      {form === 'preset' && (
        <Button icon={FilePlus} isDisabled={!presetName} onPress={() => void send('savePreset', { name: presetName })}>
          Add to CMakeUserPresets.json
        </Button>
      )}
      {form === 'script' && (
        <Button icon={Save} onPress={saveScript}>
          Save as…
        </Button>
      )}
      <Button icon={Copy} look="primary" onPress={() => copyText(text)}>
        {form === 'changes' ? 'Copy as a command line' : 'Copy'}
      </Button>
    </>
  );
  return (
    <Dialog title="My changes" size="wide" close={close} actions={actions}>
      {description?.caveat && <p className="warning wrap">{description.caveat}</p>}
      {isInferring && <p className="muted">Working out which entries were chosen…</p>}
      <Tabs className="stack" selectedKey={form} onSelectionChange={(key) => setForm(key as keyof typeof forms)}>
        <TabList className="tab-list" aria-label="Form">
          {Object.entries(forms).map(([id, label]) => (
            <Tab key={id} id={id} className="tab">
              {label}
            </Tab>
          ))}
        </TabList>
        <TabPanel key={form} id={form} className="exported">
          {form === 'changes' ? (
            description && <ChangeList changes={description.changes} />
          ) : (
            <pre className="framed wrap" tabIndex={0}>
              {text}
            </pre>
          )}
        </TabPanel>
      </Tabs>
    </Dialog>
  );
}
