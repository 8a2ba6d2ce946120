// build_command().
import { expectArguments, Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';

const signature = new Signature({
  CONFIGURATION: 'value',
  PARALLEL_LEVEL: 'value',
  TARGET: 'value',
  PROJECT_NAME: 'value',
});

function commandLine({ host }: Engine, configuration?: string, parallel?: string, target?: string): string {
  const program = host.paths.toNative(host.installation.command);
  const options = {
    config: configuration || host.environment.get('CMAKE_CONFIG_TYPE') || 'Release',
    parallel,
    target,
  };
  return [
    host.paths.windows && program.includes(' ') ? `"${program}"` : program.replaceAll(' ', '\\ '),
    '--build .',
    ...Object.entries(options).flatMap(([option, value]) => (value ? [`--${option} "${value}"`] : [])),
  ].join(' ');
}

export function buildCommand(engine: Engine, args: string[]): void {
  expectArguments(args, 'build_command(<variable> [CONFIGURATION <config>] [TARGET <target>])', 1);
  const variable = args[0]!;
  if (args.length === 2) {
    if (engine.variables.get(variable) !== undefined) return;
    engine.defineCacheEntry(variable, commandLine(engine), 'STRING', 'The command that builds the whole project.');
    return;
  }
  const options = signature.parseKnown(args, 1);
  if (options.PROJECT_NAME) engine.warning('PROJECT_NAME has no effect here. Remove it.', 'author');
  engine.variables.set(variable, commandLine(engine, options.CONFIGURATION, options.PARALLEL_LEVEL, options.TARGET));
}
