// The target_*() commands that take PRIVATE, PUBLIC and INTERFACE lists.
import { CommandError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import type { Command, CommandTable, Engine } from '../../model/engine.ts';
import type { Target, Visibility } from '../../model/target.ts';
import { inSourceDirectory, targetToChange } from '../properties/lookup.ts';
import { requireFeatures } from './features.ts';
import { addFileSets, sourcesFor } from './file-sets.ts';

interface Group {
  readonly visibility: Visibility;
  readonly values: string[];
}

interface Requirement {
  readonly property: string;
  /** The keywords that may stand between the target and the first list. */
  readonly options?: readonly string[];
  /** The values as they are stored in the target's own property, or in its INTERFACE_ one. */
  readonly prepare?: (engine: Engine, values: string[], target: Target, isInterface: boolean) => readonly string[];
}

function readGroups(words: readonly string[]): Group[] {
  const groups: Group[] = [];
  for (const word of words) {
    if (word === 'PRIVATE' || word === 'PUBLIC' || word === 'INTERFACE') groups.push({ visibility: word, values: [] });
    else if (groups.length > 0) groups.at(-1)!.values.push(word);
    else throw new CommandError(`PRIVATE, PUBLIC or INTERFACE must come before "${word}".`);
  }
  return groups.filter(({ values }) => values.length > 0);
}

function checkVisibility(target: Target, { visibility }: Group, property: string): void {
  const { name, type, isImported } = target;
  if (type === 'UTILITY' && visibility !== 'PRIVATE')
    throw new CommandError(`The custom target "${name}" takes only PRIVATE.`);
  if (visibility !== 'INTERFACE' && (isImported || (type === 'INTERFACE_LIBRARY' && property !== 'SOURCES'))) {
    throw new CommandError(`Nothing is compiled for "${name}" here, so it takes only INTERFACE.`);
  }
}

function store(
  engine: Engine,
  target: Target,
  requirement: Requirement,
  group: Group,
  options: readonly string[],
): void {
  const { property, prepare } = requirement;
  const { origin } = engine;
  for (const isInterface of [false, true]) {
    if (group.visibility === (isInterface ? 'PRIVATE' : 'INTERFACE')) continue;
    const value = (prepare?.(engine, group.values, target, isInterface) ?? group.values).join(';');
    const ignoresBefore = property === 'COMPILE_OPTIONS' && !isInterface && !engine.policies.isNew('CMP0101');
    const place = options.includes('BEFORE') && !ignoresBefore ? 'prepend' : 'append';
    target.properties[place](isInterface ? `INTERFACE_${property}` : property, value, origin);
    if (!options.includes('SYSTEM')) continue;
    if (isInterface) target.properties.append('INTERFACE_SYSTEM_INCLUDE_DIRECTORIES', value, origin);
    else target.systemIncludes.push({ value, origin });
  }
}

function command(requirement: Requirement): Command {
  const { property, options: allowed = [] } = requirement;
  const usage = `target_${property.toLowerCase()}(<target> <PRIVATE|PUBLIC|INTERFACE> <item>...)`;
  return (engine, args) => {
    expectArguments(args, usage, 2);
    const target = targetToChange(engine, args[0]!);
    if (target.type === 'UTILITY' && property !== 'SOURCES') {
      throw new CommandError(`"${target.name}" is a custom target, which compiles nothing.`);
    }
    if (target.properties.isOn('SYMBOLIC'))
      throw new CommandError(`"${target.name}" is SYMBOLIC, so it cannot change.`);
    let start = 1;
    while (allowed.includes(args[start] ?? '')) start++;
    if (property === 'PRECOMPILE_HEADERS' && args[1] === 'REUSE_FROM') {
      expectArguments(args, 'target_precompile_headers(<target> REUSE_FROM <other>)', 3, 3);
      return target.properties.set('PRECOMPILE_HEADERS_REUSE_FROM', args[2], engine.origin);
    }
    for (const group of readGroups(args.slice(start))) {
      checkVisibility(target, group, property);
      if (property === 'SOURCES' && group.values[0] === 'FILE_SET')
        addFileSets(engine, target, group.visibility, group.values);
      else store(engine, target, requirement, group, args.slice(1, start));
    }
  };
}

export const requirementCommands: CommandTable = {
  target_compile_definitions: command({
    property: 'COMPILE_DEFINITIONS',
    prepare: (_, values) => values.map((value) => (value.startsWith('-D') ? value.slice(2) : value)),
  }),
  target_compile_features: command({ property: 'COMPILE_FEATURES', prepare: requireFeatures }),
  target_compile_options: command({ property: 'COMPILE_OPTIONS', options: ['BEFORE'] }),
  target_include_directories: command({
    property: 'INCLUDE_DIRECTORIES',
    options: ['SYSTEM', 'BEFORE', 'AFTER'],
    prepare: (engine, values) => values.map((path) => inSourceDirectory(engine, path)),
  }),
  target_link_directories: command({
    property: 'LINK_DIRECTORIES',
    options: ['BEFORE'],
    prepare: (engine, values) =>
      values.map((path) => inSourceDirectory(engine, engine.host.paths.withForwardSlashes(path))),
  }),
  target_link_options: command({ property: 'LINK_OPTIONS', options: ['BEFORE'] }),
  target_precompile_headers: command({
    property: 'PRECOMPILE_HEADERS',
    prepare: (engine, values) =>
      values.map((header) => (/^[<"]/.test(header) ? header : inSourceDirectory(engine, header))),
  }),
  target_sources: command({ property: 'SOURCES', prepare: sourcesFor }),
};
