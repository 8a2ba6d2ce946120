// The answers of compiler checks that all build trees share: how many there are, and whether to use them.
import { Eraser } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { send, setPreferences, useAnswer, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { Check } from '../widgets/fields.tsx';
import { count } from '../widgets/text.ts';

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;

function Summary(): ReactElement | null {
  const summary = useAnswer('inspectCheckCache');
  if (!summary) return null;
  return (
    <>
      <p className="wrap">
        {count(summary.entries, 'answer')}, {megabytes(summary.bytes)} of at most {megabytes(summary.limitBytes)}, in{' '}
        <code>{summary.directory}</code>
      </p>
      {!summary.isEnabled && <p className="warning">MORTISE_CHECK_CACHE in your environment turns them off.</p>}
    </>
  );
}

export function CheckCacheDialog({ close }: Closable): ReactElement {
  const isOn = useService(({ preferences }) => preferences.useCheckCache);
  const [clearings, setClearings] = useState(0);
  const clear = (
    <Button icon={Eraser} onPress={() => void send('clearCheckCache').then(() => setClearings(clearings + 1))}>
      Clear
    </Button>
  );
  return (
    <Dialog title="Remembered compiler checks" close={close} actions={clear}>
      <p className="muted">
        An answer is reused for as long as the compiler, its flags and every file that it read stay the same.
      </p>
      <Check isOn={isOn} onChange={(useCheckCache) => setPreferences({ useCheckCache })}>
        Remember and reuse answers
      </Check>
      <Summary key={clearings} />
    </Dialog>
  );
}
