// add_library(), add_executable() and add_dependencies().
import { hasGenex } from '../../genex/syntax.ts';
import { CommandError, FatalError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { expectArguments } from '../../language/signature.ts';
import { isOff } from '../../language/truth.ts';
import { createTarget, makeGlobal } from '../../model/create-target.ts';
import type { Engine } from '../../model/engine.ts';
import { targetNameProblem } from '../../model/target-names.ts';
import { describeType, type Target, type TargetType } from '../../model/target.ts';
import { targetToChange } from '../properties/lookup.ts';

const libraryTypes = ['STATIC', 'SHARED', 'MODULE', 'OBJECT', 'INTERFACE', 'UNKNOWN'];

interface Declaration {
  readonly name: string;
  /** The keywords that follow the name. */
  readonly options: readonly string[];
  readonly rest: readonly string[];
}

function readDeclaration(args: readonly string[], keywords: readonly string[]): Declaration {
  const options: string[] = [];
  for (const word of args.slice(1)) {
    if (!keywords.includes(word) && !(word === 'GLOBAL' && options.includes('IMPORTED'))) break;
    options.push(word);
  }
  const name = args[0]!;
  checkName(name, options.includes('IMPORTED') || options.includes('ALIAS'));
  return { name, options, rest: args.slice(options.length + 1) };
}

export function checkName(name: string, allowsNamespace: boolean): void {
  const problem = targetNameProblem(name, allowsNamespace);
  if (problem) throw new CommandError(problem);
}

export function checkNameIsFree(engine: Engine, name: string): void {
  const other = engine.directory.findTarget(name);
  if (!other) return;
  const kind = other.name === name ? describeType(other) : `an alias of ${describeType(other)}`;
  const place = other.origin ? ` from\n  ${other.origin.file}:${other.origin.line}\n` : '. ';
  throw new CommandError(`The name "${name}" is taken by ${kind}${place}Target names are unique across a project.`);
}

export function addSources({ directory, origin }: Engine, target: Target, sources: readonly string[]): void {
  const list = sources.join(';');
  target.properties.append('SOURCES', list, origin);
  if (!hasGenex(list)) for (const name of splitList(list)) directory.sources.findOrAdd(name);
}

function addAlias(engine: Engine, { name, options, rest }: Declaration, isForExecutable: boolean): void {
  const conflict = options.find((word) => word !== 'ALIAS');
  if (conflict) throw new CommandError(`ALIAS cannot be combined with ${conflict}.`);
  if (rest.length !== 1) throw new CommandError('ALIAS needs exactly one target after it.');
  if (!isForExecutable && engine.policies.isNew('CMP0107')) checkNameIsFree(engine, name);
  const target = targetToChange(engine, rest[0]!);
  if (isForExecutable ? target.type !== 'EXECUTABLE' : !target.type.endsWith('_LIBRARY')) {
    throw new CommandError(`"${target.name}" is ${describeType(target)}, so this command cannot make its alias.`);
  }
  (target.isImported && !target.isGlobal ? engine.directory.localTargets : engine.project.aliases).set(name, target);
}

function declare(engine: Engine, { name, options, rest }: Declaration, type: TargetType): Target {
  checkNameIsFree(engine, name);
  const target = createTarget(engine, name, type, options.includes('IMPORTED'));
  if (options.includes('GLOBAL')) makeGlobal(target);
  if (options.includes('EXCLUDE_FROM_ALL')) target.properties.set('EXCLUDE_FROM_ALL', 'TRUE', engine.origin);
  if (!target.isImported) addSources(engine, target, rest);
  return target;
}

export function addExecutable(engine: Engine, args: string[]): void {
  expectArguments(args, 'add_executable(<name> [WIN32] [MACOSX_BUNDLE] [EXCLUDE_FROM_ALL] <source>...)', 1);
  const declaration = readDeclaration(args, ['WIN32', 'MACOSX_BUNDLE', 'EXCLUDE_FROM_ALL', 'IMPORTED', 'ALIAS']);
  const { options } = declaration;
  if (options.includes('ALIAS')) return addAlias(engine, declaration, true);
  const conflict = options.includes('IMPORTED') && options.find((word) => word !== 'IMPORTED' && word !== 'GLOBAL');
  if (conflict) throw new CommandError(`IMPORTED cannot be combined with ${conflict}.`);
  const { properties } = declare(engine, declaration, 'EXECUTABLE');
  if (options.includes('WIN32')) properties.set('WIN32_EXECUTABLE', 'ON', engine.origin);
  if (options.includes('MACOSX_BUNDLE')) properties.set('MACOSX_BUNDLE', 'ON', engine.origin);
}

function checkLibraryOptions({ options, rest }: Declaration, kind: string | undefined): void {
  const kinds = options.filter((word) => libraryTypes.includes(word));
  if (kinds.includes('INTERFACE') && kinds.length > 1) throw new CommandError('INTERFACE excludes any other type.');
  if (kind === 'INTERFACE' && rest[0] === 'GLOBAL') throw new CommandError('GLOBAL may only follow IMPORTED.');
  if (kind !== 'INTERFACE' && options.includes('SYMBOLIC'))
    throw new CommandError('Only an INTERFACE library can be SYMBOLIC.');
  if (options.includes('IMPORTED') ? kind === undefined : kind === 'UNKNOWN') {
    throw new CommandError(kind ? 'Only an IMPORTED library can be UNKNOWN.' : 'An IMPORTED library needs a type.');
  }
}

/** Falls back to STATIC where the platform has no dynamic linking. */
function supportedKind(engine: Engine, kind: string): string {
  if ((kind !== 'SHARED' && kind !== 'MODULE') || engine.project.properties.isOn('TARGET_SUPPORTS_SHARED_LIBS'))
    return kind;
  const cause = `The target platform has no dynamic linking, or no language is enabled yet, so there are no ${kind} libraries.`;
  if (engine.policies.isNew('CMP0164')) throw new FatalError(cause);
  if (engine.policies.status('CMP0164') === 'WARN') engine.warning(`${cause} A STATIC library stands in.`, 'author');
  return 'STATIC';
}

export function addLibrary(engine: Engine, args: string[]): void {
  expectArguments(args, 'add_library(<name> [<type>] [EXCLUDE_FROM_ALL] <source>...)', 1);
  const declaration = readDeclaration(args, [...libraryTypes, 'EXCLUDE_FROM_ALL', 'IMPORTED', 'ALIAS', 'SYMBOLIC']);
  const { options } = declaration;
  if (options.includes('ALIAS')) return addAlias(engine, declaration, false);
  const given = options.findLast((word) => libraryTypes.includes(word));
  checkLibraryOptions(declaration, given);
  const kind = supportedKind(engine, given ?? (isOff(engine.variables.get('BUILD_SHARED_LIBS')) ? 'STATIC' : 'SHARED'));
  const target = declare(engine, declaration, `${kind}_LIBRARY` as TargetType);
  if (options.includes('SYMBOLIC')) target.properties.set('SYMBOLIC', 'TRUE', engine.origin);
}

export function addDependencies(engine: Engine, args: string[]): void {
  expectArguments(args, 'add_dependencies(<target> <dependency>...)', 1);
  const { dependencies } = targetToChange(engine, args[0]!);
  for (const value of args.slice(1)) dependencies.push({ value, origin: engine.origin });
}
