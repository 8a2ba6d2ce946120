// One target's sources and resolved settings, each of which says why it is there.
import { Bug, Hammer, Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { flagKindWords, typeWords, type TargetAnswer } from '../../engine/service/protocol/explanations.ts';
import { Answered, useConfiguration, useExplanation } from '../explain/asking.tsx';
import { ListSection, SiteLink } from '../explain/parts.tsx';
import { askWhy } from '../explain/why-dialog.tsx';
import { PlaceLink } from '../problems/source.tsx';
import { send, useIsBusy } from '../service/state.ts';
import { Button, IconButton } from '../widgets/buttons.tsx';

function Settings({ name, type, isImported, site, file, sources, flags }: TargetAnswer): ReactElement {
  const isBusy = useIsBusy();
  const isBuilt = !isImported && (type !== 'INTERFACE_LIBRARY' || sources.length > 0);
  return (
    <>
      <div className="stack tight">
        <h2 className="code wrap">{name}</h2>
        <p>
          <span className="badge">{`${isImported ? 'imported ' : ''}${typeWords(type)}`}</span>{' '}
          {site && <SiteLink site={site} />}
        </p>
        {file && <code className="muted wrap">{file}</code>}
      </div>
      {isBuilt && (
        <div className="row">
          <Button icon={Hammer} isDisabled={isBusy} onPress={() => void send('run', { step: 'build', target: name })}>
            Build it
          </Button>
          {type === 'EXECUTABLE' && (
            <Button icon={Play} isDisabled={isBusy} onPress={() => void send('run', { step: 'run', target: name })}>
              Run it
            </Button>
          )}
          {type === 'EXECUTABLE' && (
            <IconButton
              icon={Bug}
              label="Debug it"
              isDisabled={isBusy}
              onPress={() => void send('run', { step: 'debug', target: name })}
            />
          )}
        </div>
      )}
      <ListSection title="Sources" items={sources} first={12}>
        {(source) => <PlaceLink place={{ file: source, line: 0 }} />}
      </ListSection>
      {Object.entries(flagKindWords).map(([kind, word]) => (
        <ListSection
          key={kind}
          title={`${word.replace(/y$/, 'ie')}s`}
          items={flags.filter((flag) => flag.kind === kind)}
          first={12}
        >
          {({ text, chain }) => (
            <>
              <button
                type="button"
                className="link code"
                title="Why is it there?"
                onClick={() => askWhy(`${name}:${text}`)}
              >
                {text}
              </button>
              {chain.length > 0 && <small className="muted"> from {chain.at(-1)!.to}</small>}
            </>
          )}
        </ListSection>
      ))}
    </>
  );
}

export function TargetDetails({ name }: { name: string }): ReactElement {
  const reply = useExplanation({ kind: 'target', name, configuration: useConfiguration() });
  return (
    <section className="side-panel answer stack" aria-label="Target" tabIndex={0}>
      <Answered reply={reply} keepsStale>
        {(answer) => <Settings key={answer.name} {...answer} />}
      </Answered>
    </section>
  );
}
