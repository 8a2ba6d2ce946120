// Opens other folders or another preset, asking first where that would lose edits.
import type { ReactElement } from 'react';
import type { Parameters } from '../../engine/service/protocol/requests.ts';
import { send, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { Dialog, showDialog } from '../widgets/dialog.tsx';
import { pickPath } from '../widgets/path-picker.tsx';
import { count } from '../widgets/text.ts';

type Decision = NonNullable<Parameters<'open'>['unsaved']>;

function UnsavedDialog({ close }: { close: (decision?: Decision) => void }): ReactElement {
  const { edits, project } = useService.getState();
  return (
    <Dialog
      title="Save your edits?"
      close={close}
      submit={{ label: 'Save', action: () => close('save'), hasFocus: true }}
      actions={<Button onPress={() => close('discard')}>Discard</Button>}
    >
      <p className="wrap">
        You have {count(edits.pending.length, 'unsaved edit')} to the cache in <code>{project.build}</code>.
      </p>
    </Dialog>
  );
}

export async function openProject(request: Parameters<'open'>): Promise<void> {
  if ((await send('open', request)) !== 'unsaved') return;
  const unsaved = await showDialog<Decision>((close) => <UnsavedDialog close={close} />);
  if (unsaved) await send('open', { ...request, unsaved });
}

export async function browseFor(which: 'source' | 'build'): Promise<void> {
  const title = which === 'source' ? 'Source folder' : 'Build folder';
  const folder = await pickPath('folder', title, useService.getState().project[which]);
  if (folder) await openProject({ [which]: folder });
}

export async function openExample(): Promise<void> {
  const source = await send('copyExample');
  if (source) await openProject({ source });
}
