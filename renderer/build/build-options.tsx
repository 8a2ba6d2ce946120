// What to build, and how.
import './build.css';
import { BrushCleaning, Package, PackageCheck, SlidersHorizontal } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import type { BuildOptions } from '../../engine/service/protocol/schemas.ts';
import { choiceOfPreset } from '../project/project-bar.tsx';
import { send, useIsBusy, useService } from '../service/state.ts';
import { runCommand } from '../shell/commands.tsx';
import { Button, IconButton } from '../widgets/buttons.tsx';
import { Check, TextField } from '../widgets/fields.tsx';
import { Picker } from '../widgets/picker.tsx';

const kinds: Readonly<Record<string, string>> = {
  EXECUTABLE: 'Program',
  STATIC_LIBRARY: 'Static library',
  SHARED_LIBRARY: 'Shared library',
  MODULE_LIBRARY: 'Module',
  OBJECT_LIBRARY: 'Object library',
  UTILITY: 'Custom target',
};

function setOptions(changes: Partial<BuildOptions>): void {
  useService.setState(({ tree }) => ({ tree: { ...tree, buildOptions: { ...tree.buildOptions, ...changes } } }));
  void send('setBuildOptions', changes);
}

/** A project may have thousands of targets, and the buttons around it change at every step. */
export const TargetPicker = memo(function TargetPicker(): ReactElement {
  const targets = useService(({ tree }) => tree.targets);
  const chosen = useService(({ tree }) => tree.buildOptions.target);
  const choices = Object.entries(kinds).flatMap(([kind, description]) =>
    targets.filter(({ type }) => type === kind).map(({ name }) => ({ id: name, label: name, description })),
  );
  return (
    <Picker
      label="Target"
      isLabelHidden
      choices={[{ id: '', label: 'All targets' }, ...choices]}
      value={choices.some(({ id }) => id === chosen) ? chosen : ''}
      onChange={(target) => setOptions({ target })}
      isDisabled={choices.length === 0}
    />
  );
});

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

function BuildOptionsForm({ close }: { close: () => void }): ReactElement {
  const { buildOptions: options, configurations } = useService(({ tree }) => tree);
  const presets = useService((state) => state.presets.build);
  const isBusy = useIsBusy();
  const start = (step: 'clean' | 'install' | 'package'): void => {
    close();
    runCommand(step);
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
      <TextField
        label="Program arguments"
        defaultValue={options.runArguments}
        onChange={(runArguments) => setOptions({ runArguments })}
      />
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
