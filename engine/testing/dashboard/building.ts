// The steps Configure and Build, which run the commands of the tree's settings.
import { describeStatus } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { splitUnixCommand, splitWindowsCommand } from '../../language/shell-words.ts';
import { xmlText } from '../xml.ts';
import type { Dashboard } from './dashboard.ts';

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

function run({ host, tree }: Dashboard, line: string): { exitCode: number; log: string } {
  const words = host.paths.windows ? splitWindowsCommand(line) : splitUnixCommand(line);
  const { statuses, stdout } = host.processes.run({ commands: [words], directory: tree.directory, stderr: 'stdout' });
  const status = statuses[0]!;
  if (status.kind === 'exited') return { exitCode: status.code, log: stdout };
  return { exitCode: -1, log: `${stdout}CMake Error: "${words[0]}" ${describeStatus(status)}.\n` };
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
  dashboard.say('Configure project\n');
  const { exitCode, log } = run(dashboard, line);
  dashboard.writeLog('Configure', log);
  const elements = { ConfigureCommand: xmlText(line), Log: xmlText(log), ConfigureStatus: exitCode };
  dashboard.write('Configure', { Configure: dashboard.timed('Configure', startedMs, elements) });
  if (exitCode !== 0) dashboard.say(`${log}Error(s) when configuring the project\n`, 'stderr');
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
  const source = dashboard.setting('SourceDirectory');
  const path = file && paths.resolve(dashboard.tree.directory, file);
  return {
    BuildLogLine: index + 1,
    Text: xmlText(lines[index]!),
    SourceFile: path && xmlText(source && paths.contains(source, path) ? paths.relative(source, path) : path),
    SourceLineNumber: number,
    PreContext: context(-1),
    PostContext: context(1),
    RepeatCount: 0,
  };
}

export function build(dashboard: Dashboard): BuildOutcome {
  const { host, tree } = dashboard;
  const configuration = tree.configuration || dashboard.setting('DefaultCTestConfigurationType') || 'Release';
  const line = commandOf(dashboard, 'MakeCommand').replaceAll('${CTEST_CONFIGURATION_TYPE}', () => configuration);
  const startedMs = host.clock.now();
  dashboard.say('Build project\n');
  const { exitCode, log } = run(dashboard, line);
  dashboard.writeLog('Build', log);
  // Without the colours that some compilers are told to use.
  const lines = log.replace(/\x1b\[[\d;]*[mK]/g, '').split(/\r?\n/);
  const severities = lines.map((text) => severityOf(dashboard, text));
  if (exitCode !== 0 && !severities.includes('Error')) {
    lines.push(`The build ended with the code ${exitCode}.`);
    severities.push('Error');
  }
  const marked = new Set([...severities.keys()].filter((index) => severities[index]));
  const listed = (severity: Severity, limit: string): object[] =>
    [...marked]
      .filter((index) => severities[index] === severity)
      .slice(0, Number(tree.variables[limit]) || USUAL_LIMIT)
      .map((index) => describeLine(dashboard, lines, index, marked));
  const errors = listed('Error', 'CTEST_CUSTOM_MAXIMUM_NUMBER_OF_ERRORS');
  const warnings = listed('Warning', 'CTEST_CUSTOM_MAXIMUM_NUMBER_OF_WARNINGS');
  const elements = {
    BuildCommand: xmlText(line),
    Warning: warnings,
    Error: errors,
    Log: { '@Encoding': 'base64', '@Compression': 'bin/gzip' },
  };
  dashboard.write('Build', { Build: dashboard.timed('Build', startedMs, elements) });
  dashboard.say(`   ${errors.length} Compiler errors\n   ${warnings.length} Compiler warnings\n`);
  if (exitCode !== 0) dashboard.say(`${log}Error(s) when building project\n`, 'stderr');
  return { exitCode, errors: errors.length, warnings: warnings.length };
}
