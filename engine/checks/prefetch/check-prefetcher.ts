// Runs ahead of the real configure to find the checks that come next, so that they can start early.
//
// It configures the project again from the top with a copy of the cache as it is now, which makes the project skip the
// checks that it has done. Writes stay in memory, processes are replayed, and missing answers are guessed. Nothing of
// it reaches the real run, except that a result is ready when the real run asks the very same question.
import { Cache } from '../../cache/cache.ts';
import type { Environment } from '../../host/environment.ts';
import { Stopped } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { processKey, type ProcessRequest, type ProcessResult } from '../../host/processes.ts';
import type { WatchedHost } from '../../host/watched-host.ts';
import { Halt } from '../../language/errors.ts';
import type { Flow } from '../../language/flow.ts';
import { Reporter } from '../../language/reporter.ts';
import type { Statement } from '../../language/syntax.ts';
import { Engine } from '../../model/engine.ts';
import { Project } from '../../model/project.ts';
import { readTopDirectory } from '../../model/read-directory.ts';
import { isLocale, relevantVariables, withoutLocale } from '../cache/relevant-environment.ts';
import { CheckPlanCache } from '../try-compile/check-plan-cache.ts';
import type { AnswerSource } from '../try-compile/check-journal.ts';
import {
  outcomeOf,
  scratchDirectory,
  type CheckRequest,
  type Outcome,
  type CheckPlan,
} from '../try-compile/check-plan.ts';
import type { PrefetchTrigger, CheckRunner } from '../try-compile/check-runner.ts';
import { CheckerSlot, type Checker } from '../try-compile/checker.ts';
import { Guesser } from './guess.ts';
import { PrefetchHost } from './prefetch-host.ts';

/** How many checks one run ahead may queue. */
const CHECKS_PER_CORE = 32;
/** After this many checks that were not foreseen, the queue is taken to rest on a wrong guess. */
const MISSES_TOLERATED = 3;
/** The most answers that pass between two runs ahead, after runs that found nothing. */
const LONGEST_WAIT = 15;
const STATEMENTS_BETWEEN_CLOCK_READINGS = 64;
/** Prefetching may take this long, plus a share of the time that compilers have taken. */
const ALLOWANCE_MS = 600;
const SHARE_OF_WAITING = 0.8;

/** How far a prefetcher goes in search of the next check. The rest of a large project may hold none. */
const STATEMENTS_BETWEEN_CHECKS = 100_000;
const MS_BETWEEN_CHECKS = 500;

/** A wrong guess can lead a project into an endless loop, so the engine has a limit in time and one in statements. */
class LimitedEngine extends Engine {
  declare readonly host: PrefetchHost;
  statementsLeft = Infinity;
  private statements = 0;

  override runStatement(statement: Statement): Flow {
    this.statements++;
    this.statementsLeft--;
    if (this.statements % STATEMENTS_BETWEEN_CLOCK_READINGS === 0) this.host.beforeAccess();
    if (this.statementsLeft < 0) throw new Halt();
    return super.runStatement(statement);
  }
}

function copyOf(cache: Cache): Cache {
  const copy = new Cache();
  for (const { name, value, type, help } of cache.all()) copy.set(name, value, type, help);
  return copy;
}

export class CheckPrefetcher implements PrefetchTrigger {
  private readonly processResults = new Map<string, ProcessResult>();
  private readonly plans = new CheckPlanCache();
  readonly guesser = new Guesser();
  private readonly counts = { cache: 0, queue: 0, compiler: 0 };
  private readonly startedAt: number;
  private spentMs = 0;
  private lastSource = '';
  private missesAtLastRun = 0;
  /** Some checks cannot start early, so each run that finds no work doubles the wait for the next. */
  private fruitlessRuns = 0;
  private answersToSitOut = 0;
  private guessesLeft = 0;
  /** Whether the last run ahead got through the whole project, so that another would find nothing new. */
  private hasSeenTheEnd = false;

  constructor(
    private readonly engine: Engine,
    private readonly host: WatchedHost,
    private readonly runner: CheckRunner,
  ) {
    this.startedAt = host.clock.now();
  }

  /** Notes what one of the project's own processes gave, so that running ahead never has to repeat it. */
  noteProcess(request: ProcessRequest, result: ProcessResult): void {
    this.processResults.set(processKey(request), result);
  }

  /** To be called before the disk changes. */
  forgetPlans(path: string | undefined): void {
    this.plans.forget(path);
  }

  onAnswer(source: AnswerSource): void {
    const { counts, runner, lastSource } = this;
    counts[source]++;
    this.lastSource = source;
    // One stray check is no sign of many, least of all when the others are remembered.
    const isCold = counts.compiler > 1 && 4 * (counts.compiler + counts.queue) > counts.cache;
    if (source === 'cache' || !isCold || this.host.machine.cores() < 2) return;
    this.answersToSitOut--;
    if (this.answersToSitOut >= 0) return;
    const isRunningDry = runner.early.queueLength <= this.host.machine.cores();
    // One miss may be a check that cannot be foreseen. Several say that the project took another branch.
    const hasMissedOften = lastSource === 'compiler' || counts.compiler - this.missesAtLastRun >= MISSES_TOLERATED;
    const isOffCourse = source === 'compiler' && (isRunningDry || hasMissedOften);
    if (isOffCourse || (isRunningDry && !this.hasSeenTheEnd)) this.runAhead(isOffCourse);
  }

  private runAhead(isOffCourse: boolean): void {
    const { runner, host } = this;
    const start = host.clock.now();
    const available = ALLOWANCE_MS + SHARE_OF_WAITING * runner.waitedMs - this.spentMs;
    const ownTime = start - this.startedAt - runner.waitedMs - this.spentMs;
    // Getting back to this place takes a part of the time that it took to get here.
    if (available < ownTime / 4) return;
    if (isOffCourse) runner.early.withdraw();
    this.missesAtLastRun = this.counts.compiler;
    this.guessesLeft = CHECKS_PER_CORE * host.machine.cores();
    try {
      readTopDirectory(this.createEngine(start + ALLOWANCE_MS + 3 * ownTime));
    } catch (error) {
      // Whatever else goes wrong here comes of a guess, or will be reported by the real run.
      if (error instanceof Stopped) throw error;
    }
    this.hasSeenTheEnd = this.guessesLeft > 0;
    this.fruitlessRuns = runner.early.queueLength > 1 ? 0 : this.fruitlessRuns + 1;
    this.answersToSitOut = Math.min(2 ** this.fruitlessRuns - 1, LONGEST_WAIT);
    this.spentMs += host.clock.now() - start;
  }

  private createEngine(deadline: number): Engine {
    const { setup, cache, project } = this.engine;
    const engine = new LimitedEngine({
      ...setup,
      host: new PrefetchHost(this.host, project.binaryDirectory, this.processResults, deadline),
      cache: copyOf(cache),
      project: new Project(project.sourceDirectory, project.binaryDirectory, project.generator),
      reporter: new Reporter(() => {}),
      options: {},
      // Not even a fatal error stops a prefetcher: it may come of a guess.
      builtins: { ...setup.builtins, message: { raw: () => {} } },
    });
    engine.state(CheckerSlot).checker = this.checker;
    return engine;
  }

  private readonly checker: Checker = {
    checkSources: (engine, request) => ({ ...this.guess(engine, request), directory: request.directory }),
    checkProject: () => ({ exitCode: 0, output: '' }),
    runProgram: () => ({ statuses: [{ kind: 'exited', code: 0 }], stdout: '', stderr: '' }),
    newDirectory: () => scratchDirectory(this.engine),
  };

  /** The real answer if it is known by now. Otherwise the check is queued, and the run goes on with a guess. */
  private guess(engine: Engine, request: CheckRequest): Outcome {
    const { runner, plans } = this;
    const plan = plans.planFor(engine, request);
    const canRun = this.canRunNow(plan, engine.host);
    const result = canRun ? runner.early.ask(plan, this.withLocaleOf(engine.host)) : undefined;
    if (result) return outcomeOf(plan, result);
    this.guessesLeft--;
    if (this.guessesLeft <= 0) throw new Halt();
    // The first limits were for catching up with the real run. From here on, each new check earns a little more.
    if (engine instanceof LimitedEngine) {
      engine.host.deadline = engine.host.clock.now() + MS_BETWEEN_CHECKS;
      engine.statementsLeft = STATEMENTS_BETWEEN_CHECKS;
    }
    if (canRun && !this.guesser.willPass(engine, plan)) return { exitCode: 1, output: '' };
    return { exitCode: 0, output: '', artifact: { name: '', content: '' } };
  }

  /** Early checks see the real disk and the real environment. */
  private canRunNow({ steps, files }: CheckPlan, imagined: Host): boolean {
    const isReal = (path: string): boolean =>
      this.host.files.stat(path)?.kind === 'file' && imagined.files.readIfPresent(path) === this.host.files.read(path);
    const hasSources = steps.every(({ source }) => source === undefined || source in files || isReal(source));
    const environmentOf = ({ environment }: Host): string => withoutLocale(relevantVariables(environment)).join();
    return hasSources && environmentOf(imagined) === environmentOf(this.host);
  }

  /** Modules change the locale around a check, and only that is taken from a guess. */
  private withLocaleOf(imagined: Host): Environment {
    const environment = this.host.environment.copy();
    const names = [...environment.entries(), ...imagined.environment.entries()].map(([name]) => name);
    for (const name of names.filter(isLocale)) environment.set(name, imagined.environment.get(name));
    return environment;
  }
}
