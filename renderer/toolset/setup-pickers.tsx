// The Generator and Toolset pickers.
import { Variable } from 'lucide-react';
import type { ReactElement } from 'react';
import { send, useIsBusy, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { showDialog } from '../widgets/dialog.tsx';
import { Picker, type Choice } from '../widgets/picker.tsx';
import { fileNameOf } from '../widgets/text.ts';
import { SetupDialog } from './setup-dialog.tsx';
import * as setups from './setups.ts';

const [DEFAULT, CUSTOM, OTHER] = ['', 'custom', 'other'];

export function SetupPickers(): ReactElement {
  const setup = useService((state) => state.setup);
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
    },
    ...(current === CUSTOM ? [{ id: CUSTOM, label: description }] : []),
    ...toolchains.map((toolchain) => {
      const [first, ...others] = new Set(Object.values(toolchain.variables).filter((value) => value.includes('/')));
      const ide = picksCompilers ? setups.ideChoiceOf(toolchain) : undefined;
      return {
        id: toolchain.id,
        label: setups.describeToolchain(toolchain),
        description: ide
          ? `-T ${ide.toolset}${ide.platform && ` -A ${ide.platform}`}`
          : [first ?? toolchain.target, ...others.map(fileNameOf)].join(', '),
      };
    }),
    ...(tools.isSearching ? [{ id: 'searching', label: 'Looking for compilers…', isDisabled: true }] : []),
    { id: OTHER, label: 'Other…', description: 'Named compilers, a toolchain file, or a cross build' },
  ];
  const choose = (id: string): unknown =>
    id === OTHER
      ? showDialog((close) => <SetupDialog close={close} />)
      : send(
          'proposeSetup',
          setups.withToolchain(
            setup,
            tools,
            toolchains.find((toolchain) => toolchain.id === id),
          ),
        );

  return (
    <>
      <Picker
        label="Generator"
        choices={setups.generatorChoices(setup, tools)}
        value={setup.generator}
        onChange={(name) => void send('proposeSetup', setups.withGenerator(setup, tools, name))}
        isDisabled={isBusy}
      />
      <div className="row toolset">
        <Picker label="Toolset" choices={choices} value={current} onChange={choose} isDisabled={isBusy} />
        <CommandButton command="editEnvironment" icon={Variable} />
      </div>
    </>
  );
}
