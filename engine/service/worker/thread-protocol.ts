// What the service and an engine thread say to each other. Text is Unicode on the way.
import type { MessagePort } from 'node:worker_threads';
import type { JobEvent, jobs } from './jobs.ts';

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobResult<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;

export interface ThreadSetup {
  readonly libraryDirectory: string;
  readonly commandDirectory: string | undefined;
  readonly stopFlag: Int32Array;
  /** Counts the events that the service has yet to handle, so that a flood of output cannot pile up. */
  readonly backlog: Int32Array;
  /** For messages to a running job, and how many of them wait. */
  readonly inbox: MessagePort;
  readonly inboxCount: Int32Array;
}

export interface JobMessage {
  readonly name: JobName;
  readonly input: unknown;
  readonly environment: Readonly<Record<string, string>>;
}

export type ThreadMessage =
  | { readonly type: 'event'; readonly event: JobEvent }
  | { readonly type: 'result'; readonly result: unknown }
  | { readonly type: 'failure'; readonly reason: string };
