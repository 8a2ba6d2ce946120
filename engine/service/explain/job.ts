// The part of explaining that runs on an engine thread. All text here is byte strings.
import type { ObservedOptions } from '../../commands/script/observers.ts';
import type { Answers, Question, QuestionKind } from '../../explain/answers.ts';
import type { Inquiry } from '../../explain/explainer.ts';
import { Profiler, saveProfile } from '../../explain/timing/profiler.ts';
import { Stopped } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { FatalError } from '../../language/errors.ts';
import type { ConfigureRequest } from '../../session/requests.ts';
import type { Session } from '../../session/session.ts';
import type { JobContext } from '../worker/jobs.ts';

const SHORTEST_LANDMARK_MS = 0.1;

export interface ExplainInput extends Omit<Inquiry, 'host' | 'library'> {
  readonly question: Question;
  /** Whether a step has run since the last question. */
  readonly isAfterStep: boolean;
}

export function explain(
  { host, library, explainer }: JobContext,
  { question, isAfterStep, ...inquiry }: ExplainInput,
): { answer: Answers[QuestionKind] } | { refusal: string } {
  if (isAfterStep) explainer.forget();
  try {
    return { answer: explainer.answer({ ...inquiry, host, library }, question) };
  } catch (error) {
    if (error instanceof Stopped) return { refusal: 'Stopped.' };
    if (error instanceof FatalError) return { refusal: error.message };
    throw error;
  }
}

/** Configures, and leaves the times of the main commands in the tree for the Profile tab. */
export function configureTimed(host: Host, session: Session, request: ConfigureRequest): boolean {
  const profiler = new Profiler(SHORTEST_LANDMARK_MS);
  const options: ObservedOptions = { ...request.options, observe: (engine) => profiler.timeLandmarks(engine) };
  const configured = session.configure({ ...request, options });
  saveProfile(host.files, request.buildDirectory, profiler);
  return configured;
}
