// The commands that set and define properties.
import { CommandError } from '../../language/errors.ts';
import { unique } from '../../language/lists.ts';
import { expectArguments, Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { Change, Holder } from './holder.ts';
import { scopeNamed, scopes, sourceHolders } from './scopes.ts';

export function setProperty(engine: Engine, args: string[]): void {
  expectArguments(args, 'set_property(<scope> [<name>...] [APPEND] PROPERTY <name> [<value>...])', 2);
  const scope = scopeNamed(args[0]!);
  const words = args.slice(1).filter((word) => word !== 'APPEND' && word !== 'APPEND_STRING');
  const keyword = words.indexOf('PROPERTY');
  const given = keyword < 0 ? [] : words.slice(keyword);
  // Of several PROPERTY keywords, the last that is followed by a name gets all the values.
  const name = given.findLast((word, at) => word !== 'PROPERTY' && given[at - 1] === 'PROPERTY');
  const values = given.filter((word, at) => word !== 'PROPERTY' && given[at - 1] !== 'PROPERTY');
  if (!name) throw new CommandError('PROPERTY and the name of a property are missing.');
  const appending = args.findLast((word) => word === 'APPEND' || word === 'APPEND_STRING');
  const mode = appending === undefined ? 'set' : appending === 'APPEND' ? 'append' : 'appendString';
  const change: Change = { name, value: values.length > 0 ? values.join(';') : undefined, mode, origin: engine.origin };
  const names = words.slice(0, keyword);
  for (const holder of scope(engine, args[0] === 'TARGET' ? unique(names) : names)) holder.write(change);
}

function setPairs({ origin }: Engine, holders: readonly Holder[], pairs: readonly string[]): void {
  for (const holder of holders) {
    for (let at = 0; at < pairs.length; at += 2)
      holder.write({ name: pairs[at]!, value: pairs[at + 1], mode: 'set', origin });
  }
}

/** Divides "<names>... PROPERTIES <name> <value>...". */
function splitAtProperties(args: readonly string[]): readonly [names: string[], pairs: string[]] {
  const keyword = args.indexOf('PROPERTIES');
  if (keyword < 0) throw new CommandError('The keyword PROPERTIES is missing.');
  const pairs = args.slice(keyword + 1);
  if (pairs.length % 2 === 0) return [args.slice(0, keyword), pairs];
  throw new CommandError(
    'PROPERTIES takes pairs of a name and a value, and one is incomplete. Quote lists and empty values.',
  );
}

export function setTargetProperties(engine: Engine, args: string[]): void {
  expectArguments(args, 'set_target_properties(<target>... PROPERTIES <name> <value>...)', 2);
  const [names, pairs] = splitAtProperties(args);
  setPairs(engine, scopes.TARGET(engine, names), pairs);
}

export function setTestsProperties(engine: Engine, args: string[]): void {
  const [names, pairs] = splitAtProperties(args);
  setPairs(engine, scopes.TEST(engine, names), pairs);
}

export function setDirectoryProperties(engine: Engine, args: string[]): void {
  expectArguments(args, 'set_directory_properties(PROPERTIES <name> <value>...)', 1);
  const [, pairs] = splitAtProperties(['PROPERTIES', ...args.slice(1)]);
  const computed = pairs.find((word, index) => index % 2 === 0 && (word === 'VARIABLES' || word === 'MACROS'));
  if (computed) throw new CommandError(`The directory property ${computed} can be read but not set.`);
  setPairs(engine, scopes.DIRECTORY(engine, []), pairs);
}

/** An early form of the command names these without PROPERTIES. */
const bareFlags = ['ABSTRACT', 'GENERATED', 'WRAP_EXCLUDE'];
const bareKeywords = [...bareFlags, 'COMPILE_FLAGS', 'OBJECT_DEPENDS', 'PROPERTIES'];

export function setSourceFilesProperties(engine: Engine, args: string[]): void {
  expectArguments(args, 'set_source_files_properties(<file>... PROPERTIES <name> <value>...)', 2);
  const first = args.findIndex((word) => bareKeywords.includes(word));
  const holders = sourceHolders(engine, first < 0 ? args : args.slice(0, first));
  if (first < 0) return;
  const keyword = args.includes('PROPERTIES') ? args.indexOf('PROPERTIES') : args.length;
  const bare = args.slice(first, keyword).flatMap((word) => (bareFlags.includes(word) ? [word, '1'] : [word]));
  setPairs(engine, holders, splitAtProperties(['PROPERTIES', ...bare, ...args.slice(keyword + 1)])[1]);
}

const definitionScopes = ['GLOBAL', 'DIRECTORY', 'TARGET', 'FILE_SET', 'SOURCE', 'TEST', 'VARIABLE', 'CACHED_VARIABLE'];
const definition = new Signature({
  PROPERTY: 'value',
  INHERITED: 'flag',
  BRIEF_DOCS: 'optional-list',
  FULL_DOCS: 'optional-list',
  INITIALIZE_FROM_VARIABLE: 'value',
});

function initialVariableProblem(scope: string, name: string, variable: string): string | undefined {
  if (scope !== 'TARGET') return 'Only a TARGET property can have INITIALIZE_FROM_VARIABLE.';
  if (!variable.endsWith(name)) return `The variable's name, "${variable}", must end with the property's, "${name}".`;
  if (!name.includes('_')) return `"${name}" needs a prefix of the project's own and an underscore.`;
  return /^_?CMAKE_/.test(variable) ? `Names such as "${variable}" are reserved for CMake.` : undefined;
}

export function defineProperty(engine: Engine, args: string[]): void {
  const scope = args[0] ?? '';
  if (!definitionScopes.includes(scope))
    throw new CommandError(`The scope must be one of ${definitionScopes.join(', ')}.`);
  const { PROPERTY: name, INITIALIZE_FROM_VARIABLE: initialVariable, ...options } = definition.parseStrictly(args, 1);
  if (!name) throw new CommandError('PROPERTY and the name of a property are missing.');
  const problem = initialVariable && initialVariableProblem(scope, name, initialVariable);
  if (problem) throw new CommandError(problem);
  engine.project.propertyDefinitions.define(scope === 'CACHED_VARIABLE' ? 'CACHE' : scope, name, {
    isInherited: options.INHERITED,
    briefDocs: options.BRIEF_DOCS?.join(''),
    fullDocs: options.FULL_DOCS?.join(''),
    initialVariable,
  });
}

export function markAsAdvanced(engine: Engine, args: string[]): void {
  expectArguments(args, 'mark_as_advanced([CLEAR|FORCE] <variable>...)', 1);
  const { cache, variables } = engine;
  const overwrites = args[0] === 'CLEAR' || args[0] === 'FORCE';
  for (const name of overwrites ? args.slice(1) : args) {
    if (cache.value(name) === undefined) {
      if (engine.policies.isNew('CMP0102')) continue;
      if (variables.isOn('CMAKE_POLICY_WARNING_CMP0102'))
        engine.policyIsNew('CMP0102', `"${name}" is not in the cache.`);
    }
    const { properties } = cache.entry(name) ?? cache.set(name, undefined, 'UNINITIALIZED', '', engine.origin);
    if (overwrites || !properties.has('ADVANCED')) properties.set('ADVANCED', args[0] === 'CLEAR' ? '0' : '1');
  }
}
