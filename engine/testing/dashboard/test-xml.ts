// Testing/<tag>/Test.xml, which dashboards, editors and CI services read.
import { joinPath } from '../../host/paths.ts';
import { causeOf, labelsOf, type TestResult } from '../results.ts';
import { xmlText } from '../xml.ts';
import { attachedFiles, printedMeasurement } from './attachments.ts';
import { labelsElement, type Dashboard } from './dashboard.ts';

/** The elements that Test.xml and DynamicAnalysis.xml have in common. */
interface TestHead {
  readonly '@Status': string;
  readonly Name: string;
  readonly Path: string;
  readonly FullName: string;
  readonly FullCommandLine: string;
  readonly StartTestTime: number | undefined;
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
    StartTestTime: result.startedMs && result.startedMs / 1000,
    Labels: labelsElement(labelsOf(result)),
  };
}

function measurement(name: string, value: string | number): object {
  return { '@type': typeof value === 'number' ? 'numeric/double' : 'text/string', '@name': name, Value: value };
}

/** "#NAME=" marks a variable that was taken away. */
function environmentOf({ variables = new Map() }: TestResult): string {
  return [...variables].map(([name, value]) => (value === undefined ? `#${name}=` : `${name}=${value}`)).join('\n');
}

/** The property MEASUREMENT holds "NAME=VALUE", or a name that stands for 1. */
function declaredMeasurements({ test }: TestResult): object[] {
  const declared = test.properties.get('MEASUREMENT');
  if (!declared) return [];
  const [name = '', value = '1'] = declared.split(/=(.*)/s);
  return [measurement(xmlText(name), xmlText(value))];
}

function resultsOf(dashboard: Dashboard, result: TestResult, commandLine: string): object {
  const {
    test,
    outcome,
    status,
    reason = status,
    finding,
    seconds,
    output,
    command,
    exitCode = 0,
    annotations,
  } = result;
  const measurements: object[] = [];
  if (hasRun(result)) {
    const hasPassed = outcome === 'passed';
    if (!hasPassed) measurements.push(measurement('Exit Code', status), measurement('Exit Value', String(exitCode)));
    measurements.push(...(annotations?.measurements ?? []).map((each) => printedMeasurement(dashboard, test, each)));
    measurements.push(measurement('Execution Time', Number(seconds.toFixed(6))));
    if (finding) measurements.push(measurement(hasPassed ? 'Pass Reason' : 'Fail Reason', xmlText(finding)));
  }
  const completion = annotations?.details ?? (hasRun(result) ? 'Completed' : causeOf(result));
  return {
    NamedMeasurement: [
      ...measurements,
      measurement('Processors', test.processors),
      measurement('Completion Status', xmlText(completion)),
      measurement('Command Line', commandLine),
      measurement('Environment', xmlText(environmentOf(result))),
      ...declaredMeasurements(result),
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
    return {
      ...head,
      Results: resultsOf(dashboard, result, head.FullCommandLine),
      NamedMeasurement: attachedFiles(dashboard, result),
      Labels,
    };
  });
  const elements = { TestList: { Test: Test.map(({ FullName }) => FullName) }, Test };
  dashboard.write(name, { Testing: dashboard.timed('Test', startedMs, elements) });
}
