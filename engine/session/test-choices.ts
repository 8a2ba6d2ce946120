// What a run of tests is asked to do. The environment counts least, then a test preset, then the front end's own options.
import type { Host } from '../host/host.ts';
import type { OutputStream } from '../host/processes.ts';
import { resolveTypedPath } from '../host/typed-paths.ts';
import { UsageError } from '../language/errors.ts';
import { compileRegex } from '../language/regex.ts';
import { isOff } from '../language/truth.ts';
import type { Preset } from '../presets/index.ts';
import type { Model, Step } from '../testing/dashboard/parts.ts';
import type { ReportChoices } from '../testing/report.ts';
import type { Selection } from '../testing/selection.ts';
import type { Suite } from '../testing/suite.ts';
import type { RunChoices } from '../testing/test-run.ts';
import { oneOf, wholeNumber } from './setting-values.ts';

type TestPreset = Preset<'test'>;

/** Returns the pattern, or throws what is wrong with it. */
export function checkedRegex(pattern: string): string {
  compileRegex(pattern);
  return pattern;
}

/** Nothing means one job for each core, and 0 means no limit. */
export function jobsOf({ machine }: Host, text: string, source: string): number {
  return text === '' ? Math.max(2, machine.cores()) : wholeNumber(text, source) || Infinity;
}

export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 32);
}

export interface DashboardChoices {
  readonly steps: Set<Step>;
  model?: Model;
  group?: string;
  /** A script's ctest_test() has started this run. It goes on with the latest dashboard, however old. */
  isScripted?: boolean;
  /** Continuous ends after Update when nothing has changed. */
  needsChanges?: boolean;
  /** Shows what the steps Configure and Build print. */
  showsOutput?: boolean;
  /** Sent along with the results. */
  readonly notes: string[];
  readonly extraFiles: string[];
  /** For the server. Each is "Name: value". */
  readonly headers: string[];
}

export class TestChoices {
  configuration?: string;
  selection: Selection = {};
  readonly run: RunChoices = {};
  readonly report: ReportChoices = {};
  /** Overrides what DartConfiguration.tcl says. */
  readonly settings = new Map<string, string>();
  /** Overrides the CTEST_* variables that the tree sets. */
  readonly variables = new Map<string, string>();
  /** Lists the tests instead of running them. */
  show?: 'human' | 'json-v1' | 'labels';
  rerunsFailed = false;
  loadLimit?: number;
  isQuiet = false;
  logFile?: string;
  junitFile?: string;
  readonly dashboard: DashboardChoices = { steps: new Set(), headers: [], notes: [], extraFiles: [] };
  withoutTests?: 'error' | 'ignore';
  /** Files of names, one on each line. They are read when the tests are chosen. */
  readonly nameFiles: { included?: string; excluded?: string } = {};
  /** Settings that were ignored for a bad value, as ctest ignores them. The report starts with these. */
  readonly remarks: { text: string; stream: OutputStream }[] = [];

  constructor(readonly host: Host) {}

  absolute(path: string): string {
    return resolveTypedPath(this.host, path);
  }

  /** `text` is "start,end,stride,number...", or the name of a file that holds that. */
  chooseRange(text: string): void {
    const fields = (this.host.files.readIfPresent(text) ?? text).split(',').map((field) => field.trim());
    const [start, end, stride, ...others] = fields.map((field) => (field ? wholeNumber(field, '-I') : undefined));
    this.selection.range = { start, end, stride, others: others.flatMap((number) => number ?? []) };
  }

  /** Takes exactly these tests, with their fixtures, whatever filters there were. */
  chooseOnly(names: readonly string[]): void {
    const { fixturesWithoutSetup, fixturesWithoutCleanup } = this.selection;
    this.selection = { names: new Set(names), fixturesWithoutSetup, fixturesWithoutCleanup };
  }

  /** 0 is no limit. */
  limitLoad(limit: number): void {
    this.loadLimit = limit;
    this.run.spareLoad = limit > 0 ? () => limit - Math.ceil(this.host.machine.loadAverage()) : undefined;
  }

  chooseLoad(text: string, source: string): void {
    if (/^\d+$/.test(text)) this.limitLoad(Number(text));
    else this.remarks.push({ text: `${source} is ignored: "${text}" is no whole number.\n`, stream: 'stderr' });
  }

  overwrite(assignment: string): void {
    const [name = '', value] = assignment.split(/=(.*)/s);
    if (value === undefined) throw new UsageError(`--overwrite takes NAME=VALUE, not "${assignment}".`);
    this.settings.set(name, value);
  }

  /** Call it before setting anything else. The host's environment must hold the preset's variables already. */
  applyDefaults(preset: TestPreset | undefined): void {
    this.applyEnvironment();
    if (!preset) return;
    if (preset.configuration) this.configuration = preset.configuration;
    for (const assignment of preset.overwriteConfigurationFile ?? []) this.overwrite(assignment);
    this.applyOutput(preset.output);
    this.applyFilter(preset.filter);
    this.applyExecution(preset.execution);
  }

  appliedTo(suite: Suite): Suite {
    return {
      ...suite,
      settings: { ...suite.settings, ...Object.fromEntries(this.settings) },
      variables: { ...suite.variables, ...Object.fromEntries(this.variables) },
    };
  }

  /** What it means when there is no test to run. Undefined is a remark, but no error. */
  actionWithoutTests(): 'error' | 'ignore' | undefined {
    const variable = 'CTEST_NO_TESTS_ACTION';
    const fromEnvironment = this.host.environment.get(variable);
    return this.withoutTests ?? (fromEnvironment ? oneOf(['error', 'ignore'], fromEnvironment, variable) : undefined);
  }

  private applyEnvironment(): void {
    const { environment } = this.host;
    const variable = 'CTEST_PARALLEL_LEVEL';
    const level = environment.get(variable)?.trim();
    if (level && /\D/.test(level))
      this.remarks.push({ text: `${variable} is ignored: "${level}" is no whole number.\n`, stream: 'stdout' });
    else if (level !== undefined) this.run.jobs = jobsOf(this.host, level, variable);
    this.report.showsOutputOnFailure = !isOff(environment.get('CTEST_OUTPUT_ON_FAILURE'));
    this.report.isCompact = !isOff(environment.get('CTEST_PROGRESS_OUTPUT'));
  }

  private applyOutput(output: TestPreset['output'] = {}): void {
    const { report, run } = this;
    report.isCompact ||= output.shortProgress;
    report.isVerbose = output.debug || (output.verbosity ?? 'default') !== 'default';
    report.showsOutputOnFailure ||= output.outputOnFailure;
    report.hidesLabels = output.labelSummary === false;
    report.hidesSubprojects = output.subprojectSummary === false;
    report.nameWidth = output.maxTestNameWidth;
    this.isQuiet = output.quiet ?? false;
    if (output.outputLogFile) this.logFile = this.absolute(output.outputLogFile);
    if (output.outputJUnitFile) this.junitFile = output.outputJUnitFile;
    if (output.maxPassedTestOutputSize !== undefined) run.passedOutputSize = output.maxPassedTestOutputSize;
    if (output.maxFailedTestOutputSize !== undefined) run.failedOutputSize = output.maxFailedTestOutputSize;
    run.truncation = output.testOutputTruncation;
  }

  private applyFilter({ include = {}, exclude = {} }: TestPreset['filter'] = {}): void {
    const { selection } = this;
    const { index } = include;
    const { any, setup, cleanup } = exclude.fixtures ?? {};
    const patternOf = (text: string | undefined): string | undefined => (text ? checkedRegex(text) : undefined);
    selection.include = patternOf(include.name);
    selection.exclude = patternOf(exclude.name);
    if (include.label) selection.labels = [checkedRegex(include.label)];
    if (exclude.label) selection.excludedLabels = [checkedRegex(exclude.label)];
    selection.isUnion = include.useUnion;
    selection.fixturesWithoutSetup = patternOf(setup || any);
    selection.fixturesWithoutCleanup = patternOf(cleanup || any);
    if (typeof index === 'object')
      selection.range = { start: index.start, end: index.end, stride: index.stride, others: index.specificTests ?? [] };
    else if (index) this.chooseRange(index);
  }

  private applyExecution(execution: TestPreset['execution'] = {}): void {
    const { run } = this;
    const { jobs, noTestsAction = 'default' } = execution;
    if (execution.enableFailover) throw new UsageError("Mortise does not support -F, the preset's enableFailover.");
    if (execution.resourceSpecFile) run.resourceSpecFile = this.absolute(execution.resourceSpecFile);
    run.stopsOnFailure = execution.stopOnFailure;
    run.repeat = execution.repeat;
    run.timeoutSeconds = execution.timeout;
    if (jobs !== undefined) run.jobs = jobsOf(this.host, String(jobs), 'jobs');
    if (execution.scheduleRandom) run.seed = randomSeed();
    this.limitLoad(execution.testLoad ?? 0);
    this.show = execution.showOnly;
    if (noTestsAction !== 'default') this.withoutTests = noTestsAction;
  }
}
