// Asks before the cache is deleted.
import type { ReactElement } from 'react';
import { send, useService } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';

export function DeleteCacheDialog({ close }: Closable): ReactElement {
  const build = useService(({ project }) => project.build);
  return (
    <Dialog
      title="Delete the cache?"
      close={close}
      submit={{ label: 'Delete', action: () => void send('deleteCache').then(close) }}
    >
      <p className="wrap">
        Every option in <code>{build}</code> goes back to its default, and your edits are lost.
      </p>
      <p className="muted">To change the generator or the compilers and keep your choices, just pick the new ones.</p>
    </Dialog>
  );
}
