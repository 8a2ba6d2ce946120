// Why a variable has its value, why a search ended as it did, and why a target has a flag.
import { MessageCircleQuestion } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import {
  actionWords,
  flagKindWords,
  type FlagAccount,
  type SearchAccount,
  type VariableAccount,
  type WhyAnswer,
} from '../../engine/service/protocol/explanations.ts';
import { Dialog, showDialog, type Closable } from '../widgets/dialog.tsx';
import { useDraft } from '../widgets/draft.ts';
import { SearchBox } from '../widgets/fields.tsx';
import { Answered, useConfiguration, useExplanation } from './asking.tsx';
import { ListSection, SiteExcerpt, SiteLink, Value, Warnings } from './parts.tsx';

function Variable({ value, entry, events, omittedEvents }: VariableAccount): ReactElement {
  return (
    <section className="stack" aria-label="Value">
      <dl className="facts">
        <dt>Value</dt>
        <dd>
          <Value text={value} /> <span className="badge">{entry?.type ?? 'not cached'}</span>
        </dd>
        {entry && <dt>Set by</dt>}
        {entry && <dd>{entry.setByText}</dd>}
        {entry?.defaultValue !== undefined && (
          <>
            <dt>Default</dt>
            <dd>
              <Value text={entry.defaultValue} />
            </dd>
          </>
        )}
      </dl>
      <SiteExcerpt lead="Declared at" site={entry?.declaredAt} />
      <ListSection title="Writes and reads, in order" className="ledger events" items={events}>
        {({ action, value: seen, site }) => (
          <>
            <span className={`badge ${action === 'read' ? '' : 'special'}`}>{actionWords[action]}</span>
            <Value text={seen} />
            <code className="muted truncate" title={site?.lines.join('\n')}>
              {site?.lines.map((line) => line.trim()).join(' ')}
            </code>
            {site ? <SiteLink site={site} /> : <span className="muted">while generating</span>}
          </>
        )}
      </ListSection>
      {omittedEvents > 0 && <p className="muted">And {omittedEvents.toLocaleString('en')} more.</p>}
    </section>
  );
}

function Search({ command, subject, site, names, places, attempts, found }: SearchAccount): ReactElement {
  const line = ({ path, reason }: SearchAccount['attempts'][number]): ReactElement => (
    <>
      <code className="wrap">{path}</code>
      <span className="muted wrap">{reason}</span>
    </>
  );
  return (
    <section className="card stack" aria-label={`Search for ${subject}`}>
      <p className="row">
        <strong className="code">
          {command}({subject})
        </strong>
        <span className={`badge ${found ? 'success' : 'error'}`}>{found ? 'found' : 'not found'}</span>
        <code className="wrap">{found}</code>
      </p>
      <SiteExcerpt lead={`Looks for ${names.join(', ')} at`} site={site} />
      <ListSection title="Turned down" className="ledger" items={attempts.filter(({ exists }) => exists)}>
        {line}
      </ListSection>
      <ListSection title="Places, in order" className="ledger" items={places} first={6}>
        {(place) => <code className="wrap">{place}</code>}
      </ListSection>
      <ListSection
        title="Absent candidates"
        className="ledger"
        items={attempts.filter(({ exists }) => !exists)}
        first={0}
      >
        {line}
      </ListSection>
    </section>
  );
}

function Flag({ kind, text, site, setting, chain }: FlagAccount): ReactElement {
  return (
    <div className="card stack">
      <p className="row">
        <strong className="code wrap">{text}</strong>
        <span className="badge">{flagKindWords[kind]}</span>
      </p>
      {(setting ?? !site) && (
        <p>Follows from {setting ? <code>{setting}</code> : 'the toolchain and the kind of target'}.</p>
      )}
      <SiteExcerpt lead="Added at" site={site} />
      <ListSection title="Carried by these links" className="ledger" items={chain}>
        {(link) => (
          <>
            <span>
              <code>{link.from}</code> <span className="muted">links</span> <code>{link.to}</code>{' '}
              <span className="badge">{link.kind}</span>
            </span>
            {link.site && <SiteLink site={link.site} />}
          </>
        )}
      </ListSection>
    </div>
  );
}

function Why({ answer, ask }: { answer: WhyAnswer; ask: (subject: string) => void }): ReactElement {
  const { subject, warnings, variable, searches, flags, nearest } = answer;
  return (
    <div className="answer stack" role="region" aria-label="Answer" tabIndex={0}>
      <Warnings remarks={warnings} />
      {nearest && <p>Nothing in this tree matches “{subject}”.</p>}
      <ListSection title="Nearest" items={nearest ?? []}>
        {(name) => (
          <button type="button" className="link code" onClick={() => ask(name)}>
            {name}
          </button>
        )}
      </ListSection>
      {variable && <Variable {...variable} />}
      <ListSection title="Searches" className="stack" items={searches}>
        {(search) => <Search {...search} />}
      </ListSection>
      <ListSection title="Flags" className="stack" items={flags}>
        {(flag) => <Flag {...flag} />}
      </ListSection>
    </div>
  );
}

function WhyDialog({ close, about }: Closable & { about: string }): ReactElement {
  const [subject, setSubject] = useState(about);
  const draft = useDraft(subject, (text) => setSubject(text.trim()));
  const configuration = useConfiguration();
  const reply = useExplanation(subject === '' ? undefined : { kind: 'why', subject, configuration });
  return (
    <Dialog title="Why?" size="large" close={close}>
      <div className="field">
        <SearchBox
          label="What to explain"
          placeholder="A variable, a package, or target:flag"
          className="code"
          value={draft.text}
          onChange={draft.change}
          onKeyDown={draft.onKeyDown}
          autoFocus
        />
      </div>
      {subject === '' ? (
        <div className="empty">
          <MessageCircleQuestion aria-hidden />
          <p>
            Type a name such as <code>CMAKE_BUILD_TYPE</code>, <code>ZLIB</code> or <code>app:-DNDEBUG</code>, and press
            Enter.
          </p>
        </div>
      ) : (
        <Answered reply={reply}>{(answer) => <Why answer={answer} ask={setSubject} />}</Answered>
      )}
    </Dialog>
  );
}

export function askWhy(subject = ''): void {
  void showDialog((close) => <WhyDialog close={close} about={subject} />);
}
