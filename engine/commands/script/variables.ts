// set(), unset() and option().
import { isCacheType, type CacheType, type Declaration } from '../../cache/cache.ts';
import { CommandError } from '../../language/errors.ts';
import { joinFrom } from '../../language/lists.ts';
import { Signature } from '../../language/signature.ts';
import { isOn } from '../../language/truth.ts';
import type { CommandTable, Engine } from '../../model/engine.ts';
import { form } from './subcommands.ts';

/** The NAME of "ENV{NAME}" or "CACHE{NAME}". */
function nameWithin(domain: 'ENV{' | 'CACHE{', word: string): string | undefined {
  return word.startsWith(domain) && word.length > domain.length + 1 ? word.slice(domain.length, -1) : undefined;
}

function setEnvironment(engine: Engine, name: string, [, value, extra]: readonly string[]): void {
  const { environment } = engine.host;
  if (value) environment.set(name, value);
  else if (environment.get(name) !== undefined) environment.set(name, engine.host.paths.windows ? undefined : '');
  if (value && extra !== undefined) {
    engine.warning(`An environment variable takes one value, so "${extra}" and what follows are ignored.`, 'author');
  }
}

function cacheTypeNamed(engine: Engine, name: string): CacheType {
  if (isCacheType(name)) return name;
  engine.warning(`"${name}" is no type of cache entry, so STRING is used.`, 'author');
  return 'STRING';
}

/** set(NAME "${NAME}" CACHE ... FORCE) changes the type or the help of an entry, and overwrites nothing. */
function restatesEntry({ invocation, cache }: Engine, name: string, value: string): boolean {
  return value === cache.entry(name)?.value && invocation?.args[1]?.text === `\${${name}}`;
}

/** While its condition is false, cmake_dependent_option() only restates its entry. The default is its third argument. */
function restatement({ origin, lastMacroArguments }: Engine): Declaration {
  if (!origin?.file.endsWith('/CMakeDependentOption.cmake'))
    return { kind: 'set', defaultValue: undefined, origin, forced: false };
  return { kind: 'option', defaultValue: isOn(lastMacroArguments[2]) ? 'ON' : 'OFF', origin, forced: false };
}

function setCache(engine: Engine, name: string, value: string, type: CacheType, help: string, force: boolean): void {
  const forced = force || type === 'INTERNAL';
  const existing = engine.cache.entry(name);
  if (forced && restatesEntry(engine, name, value)) engine.cache.declare(name, restatement(engine));
  else engine.cache.declare(name, { kind: 'set', defaultValue: value, origin: engine.origin, forced });
  if (!forced && existing?.value !== undefined && existing.type !== 'UNINITIALIZED') return;
  const isShadowed = engine.variables.getNormal(name) !== undefined;
  if (isShadowed && engine.variables.isOn('CMAKE_POLICY_WARNING_CMP0126')) {
    engine.policyIsNew('CMP0126', `The normal variable "${name}" is removed from this scope.`);
  }
  engine.defineCacheEntry(name, value, type, help, forced);
  if (/^CMAKE_(?:SUPPRESS_DEVELOPER_|\w+_DEPRECATED$)/.test(name)) engine.reporter.followCache(engine.cache);
}

const cacheSignature = new Signature({ TYPE: 'value', HELP: 'list', FORCE: 'flag' });

function setCacheByKeywords(engine: Engine, name: string, args: readonly string[]): void {
  const valueAt = args.indexOf('VALUE');
  if (valueAt < 0) throw new CommandError('set(CACHE{<name>} ...) needs VALUE, after the other options.');
  const existing = engine.cache.entry(name);
  const known = existing?.type === 'UNINITIALIZED' || existing?.type === 'STATIC' ? undefined : existing;
  const {
    TYPE = known?.type ?? 'STRING',
    HELP = [known?.help ?? ''],
    FORCE,
  } = cacheSignature.parseStrictly(args.slice(1, valueAt));
  if (!isCacheType(TYPE) || TYPE === 'STATIC' || TYPE === 'UNINITIALIZED') {
    throw new CommandError(`TYPE takes BOOL, FILEPATH, PATH, STRING or INTERNAL, not "${TYPE}".`);
  }
  setCache(engine, name, joinFrom(args, valueAt + 1, ';'), TYPE, HELP.join(''), FORCE);
}

function setSpecial(engine: Engine, name: string, args: readonly string[]): boolean {
  const environmentName = nameWithin('ENV{', name);
  const cacheName = nameWithin('CACHE{', name);
  if (environmentName !== undefined) setEnvironment(engine, environmentName, args);
  else if (cacheName !== undefined) setCacheByKeywords(engine, cacheName, args);
  return (environmentName ?? cacheName) !== undefined;
}

function set(engine: Engine, args: readonly string[]): void {
  const count = args.length;
  if (count === 0) throw new CommandError('set() needs the name of a variable.');
  const name = args[0]!;
  if (name[name.length - 1] === '}' && setSpecial(engine, name, args)) return;
  if (count === 1) return engine.variables.set(name, undefined);
  const last = args[count - 1];
  if (last === 'PARENT_SCOPE') {
    return engine.setInParent(name, count === 2 ? undefined : count === 3 ? args[1] : args.slice(1, -1).join(';'));
  }
  const force = count > 4 && last === 'FORCE';
  const cacheAt = count - (force ? 4 : 3);
  const isCached = cacheAt > 0 && args[cacheAt] === 'CACHE';
  if (last === 'CACHE' || args[count - 2] === 'CACHE' || (force && !isCached)) {
    throw new CommandError('The form for the cache is\n  set(<name> <value>... CACHE <type> <help> [FORCE])');
  }
  if (!isCached) return engine.variables.set(name, joinFrom(args, 1, ';'));
  const type = cacheTypeNamed(engine, args[cacheAt + 1]!);
  setCache(engine, name, args.slice(1, cacheAt).join(';'), type, args[cacheAt + 2]!, force);
}

const unset = form('unset(<name> [CACHE|PARENT_SCOPE])', (engine, args) => {
  const [name, where] = [args[0]!, args[1]];
  const environmentName = nameWithin('ENV{', name);
  const cacheName = nameWithin('CACHE{', name);
  if (environmentName !== undefined) engine.host.environment.set(environmentName, undefined);
  else if (cacheName !== undefined && where === undefined) engine.cache.remove(cacheName);
  else if (cacheName !== undefined) throw new CommandError(`Nothing may follow ${name}.`);
  else if (where === undefined) engine.variables.set(name, undefined);
  else if (where === 'CACHE') engine.cache.remove(name);
  else if (where === 'PARENT_SCOPE') engine.setInParent(name, undefined);
  else throw new CommandError(`CACHE or PARENT_SCOPE may follow the name, not "${where}".`);
});

const option = form('option(<name> <help> [<value>])', (engine, args) => {
  const [name, help, initial] = args as [string, string, string?];
  const { cache, variables, policies, origin } = engine;
  const isShadowed = variables.getNormal(name) !== undefined;
  cache.declare(name, { kind: 'option', defaultValue: isOn(initial) ? 'ON' : 'OFF', origin, forced: false });
  if (isShadowed && policies.isNew('CMP0077')) return;
  const existing = cache.entry(name);
  if (existing?.value !== undefined && existing.type !== 'UNINITIALIZED') {
    existing.help = help;
    return;
  }
  engine.defineCacheEntry(name, isOn(initial ?? existing?.value) ? 'ON' : 'OFF', 'BOOL', help);
  if (!isShadowed) return;
  if (variables.getNormal(name) === undefined)
    engine.policyIsNew('CMP0077', `The normal variable "${name}" is cleared.`);
  variables.set(name, undefined);
});

export const variableCommands: CommandTable = { set, unset, option };
