// The one place where a command becomes a process, and where the way it ended becomes a status.
import {
  spawn,
  spawnSync,
  type ChildProcess,
  type CommonSpawnOptions,
  type SpawnSyncReturns,
  type StdioOptions,
} from 'node:child_process';
import type { ProcessStatus } from '../processes.ts';
import type { Job } from './helper-protocol.ts';
import { reasonOf } from './system-errors.ts';
import { faultOfDirectory, invocationOnWindows, type Invocation } from './windows-programs.ts';

const isWindows = process.platform === 'win32';

function invocationOf(words: readonly string[], job: Job): Invocation {
  if (isWindows) return invocationOnWindows(words, job);
  const [program = '', ...args] = job.isShellLine ? ['/bin/sh', '-c', ...words] : words;
  return { program, args, isVerbatim: false };
}

function optionsFor(
  { directory, environment }: Job,
  { isVerbatim }: Invocation,
  stdio: StdioOptions,
): CommonSpawnOptions {
  return { cwd: directory, env: environment, stdio, windowsHide: true, windowsVerbatimArguments: isVerbatim };
}

/** `words` is one of the job's commands. */
export function start(words: readonly string[], job: Job, stdio: StdioOptions): ChildProcess {
  const invocation = invocationOf(words, job);
  // On Windows, "detached" would take the console away.
  const detached = job.isIsolated && !isWindows;
  return spawn(invocation.program, invocation.args, { ...optionsFor(job, invocation, stdio), detached });
}

export function startAndWait(words: readonly string[], job: Job, stdio: StdioOptions): SpawnSyncReturns<Buffer> {
  const invocation = invocationOf(words, job);
  return spawnSync(invocation.program, invocation.args, { ...optionsFor(job, invocation, stdio), maxBuffer: Infinity });
}

/** Node gives Windows' 32-bit codes without their sign, but a program that returns -1 means -1. */
export function statusOf(code: number | null, signal: string | null): ProcessStatus {
  return signal ? { kind: 'signalled', signal } : { kind: 'exited', code: (code ?? 1) | 0 };
}

export function unstartable(error: unknown, job?: Job): ProcessStatus {
  const fault = isWindows && job ? faultOfDirectory(job) : undefined;
  return { kind: 'unstartable', reason: fault ?? reasonOf(error) };
}
