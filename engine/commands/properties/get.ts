// The commands that read properties.
import { CommandError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { chosenDirectories, existingDirectory } from './lookup.ts';
import { directoryHolder, globalHolder, testHolder } from './holders.ts';
import { scopeNamed, sourceHolders } from './scopes.ts';
import { targetHolder } from './target-holder.ts';

const questions = ['SET', 'DEFINED', 'BRIEF_DOCS', 'FULL_DOCS'];

function readScope(engine: Engine, scope: string, names: readonly string[], property: string): string | undefined {
  if (scope === 'VARIABLE') {
    if (names.length > 0) throw new CommandError('VARIABLE takes no name: the name goes after PROPERTY.');
    return engine.variables.get(property);
  }
  const holders = scopeNamed(scope)(engine, names);
  if (holders.length !== 1) throw new CommandError(`${scope} needs exactly one name after it.`);
  return holders[0]!.read(property);
}

export function getProperty(engine: Engine, args: string[]): void {
  expectArguments(args, 'get_property(<variable> <scope> [<name>] PROPERTY <name> [SET|DEFINED])', 3);
  const [variable, scope, ...rest] = args as [string, string, ...string[]];
  if (scope !== 'VARIABLE') scopeNamed(scope);
  const question = rest.findLast((word) => questions.includes(word));
  const words = rest.filter((word) => !questions.includes(word));
  const keyword = words.indexOf('PROPERTY');
  const [property, ...after] = keyword < 0 ? [] : words.slice(words.lastIndexOf('PROPERTY') + 1);
  if (after.length > 0 && !(scope === 'SOURCE' && after[0]!.endsWith('DIRECTORY')))
    throw new CommandError(`"${after[0]}" is not expected after the name of the property.`);
  if (!property) throw new CommandError('PROPERTY and the name of a property are missing.');
  const { variables } = engine;
  const definition = engine.project.propertyDefinitions.get(scope, property);
  if (question === 'DEFINED') return variables.set(variable, definition ? '1' : '0');
  if (question === 'BRIEF_DOCS') return variables.set(variable, definition?.briefDocs || 'NOTFOUND');
  if (question === 'FULL_DOCS') return variables.set(variable, definition?.fullDocs || 'NOTFOUND');
  const value = readScope(engine, scope, [...words.slice(0, keyword), ...after].filter(Boolean), property);
  variables.set(variable, question === 'SET' ? (value === undefined ? '0' : '1') : value);
}

export function getTargetProperty(engine: Engine, args: string[]): void {
  expectArguments(args, 'get_target_property(<variable> <target> <property>)', 3, 3);
  const [variable, target, property] = args as [string, string, string];
  engine.variables.set(variable, targetHolder(engine, target).read(property) ?? `${variable}-NOTFOUND`);
}

export function getSourceFileProperty(engine: Engine, args: string[]): void {
  const usage = 'get_source_file_property(<variable> <file> [DIRECTORY <dir> | TARGET_DIRECTORY <target>] <property>)';
  const count = args[2] === 'DIRECTORY' || args[2] === 'TARGET_DIRECTORY' ? 5 : 3;
  expectArguments(args, usage, count, count);
  const property = args.at(-1)!;
  const [holder] = sourceHolders(
    engine,
    args.slice(1, -1),
    property === 'LOCATION' || (property === 'GENERATED' && engine.policies.isNew('CMP0163')),
  );
  engine.variables.set(args[0]!, holder?.read(property) ?? 'NOTFOUND');
}

export function getTestProperty(engine: Engine, args: string[]): void {
  const count = args[2] === 'DIRECTORY' ? 5 : 3;
  expectArguments(args, 'get_test_property(<test> <property> [DIRECTORY <dir>] <variable>)', count, count);
  const [test, property] = args as [string, string];
  const directory = chosenDirectories(engine, count === 5 ? { DIRECTORY: [args[3]!] } : {})[0]!;
  const value = directory.tests.has(test) ? testHolder(directory, test).read(property) : undefined;
  engine.variables.set(args.at(-1)!, value ?? 'NOTFOUND');
}

export function getDirectoryProperty(engine: Engine, args: string[]): void {
  const usage = 'get_directory_property(<variable> [DIRECTORY <dir>] <property> | DEFINITION <name>)';
  const at = args[1] === 'DIRECTORY' ? 3 : 1;
  expectArguments(args, usage, at + (args[at] === 'DEFINITION' ? 2 : 1));
  const directory = at === 3 ? existingDirectory(engine, args[2]!) : engine.directory;
  const property = args[at]!;
  if (property === '') throw new CommandError('The name of the property is empty.');
  const value =
    property === 'DEFINITION'
      ? directory.variables.get(args[at + 1]!)
      : directoryHolder(engine, directory).read(property);
  engine.variables.set(args[0]!, value ?? '');
}

export function getCmakeProperty(engine: Engine, args: string[]): void {
  expectArguments(args, 'get_cmake_property(<variable> <property>)', 2);
  const [variable, property] = args as [string, string];
  const { variables, directory, project } = engine;
  if (property === 'COMPONENTS') return variables.set(variable, [...project.installComponents].sort().join(';'));
  if (property === 'VARIABLES' || property === 'MACROS') {
    return variables.set(variable, directoryHolder(engine, directory).read(property) ?? '');
  }
  variables.set(variable, globalHolder(engine).read(property) ?? 'NOTFOUND');
}
