// The arguments, working folder and environment of each program, and how to debug it.
import { useState, type ReactElement } from 'react';
import { programAmong, runSettingsOf } from '../../engine/service/protocol/programs.ts';
import type { Preferences } from '../../engine/service/protocol/schemas.ts';
import { send, setPreferences, useService } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { Check, TextField } from '../widgets/fields.tsx';
import { PathField } from '../widgets/path-field.tsx';
import { Picker } from '../widgets/picker.tsx';

/** Settings as they are typed, with a variable on each line. */
type Draft = Readonly<Record<'arguments' | 'directory' | 'environment', string>>;

const assignment = /^([^=\s]+)=(.*)$/;

const debuggers = [
  { id: 'auto', label: 'Whichever is installed' },
  { id: 'gdb', label: 'gdb' },
  { id: 'lldb', label: 'lldb' },
];

function linesOf({ environment }: Draft): string[] {
  const lines = environment.split('\n').map((line) => line.trim());
  return lines.filter(Boolean);
}

function storedDraft(target: string): Draft {
  const settings = runSettingsOf(useService.getState().tree, target);
  const lines = Object.entries(settings.environment).map(([name, value]) => `${name}=${value}`);
  return { ...settings, environment: lines.join('\n') };
}

function faultsOf(drafts: ReadonlyMap<string, Draft>): string[] {
  return [...drafts].flatMap(([target, draft]) => {
    const bad = linesOf(draft).filter((line) => !assignment.test(line));
    return bad.map((line) => `The environment of ${target} needs NAME=value, not "${line}".`);
  });
}

export function RunSettingsDialog({ close }: Closable): ReactElement {
  const { tree, preferences } = useService.getState();
  const programs = tree.targets.filter(({ type }) => type === 'EXECUTABLE').map(({ name }) => name);
  const [target, setTarget] = useState(programAmong(tree.targets, tree.buildOptions.target)?.name ?? programs[0]!);
  const [drafts, setDrafts] = useState<ReadonlyMap<string, Draft>>(new Map());
  const [chosenDebugger, setChosenDebugger] = useState(preferences.debugger ?? 'auto');
  const [stopsAtMain, setStopsAtMain] = useState(preferences.stopsAtMain ?? false);
  const draft = drafts.get(target) ?? storedDraft(target);
  const [fault] = faultsOf(drafts);
  const bind = (field: keyof Draft): { value: string; onChange: (text: string) => void } => ({
    value: draft[field],
    onChange: (text) => setDrafts(new Map(drafts).set(target, { ...draft, [field]: text })),
  });
  const apply = (): void => {
    for (const [name, each] of drafts) {
      const environment = Object.fromEntries(linesOf(each).map((line) => assignment.exec(line)!.slice(1)));
      void send('setRunSettings', { target: name, settings: { ...each, environment } });
    }
    setPreferences({ debugger: chosenDebugger, stopsAtMain });
    close();
  };
  return (
    <Dialog
      title="Run settings"
      close={close}
      submit={{ label: 'Apply', action: apply, isDisabled: fault !== undefined }}
    >
      <Picker
        label="Program"
        searchLabel="Type to find a program"
        choices={programs.map((name) => ({ id: name, label: name }))}
        value={target}
        onChange={setTarget}
      />
      <TextField label="Arguments" {...bind('arguments')} />
      <PathField
        key={target}
        label="Working folder"
        kind="folder"
        placeholder="The program's own folder"
        {...bind('directory')}
      />
      <TextField label="Environment" placeholder="NAME=value, one on each line" rows={3} {...bind('environment')} />
      {fault && (
        <p className="error wrap" role="status">
          {fault}
        </p>
      )}
      <div className="debugging columns">
        <Picker
          label="Debugger, for all programs"
          choices={debuggers}
          value={chosenDebugger}
          onChange={(id) => setChosenDebugger(id as NonNullable<Preferences['debugger']>)}
        />
        <Check isOn={stopsAtMain} onChange={setStopsAtMain}>
          Stop at main
        </Check>
      </div>
    </Dialog>
  );
}
