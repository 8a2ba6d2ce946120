// Reads a tree that may be another program's, on a host that writes nothing. All text here is byte strings.
import { DryRun } from '../../explain/dry-run/dry-run.ts';
import { ExplainingHost } from '../../explain/dry-run/explaining-host.ts';
import type { TargetSummary } from '../../session/requests.ts';
import { summarizeTargets } from '../../session/target-summaries.ts';
import type { Suite } from '../../testing/suite.ts';
import { readTests, type SuiteRecord } from '../tests/read-tests.ts';
import type { JobContext } from './jobs.ts';

/** Test files may run a program to discover tests. That waits for the first build. */
export function peekAtTests(
  context: JobContext,
  tree: Pick<Suite, 'directory' | 'configuration'>,
): SuiteRecord | undefined {
  return readTests({ ...context, host: new ExplainingHost(context.host, tree.directory, false) }, tree);
}

/** Undefined when the project does not configure. The next real configure will say why. */
export function peekAtTargets({ host, library }: JobContext, buildDirectory: string): TargetSummary[] | undefined {
  const { system } = new DryRun({ host, library, buildDirectory });
  return system && summarizeTargets(system);
}
