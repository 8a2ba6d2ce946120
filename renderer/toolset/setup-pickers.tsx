// The generator and the toolset of the open tree.
import { Variable } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import { send, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { showDialog } from '../widgets/dialog.tsx';
import { GeneratorPicker, ToolsetPicker } from './pickers.tsx';
import { SetupDialog } from './setup-dialog.tsx';

export function SetupPickers(): ReactElement {
  const setup = useService((state) => state.setup);
  const propose = (wanted: Setup): void => void send('proposeSetup', wanted);
  const openDialog = (): void => void showDialog((close) => <SetupDialog close={close} />);
  return (
    <>
      <GeneratorPicker setup={setup} onChange={propose} />
      <div className="row toolset">
        <ToolsetPicker setup={setup} onChange={propose} onOther={openDialog} />
        <CommandButton command="editEnvironment" icon={Variable} />
      </div>
    </>
  );
}
