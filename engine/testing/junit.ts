// Results as a JUnit file, in the dialect that ctest writes.
import { causeOf, labelsOf, type Outcome, type TestResult } from './results.ts';
import type { Suite } from './suite.ts';
import { formatDocument, xmlText } from './xml.ts';

const statuses: Partial<Record<Outcome, string>> = {
  passed: 'run',
  disabled: 'disabled',
  skipped: 'notrun',
  'not-run': 'notrun',
};
const statusOf = ({ outcome }: TestResult): string => statuses[outcome] ?? 'fail';

function testCase(result: TestResult): object {
  const { test, seconds, reason = result.status, output } = result;
  const [name, status] = [xmlText(test.name), statusOf(result)];
  const labels = xmlText(labelsOf(result).join(';'));
  return {
    '@name': name,
    '@classname': name,
    '@time': seconds.toFixed(6),
    '@status': status,
    failure: status === 'fail' ? { '@message': result.status } : undefined,
    skipped: status === 'notrun' ? { '@message': xmlText(causeOf(result)) } : undefined,
    properties: labels && { property: { '@name': 'cmake_labels', '@value': labels } },
    'system-out': xmlText(result.command ? output : reason),
  };
}

export function formatJUnit(suite: Suite, results: readonly TestResult[], startedMs: number, seconds: number): string {
  const count = (status: string): number => results.filter((result) => statusOf(result) === status).length;
  const testsuite = {
    '@name': xmlText(suite.settings.BuildName || '(empty)'),
    '@tests': results.length,
    '@failures': count('fail'),
    '@disabled': count('disabled'),
    '@skipped': count('notrun'),
    '@hostname': xmlText(suite.settings.Site ?? ''),
    '@time': Math.floor(seconds),
    '@timestamp': new Date(startedMs).toISOString().slice(0, 19),
    testcase: [...results].sort((left, right) => left.test.number - right.test.number).map(testCase),
  };
  return formatDocument({ testsuite });
}
