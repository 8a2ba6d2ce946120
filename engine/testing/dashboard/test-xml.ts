// Testing/<tag>/Test.xml, which dashboards, editors and CI services read.
import { joinPath } from '../../host/paths.ts';
import type { TestResult } from '../results.ts';
import { xmlText } from '../xml.ts';
import type { Dashboard } from './dashboard.ts';

/** The elements that Test.xml and DynamicAnalysis.xml have in common. */
interface TestHead {
  readonly '@Status': string;
  readonly Name: string;
  readonly Path: string;
  readonly FullName: string;
  readonly FullCommandLine: string;
  readonly Labels: object | undefined;
}

function hasRun({ command, outcome }: TestResult): boolean {
  return command !== undefined && outcome !== 'skipped';
}

export function headOfTest({ host, tree }: Dashboard, result: TestResult): TestHead {
  const { test, outcome, command = [] } = result;
  const folder = host.paths.relative(tree.directory, test.directory);
  const path = folder ? `./${folder}` : '.';
  const statusOfOthers = hasRun(result) ? 'failed' : 'notrun';
  return {
    '@Status': outcome === 'passed' ? 'passed' : statusOfOthers,
    Name: xmlText(test.name),
    Path: xmlText(path),
    FullName: xmlText(joinPath(path, test.name)),
    FullCommandLine: xmlText(command.map((word, index) => (index === 0 ? word : `"${word}"`)).join(' ')),
    Labels: test.labels.length > 0 ? { Label: test.labels.map(xmlText) } : undefined,
  };
}

function measurement(name: string, value: string | number): object {
  return { '@type': typeof value === 'number' ? 'numeric/double' : 'text/string', '@name': name, Value: value };
}

function resultsOf(result: TestResult, commandLine: string): object {
  const { test, outcome, status, reason = '', seconds, output, command, exitCode = 0 } = result;
  const hasFailed = hasRun(result) && outcome !== 'passed';
  return {
    NamedMeasurement: [
      ...(hasFailed ? [measurement('Exit Code', status), measurement('Exit Value', String(exitCode))] : []),
      measurement('Execution Time', Number(seconds.toFixed(6))),
      measurement('Processors', test.processors),
      measurement('Completion Status', hasRun(result) ? 'Completed' : xmlText(reason || status)),
      measurement('Command Line', commandLine),
    ],
    Measurement: { Value: xmlText(command ? output : reason) },
  };
}

export function writeTestXml(
  dashboard: Dashboard,
  name: string,
  results: readonly TestResult[],
  startedMs: number,
): void {
  const Test = results.map((result) => {
    const { Labels, ...head } = headOfTest(dashboard, result);
    return { ...head, Results: resultsOf(result, head.FullCommandLine), Labels };
  });
  const elements = { TestList: { Test: Test.map(({ FullName }) => FullName) }, Test };
  dashboard.write(name, { Testing: dashboard.timed('Test', startedMs, elements) });
}
