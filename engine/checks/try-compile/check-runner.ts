// Runs plans, now or in the background, and keeps their results in the check cache.
//
// The real configure calls `answer`, which has three sources: the cache, a job that was queued ahead of time, or the
// compiler, run now. Whoever runs ahead calls `answerSoon`, which never waits. The two meet only in the cache: a queued
// job stores its result under its plan's key, and is of use only if the real configure then asks for that very key.
import type { Host } from '../../host/host.ts';
import { describeStatus, type ProcessResult } from '../../host/processes.ts';
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { CheckCache, type TrackedPlan } from '../cache/check-cache.ts';
import { CheckQueue } from '../prefetch/check-queue.ts';
import { scratchRoot, type CheckPlan, type Result } from './check-plan.ts';
import { Job } from './job.ts';

const DEFAULT_LIMIT_SECONDS = 300;

/** How many checks each source has answered, for profiles. Get it with `engine.state(AnswerCounts)`. */
export class AnswerCounts {
  cache = 0;
  queue = 0;
  compiler = 0;
}

/** Hears of each answer before the runner waits for it, and may queue more work then. */
export interface PrefetchTrigger {
  onAnswer(source: keyof AnswerCounts): void;
}

export interface Answer {
  readonly result: Result;
  /** Where the check ran, as far as the project is to know. */
  readonly directory: string;
}

export function hangingCompiler(command: string, output: string, limitMs: number): FatalError {
  const printed = output === '' ? 'It printed nothing.' : `It printed:\n${output.replace(/^/gm, '  ')}`;
  return new FatalError(
    `This command was stopped, because it had not ended after ${limitMs / 1000} seconds:\n  ${command}\n${printed}\n` +
      'Check that the compiler works. If it is only slow, set the environment variable MORTISE_COMPILER_TIMEOUT to more seconds.',
  );
}

export class CheckRunner {
  readonly checkCache: CheckCache;
  readonly limitMs: number;
  /** The time that the engine has spent waiting for compilers. */
  waitedMs = 0;
  private readonly root: string;
  private readonly queue: CheckQueue;
  /** Those that are queued or running, or whose result has not been read. */
  private readonly jobs = new Map<string, Pick<TrackedPlan, 'variables'> & { readonly job: Job }>();
  /** With their exit codes. */
  private readonly ended = new Map<Job, number>();
  /** The keys whose results came from the queue and have not been asked for. */
  private readonly fromQueue = new Set<string>();
  /** The key of the check that the real configure is waiting for, which must not be queued as well. */
  private runningNow: string | undefined;
  private folderCount = 0;

  /** A plain runner neither caches nor runs ahead. */
  constructor(
    readonly host: Host,
    private readonly engine: Engine,
    readonly isPlain: boolean,
  ) {
    this.root = scratchRoot(engine);
    this.checkCache = new CheckCache(host, engine.project.binaryDirectory);
    this.queue = new CheckQueue(host, `${this.root}/queue`, (job, exitCode) => this.ended.set(job, exitCode));
    this.limitMs = 1000 * (Number(host.environment.get('MORTISE_COMPILER_TIMEOUT')) || DEFAULT_LIMIT_SECONDS);
    host.files.remove(this.root, 'anything');
  }

  get queueLength(): number {
    return this.queue.size;
  }

  newDirectory(): string {
    return `${this.root}/${this.newFolderName()}`;
  }

  answer(plan: CheckPlan, trigger?: PrefetchTrigger): Answer {
    const tracked = this.isPlain ? undefined : this.checkCache.track(plan, this.host);
    let answer = tracked && this.answerWithoutCompiler(tracked, trigger);
    if (!answer) {
      this.engine.state(AnswerCounts).compiler++;
      // A check that cannot be tracked cannot be started early either, so it is no reason to run ahead.
      answer = this.runNow(plan, tracked, tracked ? trigger : undefined);
    }
    this.checkCache.reportInputs(tracked);
    return answer;
  }

  /** The result, if there is one yet. Otherwise the plan is running or queued afterwards. */
  answerSoon(tracked: TrackedPlan): Result | undefined {
    const { key, plan, tracking, variables } = tracked;
    this.collect();
    const known = this.checkCache.lookup(tracked);
    if (known || this.jobs.has(key) || key === this.runningNow) return known;
    const job = new Job(this.host, plan, tracking, this.newFolderName());
    this.jobs.set(key, { job, variables });
    this.queue.add(job, variables);
    this.queue.keepRunning();
    return undefined;
  }

  /** Drops the queued jobs that have not started: those ahead of `limit`, or all. */
  withdraw(limit?: Job): void {
    const withdrawn = new Set(this.queue.withdraw(limit));
    if (withdrawn.size === 0) return;
    for (const [key, { job }] of this.jobs) {
      if (!withdrawn.has(job)) continue;
      this.jobs.delete(key);
      job.remove();
    }
  }

  /**
   * Jobs pause for a change, so that each result belongs to one state of the disk. They go on if it is to a file that
   * no check has read, and a job that turns out to have read it is run again. True when they paused.
   */
  beforeChange(path?: string): boolean {
    if (path !== undefined && this.checkCache.fingerprints.isUnaffectedBy(path)) {
      this.checkCache.forgetUnproven();
      for (const { job } of this.jobs.values()) job.writtenMeanwhile.add(path);
      return false;
    }
    this.queue.pause(this.limitMs);
    this.collect();
    this.checkCache.forget();
    return true;
  }

  close(): void {
    this.queue.pause(0);
    if (!this.engine.options.debugTryCompile) this.host.files.remove(this.root, 'anything');
    this.checkCache.close();
  }

  private newFolderName(): string {
    return `TryCompile-${String(++this.folderCount).padStart(6, '0')}`;
  }

  private answerWithoutCompiler(tracked: TrackedPlan, trigger: PrefetchTrigger | undefined): Answer | undefined {
    this.awaitQueued(tracked.key);
    const result = this.checkCache.lookup(tracked);
    if (!result) return undefined;
    const source = this.fromQueue.delete(tracked.key) ? 'queue' : 'cache';
    this.engine.state(AnswerCounts)[source]++;
    trigger?.onAnswer(source);
    return { result, directory: tracked.plan.directory };
  }

  /** Moves the results of the jobs that have ended into the cache. */
  private collect(): void {
    if (this.ended.size === 0) return;
    for (const [key, { job, variables }] of this.jobs) {
      const exitCode = this.ended.get(job);
      if (exitCode === undefined) continue;
      // A job that broke down, or whose source changed while it was queued, is run again when asked for.
      const isUsable = exitCode <= 1 && this.checkCache.track(job.plan, this.host, variables)?.key === key;
      if (isUsable) this.checkCache.store(key, job, job.result(exitCode), [...job.writtenMeanwhile]);
      this.fromQueue.add(key);
      this.ended.delete(job);
      this.jobs.delete(key);
      job.remove();
    }
  }

  private awaitQueued(key: string): void {
    const job = this.jobs.get(key)?.job;
    if (job && !this.ended.has(job)) {
      // The real configure has gone past the jobs ahead of this one, so they came of a wrong guess.
      this.withdraw(job);
      this.timed(() => this.queue.waitFor(() => this.ended.has(job), this.limitMs));
    }
    this.collect();
    this.queue.keepRunning();
  }

  private runNow(plan: CheckPlan, tracked?: TrackedPlan, trigger?: PrefetchTrigger): Answer {
    const { processes } = this.host;
    const job = new Job(this.host, plan, tracked?.tracking, this.newFolderName());
    const running = processes.start({ ...job.request(), timeoutMs: this.limitMs });
    this.runningNow = tracked?.key;
    trigger?.onAnswer('compiler');
    this.timed(() => processes.waitUntil(() => running.result !== undefined));
    this.runningNow = undefined;
    const result = job.result(this.exitCodeOf(job, running.result!));
    if (tracked) this.checkCache.store(tracked.key, job, result);
    if (this.engine.options.debugTryCompile) return { result, directory: job.directory };
    job.remove();
    return { result, directory: plan.directory };
  }

  private exitCodeOf(job: Job, { statuses }: ProcessResult): number {
    const status = statuses[0]!;
    if (status.kind === 'exited') return status.code;
    const { logs } = job.result(1);
    const { command } = job.plan.steps[Math.max(logs.length - 1, 0)]!;
    if (status.kind === 'timed-out') throw hangingCompiler(command, logs.at(-1) ?? '', this.limitMs);
    throw new FatalError(`The shell for this command ${describeStatus(status)}:\n  ${command}`);
  }

  private timed(wait: () => unknown): void {
    const start = this.host.clock.now();
    wait();
    this.waitedMs += this.host.clock.now() - start;
  }
}
