// Lists a tree's tests, and builds and runs them.
import { environmentOf } from '../../presets/settings.ts';
import { failureOf } from '../output/endings.ts';
import { buildRequestOf, configurationOf, testTreeOf, type StepChoice } from '../project/step-requests.ts';
import { Refusal } from '../refusal.ts';
import { targetsNeededBy } from '../tests/needed-targets.ts';
import type { SuiteRecord } from '../tests/read-tests.ts';
import { Failed, type Job, type Variables } from './job.ts';

function testEnvironmentOf({ project, options, environmentWith }: Job): Variables {
  const preset = project.presets.testPreset(options.testPreset);
  return environmentWith(preset && environmentOf(preset));
}

/** Without `onEvent`, a fault in the test files waits until the tests are run. */
export async function listTests(job: Job, onEvent?: Job['receive']): Promise<SuiteRecord | undefined> {
  const { project, options } = job;
  const suite = await job.engine.run('readTests', testTreeOf(project, options), testEnvironmentOf(job), onEvent);
  job.throwIfStopped();
  job.tests.show(suite);
  return suite;
}

export async function runTests(job: Job, { tests: names, skipsBuild }: StepChoice): Promise<void> {
  const { project, options } = job;
  const preset = project.presets.testPreset(options.testPreset);
  if (!skipsBuild) {
    const known = names && (await listTests(job));
    const targets = known && targetsNeededBy(names, known, project.record.targets);
    const configuration = configurationOf(project, options, preset?.configuration);
    await job.build('build', { ...buildRequestOf(project, options, 'test'), targets, configuration });
  }
  // A build may have discovered more tests.
  const suite = await listTests(job, job.receive);
  if (!suite) throw new Failed();
  // In a workflow, the preset says what it means when there are no tests.
  if (suite.tests.length === 0 && !skipsBuild)
    throw new Refusal('This project has no tests. It can declare some with enable_testing() and add_test().');
  job.show('test');
  const environment = testEnvironmentOf(job);
  const havePassed = await job.tests.run({
    names,
    environment,
    preset,
    jobs: options.jobs || undefined,
    runCommand: async (argv, folder) => failureOf(await job.execute(argv, folder, environment)) === undefined,
    print: (text) => job.log.print(text),
    onProgress: (fraction) => job.show('test', fraction),
  });
  job.throwIfStopped();
  if (!havePassed) throw new Failed();
}
