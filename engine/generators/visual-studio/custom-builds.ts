// Shell commands as MSBuild's custom build steps and events.
import type { Directory } from '../../model/directory.ts';
import type { CommandStep } from '../../plan/build-plan.ts';
import type { Planner } from '../../plan/planner.ts';
import { calledFromBatchFile } from '../../plan/windows/cmd-lines.ts';
import { mortiseCommand } from '../regeneration.ts';
import type { Settings } from './flag-tables.ts';
import { escapePath, escapeSetting, escapeText, listOf } from './xml.ts';

/** "if errorlevel 1" would miss the negative code of a crash. */
const STOP_ON_FAILURE = 'if %errorlevel% neq 0 exit /b %errorlevel%';

/** MSBuild runs the text as one batch file, which would go on after a failure. */
export function scriptSettings({ host }: Planner, { variables }: Directory, commands: readonly string[]): Settings {
  const runPath = variables.get('CMAKE_MSVCIDE_RUN_PATH') ?? host.environment.get('CMAKE_MSVCIDE_RUN_PATH');
  const lines = [
    'setlocal',
    ...(runPath ? [`set "PATH=${runPath};%PATH%"`] : []),
    ...commands.flatMap((line) => [calledFromBatchFile(line), STOP_ON_FAILURE]),
    'endlocal',
  ];
  return { Command: lines.map(escapeSetting).join('\n'), UseUtf8Encoding: 'Always' };
}

export function customBuildSettings(planner: Planner, directory: Directory, step: CommandStep): Settings {
  const { depfile } = step;
  const inputList = `${depfile}.inputs`;
  const listing = depfile ? [mortiseCommand(planner, '-E', 'list_depfile_inputs', depfile, inputList)] : [];
  return {
    ...scriptSettings(planner, directory, [...step.commands, ...listing]),
    Message: escapeText(step.description),
    AdditionalInputs: listOf('AdditionalInputs', step.inputs.map(escapePath)),
    Outputs: step.outputs.map(escapePath).join(';'),
    LinkObjects: 'false',
    ...(step.isSymbolic ? { VerifyInputsAndOutputsExist: 'false' } : {}),
    ...(depfile ? { DepFileAdditionalInputsFile: escapePath(inputList) } : {}),
  };
}

/**
 * Tells the steps whose place among `steps` MSBuild can work out, and which may so run in parallel. It knows their
 * outputs, but not their byproducts.
 */
export function isOrderedByInputs(steps: readonly CommandStep[]): (step: CommandStep) => boolean {
  const read = new Set(steps.flatMap(({ inputs }) => inputs));
  const byproducts = new Set(steps.flatMap((step) => step.byproducts));
  return (step) => !step.inputs.some((path) => byproducts.has(path)) && !step.byproducts.some((path) => read.has(path));
}
