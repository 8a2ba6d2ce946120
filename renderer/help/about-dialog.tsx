// Versions and credit.
import type { ReactElement } from 'react';
import { useService } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';

export function AboutDialog({ close }: Closable): ReactElement {
  const { version, cmakeVersion, runtime } = useService(({ about }) => about);
  return (
    <Dialog title="About Mortise" close={close}>
      <div className="row">
        <img src="icon.svg" alt="" width={56} height={56} />
        <div>
          <strong>Mortise {version}</strong>
          <p className="muted">{runtime}</p>
        </div>
      </div>
      <p>Configures and builds CMake projects on its own engine, which behaves as CMake {cmakeVersion} does.</p>
      <p className="muted">
        MIT licence. The standard modules and the manual are by Kitware, Inc. and contributors, under the BSD 3-Clause
        licence.
      </p>
    </Dialog>
  );
}
