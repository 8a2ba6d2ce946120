// Runs one job's commands with their streams connected.
import type { ChildProcess, IOType } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import type { OutputStream, ProcessStatus } from '../processes.ts';
import { startTimer } from '../timers.ts';
import type { Job } from './helper-protocol.ts';
import { isBusy, onceReleased } from './held-files.ts';
import { statusesIn } from './native-start.ts';
import type { OutputPipe, OutputPipes } from './output-pipes.ts';
import { killProcessTree } from './process-tree.ts';
import { start, statusOf, unstartable } from './spawning.ts';

type Channel = IOType | number;
type Ends = [stdin: Channel, stdout: Channel, stderr: Channel];

/** How long the output of an isolated program may stay open after its end, which it does when a child lives on. */
const LINGER_MS = 1000;
const standardChannels = { capture: 'pipe', discard: 'ignore', inherit: 'inherit' } as const;

/** The ends of a job's streams, and the files opened for them. */
export class Channels {
  private readonly descriptors: number[] = [];

  open(sink: Job['stdin'] | Job['stdout'], flags: string): Channel {
    if (typeof sink === 'string') return standardChannels[sink];
    const descriptor = onceReleased(() => fs.openSync(sink.file, flags), isBusy);
    this.descriptors.push(descriptor);
    return descriptor;
  }

  openAll(job: Job): Ends {
    const [stdin, stdout] = [this.open(job.stdin, 'r'), this.open(job.stdout, 'w')];
    return [stdin, stdout, job.stderr !== 'stdout' ? this.open(job.stderr, 'w') : stdout === 'inherit' ? 1 : stdout];
  }

  close(): void {
    for (const descriptor of this.descriptors) fs.closeSync(descriptor);
  }
}

export class Pipeline {
  private readonly children: ChildProcess[] = [];
  private readonly channels = new Channels();
  private readonly outputs: OutputPipe[] = [];
  private linger: NodeJS.Timeout | undefined;

  constructor(
    private readonly job: Job,
    private readonly pipes: OutputPipes,
    private readonly onOutput: (stream: OutputStream, text: string) => void,
  ) {}

  async run(): Promise<ProcessStatus[]> {
    let timedOut = false;
    const expire = (): void => {
      timedOut = true;
      this.kill();
    };
    const timer = this.job.timeoutMs === undefined ? undefined : startTimer(expire, this.job.timeoutMs);
    try {
      const [statuses] = await Promise.all([
        this.startAll(),
        ...this.outputs.map(({ reader }) => once(reader, 'close')),
      ]);
      return timedOut ? statuses.map(() => ({ kind: 'timed-out' })) : statuses;
    } catch (error) {
      this.kill();
      return this.job.commands.map(() => unstartable(error, this.job));
    } finally {
      clearTimeout(timer);
      clearTimeout(this.linger);
      this.channels.close();
    }
  }

  /** The first program, once `run` has started it. */
  get leader(): ChildProcess | undefined {
    return this.children[0];
  }

  kill(): void {
    for (const child of this.children)
      if (child.pid !== undefined && child.exitCode === null && child.signalCode === null) killProcessTree(child.pid);
    this.closeOutputs();
  }

  /** An orphan may still hold the other ends open. */
  private closeOutputs(): void {
    for (const child of this.children) {
      child.stdout?.destroy();
      child.stderr?.destroy();
    }
    for (const { reader } of this.outputs) reader.destroy();
  }

  private startAll(): Promise<ProcessStatus[]> {
    const { job } = this;
    const [stdin, usualStdout, usualStderr] = this.channels.openAll(job);
    const stdout = this.reopenable(usualStdout, 'stdout');
    const stderr = job.stderr === 'stdout' && usualStdout === 'pipe' ? stdout : this.reopenable(usualStderr, 'stderr');
    try {
      const report = job.nativeStart?.reportDescriptor;
      if (report !== undefined) return this.startJoined([stdin, stdout, stderr], report);
      return Promise.all(this.startEach(job.commands, [stdin, stdout, stderr]));
    } finally {
      for (const { writing } of this.outputs) fs.closeSync(writing);
    }
  }

  private reopenable(channel: Channel, stream: OutputStream): Channel {
    const pipe = channel === 'pipe' && this.job.reopensOutput ? this.pipes.take() : undefined;
    if (!pipe) return channel;
    this.outputs.push(pipe);
    this.forward(pipe.reader, stream);
    return pipe.writing;
  }

  /** The native launcher is the one child, and reports on the commands. If it is killed, they count as killed. */
  private async startJoined(ends: Ends, reportDescriptor: number): Promise<ProcessStatus[]> {
    const { commands } = this.job;
    const [ending] = this.startEach(commands.slice(0, 1), ends);
    let report = '';
    this.leader?.stdio[reportDescriptor]?.on('data', (chunk: Buffer) => (report += chunk.toString()));
    const ownStatus = await ending!;
    const statuses = statusesIn(report);
    return commands.map((_, index) => statuses[index] ?? ownStatus);
  }

  private startEach(commands: Job['commands'], [stdin, stdout, stderr]: Ends): Promise<ProcessStatus>[] {
    const { job } = this;
    const merged = job.stderr === 'stdout';
    let input: Channel | Readable = stdin;
    return commands.map((words, index) => {
      const isLast = index === commands.length - 1;
      const child: ChildProcess = start(words, job, [input, isLast ? stdout : 'pipe', stderr]);
      if (job.isIsolated) child.on('exit', () => (this.linger = setTimeout(() => this.closeOutputs(), LINGER_MS)));
      this.children.push(child);
      // Only the reader may keep the pipe open, or the writer would not notice the reader's end.
      if (typeof input === 'object') input.destroy();
      input = (child.pid !== undefined && child.stdout) || 'ignore';
      if (isLast) this.forward(child.stdout, 'stdout');
      this.forward(child.stderr, merged ? 'stdout' : 'stderr');
      return new Promise((resolve) => {
        child.on('error', (error) => resolve(unstartable(error, job)));
        child.on('close', (code, signal) => resolve(statusOf(code, signal)));
      });
    });
  }

  private forward(source: Readable | null, stream: OutputStream): void {
    source?.on('data', (chunk: Buffer) => this.onOutput(stream, chunk.toString('latin1')));
  }
}
