// compile_commands.json, for editors and linters.
import type { ConfigurationPlan } from '../plan/build-plan.ts';
import { compileCommands } from '../plan/compile/commands.ts';
import type { Planner } from '../plan/planner.ts';

export function writeCompileCommands({ host, project }: Planner, configurations: readonly ConfigurationPlan[]): void {
  const entries = configurations
    .flatMap(({ targets }) => [...targets.values()])
    .filter(({ resolved }) => resolved.properties.isOn('EXPORT_COMPILE_COMMANDS'))
    .flatMap(({ resolved, compiles }) =>
      compiles.map((step) => ({
        directory: resolved.commandDirectory,
        command: compileCommands(resolved, step, step.settings.plainCommands()).join(' && '),
        file: step.source,
        output: step.object,
      })),
    );
  // JSON.stringify leaves bytes above 127 as they are, so UTF-8 stays UTF-8.
  if (entries.length > 0)
    host.files.writeIfChanged(
      `${project.binaryDirectory}/compile_commands.json`,
      `${JSON.stringify(entries, null, 2)}\n`,
    );
}
