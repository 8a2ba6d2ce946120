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
        Every option in <code>{build}</code> goes back to its default. The File menu can undo this.
      </p>
      <p className="muted">
        To keep your choices, use Start afresh in the File menu, or just pick another generator or compiler.
      </p>
    </Dialog>
  );
}
