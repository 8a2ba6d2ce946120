// Makes another build folder with the choices of this one, and another build type or toolset.
import { useState, type ReactElement } from 'react';
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import type { WindowState } from '../../engine/service/protocol/state.ts';
import { usualBuildTypes } from '../cache/editors.tsx';
import { request } from '../service/connection.ts';
import { send, useService } from '../service/state.ts';
import { GeneratorPicker, ToolsetPicker } from '../toolset/pickers.tsx';
import { describeToolset } from '../toolset/setups.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/fields.tsx';
import { Picker } from '../widgets/picker.tsx';
import { count } from '../widgets/text.ts';

function buildTypeOf({ buildFolders, project }: WindowState): string {
  return buildFolders.find(({ build }) => build === project.build)?.buildType ?? '';
}

/** Beside the open folder, and named after what differs from it. */
function suggestFolder(state: WindowState, setup: Setup, buildType: string | undefined): string {
  const { project, tools, buildFolders } = state;
  const toolset = describeToolset(setup, tools);
  const words = [
    setup.generator !== state.setup.generator && setup.generator,
    toolset !== describeToolset(state.setup, tools) && toolset.split(' ', 1)[0],
    buildType !== buildTypeOf(state) && buildType,
  ];
  const suffix = words.filter(Boolean).join('-').toLowerCase().replace(/\W+/g, '-') || 'copy';
  const base = project.build === project.source ? `${project.source}/build` : project.build;
  const stem = base.replace(/-(?:debug|release|relwithdebinfo|minsizerel)$/i, '');
  let folder = `${stem}-${suffix}`;
  for (let number = 2; buildFolders.some(({ build }) => build === folder); number++)
    folder = `${stem}-${suffix}-${number}`;
  return folder;
}

export function DuplicateDialog({ close }: Closable): ReactElement {
  const state = useService();
  const present = buildTypeOf(state);
  const [setup, setSetup] = useState(state.setup);
  const [chosenType, setChosenType] = useState(present === 'Debug' ? 'Release' : 'Debug');
  const [typedFolder, setTypedFolder] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const isMultiConfig = state.tools.generators.find(({ name }) => name === setup.generator)?.isMultiConfig;
  const buildType = isMultiConfig ? undefined : chosenType;
  const build = typedFolder ?? suggestFolder(state, setup, buildType);
  const editCount = state.edits.pending.length;

  const duplicate = async (): Promise<void> => {
    try {
      await request('duplicateTree', { build, setup, buildType });
    } catch (error) {
      return setRefusal((error as Error).message);
    }
    close();
    await send('run', { step: 'generate' });
  };
  return (
    <Dialog
      title="Duplicate this build folder"
      size="wide"
      close={close}
      submit={{ label: 'Duplicate', action: () => void duplicate(), isDisabled: build.trim() === '' }}
    >
      <p className="muted">
        The new folder gets your choices, the preset and the environment. Everything else is found again.
        {editCount > 0 && ` Only the new folder gets your ${count(editCount, 'unsaved edit')}.`}
      </p>
      <div className="columns">
        {!isMultiConfig && (
          <Picker
            label="Build type"
            choices={[...new Set([...usualBuildTypes, present])].map((id) => ({ id, label: id || 'None' }))}
            value={chosenType}
            onChange={setChosenType}
          />
        )}
        <GeneratorPicker setup={setup} onChange={setSetup} />
        <ToolsetPicker setup={setup} onChange={setSetup} />
      </div>
      <TextField label="New build folder" value={build} onChange={setTypedFolder} />
      {refusal && (
        <p className="error wrap" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
