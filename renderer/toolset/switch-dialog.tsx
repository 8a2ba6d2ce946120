// Shows what a change of generator or compilers will keep and what it will find again, before it happens.
import { ArrowRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import type { ChosenValue, NamedValue, SwitchPlan } from '../../engine/service/protocol/state.ts';
import { RouteBadge } from '../cache/routes.tsx';
import { send, useService } from '../service/state.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Check } from '../widgets/fields.tsx';
import { count } from '../widgets/text.ts';
import { describeSetup } from './setups.ts';

function PlanDialog({ plan }: { plan: SwitchPlan }): ReactElement {
  const current = useService((state) => state.setup);
  const tools = useService((state) => state.tools);
  const [keep, setKeep] = useState(() => new Set(plan.kept.map(({ name }) => name)));
  const [showsRest, setShowsRest] = useState(false);
  const describe = (setup: Setup): string => describeSetup(setup, tools);
  const list = (label: string, entries: readonly (NamedValue & Partial<ChosenValue>)[]): ReactElement => (
    <ul className="pairs framed switch-list" aria-label={label}>
      {entries.map(({ name, value, by }) => (
        <li key={name}>
          <Check
            isOn={keep.has(name)}
            onChange={(isOn) => setKeep(new Set(isOn ? [...keep, name] : [...keep].filter((other) => other !== name)))}
          >
            <span className="code truncate">
              {name}
              <RouteBadge by={by} />
            </span>
            <span className="code truncate muted">{value}</span>
          </Check>
        </li>
      ))}
    </ul>
  );
  return (
    <Dialog
      title="Switch and keep your choices"
      size="wide"
      close={() => void send('cancelSwitch')}
      submit={{ label: 'Switch', action: () => void send('confirmSwitch', { keep: [...keep] }), hasFocus: true }}
    >
      <p className="row switch-route">
        <span className="muted">{describe(current)}</span>
        <ArrowRight aria-label="to" />
        <strong>{describe(plan.setup)}</strong>
      </p>
      <p>
        The tree is configured afresh, and everything compiles again at the next build. The File menu can undo this.
      </p>
      {plan.caveat && <p className="warning wrap">{plan.caveat}</p>}
      <div className="stack tight">
        <h3>{plan.kept.length > 0 ? 'Your choices, which carry over' : 'You have made no choices to carry over'}</h3>
        {plan.kept.length > 0 && list('Carried over', plan.kept)}
      </div>
      <details onToggle={(event) => setShowsRest(event.currentTarget.open)}>
        <summary>
          {count(plan.foundAgain.length, 'entry', 'entries')} will be detected or set to a default again. Tick any to
          keep it.
        </summary>
        {showsRest && list('Found again', plan.foundAgain)}
      </details>
    </Dialog>
  );
}

export function SwitchDialog({ plan }: { plan: SwitchPlan }): ReactElement {
  const isInferring = useService(({ tree }) => tree.isInferring);
  // The ticks start from the plan, so a plan with other choices needs a new dialog.
  if (!isInferring) return <PlanDialog key={plan.kept.map(({ name }) => name).join('\n')} plan={plan} />;
  return (
    <Dialog title="Switch and keep your choices" size="wide" close={() => void send('cancelSwitch')}>
      <p>Another program has made or changed this tree. Working out which entries were chosen…</p>
    </Dialog>
  );
}
