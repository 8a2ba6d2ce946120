// The Generator and Toolset pickers, for any setup.
import type { ReactElement } from 'react';
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import type { ToolchainInfo } from '../../engine/service/protocol/state.ts';
import { useIsBusy, useService } from '../service/state.ts';
import { Picker, type Choice } from '../widgets/picker.tsx';
import { fileNameOf } from '../widgets/text.ts';
import * as setups from './setups.ts';

const [DEFAULT, CUSTOM, OTHER] = ['', 'custom', 'other'];

interface Props {
  readonly setup: Setup;
  readonly onChange: (setup: Setup) => void;
}

export function GeneratorPicker({ setup, onChange }: Props): ReactElement {
  const tools = useService((state) => state.tools);
  return (
    <Picker
      label="Generator"
      choices={setups.generatorChoices(setup, tools)}
      value={setup.generator}
      onChange={(name) => onChange(setups.withGenerator(setup, tools, name))}
      isDisabled={useIsBusy()}
    />
  );
}

function choiceOf(toolchain: ToolchainInfo, isForIde = false): Choice {
  const [first, ...others] = new Set(Object.values(toolchain.variables).filter((value) => value.includes('/')));
  const ide = isForIde ? setups.ideChoiceOf(toolchain) : undefined;
  return {
    id: toolchain.id,
    label: setups.describeToolchain(toolchain),
    description: ide
      ? `-T ${ide.toolset}${ide.platform && ` -A ${ide.platform}`}`
      : [first ?? toolchain.target, ...others.map(fileNameOf)].join(', '),
  };
}

/** With `onOther`, the last choice leads to the compilers that are not in the list. */
export function ToolsetPicker({ setup, onChange, onOther }: Props & { onOther?: () => void }): ReactElement {
  const tools = useService((state) => state.tools);
  const isBusy = useIsBusy();
  const toolchains = setups.toolchainsFor(setup, tools);
  const description = setups.describeToolset(setup, tools);
  const current = setups.toolchainOf(setup, tools)?.id ?? (description === setups.DEFAULT_COMPILERS ? DEFAULT : CUSTOM);
  const picksCompilers = setups.generatorOf(setup, tools)?.supportsToolset;

  const choices: Choice[] = [
    {
      id: DEFAULT,
      label: setups.DEFAULT_COMPILERS,
      description: picksCompilers ? "The generator's own toolset" : 'Whatever CC, CXX and PATH lead to',
      isDisabled: setups.needsNamedCompilers(setup, tools),
    },
    ...(current === CUSTOM ? [{ id: CUSTOM, label: description }] : []),
    ...toolchains.map((toolchain) => choiceOf(toolchain, picksCompilers)),
  ];
  if (tools.isSearching) choices.push({ id: 'searching', label: 'Looking for compilers…', isDisabled: true });
  if (onOther)
    choices.push({ id: OTHER, label: 'Other…', description: 'Named compilers, a toolchain file, or a cross build' });
  const choose = (id: string): void => {
    const toolchain = toolchains.find((each) => each.id === id);
    if (id === OTHER) onOther?.();
    else onChange(setups.withToolchain(setup, tools, toolchain));
  };
  return <Picker label="Toolset" choices={choices} value={current} onChange={choose} isDisabled={isBusy} />;
}
