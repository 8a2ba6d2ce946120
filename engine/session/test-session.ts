// One run of a tree's tests, with all that goes around it. The command line and the window differ only in the front end.
import type { Host } from '../host/host.ts';
import type { Launcher } from '../host/launcher.ts';
import type { OutputStream } from '../host/processes.ts';
import { commandText, type Recorder } from '../instrumentation/recorder.ts';
import { UsageError } from '../language/errors.ts';
import { splitList } from '../language/lists.ts';
import { splitUnixCommand } from '../language/shell-words.ts';
import { lastFailures, logFileOf } from '../testing/history.ts';
import { formatListing } from '../testing/listing.ts';
import { commandOf } from '../testing/preparation.ts';
import { Report } from '../testing/report.ts';
import { isFailure, type TestListener, type TestResult } from '../testing/results.ts';
import { planTests, type PlannedTest } from '../testing/selection.ts';
import type { Suite } from '../testing/suite.ts';
import { TestRun, type RunChoices } from '../testing/test-run.ts';
import { recorderFor, testRecorder } from './recording.ts';
import type { TestChoices } from './test-choices.ts';

/** The code that ctest gives for any trouble with tests. */
export const TESTS_FAILED = 8;
/** Scripts look for this line of ctest's. */
export const RUN_FAILED = 'Errors while running CTest\n';

export interface TestFrontEnd {
  /** For the records of an instrumented tree. */
  readonly commandLine: readonly string[];
  createLauncher(host: Host): Launcher;
  /** How to see the failures again, in this front end's terms. */
  readonly adviceOnFailure?: string;
  print(stream: OutputStream, text: string): void;
  /** Runs a command of CTEST_CUSTOM_PRE_TEST or _POST_TEST where the user sees it. True when it succeeded. */
  runCommand(argv: readonly string[], directory: string): boolean | Promise<boolean>;
  readonly onEvent?: TestListener;
}

/** What makes a run of tests a step of a dashboard. */
export interface TestPurpose {
  readonly step: 'Test' | 'MemCheck';
  readonly wrap?: RunChoices['wrap'];
  conclude(results: readonly TestResult[], startedMs: number): void;
}

export class TestSession {
  readonly plan: readonly PlannedTest[];
  private readonly host: Host;
  private readonly suite: Suite;
  private readonly report: Report;
  private readonly withoutTests: TestChoices['withoutTests'];
  private run: TestRun | undefined;
  private isStopped = false;

  constructor(
    suite: Suite,
    private readonly choices: TestChoices,
    private readonly frontEnd: TestFrontEnd,
    private readonly purpose?: TestPurpose,
  ) {
    this.host = choices.host;
    this.suite = choices.appliedTo(suite);
    this.withoutTests = choices.actionWithoutTests();
    const numbers = choices.rerunsFailed ? lastFailures(this.host, suite.directory) : undefined;
    const ignored = purpose?.step === 'MemCheck' ? splitList(this.suite.variables.CTEST_CUSTOM_MEMCHECK_IGNORE) : [];
    const excludedNames = new Set([...(choices.selection.excludedNames ?? []), ...ignored]);
    this.plan = planTests(this.suite, { ...choices.selection, numbers, excludedNames });
    this.report = new Report(this.suite, this.plan, { ...choices.report, noun: purpose?.step });
  }

  /** Runs or lists the tests, and returns ctest's exit code. */
  async perform(): Promise<number> {
    const { host, suite, choices, frontEnd } = this;
    if (suite.configuration) host.environment.set('CMAKE_CONFIG_TYPE', suite.configuration);
    // A dashboard's log holds its earlier steps.
    if (choices.logFile && !this.purpose) host.files.write(choices.logFile, '');
    const recorder = recorderFor(host, suite.directory, (stream, text) => frontEnd.print(stream, text));
    const start = recorder?.now();
    if (choices.show !== 'json-v1') this.say(`Test project ${suite.directory}\n`);
    const code = choices.show ? this.list(choices.show) : await this.runTests(recorder);
    if (!recorder || !start) return code;
    const command = commandText(frontEnd.commandLine);
    recorder.record({ role: 'ctest', workingDir: suite.directory, command, showOnly: !!choices.show }, code, start);
    // An editor lists the tests again and again, and reads the output as JSON.
    if (!choices.show) recorder.reach('postCTest');
    return code;
  }

  /** Ends the running tests with all that they started, and starts nothing more. */
  stop(): void {
    this.isStopped = true;
    this.run?.stop();
  }

  private list(form: NonNullable<TestChoices['show']>): number {
    const { host, suite, plan } = this;
    if (form === 'json-v1') this.say(formatListing(host, suite, plan));
    else if (form === 'human')
      this.say(this.report.listing((test) => commandOf(host, test, suite.configuration) ?? test.command));
    else {
      const labels = [...new Set(plan.flatMap(({ test }) => test.labels))].sort();
      this.say(labels.length > 0 ? `All Labels:\n  ${labels.join('\n  ')}\n` : 'No Labels Exist\n');
    }
    return 0;
  }

  private async runTests(recorder: Recorder | undefined): Promise<number> {
    const { host, choices, suite, frontEnd } = this;
    const size = (kind: string): number | undefined =>
      Number(suite.variables[`CTEST_CUSTOM_MAXIMUM_${kind}_TEST_OUTPUT_SIZE`]) || undefined;
    const runChoices = {
      passedOutputSize: size('PASSED'),
      failedOutputSize: size('FAILED'),
      ...choices.run,
      wrap: this.purpose?.wrap,
    };
    const isMemoryCheck = this.purpose?.step === 'MemCheck';
    const record = recorder && testRecorder(recorder, suite);
    const launcher = frontEnd.createLauncher(host);
    this.run = new TestRun(host, launcher, suite, this.plan, runChoices, (event) => {
      if (event.type === 'ended' && event.result.outcome === 'not-run') this.say(`${event.result.reason}\n`, 'stderr');
      this.say(this.report.textOf(event));
      record?.(event);
      frontEnd.onEvent?.(event);
    });
    await this.runCustomCommands(isMemoryCheck ? 'CTEST_CUSTOM_PRE_MEMCHECK' : 'CTEST_CUSTOM_PRE_TEST');
    const startedMs = host.clock.now();
    const results = await this.run.run();
    const code = await this.conclude(results, startedMs);
    this.purpose?.conclude(results, startedMs);
    await this.runCustomCommands(isMemoryCheck ? 'CTEST_CUSTOM_POST_MEMCHECK' : 'CTEST_CUSTOM_POST_TEST');
    return code;
  }

  private async conclude(results: readonly TestResult[], startedMs: number): Promise<number> {
    const { host, choices, suite } = this;
    const seconds = (host.clock.now() - startedMs) / 1000;
    if (choices.junitFile) {
      const xml = (await import('../testing/junit.ts')).formatJUnit(suite, results, startedMs, seconds);
      host.files.write(host.paths.resolve(suite.directory, choices.junitFile), xml);
    }
    if (results.length < this.plan.length)
      this.say(`\nThe run ended early: ${this.plan.length - results.length} of the tests never started.\n`);
    if (results.every(({ outcome }) => outcome === 'disabled')) {
      if (this.withoutTests !== 'ignore') this.say('No tests were found!!!\n', 'stderr');
      return this.withoutTests === 'error' ? TESTS_FAILED : 0;
    }
    this.say(this.report.summary(results, seconds));
    if (choices.run.seed !== undefined)
      this.say(`\nFor this order again: --schedule-random-seed ${choices.run.seed}\n`);
    if (!results.some(isFailure)) return 0;
    const advice = `The tests' output is in ${logFileOf(suite.directory)}\n${this.frontEnd.adviceOnFailure ?? ''}`;
    this.say(`${RUN_FAILED}${choices.report.showsOutputOnFailure ? '' : advice}`, 'stderr');
    return TESTS_FAILED;
  }

  private async runCustomCommands(variable: string): Promise<void> {
    for (const line of splitList(this.suite.variables[variable])) {
      if (this.isStopped) return;
      const hasSucceeded = await this.frontEnd.runCommand(splitUnixCommand(line), this.suite.directory);
      if (!hasSucceeded) throw new UsageError(`"${line}" of ${variable} failed.`);
    }
  }

  private say(text: string, stream: OutputStream = 'stdout'): void {
    if (text === '') return;
    if (!this.choices.isQuiet) this.frontEnd.print(stream, text);
    if (this.choices.logFile) this.host.files.append(this.choices.logFile, text);
  }
}
