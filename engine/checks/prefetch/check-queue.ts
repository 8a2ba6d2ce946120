// Runs checks in the background, as many at a time as there are cores. A check is on the disk only from its start
// until it is taken back, so a queue that has been drained leaves nothing for the project to see.
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import type { RunningProcess } from '../../host/processes.ts';
import type { Job } from '../try-compile/job.ts';

export interface Started<Item> {
  readonly item: Item;
  readonly job: Job;
  readonly process: RunningProcess;
  /** Its exit code cannot tell: a driver reports the end of its tools as a failure, and Windows has no signals. */
  wasKilled?: boolean;
}

export class CheckQueue<Item> {
  private waiting: Item[] = [];
  private started: Started<Item>[] = [];

  /** `layOut` gives no job for an item that is no longer worth running. */
  constructor(
    private readonly host: Host,
    private readonly layOut: (item: Item) => Job | undefined,
  ) {}

  get size(): number {
    return this.waiting.length + this.running.length;
  }

  has(isWanted: (item: Item) => boolean): boolean {
    return this.waiting.some(isWanted) || this.startedFor(isWanted) !== undefined;
  }

  startedFor(isWanted: (item: Item) => boolean): Started<Item> | undefined {
    return this.started.find(({ item }) => isWanted(item));
  }

  add(item: Item): void {
    this.waiting.push(item);
  }

  /** Drops the items that have not started: all, or the first that is wanted and those ahead of it. True if any went. */
  withdraw(isLast?: (item: Item) => boolean): boolean {
    const count = isLast ? this.waiting.findIndex(isLast) + 1 : this.waiting.length;
    this.waiting = this.waiting.slice(count);
    return count > 0;
  }

  /** Starts jobs on the idle cores, without waiting. `busyCores` are taken by other work. */
  keepRunning(busyCores = 0): void {
    if (this.waiting.length === 0) return;
    const { processes, machine } = this.host;
    processes.waitUntil(() => true, 0);
    try {
      while (this.waiting.length > 0 && this.running.length + busyCores < machine.cores()) {
        const item = this.waiting.shift()!;
        const job = this.layOut(item);
        if (job) this.started.push({ item, job, process: processes.start(job.request()) });
      }
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      // If the disk is full, the real run will say so.
      this.withdraw();
    }
  }

  /** Keeps the other cores busy until the process has ended. */
  waitFor(process: RunningProcess): void {
    const isOwn = this.started.some((each) => each.process === process);
    while (!process.result) {
      this.keepRunning(isOwn ? 0 : 1);
      const awaited = [process, ...this.running];
      this.host.processes.waitUntil(() => awaited.some(({ result }) => result));
    }
  }

  /** Returns once no job runs. Those that are worth it get `graceMs` to end. The items that have not started stay. */
  drain(graceMs: number, isWorthWaitingFor: (started: Started<Item>) => boolean): void {
    if (this.running.length === 0) return;
    const { processes } = this.host;
    this.kill((each) => !isWorthWaitingFor(each));
    processes.waitUntil(() => this.running.length === 0, graceMs);
    this.kill(() => true);
    processes.waitUntil(() => this.running.length === 0);
  }

  /** Hands over the jobs that have ended. Their folders are the caller's to remove. */
  takeEnded(): Started<Item>[] {
    const ended = this.started.filter(({ process }) => process.result);
    this.started = this.started.filter((each) => !ended.includes(each));
    return ended;
  }

  private kill(isChosen: (started: Started<Item>) => boolean): void {
    for (const each of this.started) {
      if (each.process.result || !isChosen(each)) continue;
      each.wasKilled = true;
      each.process.kill();
    }
  }

  private get running(): RunningProcess[] {
    return this.started.map(({ process }) => process).filter(({ result }) => !result);
  }
}
