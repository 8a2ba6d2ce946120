// Builds a tree and makes its packages: by the target of that name, or as a package preset says.
import { splitList } from '../../language/lists.ts';
import { environmentOf, packageSettings } from '../../presets/settings.ts';
import { buildRequestOf, type StepChoice } from '../project/step-requests.ts';
import { Refusal } from '../refusal.ts';
import { Failed, type Job } from './job.ts';

export async function makePackages(job: Job, { skipsBuild }: StepChoice): Promise<void> {
  const { project, options } = job;
  const preset = project.presets.packagePreset(options.packagePreset);
  if (!preset?.configFile && !project.context.isFile(`${project.build}/CPackConfig.cmake`))
    throw new Refusal('This project describes no package. It can with include(CPack).');
  const request = buildRequestOf(project, options, 'package');
  if (!preset) return job.build('package', request);

  const settings = packageSettings(preset);
  const variables = { ...settings.variables };
  if (!skipsBuild) {
    const isMultiConfig = request.configuration !== undefined;
    if (isMultiConfig) variables.CPACK_BUILD_CONFIG ??= request.configuration;
    for (const configuration of isMultiConfig ? splitList(variables.CPACK_BUILD_CONFIG) : [undefined])
      await job.build('build', { ...request, targets: undefined, configuration });
  }
  job.throwIfStopped();
  job.show('package');
  const input = { ...settings, variables, buildDirectory: project.build };
  const hasSucceeded = await job.engine.run('package', input, job.environmentWith(environmentOf(preset)), job.receive);
  if (!hasSucceeded) throw new Failed();
}
