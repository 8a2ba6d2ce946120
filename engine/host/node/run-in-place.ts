// Runs a single command on the engine's own thread, which saves starting the helper.
import type { IOType } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import type { ProcessResult } from '../processes.ts';
import type { Job } from './helper-protocol.ts';
import { Channels, statusOf } from './pipeline.ts';
import { spawners } from './spawning.ts';
import { reasonOf } from './system-errors.ts';

/** A nameless file. Two streams that share it keep their order, which two pipes would lose. */
function openScratch(channels: Channels): number {
  const file = `${os.tmpdir()}/mortise-output-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const descriptor = channels.open({ file }, 'ax+') as number;
  fs.unlinkSync(file);
  return descriptor;
}

function contentOf(descriptor: number): Buffer {
  const content = Buffer.allocUnsafe(fs.fstatSync(descriptor).size);
  return content.subarray(0, fs.readSync(descriptor, content, 0, content.length, 0));
}

function spawnWith(job: Job, channels: Channels, scratch: number | undefined): ProcessResult {
  const [program = '', ...args] = job.commands[0]!;
  const stdio: (IOType | number)[] =
    scratch === undefined ? channels.openAll(job) : [channels.open(job.stdin, 'r'), scratch, scratch];
  const options = { cwd: job.directory, env: job.environment, stdio, maxBuffer: Infinity, windowsHide: true };
  const { error, status, signal, stdout, stderr } = spawners().spawnSync(program, args, options);
  if (error) throw error;
  return {
    statuses: [statusOf(status, signal)],
    stdout: (scratch === undefined ? stdout : contentOf(scratch))?.toString('latin1') ?? '',
    stderr: stderr?.toString('latin1') ?? '',
  };
}

/** Undefined when the job needs more than a blocking spawn offers. */
export function runInPlace(job: Job): ProcessResult | undefined {
  const needsScratch = job.stdout === 'capture' && job.stderr === 'stdout';
  if (job.commands.length !== 1 || job.timeoutMs !== undefined || job.reopensOutput) return undefined;
  const channels = new Channels();
  let scratch: number | undefined;
  try {
    if (needsScratch) scratch = openScratch(channels);
    return spawnWith(job, channels, scratch);
  } catch (error) {
    if (needsScratch && scratch === undefined) return undefined;
    return { statuses: [{ kind: 'unstartable', reason: reasonOf(error) }], stdout: '', stderr: '' };
  } finally {
    channels.close();
  }
}
