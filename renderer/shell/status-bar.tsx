// Says what is happening, how the last step ended, and which comes next.
import { ArrowRight, Bug, CircleCheck, CircleSlash, CircleX, Loader, Pause, Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { ProgressBar } from 'react-aria-components';
import type { Step } from '../../engine/service/protocol/schemas.ts';
import type { Activity } from '../../engine/service/protocol/state.ts';
import { OutOfDate } from '../build/out-of-date.tsx';
import { isStuck, suggestedStep } from '../build/step-buttons.tsx';
import { useAdvice } from '../problems/advice.ts';
import { useOffers } from '../problems/ways-out.tsx';
import { send, useLink, useService } from '../service/state.ts';
import { Launchers } from '../toolset/launchers.tsx';
import { Button } from '../widgets/buttons.tsx';
import { count } from '../widgets/text.ts';

const wording: Readonly<Record<Step, readonly [name: string, ongoing: string]>> = {
  configure: ['Configure', 'Configuring'],
  generate: ['Generate', 'Generating'],
  build: ['Build', 'Building'],
  buildAll: ['Build all', 'Building'],
  workflow: ['Workflow', 'Running the workflow'],
  clean: ['Clean', 'Cleaning'],
  install: ['Install', 'Installing'],
  run: ['Run', 'Running'],
  debug: ['Debug', 'Debugging'],
  test: ['Test', 'Testing'],
  package: ['Package', 'Packaging'],
};

const results = {
  done: { Icon: CircleCheck, className: 'success', verb: 'finished in' },
  failed: { Icon: CircleX, className: 'error', verb: 'failed after' },
  stopped: { Icon: CircleSlash, className: 'warning', verb: 'stopped after' },
} as const;

function Outcome({ step, result, seconds, crash }: NonNullable<Activity['outcome']>): ReactElement {
  const { Icon, className, verb } = results[result];
  const text = crash ? `${crash.target} crashed: ${crash.name}` : `${wording[step][0]} ${verb} ${seconds.toFixed(1)} s`;
  return (
    <span className={`outcome row ${className}`}>
      <Icon aria-hidden />
      <span className="truncate">{text}</span>
    </span>
  );
}

function Progress({ step, fraction }: NonNullable<Activity['running']>): ReactElement {
  return (
    <ProgressBar
      className="row"
      aria-label={wording[step][1]}
      value={(fraction ?? 0) * 100}
      isIndeterminate={!fraction}
    >
      {({ percentage, valueText }) =>
        fraction ? (
          <>
            <div className="meter">
              <div style={{ width: `${percentage}%` }} />
            </div>
            {valueText}
          </>
        ) : null
      }
    </ProgressBar>
  );
}

function WayOut(): ReactElement {
  const isAsking = useAdvice((advice) => advice.isAsking);
  const [first] = useOffers(useService(({ problems }) => problems.find(({ severity }) => severity === 'error')));
  let text = isAsking ? 'Looking for a way out…' : 'Next: mend the error in Problems';
  // The dry runs may yet find something better than a guess.
  if (first && (first.isSure || !isAsking)) text = `Next, in Problems: ${first.label}`;
  return (
    <span className="row">
      <ArrowRight aria-hidden />
      <span className="truncate">{text}</span>
    </span>
  );
}

function NextStep(): ReactElement | null {
  const hasProject = useService(({ project }) => project.source !== '');
  const next = useService(suggestedStep);
  const needsWayOut = useService(isStuck);
  const isOutOfDate = useService(({ changedFiles }) => changedFiles.length > 0);
  const crashed = useService(({ activity }) => activity.outcome?.crash?.target);
  if (!hasProject) return <span>Choose a source folder to begin</span>;
  if (isOutOfDate) return <OutOfDate />;
  if (needsWayOut) return <WayOut />;
  if (crashed !== undefined) {
    return (
      <Button icon={Bug} look="quiet" onPress={() => void send('run', { step: 'debug', target: crashed })}>
        Find it in the debugger
      </Button>
    );
  }
  if (!next) return null;
  return (
    <span className="row">
      <ArrowRight aria-hidden />
      {`Next: ${wording[next][0]}${next === 'configure' || next === 'generate' ? ', or Build to do it all' : ''}`}
    </span>
  );
}

export function StatusBar(): ReactElement {
  const { running, outcome } = useService(({ activity }) => activity);
  const editCount = useService(({ edits }) => edits.pending.length);
  const hasProject = useService(({ project }) => project.source !== '');
  const isPaused = useService(({ debugging }) => debugging.pause !== undefined);
  const isConnected = useLink((link) => link.isConnected);
  return (
    <footer className="status-bar row">
      <div role="status" className="row">
        {!isConnected && (
          <span className="row error">
            <Unplug aria-hidden />
            Not connected. Is mortise-gui still running?
          </span>
        )}
        {isPaused && (
          <span className="row warning">
            <Pause aria-hidden />
            Paused in the debugger
          </span>
        )}
        {running && !isPaused && (
          <span className="row">
            <Loader className="spin" aria-hidden />
            {wording[running.step][1]}…
          </span>
        )}
        {outcome && <Outcome key={outcome.seconds} {...outcome} />}
        {!running && <NextStep />}
      </div>
      {running && <Progress {...running} />}
      <span className="grow" />
      {editCount > 0 && <span className="warning">{count(editCount, 'unsaved edit')}</span>}
      {hasProject && <Launchers />}
    </footer>
  );
}
