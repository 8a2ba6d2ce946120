// The ways out of a problem, as buttons on it.
import { Loader } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { NO_WAY_OUT } from '../../engine/service/protocol/explanations.ts';
import type { Problem } from '../../engine/service/protocol/state.ts';
import { send, useIsBusy, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { failureOf, useAdvice } from './advice.ts';
import { offersFor, type Offer } from './offers.tsx';

export function useOffers(problem: Problem | undefined): Offer[] {
  const setup = useService((state) => state.setup);
  const tools = useService((state) => state.tools);
  const failures = useAdvice((advice) => advice.failures);
  const firstError = useService(({ problems }) => problems.find(({ severity }) => severity === 'error'));
  if (!problem) return [];
  // A dry run leaves a download out, and so may stumble a line before or after the real one.
  const failure = failureOf(problem, failures) ?? (problem === firstError ? failures?.[0] : undefined);
  return offersFor(problem.remedy, failure, { setup, tools });
}

function Progress({ problem, hasOffers }: { problem: Problem; hasOffers: boolean }): ReactElement | null {
  const { isAsking, failures, refusal } = useAdvice();
  if (problem.severity !== 'error') return null;
  if (isAsking) {
    return (
      <p className="row muted">
        <Loader className="spin" aria-hidden />
        Trying the options that lead to this line…
        <Button look="quiet" onPress={() => void send('stopExplaining')}>
          Give up
        </Button>
      </p>
    );
  }
  if (hasOffers) return null;
  if (refusal !== undefined) return <p className="muted wrap">No way out was looked for: {refusal}</p>;
  if (failures?.length === 0) return <p className="muted">A dry run does not meet this error again.</p>;
  return failureOf(problem, failures) ? <p className="muted">{NO_WAY_OUT}</p> : null;
}

export function WaysOut({ problem }: { problem: Problem }): ReactElement {
  const offers = useOffers(problem);
  const isBusy = useIsBusy();
  const list = useRef<HTMLUListElement>(null);
  const best = problem.severity === 'error' ? offers[0]?.label : undefined;
  // A long message would leave every button out of sight.
  useEffect(() => {
    if (best !== undefined) list.current?.scrollIntoView({ block: 'nearest' });
  }, [best]);
  return (
    <>
      {offers.length > 0 && (
        <ul ref={list} className="ways-out" aria-label="Ways out">
          {offers.map(({ label, description, isSure, take }, index) => (
            <li key={label}>
              <Button
                look={index === 0 && isSure ? 'primary' : 'plain'}
                isDisabled={isBusy}
                onPress={() => void take()}
              >
                {label}
              </Button>
              {description && <span className="muted">{description}</span>}
            </li>
          ))}
        </ul>
      )}
      <Progress problem={problem} hasOffers={offers.length > 0} />
    </>
  );
}
