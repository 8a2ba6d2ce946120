// What to build, and how.
import './build.css';
import { BrushCleaning, Package, PackageCheck, SlidersHorizontal, Workflow } from 'lucide-react';
import type { ReactElement } from 'react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import type { CommandId } from '../../engine/service/protocol/commands.ts';
import { programAmong, runSettingsOf } from '../../engine/service/protocol/programs.ts';
import { choiceOfPreset } from '../project/preset-choice.ts';
import { send, useIsBusy, useService } from '../service/state.ts';
import { runCommand } from '../shell/commands.tsx';
import { Button, IconButton } from '../widgets/buttons.tsx';
import { Check, TextField } from '../widgets/fields.tsx';
import { Picker } from '../widgets/picker.tsx';
import { setOptions } from './set-options.ts';

/** It is in the Tests tab too, because a preset decides which of the tests there are run. */
export function TestPresetPicker({ isLabelHidden }: { isLabelHidden?: boolean }): ReactElement | null {
  const presets = useService((state) => state.presets.test);
  const chosen = useService(({ tree }) => tree.buildOptions.testPreset);
  if (presets.length === 0) return null;
  return (
    <Picker
      label="Test preset"
      isLabelHidden={isLabelHidden}
      choices={[{ id: '', label: isLabelHidden ? 'No test preset' : 'None' }, ...presets.map(choiceOfPreset)]}
      value={chosen ?? ''}
      onChange={(testPreset) => setOptions({ testPreset })}
    />
  );
}

/** Those of the program that Run would start. While that is open, they are for every program that has none of its own. */
function ProgramArguments({ onMore }: { onMore: () => void }): ReactElement {
  const tree = useService((state) => state.tree);
  const target = programAmong(tree.targets, tree.buildOptions.target)?.name;
  const settings = runSettingsOf(tree, target ?? '');
  const change = (text: string): void => {
    if (target === undefined) setOptions({ runArguments: text });
    else void send('setRunSettings', { target, settings: { ...settings, arguments: text } });
  };
  return (
    <div className="program-arguments row">
      <TextField label="Program arguments" defaultValue={settings.arguments} onChange={change} />
      <Button isDisabled={!tree.targets.some(({ type }) => type === 'EXECUTABLE')} onPress={onMore}>
        Run settings…
      </Button>
    </div>
  );
}

function BuildOptionsForm({ close }: { close: () => void }): ReactElement {
  const { buildOptions: options, configurations } = useService(({ tree }) => tree);
  const presets = useService((state) => state.presets.build);
  const packagePresets = useService((state) => state.presets.package);
  const hasWorkflows = useService((state) => state.presets.workflow.length > 0);
  const isBusy = useIsBusy();
  const start = (command: CommandId): void => {
    close();
    runCommand(command);
  };
  return (
    <>
      {presets.length > 0 && (
        <Picker
          label="Build preset"
          choices={[{ id: '', label: 'None' }, ...presets.map(choiceOfPreset)]}
          value={options.preset}
          onChange={(preset) => setOptions({ preset })}
        />
      )}
      <TestPresetPicker />
      {packagePresets.length > 0 && (
        <Picker
          label="Package preset"
          choices={[{ id: '', label: 'None' }, ...packagePresets.map(choiceOfPreset)]}
          value={options.packagePreset ?? ''}
          onChange={(packagePreset) => setOptions({ packagePreset })}
        />
      )}
      {configurations.length > 0 && (
        <Picker
          label="Configuration"
          choices={[{ id: '', label: 'Default' }, ...configurations.map((name) => ({ id: name, label: name }))]}
          value={options.configuration}
          onChange={(configuration) => setOptions({ configuration })}
        />
      )}
      <TextField
        label="Parallel jobs"
        placeholder="Automatic"
        inputMode="numeric"
        value={options.jobs ? String(options.jobs) : ''}
        onChange={(text) => /^\d{0,3}$/.test(text) && setOptions({ jobs: Number(text) })}
      />
      <ProgramArguments onMore={() => start('runSettings')} />
      <Check isOn={options.verbose} onChange={(verbose) => setOptions({ verbose })}>
        Show each command in full
      </Check>
      <div className="row">
        <Button icon={BrushCleaning} isDisabled={isBusy} onPress={() => start('clean')}>
          Clean
        </Button>
        <Button icon={PackageCheck} isDisabled={isBusy} onPress={() => start('install')}>
          Install
        </Button>
        <Button icon={Package} isDisabled={isBusy} onPress={() => start('package')}>
          Package
        </Button>
      </div>
      {hasWorkflows && (
        <div className="row">
          <Button icon={Workflow} isDisabled={isBusy} onPress={() => start('workflow')}>
            Run a workflow…
          </Button>
        </div>
      )}
    </>
  );
}

export function BuildOptionsButton(): ReactElement {
  const hasProject = useService(({ project }) => project.source !== '');
  return (
    <DialogTrigger>
      <IconButton icon={SlidersHorizontal} label="Jobs, configuration, clean and install" isDisabled={!hasProject} />
      <Popover className="popover" offset={6}>
        <Dialog className="build-options stack">{({ close }) => <BuildOptionsForm close={close} />}</Dialog>
      </Popover>
    </DialogTrigger>
  );
}
