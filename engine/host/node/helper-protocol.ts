// Messages between the engine's thread and the helper thread that runs its child processes and tasks.
import type { MessagePort } from 'node:worker_threads';
import type { OutputSink, OutputStream, ProcessStatus } from '../processes.ts';
import type { Task, TaskFailure } from '../tasks.ts';

/** One command of the native launcher, which starts all of a job's commands in Node's stead. */
export interface NativeStart {
  readonly command: readonly string[];
  /** Where it says how the commands of a pipeline ended. With one command, it becomes that. */
  readonly reportDescriptor: number | undefined;
}

/** A request in Node's terms: Unicode text and absolute paths. */
export interface Job {
  readonly commands: readonly (readonly string[])[];
  readonly isShellLine: boolean;
  readonly nativeStart: NativeStart | undefined;
  /** Descriptors above 2 that the programs get under the same numbers. */
  readonly descriptors: readonly number[];
  readonly directory: string;
  readonly environment: Record<string, string>;
  readonly stdin: 'discard' | 'inherit' | { readonly file: string };
  readonly stdout: OutputSink;
  readonly stderr: OutputSink | 'stdout';
  readonly timeoutMs: number | undefined;
  readonly reopensOutput: boolean;
  /** The program leads a process group of its own, and the job ends soon after it, whatever it leaves running. */
  readonly isIsolated: boolean;
}

export type ProcessOrder =
  { readonly type: 'start'; readonly id: number; readonly job: Job } | { readonly type: 'kill'; readonly id: number };

export type HelperRequest =
  | ProcessOrder
  | { readonly type: 'perform'; readonly id: number; readonly task: Task }
  | { readonly type: 'use-spawner' };

export type HelperReply =
  | { readonly type: 'output'; readonly id: number; readonly stream: OutputStream; readonly text: string }
  | { readonly type: 'performed'; readonly id: number; readonly failure: TaskFailure | undefined }
  | { readonly type: 'ended'; readonly id: number; readonly statuses: readonly ProcessStatus[] };

export interface HelperSetup {
  readonly port: MessagePort;
  /** Counts replies, so that the engine can sleep until there is one. */
  readonly replyCount: Int32Array;
  readonly stopFlag: Int32Array | undefined;
}
