// --show-only=json-v1, from which editors learn the tests.
import { BacktraceGraph } from '../generators/file-api/backtraces.ts';
import type { Host } from '../host/host.ts';
import { splitListKeepingEmpty } from '../language/lists.ts';
import type { Origin } from '../language/origin.ts';
import { commandOf } from './preparation.ts';
import { resourceGroupsOf } from './resources/groups.ts';
import type { PlannedTest } from './selection.ts';
import { listProperties, type DeclaredTest, type Suite } from './suite.ts';

const numericProperties = new Set(['COST', 'PROCESSORS', 'SKIP_RETURN_CODE', 'TIMEOUT']);
const flagProperties = new Set(['DISABLED', 'PROCESSOR_AFFINITY', 'RUN_SERIAL', 'WILL_FAIL']);

export function originOf({ properties }: DeclaredTest): Origin | undefined {
  const triples = splitListKeepingEmpty(properties.get('_BACKTRACE_TRIPLES'));
  let caller: Origin | undefined;
  for (let at = triples.length - 3; at >= 0; at -= 3)
    caller = { file: triples[at]!, line: Number(triples[at + 1]), command: triples[at + 2]!, caller };
  return caller;
}

function valueOf({ test, after }: PlannedTest, name: string): unknown {
  if (name === 'WORKING_DIRECTORY') return test.workingDirectory;
  if (name === 'DEPENDS') {
    const names = new Set([...test.properties.list(name), ...[...after].map((earlier) => earlier.test.name)]);
    return names.size > 0 ? [...names] : undefined;
  }
  if (name === 'LABELS') return test.labels;
  if (name === 'RESOURCE_GROUPS') {
    return resourceGroupsOf(test).map((needs) => ({
      requirements: needs.map(({ type, slots }) => ({ '.type': type, slots })),
    }));
  }
  if (numericProperties.has(name)) return test.numeric(name);
  if (flagProperties.has(name)) return test.properties.isOn(name) || undefined;
  return listProperties.has(name) ? test.properties.list(name) : test.properties.get(name);
}

export function formatListing(host: Host, suite: Suite, plan: readonly PlannedTest[]): string {
  const backtraceGraph = new BacktraceGraph();
  const tests = plan.map((planned) => {
    const { test } = planned;
    const names = new Set([...test.properties.names(), 'DEPENDS', 'WORKING_DIRECTORY']);
    names.delete('_BACKTRACE_TRIPLES');
    return {
      backtrace: backtraceGraph.add(originOf(test)),
      command: commandOf(host, test, suite.configuration),
      config: suite.configuration || undefined,
      name: test.name,
      properties: [...names]
        .sort()
        .map((name) => ({ name, value: valueOf(planned, name) }))
        .filter(({ value }) => value !== undefined),
    };
  });
  return `${JSON.stringify({ backtraceGraph, kind: 'ctestInfo', tests, version: { major: 1, minor: 0 } }, null, 2)}\n`;
}
