// The steps Configure and Build, which run the commands of the tree's settings.
import { readLabels } from '../../generators/labels.ts';
import type { Environment } from '../../host/environment.ts';
import { describeStatus } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { splitUnixCommand, splitWindowsCommand } from '../../language/shell-words.ts';
import { isOn } from '../../language/truth.ts';
import { xmlText } from '../xml.ts';
import type { Dashboard } from './dashboard.ts';
import { describeLaunch } from './failures.ts';
import { LAUNCH_FOLDER, recordedLaunches, type Launch } from './launches.ts';

const CONTEXT_LINES = 10;
const USUAL_LIMIT = 50;

type Severity = 'Error' | 'Warning';

/** The forms of GCC, Clang, MSVC, the linkers, Make and Ninja. CTEST_CUSTOM_<SEVERITY>_MATCH adds others. */
const forms: Readonly<Record<Severity, RegExp>> = {
  Error:
    /(?:^|: )(?:fatal )?[Ee]rror(?: [A-Z]+\d+)?:|undefined reference to|multiple definition of|^CMake Error|^g?make(?:\[\d+\])?: \*\*\*|^ninja: build stopped/,
  Warning: /(?:^|: )[Ww]arning(?: [A-Z]+\d+)?:|^CMake Warning/,
};

export interface BuildOutcome {
  readonly exitCode: number;
  readonly errors: number;
  readonly warnings: number;
}

function run(dashboard: Dashboard, line: string, environment?: Environment): { exitCode: number; log: string } {
  const { host, tree } = dashboard;
  const words = host.paths.windows ? splitWindowsCommand(line) : splitUnixCommand(line);
  let log = '';
  const take = (text: string): void => {
    log += text;
    if (dashboard.setting('ShowsOutput')) dashboard.say(text);
  };
  const { statuses } = host.processes.run({
    commands: [words],
    directory: tree.directory,
    environment,
    stderr: 'stdout',
    onOutput: (_, text) => take(text),
  });
  const status = statuses[0]!;
  if (status.kind !== 'exited') take(`CMake Error: "${words[0]}" ${describeStatus(status)}.\n`);
  return { exitCode: status.kind === 'exited' ? status.code : -1, log };
}

/** CI services look for the heading. The log follows unless it has been shown. */
function reportFailure(dashboard: Dashboard, heading: string, log: string): void {
  dashboard.say(`${heading}\n${dashboard.setting('ShowsOutput') ? '' : log}`, 'stderr');
}

function commandOf(dashboard: Dashboard, setting: string): string {
  const line = dashboard.setting(setting);
  if (line === '') throw new UsageError(`The tree has no ${setting}. Its project needs include(CTest).`);
  return line;
}

/** Returns the exit code of the configure. */
export function configure(dashboard: Dashboard): number {
  const line = commandOf(dashboard, 'ConfigureCommand');
  const startedMs = dashboard.host.clock.now();
  dashboard.progress('Configure project\n');
  const { exitCode, log } = run(dashboard, line);
  dashboard.writeLog('Configure', log);
  const elements = { ConfigureCommand: xmlText(line), Log: xmlText(log), ConfigureStatus: exitCode };
  dashboard.write('Configure', { Configure: dashboard.timed('Configure', startedMs, elements) });
  if (exitCode !== 0) reportFailure(dashboard, 'Error(s) when configuring the project', log);
  return exitCode;
}

function severityOf(dashboard: Dashboard, line: string): Severity | undefined {
  const has = (severity: Severity, stem: string): boolean =>
    (forms[severity].test(line) || dashboard.matchesCustom(`${stem}_MATCH`, line)) &&
    !dashboard.matchesCustom(`${stem}_EXCEPTION`, line);
  if (has('Error', 'CTEST_CUSTOM_ERROR')) return 'Error';
  return has('Warning', 'CTEST_CUSTOM_WARNING') ? 'Warning' : undefined;
}

/** `marked` has the numbers of all lines that are errors or warnings. The context of one ends at the next. */
function describeLine(
  dashboard: Dashboard,
  lines: readonly string[],
  index: number,
  marked: ReadonlySet<number>,
): object {
  const { paths } = dashboard.host;
  const context = (step: 1 | -1): string => {
    const found: string[] = [];
    for (let at = index + step; at in lines && !marked.has(at) && found.length < CONTEXT_LINES; at += step) {
      found.push(`${lines[at]}\n`);
    }
    return xmlText((step === 1 ? found : found.reverse()).join(''));
  };
  const [, file, number] = /^\s*((?:[A-Za-z]:)?[^:(]+)[:(](\d+)[:,)]/.exec(lines[index]!) ?? [];
  const path = file && paths.resolve(dashboard.tree.directory, file);
  return {
    BuildLogLine: index + 1,
    Text: xmlText(lines[index]!),
    SourceFile: path && xmlText(dashboard.nameOfSource(path)),
    SourceLineNumber: number,
    PreContext: context(-1),
    PostContext: context(1),
    RepeatCount: 0,
  };
}

/** Without the colours that some compilers are told to use. */
function linesOf(log: string): string[] {
  return log.replace(/\x1b\[[\d;]*[mK]/g, '').split(/\r?\n/);
}

function limitOf({ tree }: Dashboard, severity: Severity): number {
  const variable =
    severity === 'Error' ? 'CTEST_CUSTOM_MAXIMUM_NUMBER_OF_ERRORS' : 'CTEST_CUSTOM_MAXIMUM_NUMBER_OF_WARNINGS';
  return Number(tree.variables[variable]) || USUAL_LIMIT;
}

/** The XML of each error and each warning. */
type Findings = Readonly<Record<Severity, readonly object[]>>;

function findingsInLog(dashboard: Dashboard, log: string, exitCode: number): Findings {
  const lines = linesOf(log);
  const severities = lines.map((text) => severityOf(dashboard, text));
  if (exitCode !== 0 && !severities.includes('Error')) {
    lines.push(`The build ended with the code ${exitCode}.`);
    severities.push('Error');
  }
  const marked = new Set([...severities.keys()].filter((index) => severities[index]));
  const listed = (severity: Severity): object[] =>
    [...marked]
      .filter((index) => severities[index] === severity)
      .slice(0, limitOf(dashboard, severity))
      .map((index) => describeLine(dashboard, lines, index, marked));
  return { Error: listed('Error'), Warning: listed('Warning') };
}

function findingsOfLaunches(dashboard: Dashboard, launches: readonly Launch[]): Findings {
  const labels = readLabels(dashboard.host.files, dashboard.tree.directory);
  const severityOfLaunch = ({ exitCode, stdout, stderr }: Launch): Severity | undefined => {
    if (exitCode !== 0) return 'Error';
    const lines = linesOf(`${stdout}\n${stderr}`);
    return lines.some((line) => severityOf(dashboard, line) === 'Warning') ? 'Warning' : undefined;
  };
  const listed = (severity: Severity): object[] =>
    launches
      .filter((launch) => severityOfLaunch(launch) === severity)
      .slice(0, limitOf(dashboard, severity))
      .map((launch) => ({ '@type': severity, ...describeLaunch(dashboard, launch, labels) }));
  return { Error: listed('Error'), Warning: listed('Warning') };
}

export function build(dashboard: Dashboard): BuildOutcome {
  const { host, tree } = dashboard;
  const configuration = tree.configuration || dashboard.setting('DefaultCTestConfigurationType') || 'Release';
  const line = commandOf(dashboard, 'MakeCommand').replaceAll('${CTEST_CONFIGURATION_TYPE}', () => configuration);
  const startedMs = host.clock.now();
  dashboard.progress('Build project\n');
  const launchFolder = `${dashboard.folder}/Build`;
  const usesLaunchers = isOn(dashboard.setting('UseLaunchers'));
  const environment = host.environment.copy();
  environment.set(LAUNCH_FOLDER, usesLaunchers ? launchFolder : undefined);
  host.files.remove(launchFolder);
  const { exitCode, log } = run(dashboard, line, environment);
  dashboard.writeLog('Build', log);

  const launched = usesLaunchers ? findingsOfLaunches(dashboard, recordedLaunches(host, launchFolder)) : undefined;
  // A build can also fail outside its steps, and then only the log says why.
  const isExplained = launched && (exitCode === 0 || launched.Error.length > 0);
  const findings = isExplained ? launched : findingsInLog(dashboard, log, exitCode);
  const { Error: errors, Warning: warnings } = findings;
  const elements = {
    BuildCommand: xmlText(line),
    ...(isExplained ? { Failure: [...errors, ...warnings] } : { Warning: warnings, Error: errors }),
    Log: { '@Encoding': 'base64', '@Compression': 'bin/gzip' },
  };
  dashboard.write('Build', { Build: dashboard.timed('Build', startedMs, elements) });
  dashboard.say(`   ${errors.length} Compiler errors\n   ${warnings.length} Compiler warnings\n`);
  if (exitCode !== 0) reportFailure(dashboard, 'Error(s) when building project', log);
  return { exitCode, errors: errors.length, warnings: warnings.length };
}
