// The checks that were started ahead of time, and their results.
//
// An early result needs no cache. It holds for a check with the very same plan and environment, until the project
// writes a file or starts a process. Only a result that the check cache took can outlive that, by its inputs.
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import type { RunningProcess } from '../../host/processes.ts';
import type { CheckCache, Miss } from '../cache/check-cache.ts';
import { digestOf } from '../cache/fingerprints.ts';
import { NotKnownYet, NotUnderstood } from '../cache/refusal.ts';
import { allVariables, isLocale } from '../cache/relevant-environment.ts';
import type { TrackedPlan } from '../cache/tracked-plan.ts';
import { mentionsBookkeeping } from '../try-compile/bookkeeping.ts';
import type { CheckPlan, Result } from '../try-compile/check-plan.ts';
import { wordsLeadingOut } from '../try-compile/containment.ts';
import type { Job, JobOrder } from '../try-compile/job.ts';
import { CheckQueue, type Started } from './check-queue.ts';

/** How long a change to the disk waits for an early check, which may be one that the project never makes. */
const GRACE_MS = 2000;
/** When so many more results have been lost to changes than used, checks that the cache cannot take stop running ahead. */
const LOSSES_TOLERATED = 8;
/** From here on, an exit code says that a tool could not start or was killed. */
const FIRST_CODE_OF_THE_SHELL = 126;
const shortage = /killed|out of memory|no space|temporarily|licen[cs]e|program database/i;

export interface Question {
  readonly plan: CheckPlan;
  readonly environment: Environment;
  /** Equal only for the very same plan and environment. */
  readonly id: string;
  readonly tracked: TrackedPlan | undefined;
}

/** What became of a check that ran. */
export interface Account {
  /** Why the cache had no answer, if it could have had one. */
  readonly miss: Miss | undefined;
  /** Why the cache did not take this one. */
  readonly refusal: string | undefined;
}

export function idOf(plan: CheckPlan, environment: Environment): string {
  const variables = allVariables(environment).filter(([name, value]) => value !== '' || !isLocale(name));
  return digestOf(JSON.stringify([plan, variables]));
}

function mayComeOfCrowding(job: Job, { exitCode, logs }: Result): boolean {
  const isShortage = exitCode !== 0 && shortage.test(logs.at(-1) ?? '');
  return exitCode >= FIRST_CODE_OF_THE_SHELL || isShortage || !job.hasRoom();
}

function isSameAs({ id, tracked }: Question): (other: Question) => boolean {
  return (other) => other.id === id || (tracked !== undefined && other.tracked?.key === tracked.key);
}

export class EarlyChecks {
  /** The check that the real run is waiting for, which must not be queued as well. */
  current: Question | undefined;
  private readonly queue: CheckQueue<Question>;
  /** By id: those that the cache did not take, and that hold for the disk as it is. */
  private readonly results = new Map<string, Result & Account>();
  /** By key: those that went into the cache, and that the real run has not asked for. */
  private readonly accounts = new Map<string, Account>();
  /** By id: every result so far. They may be out of date, so they only serve as guesses. */
  private readonly history = new Map<string, Result>();
  private losses = 0;

  constructor(
    private readonly host: Host,
    private readonly cache: CheckCache,
    private readonly layOut: (order: JobOrder) => Job,
  ) {
    this.queue = new CheckQueue(host, (question) => this.jobFor(question));
  }

  get queueLength(): number {
    return this.queue.size;
  }

  /** A likely result, if there is one yet. Otherwise the plan is queued, if it can do no harm. This never waits. */
  ask(plan: CheckPlan, environment: Environment): Result | undefined {
    const id = idOf(plan, environment);
    if (this.history.has(id)) return this.history.get(id);
    if (mentionsBookkeeping(plan) || wordsLeadingOut(this.host, plan).length > 0) return undefined;
    const found = this.cache.track(plan, environment, false);
    if (found instanceof NotKnownYet) return undefined;
    const tracked = found instanceof NotUnderstood ? undefined : found;
    const known = tracked && this.cache.peek(tracked);
    if (typeof known === 'object') return known;
    const question = { plan, environment, id, tracked };
    const isSame = isSameAs(question);
    if (!this.queue.has(isSame) && !(this.current && isSame(this.current))) this.queue.add(question);
    this.keepRunning();
    return undefined;
  }

  keepRunning(): void {
    this.queue.keepRunning(this.current ? 1 : 0);
  }

  /** Drops the checks that have not started. */
  withdraw(): void {
    this.queue.withdraw();
  }

  /** For the real run. If this check has been started, its result is in afterwards. True if it was foreseen at all. */
  finish(question: Question): boolean {
    const isSame = isSameAs(question);
    const started = this.queue.startedFor(isSame);
    // The real run has gone past the checks that wait ahead of this one, so they came of a wrong guess.
    const wasWaiting = !started && this.queue.withdraw(isSame);
    if (started) this.queue.waitFor(started.process);
    this.queue.keepRunning(wasWaiting ? 1 : 0);
    this.collect();
    return wasWaiting || started !== undefined;
  }

  /** Keeps the other cores busy until the real run's own process has ended. */
  waitFor(process: RunningProcess): void {
    this.queue.waitFor(process);
  }

  /** A result that the cache did not take. It answers one check only. */
  takeResult({ id }: Question): (Result & Account) | undefined {
    const result = this.results.get(id);
    if (this.results.delete(id)) this.losses--;
    return result;
  }

  /** Undefined unless the cache has its answer for this key from an early check. */
  takeAccount({ key }: TrackedPlan): Account | undefined {
    const account = this.accounts.get(key);
    this.accounts.delete(key);
    return account;
  }

  noteResult({ id }: Question, result: Result): void {
    this.history.set(id, result);
  }

  /** Takes every early check off the disk. */
  pause(): void {
    this.queue.drain(GRACE_MS, () => true);
    this.collect();
  }

  beforeChange(): void {
    this.queue.drain(GRACE_MS, ({ job }) => job.order.tracked !== undefined);
    this.collect();
    for (const id of this.results.keys()) this.history.delete(id);
    this.losses += this.results.size;
    this.results.clear();
  }

  close(): void {
    this.queue.withdraw();
    this.queue.drain(0, () => false);
  }

  /** The disk may have changed since the check was queued. */
  private jobFor({ plan, environment }: Question): Job | undefined {
    const tracked = this.cache.track(plan, environment, false);
    if (tracked instanceof NotKnownYet) return undefined;
    if (!(tracked instanceof NotUnderstood)) return this.layOut({ plan, environment, tracked });
    return this.losses > LOSSES_TOLERATED ? undefined : this.layOut({ plan, environment });
  }

  private collect(): void {
    for (const started of this.queue.takeEnded()) {
      this.keepResult(started);
      started.job.remove();
    }
  }

  /** A check that was ended, or that may have failed for want of what others took, is run again when asked for. */
  private keepResult({ item: { id }, job, process, wasKilled }: Started<Question>): void {
    const { tracked } = job.order;
    const status = process.result!.statuses[0]!;
    if (wasKilled || status.kind !== 'exited') {
      if (!tracked) this.losses++;
      return;
    }
    const result = job.result(status.code);
    const before = tracked && this.cache.peek(tracked);
    const miss = typeof before === 'string' ? before : undefined;
    const refusal = tracked && this.cache.store(tracked, job, result);
    if (tracked && refusal === undefined) this.accounts.set(tracked.key, { miss, refusal });
    else if (!mayComeOfCrowding(job, result)) this.results.set(id, { ...result, miss, refusal });
    else return;
    this.history.set(id, result);
  }
}
