// Shell commands as MSBuild's custom build steps and events.
import type { CommandStep } from '../../plan/build-plan.ts';
import type { Settings } from './flag-tables.ts';
import { escapePath, escapeText, listOf } from './xml.ts';

/** MSBuild runs the text as one batch file, which would go on after a failure and end at another batch file. */
function batchScript(commands: readonly string[]): string {
  const called = commands.map((line) =>
    line.replace(/(?<=^|&& )(?="[^"]*\.(?:bat|cmd)"|\S*\.(?:bat|cmd)(?: |$))/gi, 'call '),
  );
  return ['setlocal', ...called.flatMap((line) => [line, 'if errorlevel 1 exit /b 1']), 'endlocal']
    .map(escapeText)
    .join('\n');
}

export function eventSettings(commands: readonly string[]): Settings | undefined {
  return commands.length > 0 ? { Command: batchScript(commands) } : undefined;
}

export function customBuildSettings(step: CommandStep): Settings {
  return {
    Command: batchScript(step.commands),
    Message: escapeText(step.description),
    AdditionalInputs: listOf('AdditionalInputs', step.inputs.map(escapePath)),
    Outputs: step.outputs.map(escapePath).join(';'),
    LinkObjects: 'false',
    VerifyInputsAndOutputsExist: String(!step.isSymbolic),
  };
}

/** MSBuild runs a project's custom steps in the order that they are listed. */
export function inRunningOrder<Step extends CommandStep>(steps: readonly Step[]): Step[] {
  const producers = new Map(
    steps.flatMap((step) => [...step.outputs, ...step.byproducts].map((path) => [path, step] as const)),
  );
  const [entered, ordered] = [new Set<Step>(), [] as Step[]];
  const place = (step: Step | undefined): void => {
    if (!step || entered.has(step)) return;
    entered.add(step);
    for (const input of step.inputs) place(producers.get(input));
    ordered.push(step);
  };
  steps.forEach(place);
  return ordered;
}
