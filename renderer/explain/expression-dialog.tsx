// Tries a generator expression, and shows the value of each step.
import { useState, type ReactElement } from 'react';
import type { ExpressionAnswer } from '../../engine/service/protocol/explanations.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { TextField } from '../widgets/fields.tsx';
import { Picker, type Choice } from '../widgets/picker.tsx';
import { Answered, useExplanation } from './asking.tsx';
import { ListSection, Value, Warnings } from './parts.tsx';
import { TargetField } from './target-field.tsx';

const EXAMPLE = '$<IF:$<CONFIG:Debug>,checked,$<LOWER_CASE:$<PLATFORM_ID>>>';
const usualConfigurations = ['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel'];

function choicesOf(names: readonly string[]): Choice[] {
  return [...new Set(names)].map((id) => ({ id, label: id || 'None' }));
}

function Steps({ value, error, steps, warnings }: ExpressionAnswer): ReactElement {
  return (
    <div className="answer stack" role="region" aria-label="Answer" tabIndex={0}>
      <div className="field">
        <span className="label">Result</span>
        <p role="status" className={`card wrap ${error ? 'error' : ''}`}>
          {error ?? <Value text={value} />}
        </p>
      </div>
      <Warnings remarks={warnings} />
      <ListSection title="Steps, from the inside out" className="ledger steps" items={steps}>
        {(step) => (
          <>
            <code className="wrap" title={step.source} style={{ paddingLeft: `${2 * step.depth}ch` }}>
              {step.reduced}
            </code>
            {step.value === undefined ? (
              <i className={error ? 'error' : 'muted'}>{error ? 'faulty' : 'faulty, but not used'}</i>
            ) : (
              <Value text={step.value} />
            )}
          </>
        )}
      </ListSection>
    </div>
  );
}

export function ExpressionDialog({ close }: Closable): ReactElement {
  const [text, setText] = useState(EXAMPLE);
  const [target, setTarget] = useState('');
  const [language, setLanguage] = useState('');
  const [configuration, setConfiguration] = useState<string>();
  const { targets = [], configurations = [], languages = [] } = useExplanation({ kind: 'graph' }).answer ?? {};
  const reply = useExplanation({ kind: 'expression', text, target, language, configuration });
  return (
    <Dialog title="Generator expression playground" size="large" close={close}>
      <TextField label="Expression" rows={2} value={text} onChange={setText} autoFocus />
      <div className="columns">
        <TargetField label="Target" placeholder="None" targets={targets} value={target} onChange={setTarget} />
        <Picker
          label="Configuration"
          choices={choicesOf([...configurations, ...usualConfigurations])}
          value={configuration ?? configurations[0] ?? ''}
          onChange={setConfiguration}
        />
        <Picker label="Language" choices={choicesOf(['', ...languages])} value={language} onChange={setLanguage} />
      </div>
      <Answered reply={reply} keepsStale>
        {(answer) => <Steps {...answer} />}
      </Answered>
    </Dialog>
  );
}
