// Runs a single command on the engine's own thread, which saves starting the helper.
import type { IOType } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import type { ProcessResult } from '../processes.ts';
import type { Job } from './helper-protocol.ts';
import { statusesIn } from './native-start.ts';
import { Channels } from './pipeline.ts';
import { startAndWait, statusOf, unstartable } from './spawning.ts';

/** A nameless file. Two streams that share it keep their order, which two pipes would lose. */
function openScratch(channels: Channels): number {
  const file = `${os.tmpdir()}/mortise-output-${process.pid}-${Math.random().toString(36).slice(2)}`;
  // Programs built on Cygwin or MSYS cannot write to a handle that only appends.
  const descriptor = channels.open({ file }, process.platform === 'win32' ? 'wx+' : 'ax+') as number;
  fs.unlinkSync(file);
  return descriptor;
}

function contentOf(descriptor: number): Buffer {
  const content = Buffer.allocUnsafe(fs.fstatSync(descriptor).size);
  return content.subarray(0, fs.readSync(descriptor, content, 0, content.length, 0));
}

function spawnWith(job: Job, channels: Channels, scratch: number | undefined): ProcessResult {
  const stdio: (IOType | number)[] =
    scratch === undefined ? channels.openAll(job) : [channels.open(job.stdin, 'r'), scratch, scratch];
  const { error, status, signal, stdout, stderr, output } = startAndWait(job.commands[0]!, job, stdio);
  if (error) throw error;
  const reportDescriptor = job.nativeStart?.reportDescriptor;
  const report = reportDescriptor === undefined ? undefined : output[reportDescriptor];
  const [reported] = statusesIn(report?.toString() ?? '');
  return {
    statuses: [reported ?? statusOf(status, signal)],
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
    return { statuses: [unstartable(error, job)], stdout: '', stderr: '' };
  } finally {
    channels.close();
  }
}
