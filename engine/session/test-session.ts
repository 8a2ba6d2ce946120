// One run of a tree's tests, with all that goes around it. The command line and the window differ only in the front end.
import { HostError } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import type { Launcher } from '../host/launcher.ts';
import type { OutputStream } from '../host/processes.ts';
import { commandText, type Recorder } from '../instrumentation/recorder.ts';
import { UsageError } from '../language/errors.ts';
import { splitList } from '../language/lists.ts';
import { splitUnixCommand } from '../language/shell-words.ts';
import { lastFailures, logFileOf } from '../testing/history.ts';
import { formatListing } from '../testing/listing.ts';
import { truncations } from '../testing/output.ts';
import { commandOf } from '../testing/preparation.ts';
import { Report } from '../testing/report.ts';
import { isFailure, isUnrunnable, type TestListener, type TestResult } from '../testing/results.ts';
import { planTests, type PlannedTest, type Selection } from '../testing/selection.ts';
import type { Suite } from '../testing/suite.ts';
import { TestRun, type RunChoices } from '../testing/test-run.ts';
import { recorderFor, testRecorder } from './recording.ts';
import { oneOf } from './setting-values.ts';
import type { TestChoices } from './test-choices.ts';

/** The code that ctest gives for any trouble with tests. */
export const TESTS_FAILED = 8;
/** Only a run that ctest_test() started adds this to its code: something went wrong that fails the script too. */
export const SCRIPT_ERROR = 2;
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
  /** Prints no heading and no times. */
  readonly isBrief: boolean;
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
  private hasSaidOverload = false;
  /** Why no test could be chosen. */
  private faultOfSelection: string | undefined;

  constructor(
    suite: Suite,
    private readonly choices: TestChoices,
    private readonly frontEnd: TestFrontEnd,
    private readonly purpose?: TestPurpose,
  ) {
    this.host = choices.host;
    this.suite = choices.appliedTo(suite);
    this.withoutTests = choices.actionWithoutTests();
    this.plan = planTests(this.suite, this.selection());
    this.report = new Report(this.suite, this.plan, {
      ...choices.report,
      noun: purpose?.step,
      isBrief: purpose?.isBrief,
      listsPassed: choices.report.isVerbose && Boolean(choices.selection.include || choices.selection.exclude),
      repeat: choices.run.repeat,
    });
  }

  /** Runs or lists the tests, and returns ctest's exit code. */
  async perform(): Promise<number> {
    const { host, suite, choices, frontEnd } = this;
    if (suite.configuration) host.environment.set('CMAKE_CONFIG_TYPE', suite.configuration);
    // A dashboard's log holds its earlier steps.
    if (choices.logFile && !this.purpose) host.files.write(choices.logFile, '');
    const recorder = recorderFor(host, suite.directory, (stream, text) => frontEnd.print(stream, text));
    const start = recorder?.now();
    if (choices.show !== 'json-v1') this.introduce();
    if (this.faultOfSelection) return this.refuse(this.faultOfSelection);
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

  private selection(): Selection {
    const { host, suite, choices, purpose } = this;
    const { selection, nameFiles } = choices;
    const ignored = purpose?.step === 'MemCheck' ? splitList(suite.variables.CTEST_CUSTOM_MEMCHECK_IGNORE) : [];
    return {
      ...selection,
      numbers: choices.rerunsFailed ? lastFailures(host, suite.directory) : undefined,
      names: this.namesIn(nameFiles.included) ?? selection.names,
      excludedNames: new Set([...(this.namesIn(nameFiles.excluded) ?? []), ...ignored]),
    };
  }

  private namesIn(file: string | undefined): Set<string> | undefined {
    try {
      return file === undefined ? undefined : new Set(this.host.files.read(file).split(/\r?\n/));
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.faultOfSelection = error.message;
      return undefined;
    }
  }

  private introduce(): void {
    for (const { text, stream } of this.choices.remarks) this.say(text, stream);
    if (this.purpose?.isBrief) return;
    this.say(`${this.purpose?.step === 'MemCheck' ? 'Memory check' : 'Test'} project ${this.suite.directory}\n`);
  }

  /** For a fault that keeps all tests from running. */
  private refuse(fault: string): number {
    const { isScripted } = this.choices.dashboard;
    this.say(`${fault}\n${isScripted ? '' : RUN_FAILED}`, 'stderr');
    return isScripted ? TESTS_FAILED | SCRIPT_ERROR : TESTS_FAILED;
  }

  private runChoices(): RunChoices {
    const { variables } = this.suite;
    const size = (kind: string): number | undefined =>
      Number(variables[`CTEST_CUSTOM_MAXIMUM_${kind}_TEST_OUTPUT_SIZE`]) || undefined;
    const truncation = variables.CTEST_CUSTOM_TEST_OUTPUT_TRUNCATION || 'tail';
    return {
      passedOutputSize: size('PASSED'),
      failedOutputSize: size('FAILED'),
      ...this.choices.run,
      truncation: this.choices.run.truncation ?? oneOf(truncations, truncation, 'CTEST_CUSTOM_TEST_OUTPUT_TRUNCATION'),
      wrap: this.purpose?.wrap,
      onOverload: () => {
        if (!this.hasSaidOverload) this.say("The tests wait until the machine's load is below its limit.\n");
        this.hasSaidOverload = true;
      },
    };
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
    const { host, suite, frontEnd } = this;
    const isMemoryCheck = this.purpose?.step === 'MemCheck';
    const record = recorder && testRecorder(recorder, suite);
    const launcher = frontEnd.createLauncher(host);
    const listener: TestListener = (event) => {
      if (event.type === 'ended' && event.result.outcome === 'not-run')
        this.say(`${event.result.reason}\n`, isUnrunnable(event.result) ? 'stderr' : 'stdout');
      this.say(this.report.textOf(event));
      record?.(event);
      frontEnd.onEvent?.(event);
    };
    try {
      this.run = new TestRun(host, launcher, suite, this.plan, this.runChoices(), listener);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      launcher.close(true);
      return this.refuse(error.message);
    }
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
    const { isScripted } = choices.dashboard;
    const seconds = (host.clock.now() - startedMs) / 1000;
    if (choices.junitFile) {
      const xml = (await import('../testing/junit.ts')).formatJUnit(suite, results, startedMs, seconds);
      host.files.write(host.paths.resolve(suite.directory, choices.junitFile), xml);
    }
    if (results.length < this.plan.length)
      this.say(`\nThe run ended early: ${this.plan.length - results.length} of the tests never started.\n`);
    if (results.every(({ outcome }) => outcome === 'disabled')) {
      if (this.withoutTests !== 'ignore') this.say('No tests were found!!!\n', 'stderr');
      if (this.withoutTests === 'error') return TESTS_FAILED | (isScripted ? SCRIPT_ERROR : 0);
      return isScripted && this.withoutTests !== 'ignore' ? SCRIPT_ERROR : 0;
    }
    this.say(this.report.summary(results, seconds));
    if (choices.run.seed !== undefined)
      this.say(`\nFor this order again: --schedule-random-seed ${choices.run.seed}\n`);
    if (!results.some(isFailure)) return 0;
    // As in ctest, a failed test is for the script to judge.
    if (isScripted) return TESTS_FAILED | (results.some(isUnrunnable) ? SCRIPT_ERROR : 0);
    if (this.purpose) return TESTS_FAILED;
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
