// What the pending edits would change, and how another build tree differs.
import { FolderGit2 } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import {
  describeRecompiles,
  groupFlagChanges,
  hasChanges,
  NAMED_TARGETS,
  typeWords,
  type ChangesAnswer,
  type FlagGroup,
  type ListChange,
  type ValueChange,
} from '../../engine/service/protocol/explanations.ts';
import { PlaceLink } from '../problems/source.tsx';
import { send, useIsBusy } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { PathField } from '../widgets/path-field.tsx';
import { Answered, useConfiguration, useExplanation } from './asking.tsx';
import { ListSection, Value, Warnings } from './parts.tsx';

const MOST_LINES = 30;
const statusLooks = { new: 'success', changed: 'warning', gone: 'error' } as const;
const causeWords = { new: 'new in the build', command: 'its command changes', input: 'a file that it reads changes' };

function Status({ status }: { status: keyof typeof statusLooks }): ReactElement {
  return <span className={`badge ${statusLooks[status]}`}>{status}</span>;
}

function ValueLine({ name, before, after }: ValueChange): ReactElement {
  const status = before === undefined ? 'new' : after === undefined ? 'gone' : 'changed';
  return (
    <>
      <Status status={status} />
      <code className="wrap">{name}</code>
      <span>
        {before !== undefined && <Value text={before} />}
        {status === 'changed' && <span className="muted"> → </span>}
        {after !== undefined && <Value text={after} />}
      </span>
    </>
  );
}

function Difference({
  name,
  removed,
  added,
  status,
  children,
}: ListChange & { status?: keyof typeof statusLooks; children?: ReactNode }): ReactElement {
  const lines = (Tag: 'del' | 'ins', texts: readonly string[]): ReactElement[] =>
    texts
      .slice(0, MOST_LINES + 1)
      .map((text, index) => <Tag key={index}>{index < MOST_LINES ? text : `and ${texts.length - index} more`}</Tag>);
  return (
    <div className="stack tight">
      <p className="row">
        <code className="wrap">{name}</code>
        {status && <Status status={status} />}
        {children}
      </p>
      {(status ?? 'changed') === 'changed' && removed.length + added.length > 0 && (
        <div className="difference code">
          {lines('del', removed)}
          {lines('ins', added)}
        </div>
      )}
    </div>
  );
}

function FlagChanges(group: FlagGroup): ReactElement {
  const [namesAll, setNamesAll] = useState(false);
  const { targets } = group;
  return (
    <Difference {...group} name={namesAll ? targets.join(', ') : group.name}>
      {targets.length > NAMED_TARGETS && (
        <button type="button" className="link unbroken" onClick={() => setNamesAll(!namesAll)}>
          {namesAll ? 'Show fewer' : `Show all ${targets.length}`}
        </button>
      )}
    </Difference>
  );
}

function Changes(answer: ChangesAnswer): ReactElement {
  const { obstacle, warnings, options, targets, flags, files, recompiles } = answer;
  return (
    <div className="answer stack" role="region" aria-label="Answer" tabIndex={0}>
      <Warnings remarks={obstacle ? [obstacle] : warnings} />
      {!obstacle && !hasChanges(answer) && <p>No option, target, flag or configured file differs.</p>}
      {recompiles && <strong>{describeRecompiles(recompiles)}</strong>}
      <ListSection title="Options" className="ledger changes" items={options}>
        {(change) => <ValueLine {...change} />}
      </ListSection>
      <ListSection title="Targets" className="ledger changes" items={targets}>
        {({ name, before, after }) => (
          <ValueLine name={name} before={before && typeWords(before)} after={after && typeWords(after)} />
        )}
      </ListSection>
      <ListSection title="Flags" className="stack" items={groupFlagChanges(flags)} first={10}>
        {(group) => <FlagChanges key={group.name} {...group} />}
      </ListSection>
      <ListSection title="Configured files" className="stack" items={files} first={10}>
        {(change) => <Difference {...change} />}
      </ListSection>
      <ListSection title="Sources to compile" className="ledger" items={recompiles?.sources ?? []} first={10}>
        {({ source, cause }) => (
          <>
            <PlaceLink place={{ file: source, line: 0 }} />
            <span className="muted">{causeWords[cause]}</span>
          </>
        )}
      </ListSection>
    </div>
  );
}

export function WhatIfDialog({ close }: Closable): ReactElement {
  const reply = useExplanation({ kind: 'whatIf', configuration: useConfiguration() });
  const isBusy = useIsBusy();
  const apply = (): void => {
    close();
    void send('run', { step: 'generate' });
  };
  return (
    <Dialog
      title="What my edits would change"
      size="large"
      close={close}
      submit={{ label: 'Apply and generate', action: apply, isDisabled: isBusy }}
    >
      <Answered reply={reply}>{(answer) => <Changes {...answer} />}</Answered>
    </Dialog>
  );
}

export function CompareDialog({ close, initial = '' }: Closable & { initial?: string }): ReactElement {
  const [other, setOther] = useState(initial);
  const configuration = useConfiguration();
  const reply = useExplanation(other === '' ? undefined : { kind: 'compare', other, configuration });
  return (
    <Dialog title="Compare with another build folder" size="large" close={close}>
      <PathField label="Other build folder" kind="folder" value={other} onChange={setOther} />
      {other === '' ? (
        <div className="empty">
          <FolderGit2 aria-hidden />
          Choose a configured build folder to see how it differs from this one.
        </div>
      ) : (
        <Answered reply={reply}>{(answer) => <Changes {...answer} />}</Answered>
      )}
    </Dialog>
  );
}
