// The options of `mortise-test`.
import { UsageError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { oneOf, wholeNumber } from '../../session/setting-values.ts';
import { checkedRegex, jobsOf, randomSeed, TestChoices } from '../../session/test-choices.ts';
import { dashboardNamed, modelNamed, stepsNamed } from '../../testing/dashboard/parts.ts';
import { truncations } from '../../testing/output.ts';
import { repeatModes } from '../../testing/test-run.ts';
import { unsupportedOption, type Grammar, type Option } from '../options.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

export class TestCommand extends TestChoices {
  readonly ignored = new Set<string>();
  directory?: string;
  preset?: string;
  listsPresets = false;
  readonly scripts: string[] = [];
  readonly definitions = new Map<string, string>();
  /** With -VV. Under a script, -V shows the steps but not the tests' output. */
  isExtraVerbose = false;
  hasRepeatOption = false;
}

export function seconds(text: string, source: string): number {
  if (!/^\d+(?:\.\d*)?$/.test(text)) throw new UsageError(`${source} takes a number of seconds, not "${text}".`);
  return Number(text);
}

function repeat(command: TestCommand, text: string): void {
  if (command.hasRepeatOption) throw new UsageError('Only one of --repeat and --repeat-until-fail may be given, once.');
  command.hasRepeatOption = true;
  const { run } = command;
  const [mode = '', count = ''] = text.split(':');
  const modes = Object.keys(repeatModes) as (keyof typeof repeatModes)[];
  run.repeat = { mode: oneOf(modes, mode, '--repeat'), count: wholeNumber(count, `--repeat ${mode}:`) };
}

function stopTime({ run, host }: TestCommand, text: string): void {
  const now = host.clock.now();
  const today = Date.parse(`${new Date(now).toDateString()} ${text}`);
  if (Number.isNaN(today)) throw new UsageError(`--stop-time takes a time of day such as 23:30:00, not "${text}".`);
  run.stopTimeMs = today > now ? today : today + DAY_MS;
}

/** -D takes either a dashboard, or a variable for a script. */
function chooseDashboard(command: TestCommand, text: string): void {
  const [, name, value] = /^([^:=]+)(?::[^=]*)?=(.*)$/s.exec(text) ?? [];
  if (name !== undefined) return void command.definitions.set(name, value!);
  const { model, steps } = dashboardNamed(text);
  command.dashboard.model = model;
  command.dashboard.needsChanges = text === 'Continuous';
  for (const step of steps) command.dashboard.steps.add(step);
}

function setScriptVariable({ variables }: TestCommand, assignment: string): void {
  const [name = '', value = ''] = assignment.split(/=(.*)/s);
  variables.set(name, value);
}

const withLabel = (labels: readonly string[] = [], pattern: string): string[] =>
  pattern === '' ? [...labels] : [...labels, checkedRegex(pattern)];

// prettier-ignore
const options: readonly Option<TestCommand>[] = [
  { names: ['--test-dir'], value: '<folder>', summary: 'The build tree; by default, the current folder', apply: (c, path) => (c.directory = c.absolute(path)) },
  { names: ['-C', '--build-config'], value: '<name>', summary: 'The configuration, where a tree has several', apply: (c, name) => (c.configuration = name) },
  { names: ['--preset'], value: '<name>', summary: 'Use a test preset', apply: (c, name) => (c.preset = name) },
  { names: ['--list-presets'], summary: 'List the test presets', apply: (c) => (c.listsPresets = true) },
  { names: ['-R', '--tests-regex'], value: '<regex>', summary: 'Run the tests whose name matches', apply: (c, text) => (c.selection.include = checkedRegex(text)) },
  { names: ['-E', '--exclude-regex'], value: '<regex>', summary: 'Leave those out', apply: (c, text) => (c.selection.exclude = checkedRegex(text)) },
  { names: ['-L', '--label-regex'], value: '<regex>', summary: 'Run the tests with a label that matches', apply: (c, text) => (c.selection.labels = withLabel(c.selection.labels, text)) },
  { names: ['-LE', '--label-exclude'], value: '<regex>', summary: 'Leave those out', apply: (c, text) => (c.selection.excludedLabels = withLabel(c.selection.excludedLabels, text)) },
  { names: ['--tests-from-file'], value: '<file>', summary: 'Run the tests named there, one on each line', apply: (c, file) => (c.nameFiles.included = c.absolute(file)) },
  { names: ['--exclude-from-file'], value: '<file>', summary: 'Leave those out', apply: (c, file) => (c.nameFiles.excluded = c.absolute(file)) },
  { names: ['-I', '--tests-information'], value: '<start,end,stride,number...>', summary: 'Run tests by their number', apply: (c, text) => c.chooseRange(text) },
  { names: ['-U', '--union'], value: '[<on>]', summary: 'Run those of -I as well as those of -R', apply: (c) => (c.selection.isUnion = true) },
  { names: ['--rerun-failed'], summary: 'Run the tests that failed last', apply: (c) => (c.rerunsFailed = true) },
  { names: ['-FS', '--fixture-exclude-setup'], value: '<regex>', summary: 'Add no setup tests for these fixtures', apply: (c, text) => (c.selection.fixturesWithoutSetup = checkedRegex(text)) },
  { names: ['-FC', '--fixture-exclude-cleanup'], value: '<regex>', summary: 'Add no cleanup tests for them', apply: (c, text) => (c.selection.fixturesWithoutCleanup = checkedRegex(text)) },
  { names: ['-FA', '--fixture-exclude-any'], value: '<regex>', summary: 'Add neither', apply: (c, text) => (c.selection.fixturesWithoutSetup = c.selection.fixturesWithoutCleanup = checkedRegex(text)) },
  { names: ['-j', '--parallel'], value: '[<jobs>]', summary: 'How many tests run at once', apply: (c, text) => (c.run.jobs = jobsOf(c.host, text, '-j')) },
  { names: ['--test-load'], value: '<load>', summary: 'Start no parallel test above this load', apply: (c, text) => c.chooseLoad(text, '--test-load') },
  { names: ['--resource-spec-file'], value: '<file>', summary: 'What the machine has for tests with RESOURCE_GROUPS', apply: (c, file) => (c.run.resourceSpecFile = c.absolute(file)) },
  { names: ['--timeout'], value: '<seconds>', summary: 'For tests that set no TIMEOUT', apply: (c, text) => (c.run.timeoutSeconds = seconds(text, '--timeout')) },
  { names: ['--stop-time'], value: '<time>', summary: 'Run nothing past this time of day', apply: stopTime },
  { names: ['--stop-on-failure'], summary: 'Start no more tests after a failure', apply: (c) => (c.run.stopsOnFailure = true) },
  { names: ['--repeat'], value: '<mode>:<n>', summary: 'until-fail, until-pass or after-timeout', apply: repeat },
  { names: ['--repeat-until-fail'], value: '<n>', apply: (c, count) => repeat(c, `until-fail:${count}`) },
  { names: ['--schedule-random'], summary: 'Shuffle the tests', apply: (c) => (c.run.seed ??= randomSeed()) },
  { names: ['--schedule-random-seed'], value: '<n>', summary: 'In an order that can be repeated', apply: (c, text) => (c.run.seed = wholeNumber(text, '--schedule-random-seed')) },
  { names: ['--no-tests'], value: '<error|ignore>', summary: 'What it means when there are none', apply: (c, text) => (c.withoutTests = oneOf(['error', 'ignore'], text, '--no-tests')) },
  { names: ['-N', '--show-only'], value: '[<human|json-v1>]', summary: 'List the tests, and run none', apply: (c, text) => (c.show = oneOf(['human', 'json-v1'], text || 'human', '--show-only')) },
  { names: ['--print-labels'], summary: 'List their labels', apply: (c) => (c.show = 'labels') },
  { names: ['--output-on-failure'], summary: 'Show the output of tests that fail', apply: (c) => (c.report.showsOutputOnFailure = true) },
  { names: ['-V', '--verbose'], summary: 'Show all commands and output', apply: (c) => (c.report.isVerbose = true) },
  { names: ['-VV', '--extra-verbose', '--debug'], summary: 'Also under a script', apply: (c) => (c.report.isVerbose = c.isExtraVerbose = c.dashboard.showsOutput = true) },
  { names: ['--progress'], summary: 'On a terminal, keep to one line while tests pass', apply: (c) => (c.report.isCompact = true) },
  { names: ['-Q', '--quiet'], summary: 'Print nothing', apply: (c) => (c.isQuiet = true) },
  { names: ['-O', '--output-log'], value: '<file>', summary: 'Also write the report to a file', apply: (c, file) => (c.logFile = c.absolute(file)) },
  { names: ['--output-junit'], value: '<file>', summary: 'Write the results as JUnit XML', apply: (c, file) => (c.junitFile = file) },
  { names: ['-T', '--test-action'], value: '<step>', summary: 'Run a step of a dashboard, which writes Testing/<tag>/<step>.xml', apply: (c, step) => stepsNamed(step).forEach((each) => c.dashboard.steps.add(each)) },
  { names: ['-M', '--test-model'], value: '<model>', summary: 'Experimental, Nightly or Continuous', apply: (c, model) => (c.dashboard.model = modelNamed(model)) },
  { names: ['-D', '--dashboard'], value: '<dashboard>', summary: 'Both at once, as in ExperimentalTest; or NAME=VALUE for a script', apply: chooseDashboard },
  { names: ['--group', '--track'], value: '<name>', summary: "The dashboard's section on the server", apply: (c, name) => (c.dashboard.group = name) },
  { names: ['--http-header'], value: '<header>', summary: 'Send it with each file that is submitted', apply: (c, header) => c.dashboard.headers.push(header) },
  { names: ['-A', '--add-notes'], value: '<files>', summary: 'Submit these as notes', apply: (c, files) => c.dashboard.notes.push(...splitList(files).map((file) => c.absolute(file))) },
  { names: ['--extra-submit'], value: '<files>', summary: 'Submit these XML files too', apply: (c, files) => c.dashboard.extraFiles.push(...splitList(files).map((file) => c.absolute(file))) },
  { names: ['-S', '--script', '-SP', '--script-new-process'], value: '<script>', summary: 'Run a script of ctest_*() commands', apply: (c, script) => c.scripts.push(script) },
  { names: ['--test-output-size-passed'], value: '<bytes>', summary: 'How much output of a passed test those files keep', apply: (c, text) => (c.run.passedOutputSize = wholeNumber(text, '--test-output-size-passed')) },
  { names: ['--test-output-size-failed'], value: '<bytes>', summary: 'And of a failed one', apply: (c, text) => (c.run.failedOutputSize = wholeNumber(text, '--test-output-size-failed')) },
  { names: ['--test-output-truncation'], value: '<tail|middle|head>', summary: 'The part to leave out', apply: (c, text) => (c.run.truncation = oneOf(truncations, text, '--test-output-truncation')) },
  { names: ['--no-label-summary'], summary: 'Leave out the times by label', apply: (c) => (c.report.hidesLabels = true) },
  { names: ['--no-subproject-summary'], summary: 'And those by subproject', apply: (c) => (c.report.hidesSubprojects = true) },
  { names: ['--max-width'], value: '<columns>', summary: 'The room for names', apply: (c, text) => (c.report.nameWidth = wholeNumber(text, '--max-width')) },
  { names: ['--overwrite'], value: '<name>=<value>', apply: (c, text) => c.overwrite(text) },
  // These switch off what Mortise never does.
  { names: ['--no-compress-output', '--force-new-ctest-process'], apply: () => undefined },
  // Outside --build-and-test, ctest takes these and ignores them.
  { names: ['--test-timeout', '--build-target'], value: '<value>', apply: () => undefined },
  { names: ['--interactive-debug-mode'], value: '<0|1>', apply: () => undefined },
  // ctest_test() passes these.
  { names: ['--keep-tag'], apply: (c) => (c.dashboard.isScripted = true) },
  { names: ['--script-variable'], value: '<name>=<value>', apply: setScriptVariable },
  unsupportedOption('-F'),
  unsupportedOption('--submit-index', '[<value>]'),
];

export const testGrammar: Grammar<TestCommand> = {
  options,
  // Scripts often say "ctest .", since ctest ignores such words.
  operand: (command, word) => command.ignored.add(word),
};
