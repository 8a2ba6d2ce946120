// Makes a tree say what to run once Mortise has been moved or removed. The shell would only name a missing file.
import type { Planner } from '../plan/planner.ts';
import type { Regeneration } from './regeneration.ts';

/** `command` starts Mortise. It stays last on the line, so that it can take further arguments. */
function checked({ shell, host, project }: Planner, command: string): string {
  const program = shell.quotePath(host.installation.command);
  const remedy = `mortise ${shell.quotePath(project.binaryDirectory)}`;
  const message = `Mortise has moved since this tree was configured. Run it once from its new place: ${remedy}`;
  if (shell.isWindows) return `(if not exist ${program} (echo ${message}&& exit 1)) && ${command}`;
  return `(test -x ${program} || ! printf '%s\\n' ${shell.quote(message)} >&2) && ${command}`;
}

export function withPresenceCheck(planner: Planner, regeneration: Regeneration | undefined): Regeneration | undefined {
  if (!regeneration) return undefined;
  const { command, inputs, globCheck } = regeneration;
  // It moves with Mortise, and its loss makes the build run the command before any other.
  const sentinel = `${planner.host.installation.root}/Modules/CMakeSystemSpecificInformation.cmake`;
  return {
    ...regeneration,
    command: checked(planner, command),
    inputs: [...inputs, sentinel],
    globCheck: globCheck && { ...globCheck, command: checked(planner, globCheck.command) },
  };
}
