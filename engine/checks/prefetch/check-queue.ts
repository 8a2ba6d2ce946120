// Runs queued jobs in the background. Each worker is one shell that claims job after job from a folder, so the workers
// stay busy while the engine is, and no job pays for starting a process from Node.
import type { Environment } from '../../host/environment.ts';
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import type { RunningProcess } from '../../host/processes.ts';
import { posixShell } from '../../plan/shell.ts';
import { relevantVariables, type RelevantVariables } from '../cache/relevant-environment.ts';
import type { Job } from '../try-compile/job.ts';

// With "set -C", only one worker can create a job's claim.
const workerScript = `n=$1
while [ -f $n ] && [ ! -f pause ]; do
  set -C
  if true 2>/dev/null >$n.claim; then set +C; ( . ./$n ); echo $n $?; fi
  n=$((n + 1))
done`;

export class CheckQueue {
  /** Without the variables that compilers heed, since each job has its own. */
  private readonly environment: Environment;
  /** The jobs that have not ended, by their place in the queue. */
  private readonly pending = new Map<number, Job>();
  private workers: RunningProcess[] = [];
  private nextNumber = 0;

  constructor(
    private readonly host: Host,
    private readonly folder: string,
    private readonly onEnd: (job: Job, exitCode: number) => void,
  ) {
    this.environment = host.environment.copy();
    for (const [name] of relevantVariables(host)) this.environment.set(name, undefined);
  }

  get size(): number {
    return this.pending.size;
  }

  add(job: Job, variables: RelevantVariables): void {
    const exports = variables.map(([name, value]) => `export ${name}=${posixShell.quote(value)}\n`);
    this.host.files.write(`${this.folder}/${this.nextNumber}`, exports.join('') + job.script);
    this.pending.set(this.nextNumber++, job);
  }

  /** Workers end when the queue does, so this starts as many as are lacking. */
  keepRunning(): void {
    if (this.pending.size === 0) return;
    this.host.processes.waitUntil(() => true, 0);
    this.workers = this.workers.filter(({ result }) => !result);
    while (this.workers.length < Math.min(this.host.machine.cores(), this.pending.size))
      this.workers.push(this.startWorker());
  }

  /** False when the time ran out first. */
  waitFor(isDone: () => boolean, timeoutMs: number): boolean {
    const { processes, clock } = this.host;
    const deadline = clock.now() + timeoutMs;
    for (this.keepRunning(); !isDone() && clock.now() < deadline; this.keepRunning()) {
      processes.waitUntil(() => isDone() || this.workers.some(({ result }) => result), deadline - clock.now());
      if (this.workers.some(({ result }) => result?.statuses.some(({ kind }) => kind !== 'exited'))) break;
    }
    return isDone();
  }

  /** Takes back the jobs that no worker has claimed: those ahead of `limit`, or all. */
  withdraw(limit?: Job): Job[] {
    const withdrawn: Job[] = [];
    for (const [number, job] of this.pending) {
      if (job === limit) break;
      if (!this.claim(number)) continue;
      this.pending.delete(number);
      withdrawn.push(job);
    }
    return withdrawn;
  }

  /** Returns once no job runs. The others stay queued. */
  pause(timeoutMs: number): void {
    if (this.workers.every(({ result }) => result)) return;
    const { files, processes } = this.host;
    files.overwrite(`${this.folder}/pause`, '');
    processes.waitUntil(() => this.workers.every(({ result }) => result), timeoutMs);
    for (const worker of this.workers) if (!worker.result) worker.kill();
    processes.waitUntil(() => this.workers.every(({ result }) => result));
    files.remove(`${this.folder}/pause`);
  }

  private claim(number: number): boolean {
    try {
      this.host.files.makeHardLink(`${this.folder}/${number}`, `${this.folder}/${number}.claim`);
      return true;
    } catch (error) {
      if (error instanceof HostError) return false;
      throw error;
    }
  }

  private startWorker(): RunningProcess {
    let unread = '';
    const onOutput = (_: unknown, text: string): void => {
      const lines = (unread + text).split('\n');
      unread = lines.pop()!;
      for (const [number = -1, exitCode = 1] of lines.map((line) => line.split(' ').map(Number))) {
        const job = this.pending.get(number);
        this.pending.delete(number);
        if (job) this.onEnd(job, exitCode);
      }
    };
    const [first] = this.pending.keys();
    const commands = [['/bin/sh', '-c', workerScript, 'sh', String(first)]];
    return this.host.processes.start({
      commands,
      directory: this.folder,
      environment: this.environment,
      stderr: 'discard',
      onOutput,
    });
  }
}
