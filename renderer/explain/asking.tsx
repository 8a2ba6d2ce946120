// Asks the service a question, and shows the wait, the refusal or the answer.
import './explain.css';
import { CircleX, Hammer, Loader, Square } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import type { Answers, Question, QuestionKind } from '../../engine/service/protocol/explanations.ts';
import { request } from '../service/connection.ts';
import { send, useIsBusy, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';

export interface Reply<Answer> {
  readonly answer?: Answer;
  readonly refusal?: string;
  /** Whether it answers an earlier question, or was given before the last step. */
  readonly isStale: boolean;
}

/** Asks again after each step. */
export function useExplanation<Kind extends QuestionKind>(
  question: (Question<Kind> & { kind: Kind }) | undefined,
): Reply<Answers[Kind]> {
  const { build, isConfigured } = useService(({ project }) => project);
  const { running, outcome } = useService(({ activity }) => activity);
  const asked = question && isConfigured && !running ? JSON.stringify([question, build, outcome]) : undefined;
  const [reply, setReply] = useState<{ asked?: string; answer?: Answers[Kind]; refusal?: string }>({});
  useEffect(() => {
    if (asked === undefined) return undefined;
    let isCurrent = true;
    request('explain', (JSON.parse(asked) as [Question])[0]).then(
      (answer) => isCurrent && setReply({ asked, answer: answer as Answers[Kind] }),
      (error: Error) => isCurrent && setReply({ asked, refusal: error.message }),
    );
    return () => void (isCurrent = false);
  }, [asked]);
  return { ...reply, isStale: asked === undefined || reply.asked !== asked };
}

/** The configuration that the window builds, in a tree that has several. */
export function useConfiguration(): string | undefined {
  return useService(({ tree }) => tree.configurations.find((name) => name === tree.buildOptions.configuration));
}

interface Props<Answer> {
  readonly reply: Reply<Answer>;
  /** Shows the earlier answer until the next one is there. */
  readonly keepsStale?: boolean;
  readonly children: (answer: Answer) => ReactNode;
}

export function Answered<Answer>({ reply, keepsStale, children }: Props<Answer>): ReactElement {
  const isConfigured = useService(({ project }) => project.isConfigured);
  const isBusy = useIsBusy();
  if (!isConfigured && !isBusy) {
    return (
      <div className="empty">
        <Hammer aria-hidden />
        This build folder has not been configured yet.
        <Button look="primary" onPress={() => void send('run', { step: 'configure' })}>
          Configure now
        </Button>
      </div>
    );
  }
  if (reply.answer !== undefined && (keepsStale || !reply.isStale)) return <>{children(reply.answer)}</>;
  if (reply.refusal !== undefined && !reply.isStale) {
    return (
      <div className="empty" role="alert">
        <CircleX className="error" aria-hidden />
        <p className="wrap">{reply.refusal}</p>
      </div>
    );
  }
  return (
    <div className="empty">
      <Loader className="spin" aria-hidden />
      {isBusy ? 'Waiting for the running step…' : 'Reading the project in memory…'}
      {!isBusy && (
        <Button icon={Square} look="quiet" onPress={() => void send('stopExplaining')}>
          Give up
        </Button>
      )}
    </div>
  );
}
