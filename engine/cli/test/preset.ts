// A test preset as the options that it stands for.
import type { Preset } from '../../presets/index.ts';
import { argumentsOf } from '../options.ts';

export function testPresetArguments(preset: Preset<'test'>): string[] {
  const { output = {}, execution = {}, filter: { include = {}, exclude = {} } = {} } = preset;
  const { index } = include;
  const { repeat, noTestsAction, jobs } = execution;
  return argumentsOf({
    '--build-config': preset.configuration,
    '--overwrite': preset.overwriteConfigurationFile,
    '--progress': output.shortProgress,
    '--verbose': output.debug || (output.verbosity ?? 'default') !== 'default',
    '--output-on-failure': output.outputOnFailure,
    '--quiet': output.quiet,
    '--output-log': output.outputLogFile,
    '--output-junit': output.outputJUnitFile,
    '--no-label-summary': output.labelSummary === false,
    '--test-output-size-passed': output.maxPassedTestOutputSize,
    '--test-output-size-failed': output.maxFailedTestOutputSize,
    '--test-output-truncation': output.testOutputTruncation,
    '--max-width': output.maxTestNameWidth,
    '--tests-regex': include.name,
    '--label-regex': include.label,
    '--union': include.useUnion && 'on',
    '--tests-information':
      typeof index === 'object' ? [index.start, index.end, index.stride, ...(index.specificTests ?? [])].join() : index,
    '--exclude-regex': exclude.name,
    '--label-exclude': exclude.label,
    '--fixture-exclude-any': exclude.fixtures?.any,
    '--fixture-exclude-setup': exclude.fixtures?.setup,
    '--fixture-exclude-cleanup': exclude.fixtures?.cleanup,
    '--stop-on-failure': execution.stopOnFailure,
    '-F': execution.enableFailover,
    '--parallel': jobs === '' || jobs,
    '--resource-spec-file': execution.resourceSpecFile,
    '--test-load': execution.testLoad,
    '--show-only': execution.showOnly,
    '--repeat': repeat && `${repeat.mode}:${repeat.count}`,
    '--schedule-random': execution.scheduleRandom,
    '--timeout': execution.timeout,
    '--no-tests': noTestsAction !== 'default' && noTestsAction,
  });
}
