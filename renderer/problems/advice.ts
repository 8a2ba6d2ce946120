// Asks for the ways out as soon as a configure has failed, and keeps the answer until the next step.
import { create } from 'zustand';
import type { AdviceAnswer, Failure } from '../../engine/service/protocol/explanations.ts';
import type { Problem, WindowState } from '../../engine/service/protocol/state.ts';
import { request } from '../service/connection.ts';
import { send, useService } from '../service/state.ts';

interface Advice {
  readonly isAsking: boolean;
  readonly failures?: readonly Failure[];
  readonly refusal?: string;
}

export const useAdvice = create<Advice>(() => ({ isAsking: false }));

let questionCount = 0;

export function hasFailedToConfigure({ activity: { outcome } }: WindowState): boolean {
  return outcome?.result === 'failed' && (outcome.step === 'configure' || outcome.step === 'generate');
}

async function ask(): Promise<void> {
  const number = questionCount;
  useAdvice.setState({ isAsking: true }, true);
  const reply = await request('explain', { kind: 'advice' }).then(
    (answer) => ({ failures: (answer as AdviceAnswer).failures }),
    (error: Error) => ({ refusal: error.message }),
  );
  if (number === questionCount) useAdvice.setState({ isAsking: false, ...reply }, true);
}

useService.subscribe((state, before) => {
  if (state.activity?.outcome === before.activity?.outcome) return;
  questionCount++;
  // The dry runs would only slow the new step down.
  if (useAdvice.getState().isAsking) void send('stopExplaining');
  useAdvice.setState({ isAsking: false }, true);
  const { project, problems } = state;
  // No option has a part in a fault of the folders or of the tree itself.
  const isInProject =
    !project.obstacle && problems.some(({ severity, place, remedy }) => severity === 'error' && (place ?? !remedy));
  if (hasFailedToConfigure(state) && project.isConfigured && isInProject) void ask();
});

/** The dry run's words may differ from the real ones, as they do for a download, and then the line decides. */
export function failureOf(
  { severity, message, place }: Problem,
  failures: readonly Failure[] = [],
): Failure | undefined {
  if (severity !== 'error') return undefined;
  const atPlace = failures.filter(({ site }) => {
    const frames = site ? [site, ...site.callers] : [];
    return place ? frames.some(({ file, line }) => file === place.file && line === place.line) : !site;
  });
  return atPlace.find((failure) => failure.message === message) ?? atPlace[0];
}
