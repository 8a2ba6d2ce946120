// Runs planned tests, as many at once as their properties allow.
import type { Host } from '../host/host.ts';
import type { Launcher } from '../host/launcher.ts';
import { takeAnnotations } from './annotations.ts';
import { Attempt } from './attempt.ts';
import { History } from './history.ts';
import { truncate, type Truncation } from './output.ts';
import { prepare, type Preparation } from './preparation.ts';
import { ResourcePool } from './resources/pool.ts';
import { failedSetupReason, isFailure, type Outcome, type TestListener, type TestResult } from './results.ts';
import { inDependencyOrder, type PlannedTest } from './selection.ts';
import type { DeclaredTest, Suite } from './suite.ts';
import { toleratesExitCodes } from './verdict.ts';

const LOAD_POLL_MS = 1000;

/** Whether a test with this outcome runs again. */
export const repeatModes = {
  'until-fail': (outcome: Outcome): boolean => outcome === 'passed',
  'until-pass': (outcome: Outcome): boolean => outcome === 'failed' || outcome === 'timeout' || outcome === 'crashed',
  'after-timeout': (outcome: Outcome): boolean => outcome === 'timeout',
};

export interface RunChoices {
  jobs?: number;
  /** For tests with no TIMEOUT. */
  timeoutSeconds?: number;
  /** No test runs past this time. */
  stopTimeMs?: number;
  repeat?: { readonly mode: keyof typeof repeatModes; readonly count: number };
  stopsOnFailure?: boolean;
  resourceSpecFile?: string;
  /** Changes how each test starts, as for a memory checker. */
  wrap?: (test: DeclaredTest, prepared: Preparation) => Preparation;
  /** How to choose a configuration, where there is no command line to do it on. */
  configurationAdvice?: string;
  /** Shuffles the tests. */
  seed?: number;
  /** How many more processors the machine's load leaves room for. */
  spareLoad?: () => number;
  /** Called each second in which that keeps all tests from starting. */
  onOverload?: () => void;
  /** How much output the returned results keep. Events carry all of it. */
  passedOutputSize?: number;
  failedOutputSize?: number;
  truncation?: Truncation;
}

function shuffled<Item>(items: readonly Item[], seed: number): Item[] {
  let state = seed >>> 0;
  const keyed = items.map((item) => ({ item, key: (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) }));
  return keyed.sort((left, right) => left.key - right.key).map(({ item }) => item);
}

export class TestRun {
  private readonly history: History;
  private readonly pending: Set<PlannedTest>;
  private readonly running = new Set<PlannedTest>();
  private readonly attempts = new Set<Attempt>();
  private readonly results = new Map<PlannedTest, TestResult>();
  /** A test that others wait for may leave a server running for them. */
  private readonly awaited: ReadonlySet<PlannedTest>;
  private readonly resources: ResourcePool;
  private readonly jobs: number;
  private isStopped = false;

  /** Throws a FatalError when tests wait for each other. */
  constructor(
    private readonly host: Host,
    private readonly launcher: Launcher,
    private readonly suite: Suite,
    plan: readonly PlannedTest[],
    private readonly choices: RunChoices,
    private readonly listener: TestListener,
  ) {
    this.jobs = choices.jobs ?? 1;
    const file = choices.resourceSpecFile ?? (suite.variables.CTEST_RESOURCE_SPEC_FILE || undefined);
    const tests = plan.map(({ test }) => test);
    this.resources = new ResourcePool(host, tests, file);
    this.history = new History(host, suite.directory);
    this.awaited = new Set(plan.flatMap(({ after }) => [...after]));
    const costs = new Map(plan.map((planned) => [planned, this.costOf(planned.test)]));
    const byCost = [...plan].sort((left, right) => costs.get(right)! - costs.get(left)!);
    this.pending = new Set(inDependencyOrder(choices.seed === undefined ? byCost : shuffled(plan, choices.seed)));
  }

  /** The results, in the order that the tests ended. They are also recorded in Testing/Temporary. */
  async run(): Promise<TestResult[]> {
    try {
      await new Promise<void>((resolve, reject) => this.advance(resolve, reject));
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      this.launcher.close(this.isStopped);
    }
    const results = [...this.results.values()];
    this.history.save(results);
    return results;
  }

  /** Ends the running tests with all that they started, and starts no more. */
  stop(): void {
    this.isStopped = true;
    this.pending.clear();
    for (const attempt of this.attempts) attempt.stop();
  }

  /** A parallel run ends soonest if the longest tests start first. */
  private costOf(test: DeclaredTest): number {
    return test.numeric('COST') ?? (this.jobs > 1 ? this.history.costOf(test.name) : 0);
  }

  private advance(resolve: () => void, reject: (error: unknown) => void): void {
    const again = (): void => this.advance(resolve, reject);
    if (this.host.clock.now() >= (this.choices.stopTimeMs ?? Infinity)) this.pending.clear();
    const spareLoad = this.jobs > 1 ? (this.choices.spareLoad?.() ?? Infinity) : Infinity;
    let free = this.jobs;
    for (const planned of this.running) free -= this.shareOf(planned);
    free = Math.min(free, spareLoad);
    for (const planned of this.pending) {
      if (free <= 0) break;
      if (this.shareOf(planned) > free || !this.isReady(planned)) continue;
      if (!this.resources.take(planned.test)) continue;
      free -= this.shareOf(planned);
      this.pending.delete(planned);
      this.running.add(planned);
      this.runToVerdict(planned).then(again, reject);
    }
    if (this.running.size > 0) return;
    if (this.pending.size === 0) return resolve();
    this.choices.onOverload?.();
    setTimeout(again, LOAD_POLL_MS);
  }

  private shareOf({ test }: PlannedTest): number {
    return Math.min(test.processors, this.jobs);
  }

  private isReady({ test, after }: PlannedTest): boolean {
    for (const earlier of after) if (!this.results.has(earlier)) return false;
    const locks = test.properties.list('RESOURCE_LOCK');
    return [...this.running].every(
      ({ test: { properties } }) =>
        !test.properties.isOn('RUN_SERIAL') &&
        !properties.isOn('RUN_SERIAL') &&
        !properties.list('RESOURCE_LOCK').some((lock) => locks.includes(lock)),
    );
  }

  private async runToVerdict(planned: PlannedTest): Promise<void> {
    const { repeat, stopsOnFailure, passedOutputSize = 1024, failedOutputSize = 300 * 1024 } = this.choices;
    for (let round = 1; ; round++) {
      this.listener({ type: 'started', test: planned.test });
      const result = await this.runOnce(planned);
      const isFinal = !repeat || this.isStopped || round >= repeat.count || !repeatModes[repeat.mode](result.outcome);
      this.history.log(result);
      this.listener({ type: 'ended', result, isFinal, round });
      if (!isFinal) continue;
      const size = isFailure(result) ? failedOutputSize : passedOutputSize;
      const { output: whole, annotations } = takeAnnotations(result.output);
      const output = truncate(whole, size, this.choices.truncation ?? 'tail');
      this.results.set(planned, { ...result, output, annotations });
      this.running.delete(planned);
      this.resources.release(planned.test);
      if (stopsOnFailure && isFailure(result)) this.pending.clear();
      return;
    }
  }

  private async runOnce(planned: PlannedTest): Promise<TestResult> {
    const { host, launcher, listener } = this;
    const { test } = planned;
    if (test.isDisabled) return { test, outcome: 'disabled', status: 'Disabled', seconds: 0, output: '' };
    const prepared = this.prepare(planned);
    if (typeof prepared === 'string')
      return { test, outcome: 'not-run', status: 'Not Run', reason: prepared, seconds: 0, output: '' };
    const isIsolated =
      this.awaited.has(planned) ||
      ['FIXTURES_SETUP', 'TIMEOUT_SIGNAL_NAME'].some((name) => test.properties.has(name)) ||
      toleratesExitCodes(test);
    const timeoutSeconds = this.timeoutOf(test);
    const attempt = new Attempt(test, { ...prepared, host, launcher, listener, timeoutSeconds, isIsolated });
    this.attempts.add(attempt);
    const result = await attempt.result;
    this.attempts.delete(attempt);
    const fault = result.outcome === 'passed' ? this.resources.notePassed(test) : undefined;
    if (fault === undefined) return result;
    return { ...result, outcome: 'failed', status: 'Failed', reason: fault, finding: undefined };
  }

  /** A string says why the test cannot run. */
  private prepare({ test, setups }: PlannedTest): Preparation | string {
    const failed = setups.filter((setup) => isFailure(this.results.get(setup)!)).map((setup) => setup.test.name);
    if (failed.length > 0) return failedSetupReason(failed);
    const granted = this.resources.variablesOf(test);
    if (typeof granted === 'string') return granted;
    const prepared = prepare(this.host, test, this.suite.configuration, this.choices.configurationAdvice);
    if (typeof prepared === 'string') return prepared;
    const withResources = { ...prepared, variables: new Map([...prepared.variables, ...granted]) };
    return this.choices.wrap?.(test, withResources) ?? withResources;
  }

  private timeoutOf(test: DeclaredTest): number | undefined {
    const { timeoutSeconds, stopTimeMs = Infinity } = this.choices;
    const own = test.numeric('TIMEOUT') ?? timeoutSeconds ?? Number(this.suite.settings.TimeOut);
    const limit = Math.min(own > 0 ? own : Infinity, Math.max(0.001, (stopTimeMs - this.host.clock.now()) / 1000));
    return limit === Infinity ? undefined : limit;
  }
}
