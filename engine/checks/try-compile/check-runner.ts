// Answers a plan for the real configure, from one of three sources: a check that was started ahead of time, the check
// cache, or the compiler, run now.
import type { Host } from '../../host/host.ts';
import { describeStatus, type ProcessResult } from '../../host/processes.ts';
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { CheckCache, type Entry } from '../cache/check-cache.ts';
import { NotUnderstood } from '../cache/refusal.ts';
import type { TrackedPlan } from '../cache/tracked-plan.ts';
import { differenceBetween } from '../cache/verification.ts';
import { EarlyChecks, idOf, type Account, type Question } from '../prefetch/early-checks.ts';
import type { AnswerSource } from './check-journal.ts';
import { scratchRoot, type CheckPlan, type Result } from './check-plan.ts';
import { wordsLeadingOut } from './containment.ts';
import { Job, type JobOrder } from './job.ts';

const DEFAULT_LIMIT_SECONDS = 300;

/** Hears of each answer before the runner waits for it, and may queue more work then. */
export interface PrefetchTrigger {
  onAnswer(source: AnswerSource): void;
}

export interface Answer {
  readonly result: Result;
  /** Where the check ran, as far as the project is to know. */
  readonly directory: string;
  readonly source: AnswerSource;
  readonly explanation: string;
}

export function hangingCompiler(command: string, output: string, limitMs: number): FatalError {
  const printed = output === '' ? 'It printed nothing.' : `It printed:\n${output.replace(/^/gm, '  ')}`;
  return new FatalError(
    `This command was stopped, because it had not ended after ${limitMs / 1000} seconds:\n  ${command}\n${printed}\n` +
      'Check that the compiler works. If it is only slow, set the environment variable MORTISE_COMPILER_TIMEOUT to more seconds.',
  );
}

function explain({ miss, refusal }: Account): string {
  if (refusal !== undefined) return `It is not remembered, because ${refusal}.`;
  return `It ran, because ${miss ?? 'its stored answer was out of date'}. It is remembered now.`;
}

export class CheckRunner {
  readonly checkCache: CheckCache;
  readonly early: EarlyChecks;
  readonly limitMs: number;
  /** The time that the engine has spent waiting for compilers. */
  waitedMs = 0;
  private readonly root: string;
  private folderCount = 0;

  /** A plain runner neither caches nor runs ahead. */
  constructor(
    readonly host: Host,
    private readonly engine: Engine,
    readonly isPlain: boolean,
  ) {
    this.root = scratchRoot(engine);
    this.checkCache = new CheckCache(host, engine.project.binaryDirectory, (tracked) => this.layOut(tracked));
    this.early = new EarlyChecks(host, this.checkCache, (order) => this.layOut(order));
    this.limitMs = 1000 * (Number(host.environment.get('MORTISE_COMPILER_TIMEOUT')) || DEFAULT_LIMIT_SECONDS);
    host.files.remove(this.root, 'anything');
  }

  /** The source tree and the build tree. */
  get trees(): string[] {
    const { sourceDirectory, binaryDirectory } = this.engine.project;
    return [sourceDirectory, binaryDirectory];
  }

  newDirectory(): string {
    return `${this.root}/${this.newFolderName()}`;
  }

  track(plan: CheckPlan): TrackedPlan | NotUnderstood {
    if (this.isPlain) return new NotUnderstood('its files are to be kept');
    return this.checkCache.track(plan, this.host.environment, true);
  }

  answer(plan: CheckPlan, trigger?: PrefetchTrigger): Answer {
    const { environment } = this.host;
    const found = this.track(plan);
    const tracked = found instanceof NotUnderstood ? undefined : found;
    const question = { plan, environment, tracked, id: idOf(plan, environment) };
    const answer = this.answerQuestion(question, found instanceof NotUnderstood ? found.message : undefined, trigger);
    this.early.noteResult(question, answer.result);
    return answer;
  }

  /** Early checks end before a change, so that each result belongs to one state of the disk. */
  beforeChange(path?: string): void {
    this.early.beforeChange();
    const isPlain =
      path !== undefined && path.startsWith(`${this.engine.project.binaryDirectory}/`) && !/\/\.\.|\\/.test(path);
    this.checkCache.forget(isPlain ? path : undefined);
  }

  close(): void {
    this.early.close();
    if (!this.engine.options.debugTryCompile) this.host.files.remove(this.root, 'anything');
    this.checkCache.close();
  }

  /** `untracked` is why the question has no tracked plan. */
  private answerQuestion(question: Question, untracked: string | undefined, trigger?: PrefetchTrigger): Answer {
    const { early, checkCache } = this;
    const { tracked, plan } = question;
    const wasForeseen = this.timed(() => early.finish(question));
    const ready = (result: Result, source: AnswerSource, explanation: string): Answer => {
      trigger?.onAnswer(source);
      return { result, source, explanation, directory: plan.directory };
    };
    const earlyResult = early.takeResult(question);
    if (earlyResult)
      return ready(earlyResult, 'queue', explain({ ...earlyResult, refusal: untracked ?? earlyResult.refusal }));
    const entry = tracked && checkCache.lookup(tracked);
    if (typeof entry === 'object') {
      const account = early.takeAccount(tracked!);
      if (account) return ready(entry, 'queue', explain(account));
      return ready(entry, 'cache', this.confirm(tracked!, entry));
    }
    const onStart = (): void => trigger?.onAnswer(wasForeseen ? 'queue' : 'compiler');
    const { job, result } = this.runNow(question, onStart);
    const refusal = tracked ? checkCache.store(tracked, job, result) : untracked;
    const isKept = this.engine.options.debugTryCompile;
    if (!isKept) job.remove();
    const directory = isKept ? job.directory : plan.directory;
    return { result, directory, source: 'compiler', explanation: explain({ miss: entry, refusal }) };
  }

  /** Verifies a hit, if that is wanted. Returns its explanation. */
  private confirm(tracked: TrackedPlan, entry: Entry): string {
    const explanation = `It was remembered, and its ${entry.inputs.length} inputs are unchanged.`;
    if (this.checkCache.disk.mode !== 'verify') return explanation;
    const { plan, environment } = tracked;
    // The plain commands are the better witness, but what a verbose tool prints shows that it was asked for a report.
    const isVerbose = tracked.steps.some(
      (step) => step.kind === 'driver' && [...step.command.args, ...step.command.linkerWords].includes('-v'),
    );
    const question = { plan, environment, id: idOf(plan, environment), tracked: isVerbose ? tracked : undefined };
    const { job, result } = this.runNow(question);
    job.remove();
    const difference = differenceBetween(plan, entry, result);
    if (!difference) return `${explanation} Running it again gave the same.`;
    this.checkCache.discard(tracked);
    throw difference;
  }

  private runNow(question: Question, onStart?: () => void): { job: Job; result: Result } {
    const job = this.layOut(question);
    const leadsToTree = (word: string): boolean =>
      word.includes('..') || this.trees.some((tree) => word.includes(tree));
    const isContained = (): boolean => !wordsLeadingOut(this.host, question.plan).some(leadsToTree);
    const running = this.host.processes.start({ ...job.request(), check: { isContained } });
    this.early.current = question;
    onStart?.();
    if (question.tracked) this.checkCache.surveyFor(question.tracked);
    this.timed(() => this.early.waitFor(running));
    this.early.current = undefined;
    this.early.keepRunning();
    return { job, result: job.result(this.exitCodeOf(job, running.result!)) };
  }

  private layOut(order: JobOrder): Job {
    return new Job(this.host, order, this.newFolderName(), this.limitMs);
  }

  private newFolderName(): string {
    return `TryCompile-${String(++this.folderCount).padStart(6, '0')}`;
  }

  private exitCodeOf(job: Job, { statuses }: ProcessResult): number {
    const status = statuses[0]!;
    if (status.kind === 'exited') return status.code;
    const { logs } = job.result(1);
    const { command } = job.order.plan.steps[Math.max(logs.length - 1, 0)]!;
    if (status.kind === 'timed-out') throw hangingCompiler(command, logs.at(-1) ?? '', this.limitMs);
    throw new FatalError(`The shell for this command ${describeStatus(status)}:\n  ${command}`);
  }

  private timed<Value>(wait: () => Value): Value {
    const start = this.host.clock.now();
    const value = wait();
    this.waitedMs += this.host.clock.now() - start;
    return value;
  }
}
