// Answers checks: from the check cache, from a job that was started ahead of time, or by running the compiler now.
import type { Host } from '../../host/host.ts';
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import { WatchedHost, type HostObserver } from '../../host/watched-host.ts';
import type { Engine } from '../../model/engine.ts';
import { LanguageProgress } from '../../toolchain/languages/enable.ts';
import { outermost, platformInfoDirectory } from '../../toolchain/languages/modules.ts';
import { askTool } from '../cache/tool-answers.ts';
import { CheckPrefetcher } from '../prefetch/check-prefetcher.ts';
import { prefetchDrivers } from '../prefetch/compiler-probes.ts';
import { isBookkeeping } from './bookkeeping.ts';
import { noteCheck, saveJournal } from './check-journal.ts';
import { CheckPlanCache } from './check-plan-cache.ts';
import { outcomeOf, type Artifact, type CheckRequest, type Outcome } from './check-plan.ts';
import { CheckRunner } from './check-runner.ts';
import { CheckerSlot, type Checker } from './checker.ts';
import { isProgramContained } from './containment.ts';
import { identify } from './identification.ts';
import { isFinderQuestion } from './self-description.ts';
import { buildProject, type ProjectCheck } from './whole-project.ts';

class RealChecker implements Checker, HostObserver {
  private readonly plans = new CheckPlanCache();
  private readonly runner: CheckRunner;
  /** Remembering and running ahead need to hear of every change to the disk, so only a watched host allows them. */
  private readonly prefetcher: CheckPrefetcher | undefined;
  private readonly host: Host;

  constructor(private readonly engine: Engine) {
    const watched = engine.host instanceof WatchedHost ? engine.host : undefined;
    const isPlain = !watched || !!engine.options.debugTryCompile;
    this.host = watched?.unwatched ?? engine.host;
    this.runner = new CheckRunner(this.host, engine, isPlain);
    this.prefetcher = isPlain ? undefined : new CheckPrefetcher(engine, watched, this.runner);
    if (watched) watched.observer = this;
    if (!isPlain) engine.state(LanguageProgress).onNewCompiler = () => prefetchDrivers(engine, this.runner, 1);
  }

  checkSources(engine: Engine, request: CheckRequest): Outcome & { readonly directory: string } {
    const plan = this.plans.planFor(engine, request);
    const mayPrefetch = engine === this.engine && !this.isEnablingLanguages;
    const answer = this.runner.answer(plan, mayPrefetch ? this.prefetcher : undefined);
    const { result, directory } = answer;
    noteCheck(engine, request.name, answer);
    this.prefetcher?.guesser.learn(engine, result);
    return { ...outcomeOf(plan, result), directory };
  }

  checkProject(engine: Engine, check: ProjectCheck): Outcome {
    const explanation = 'It is not remembered, because it builds a whole project.';
    noteCheck(engine, check.name, { source: 'compiler', explanation });
    return buildProject(engine, check);
  }

  runProgram(program: Artifact, request: (path: string) => ProcessRequest): ProcessResult {
    const { files, processes } = this.host;
    const directory = this.newDirectory();
    const path = `${directory}/${program.name}`;
    // No process may start between opening and closing the file, or Linux finds it busy.
    this.beforeChange();
    files.write(path, program.content, 0o755);
    try {
      const asked = request(path);
      const isContained = (): boolean =>
        isProgramContained(this.host, program.plan!, path, asked.commands[0]!, this.runner.trees);
      return processes.run({ ...asked, check: { program: path, isContained } });
    } finally {
      if (!this.engine.options.debugTryCompile) files.remove(directory, 'anything');
    }
  }

  newDirectory(): string {
    return this.runner.newDirectory();
  }

  beforeChange(path?: string): void {
    if (path !== undefined && this.isUnreadByChecks(path)) return;
    this.runner.beforeChange(path);
    this.plans.forget(path);
    this.prefetcher?.forgetPlans(path);
  }

  /** A search of the build tree must not come upon the sources of early checks. */
  beforeListing(directory: string): void {
    if (directory.includes('CMakeScratch')) this.runner.early.pause();
  }

  run(request: ProcessRequest): ProcessResult {
    const identified = this.isEnablingLanguages ? identify(this.engine, this.runner, request) : undefined;
    if (identified) return identified;
    const runPlainly = (): ProcessResult => {
      this.beforeChange();
      return this.host.processes.run(request);
    };
    const isKept = !this.runner.isPlain && isFinderQuestion(this.engine, request);
    const result = isKept ? askTool(this.runner.checkCache, request, runPlainly) : runPlainly();
    this.prefetcher?.noteProcess(request, result);
    return result;
  }

  finish(): void {
    if (this.engine.host instanceof WatchedHost) this.engine.host.observer = undefined;
    this.runner.close();
    saveJournal(this.engine);
  }

  private isUnreadByChecks(path: string): boolean {
    // The modules keep their notes on a compiler there, while its tests may be running already.
    const isNote = this.isEnablingLanguages && this.host.paths.contains(platformInfoDirectory(this.engine), path);
    return isNote || isBookkeeping(this.engine.project.binaryDirectory, path);
  }

  private get isEnablingLanguages(): boolean {
    return this.engine.state(LanguageProgress).beingEnabled.size > 0;
  }
}

export function checkerOf(engine: Engine): Checker {
  const top = outermost(engine);
  return (top.state(CheckerSlot).checker ??= new RealChecker(top));
}

/** Runs a configure step. However it ends, no compiler outlives it. */
export function withChecks(engine: Engine, configure: () => void): void {
  const checker = new RealChecker(engine);
  engine.state(CheckerSlot).checker = checker;
  try {
    configure();
  } finally {
    checker.finish();
  }
}
