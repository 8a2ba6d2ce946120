// Carries a tree's tests from the engine thread, where its scripts run, to the service.
import { loadSuite } from '../../session/testing.ts';
import { DeclaredTest, type Suite } from '../../testing/suite.ts';
import type { JobContext } from '../worker/jobs.ts';

/** A `Suite` as plain data. */
export interface SuiteRecord extends Omit<Suite, 'tests'> {
  readonly tests: readonly (Pick<DeclaredTest, 'number' | 'name' | 'command' | 'directory'> & {
    readonly properties: readonly (readonly [name: string, value: string])[];
  })[];
}

export function readTests(
  { host, emit }: JobContext,
  tree: Pick<Suite, 'directory' | 'configuration'>,
): SuiteRecord | undefined {
  const suite = loadSuite(host, emit, tree.directory, tree.configuration);
  const tests = suite?.tests.map(({ number, name, command, directory, properties }) => ({
    number,
    name,
    command,
    directory,
    properties: properties.names().map((property) => [property, properties.get(property)!] as const),
  }));
  return suite && { ...suite, tests: tests! };
}

export function suiteOf(record: SuiteRecord): Suite {
  const tests = record.tests.map(({ number, name, command, directory, properties }) => {
    const test = new DeclaredTest(number, name, command, directory);
    for (const [property, value] of properties) test.properties.set(property, value);
    return test;
  });
  return { ...record, tests };
}
