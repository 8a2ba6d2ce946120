// `mortise-test`: lists or runs the tests of a build tree.
import { isatty } from 'node:tty';
import type { Host } from '../../host/host.ts';
import { NodeLauncher } from '../../host/node/node-launcher.ts';
import { print } from '../../host/node/standard-streams.ts';
import type { OutputStream } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import { isOff } from '../../language/truth.ts';
import { loadSuite } from '../../session/testing.ts';
import { lastFailures, logFileOf } from '../../testing/history.ts';
import { formatListing } from '../../testing/listing.ts';
import { commandOf } from '../../testing/preparation.ts';
import { Report } from '../../testing/report.ts';
import { isFailure, type TestListener, type TestResult } from '../../testing/results.ts';
import { planTests, type PlannedTest } from '../../testing/selection.ts';
import type { Suite } from '../../testing/suite.ts';
import { TestRun } from '../../testing/test-run.ts';
import { printEvent } from '../console.ts';
import { recorderFor, testRecorder, thisRun } from '../instrumentation.ts';
import { argumentsOf, oneOf, parseOptions } from '../options.ts';
import { Presets } from '../presets.ts';
import { jobsOf, TestCommand, testGrammar } from './options.ts';
import { testPresetArguments } from './preset.ts';

/** The code that ctest gives for any trouble with tests. */
const TESTS_FAILED = 8;
/** Scripts look for this line of ctest's. */
const RUN_FAILED = 'Errors while running CTest\n';
const signalCodes = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** The environment counts least, then the preset, then the command line. */
function commandFrom(host: Host, args: readonly string[]): TestCommand {
  const { preset: name, selection, listsPresets } = parseOptions(testGrammar, new TestCommand(host), args);
  const command = new TestCommand(host);
  let presetArguments: string[] = [];
  if (name !== undefined && !listsPresets) {
    const presets = new Presets(host);
    const preset = presets.select('test', name);
    command.directory = presets.enter(preset);
    presetArguments = testPresetArguments(preset);
  }
  const variable = (suffix: string): string | undefined => host.environment.get(`CTEST_${suffix}`);
  const level = variable('PARALLEL_LEVEL');
  if (level !== undefined) command.run.jobs = jobsOf(host, level.trim(), 'CTEST_PARALLEL_LEVEL');
  const fromEnvironment = argumentsOf({
    '--output-on-failure': !isOff(variable('OUTPUT_ON_FAILURE')),
    '--progress': !isOff(variable('PROGRESS_OUTPUT')),
  });
  for (const words of [fromEnvironment, presetArguments, args]) parseOptions(testGrammar, command, words);
  const withoutTests = variable('NO_TESTS_ACTION');
  if (withoutTests) command.withoutTests ??= oneOf(['error', 'ignore'], withoutTests, 'CTEST_NO_TESTS_ACTION');
  // Repeated labels add up, but those of the command line replace the preset's.
  command.selection.labels = selection.labels ?? command.selection.labels;
  command.selection.excludedLabels = selection.excludedLabels ?? command.selection.excludedLabels;
  command.report.isCompact &&= !command.report.isVerbose && isatty(1);
  return command;
}

class TestProgram {
  private readonly host: Host;
  private readonly plan: readonly PlannedTest[];
  private readonly report: Report;

  constructor(
    private readonly command: TestCommand,
    private readonly suite: Suite,
    private readonly onEvent?: TestListener,
  ) {
    this.host = command.host;
    const numbers = command.rerunsFailed ? lastFailures(this.host, suite.directory) : undefined;
    this.plan = planTests(suite, { ...command.selection, numbers });
    this.report = new Report(suite, this.plan, command.report);
    if (command.logFile) this.host.files.write(command.logFile, '');
  }

  async perform(): Promise<number> {
    const { host, command, suite, plan } = this;
    if (command.show !== 'json-v1') this.say(`Test project ${suite.directory}\n`);
    if (!command.show) return this.runTests();
    const labels = [...new Set(plan.flatMap(({ test }) => test.labels))].sort();
    const texts = {
      'json-v1': () => formatListing(host, suite, plan),
      human: () => this.report.listing((test) => commandOf(host, test, suite.configuration) ?? test.command),
      labels: () => (labels.length > 0 ? `All Labels:\n  ${labels.join('\n  ')}\n` : 'No Labels Exist\n'),
    };
    this.say(texts[command.show]());
    return 0;
  }

  private async runTests(): Promise<number> {
    const { host, command, suite } = this;
    if (suite.variables.CTEST_RESOURCE_SPEC_FILE)
      throw new UsageError('Mortise does not allocate resources to tests, which CTEST_RESOURCE_SPEC_FILE asks for.');
    const size = (kind: string): number | undefined =>
      Number(suite.variables[`CTEST_CUSTOM_MAXIMUM_${kind}_TEST_OUTPUT_SIZE`]) || undefined;
    const choices = { passedOutputSize: size('PASSED'), failedOutputSize: size('FAILED'), ...command.run };
    const run = new TestRun(host, new NodeLauncher(host.environment), suite, this.plan, choices, (event) => {
      if (event.type === 'ended' && event.result.outcome === 'not-run') this.say(`${event.result.reason}\n`, 'stderr');
      this.say(this.report.textOf(event));
      this.onEvent?.(event);
    });
    this.runCustomCommands('CTEST_CUSTOM_PRE_TEST');
    let interruption: number | undefined;
    const handlers = Object.entries(signalCodes).map(([signal, code]) => {
      const handler = (): void => {
        interruption = code;
        run.stop();
      };
      process.on(signal, handler);
      return () => process.off(signal, handler);
    });
    const startedMs = host.clock.now();
    const results = await run.run();
    for (const remove of handlers) remove();
    const code = await this.conclude(results, startedMs);
    if (interruption === undefined) this.runCustomCommands('CTEST_CUSTOM_POST_TEST');
    return interruption ?? code;
  }

  private async conclude(results: readonly TestResult[], startedMs: number): Promise<number> {
    const { host, command, suite } = this;
    const seconds = (host.clock.now() - startedMs) / 1000;
    if (command.junitFile) {
      const xml = (await import('../../testing/junit.ts')).formatJUnit(suite, results, startedMs, seconds);
      host.files.write(host.paths.resolve(suite.directory, command.junitFile), xml);
    }
    if (command.writesTestXml)
      (await import('../../testing/test-xml.ts')).writeTestXml(host, suite, results, startedMs);
    if (results.length < this.plan.length)
      this.say(`\nThe run ended early: ${this.plan.length - results.length} of the tests never started.\n`);
    if (results.every(({ outcome }) => outcome === 'disabled')) {
      if (command.withoutTests !== 'ignore') this.say('No tests were found!!!\n', 'stderr');
      return command.withoutTests === 'error' ? TESTS_FAILED : 0;
    }
    this.say(this.report.summary(results, seconds));
    if (command.run.seed !== undefined)
      this.say(`\nFor this order again: --schedule-random-seed ${command.run.seed}\n`);
    if (!results.some(isFailure)) return 0;
    const advice = `The tests' output is in ${logFileOf(suite.directory)}\nTo see the failures again: --rerun-failed --output-on-failure\n`;
    this.say(`${RUN_FAILED}${command.report.showsOutputOnFailure ? '' : advice}`, 'stderr');
    return TESTS_FAILED;
  }

  private runCustomCommands(variable: string): void {
    const { directory } = this.suite;
    for (const line of splitList(this.suite.variables[variable])) {
      const commands = [splitUnixCommand(line)];
      const [status] = this.host.processes.run({ commands, directory, stdout: 'inherit', stderr: 'inherit' }).statuses;
      if (status?.kind !== 'exited' || status.code !== 0) throw new UsageError(`"${line}" of ${variable} failed.`);
    }
  }

  private say(text: string, stream: OutputStream = 'stdout'): void {
    if (text === '') return;
    if (!this.command.isQuiet) print(stream, text);
    if (this.command.logFile) this.host.files.append(this.command.logFile, text);
  }
}

/** Returns the exit code. */
export async function runTests(host: Host, args: readonly string[]): Promise<number> {
  const command = commandFrom(host, args);
  if (command.listsPresets) {
    new Presets(host).list('test');
    return 0;
  }
  const { directory = host.workingDirectory, configuration = '' } = command;
  for (const word of command.ignored)
    if (word !== '' && host.paths.resolve(host.workingDirectory, word) !== directory)
      print('stderr', `"${word}" is ignored. Choose tests with -R, and a build tree with --test-dir.\n`);
  if (!host.files.isDirectory(directory)) throw new UsageError(`The build tree does not exist:\n  ${directory}`);
  if (configuration) host.environment.set('CMAKE_CONFIG_TYPE', configuration);
  const suite = loadSuite(host, printEvent, directory, configuration);
  if (!suite) {
    print('stderr', RUN_FAILED);
    return TESTS_FAILED;
  }
  const recorder = recorderFor(host, suite.directory);
  const start = recorder?.now();
  const settings = { ...suite.settings, ...Object.fromEntries(command.settings) };
  const code = await new TestProgram(
    command,
    { ...suite, settings },
    recorder && testRecorder(recorder, suite),
  ).perform();
  recorder?.record({ ...thisRun('ctest', suite.directory), showOnly: Boolean(command.show) }, code, start!);
  // An editor lists the tests again and again, and reads the output as JSON.
  if (!command.show) recorder?.reach('postCTest');
  return code;
}
