// variable_watch().
import { CommandError } from '../../language/errors.ts';
import { Flow } from '../../language/flow.ts';
import { formatPlace } from '../../language/diagnostic-format.ts';
import type { VariableAccess } from '../../language/variables.ts';
import type { Engine } from '../../model/engine.ts';
import { form } from './subcommands.ts';

/** The files that are being read, outermost first. */
function listFileStack({ origin }: Engine): string {
  const files: string[] = [];
  for (let frame = origin; frame; frame = frame.caller) if (frame.file !== files[0]) files.unshift(frame.file);
  return files.join(';');
}

function announce(
  engine: Engine,
  command: string | undefined,
  name: string,
  access: VariableAccess,
  value: string,
): void {
  const { reporter, variables, origin } = engine;
  if (command === undefined) {
    const place = origin ? ` at ${formatPlace(origin, reporter.sourceDirectory)}` : '';
    return reporter.write(
      'stderr',
      `CMake Debug Log${place}:\n  ${access} of "${name}", with the value "${value}".\n\n`,
    );
  }
  const args = [name, access, value, variables.text('CMAKE_CURRENT_LIST_FILE'), listFileStack(engine)];
  if (engine.callCommand(command, args) === Flow.Failed) engine.error(`The watcher ${command}() of "${name}" failed.`);
}

export const variableWatch = form('variable_watch(<variable> [<command>...])', (engine, [name, command]) => {
  if (name === 'CMAKE_CURRENT_LIST_FILE')
    throw new CommandError(`${name} cannot be watched, since watchers are told its value.`);
  let isAnnouncing = false;
  (engine.variables.slot(name!).watchers ??= []).push((variable, access, value) => {
    if (isAnnouncing) return;
    isAnnouncing = true;
    try {
      announce(engine, command, variable, access, value ?? '');
    } finally {
      isAnnouncing = false;
    }
  });
});
