// Messages that need no answer. Good news goes by itself; a warning stays until it is dismissed.
import { Info, TriangleAlert, X } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactElement } from 'react';
import type { Notice } from '../../engine/service/protocol/state.ts';
import { send, useLink, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';

const INFO_MS = 7000;

function Message({ severity, text, dismiss }: Omit<Notice, 'id'> & { dismiss: () => void }): ReactElement {
  const expire = useEffectEvent(dismiss);
  useEffect(() => {
    const timer = severity === 'info' ? setTimeout(expire, INFO_MS) : undefined;
    return () => clearTimeout(timer);
  }, [severity]);
  return (
    <div className="notice" role="alert">
      {severity === 'info' ? <Info className="muted" aria-hidden /> : <TriangleAlert className="warning" aria-hidden />}
      <p className="grow wrap">{text}</p>
      <Button icon={X} look="quiet" aria-label="Dismiss" onPress={dismiss} />
    </div>
  );
}

export function Notices(): ReactElement {
  const notices = useService((state) => state.notices);
  const refusal = useLink((link) => link.refusal);
  return (
    // The attribute keeps notices usable above a dialog.
    <section className="notices stack" aria-label="Notices" data-react-aria-top-layer>
      {notices.map(({ id, ...notice }) => (
        <Message key={id} {...notice} dismiss={() => void send('dismissNotice', { id })} />
      ))}
      {refusal && (
        <Message severity="warning" text={refusal} dismiss={() => useLink.setState({ refusal: undefined })} />
      )}
    </section>
  );
}
