// A session for the tests that the window asks for. All text here is byte strings.
import type { Host } from '../../host/host.ts';
import { NodeLauncher } from '../../host/node/node-launcher.ts';
import type { Preset } from '../../presets/catalog.ts';
import { TestChoices } from '../../session/test-choices.ts';
import { TestSession, type TestFrontEnd } from '../../session/test-session.ts';
import { suiteOf, type SuiteRecord } from './read-tests.ts';

export interface WindowChoices {
  /** Undefined for all. */
  readonly names: readonly string[] | undefined;
  /** Undefined leaves it to the preset and the environment. Without those, tests run one at a time. */
  readonly jobs: number | undefined;
  readonly preset: Preset<'test'> | undefined;
}

export function createTestSession(
  host: Host,
  record: SuiteRecord,
  { names, jobs, preset }: WindowChoices,
  frontEnd: Pick<TestFrontEnd, 'print' | 'runCommand' | 'onEvent'>,
): Pick<TestSession, 'plan' | 'perform' | 'stop'> {
  host.workingDirectory = record.directory;
  const choices = new TestChoices(host);
  choices.applyDefaults(preset);
  // The log keeps a line for each test.
  choices.report.isCompact = false;
  choices.run.configurationAdvice = 'Choose one, and run the tests again.';
  if (jobs !== undefined) choices.run.jobs = jobs;
  if (names) choices.chooseOnly(names);
  return new TestSession(suiteOf(record), choices, {
    ...frontEnd,
    commandLine: [host.installation.testCommand],
    createLauncher: (surroundings) => new NodeLauncher(surroundings),
  });
}
