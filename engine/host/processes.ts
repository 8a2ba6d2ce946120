// Child processes, as the synchronous engine sees them. All text is byte strings.
import type { Environment } from './environment.ts';
import { exceptionOf } from './windows/exit-codes.ts';

export type OutputStream = 'stdout' | 'stderr';

/** Where a stream goes. Only captured output reaches `onOutput` and the result. */
export type OutputSink = 'capture' | 'discard' | 'inherit' | { readonly file: string };

export interface CheckProcess {
  /** The path of the program that the check built, when that is what runs. */
  readonly program?: string;
  /** Nothing that it was made from, or is given, leads it to write outside the folder that it runs in. */
  isContained(): boolean;
}

export interface ProcessRequest {
  /** Each is a program and its arguments. Several form a pipeline that shares one standard error. */
  readonly commands: readonly (readonly string[])[];
  /** Each command is one word: a line for sh or cmd.exe. */
  readonly isShellLine?: boolean;
  readonly directory?: string;
  /** The host's own by default. */
  readonly environment?: Environment;
  /** Empty by default. */
  readonly stdin?: 'inherit' | { readonly file: string };
  /** Captured by default. */
  readonly stdout?: OutputSink;
  /** Captured by default. "stdout" sends it wherever standard output goes. */
  readonly stderr?: OutputSink | 'stdout';
  readonly timeoutMs?: number;
  /** The program may open its output by a name such as /dev/stderr. Allowing for that costs a few milliseconds. */
  readonly reopensOutput?: boolean;
  /** Set for the processes of a compiler check, so that a dry run can judge them. */
  readonly check?: CheckProcess;
  /** Receives captured output as it arrives, in place of the result. */
  readonly onOutput?: (stream: OutputStream, text: string) => void;
}

export type ProcessStatus =
  | { readonly kind: 'exited'; readonly code: number }
  | { readonly kind: 'signalled'; readonly signal: string }
  | { readonly kind: 'unstartable'; readonly reason: string }
  | { readonly kind: 'timed-out' };

export interface ProcessResult {
  /** One for each command. */
  readonly statuses: readonly ProcessStatus[];
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunningProcess {
  /** Set once the process has ended and the host has waited or polled. */
  readonly result: ProcessResult | undefined;
  /** Ends the process and everything that it started. */
  kill(): void;
}

export interface Processes {
  run(request: ProcessRequest): ProcessResult;
  /** Starts a process that runs while the engine goes on. */
  start(request: ProcessRequest): RunningProcess;
  /** Gets ready in the background for a `start` that is likely to come. */
  prepare?(): void;
  /** Delivers output and results until `isDone` holds or the time is up. A time of 0 only polls. */
  waitUntil(isDone: () => boolean, timeoutMs?: number): void;
}

export function succeeded(result: ProcessResult): boolean {
  return result.statuses.every((status) => status.kind === 'exited' && status.code === 0);
}

/** Completes a sentence that starts with the program's name. */
export function describeStatus(status: ProcessStatus): string {
  const exception = exceptionOf(status);
  if (exception) return `crashed (${exception.name})`;
  switch (status.kind) {
    case 'exited':
      return `exited with code ${status.code}`;
    case 'signalled':
      return `was ended by ${status.signal}`;
    case 'unstartable':
      return `could not start: ${status.reason}`;
    case 'timed-out':
      return 'ran out of time';
  }
}

/** Tells requests apart, to find the result that an earlier run got. */
export function processKey({ commands, directory }: ProcessRequest): string {
  // A check gets another folder each time.
  return JSON.stringify([commands, directory]).replace(/(?<=\/TryCompile-)\w{6}/g, 'XXXXXX');
}
