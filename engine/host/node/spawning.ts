// The one place where a command becomes a process, and where the way it ended becomes a status.
import {
  spawn,
  spawnSync,
  type ChildProcess,
  type CommonSpawnOptions,
  type IOType,
  type SpawnSyncReturns,
  type StdioOptions,
} from 'node:child_process';
import type { Stream } from 'node:stream';
import type { ProcessStatus } from '../processes.ts';
import type { Job } from './helper-protocol.ts';
import { reasonOf } from './system-errors.ts';
import { faultOfDirectory, invocationOnWindows, type Invocation } from './windows-programs.ts';

const isWindows = process.platform === 'win32';

function invocationOf(words: readonly string[], job: Job): Invocation {
  if (isWindows) return invocationOnWindows(words, job);
  const command = job.isShellLine ? ['/bin/sh', '-c', ...words] : words;
  const [program = '', ...args] = job.nativeStart?.command ?? command;
  return { program, args, isVerbatim: false };
}

/** The three standard streams. */
export type Streams = readonly (IOType | number | Stream)[];

function descriptorsFor({ descriptors, nativeStart }: Job, streams: Streams): StdioOptions {
  const all = [...streams];
  for (const descriptor of descriptors) all[descriptor] = descriptor;
  if (nativeStart?.reportDescriptor !== undefined) all[nativeStart.reportDescriptor] = 'pipe';
  // The numbers in between stay closed.
  return Array.from(all, (each) => each ?? 'ignore');
}

function optionsFor(job: Job, { isVerbatim }: Invocation, streams: Streams): CommonSpawnOptions {
  return {
    // The native launcher changes the folder itself, whose name may not be text.
    cwd: job.nativeStart ? undefined : job.directory,
    env: job.environment,
    stdio: descriptorsFor(job, streams),
    windowsHide: true,
    windowsVerbatimArguments: isVerbatim,
  };
}

/** `words` is one of the job's commands. A native start stands for all of them. */
export function start(words: readonly string[], job: Job, streams: Streams): ChildProcess {
  const invocation = invocationOf(words, job);
  // On Windows, "detached" would take the console away.
  const detached = job.isIsolated && !isWindows;
  return spawn(invocation.program, invocation.args, { ...optionsFor(job, invocation, streams), detached });
}

export function startAndWait(words: readonly string[], job: Job, streams: Streams): SpawnSyncReturns<Buffer> {
  const invocation = invocationOf(words, job);
  return spawnSync(invocation.program, invocation.args, {
    ...optionsFor(job, invocation, streams),
    maxBuffer: Infinity,
  });
}

/** Node gives Windows' 32-bit codes without their sign, but a program that returns -1 means -1. */
export function statusOf(code: number | null, signal: string | null): ProcessStatus {
  return signal ? { kind: 'signalled', signal } : { kind: 'exited', code: (code ?? 1) | 0 };
}

export function unstartable(error: unknown, job?: Job): ProcessStatus {
  const fault = isWindows && job ? faultOfDirectory(job) : undefined;
  return { kind: 'unstartable', reason: fault ?? reasonOf(error) };
}
