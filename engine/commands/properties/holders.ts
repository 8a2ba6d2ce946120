// The properties of the project, directories, sources, tests and cache entries.
import { isCacheType } from '../../cache/cache.ts';
import { CommandError } from '../../language/errors.ts';
import { unique } from '../../language/lists.ts';
import { isOff, isOn } from '../../language/truth.ts';
import { featuresOfStandards, knownFeatures } from '../../model/compile-features.ts';
import type { Directory } from '../../model/directory.ts';
import type { Engine } from '../../model/engine.ts';
import { Properties } from '../../model/properties.ts';
import { inheritedProperty } from '../../model/property-definitions.ts';
import type { SourceFile } from '../../model/source-file.ts';
import { markGenerated, readSourceProperty } from '../../model/source-properties.ts';
import { applyChange, asBuildSettingChange, holderOf, type Change, type Holder } from './holder.ts';

type Computed = Readonly<Record<string, () => string | readonly string[]>>;

function computing(table: Computed): (name: string) => string | undefined {
  return (name) => (Object.hasOwn(table, name) ? [table[name]!()].flat().join(';') : undefined);
}

function cacheNames({ cache }: Engine): string[] {
  return cache.all().map(({ name }) => name);
}

export function globalHolder(engine: Engine): Holder {
  const { project } = engine;
  const compute = computing({
    CACHE_VARIABLES: () => cacheNames(engine),
    COMMANDS: () => [...engine.commands.keys()].sort(),
    CMAKE_ROLE: () => project.properties.get('CMAKE_ROLE') ?? (engine.mode === 'script' ? 'SCRIPT' : 'PROJECT'),
    ENABLED_LANGUAGES: () => [...project.languages].sort(),
    GENERATOR_IS_MULTI_CONFIG: () => (project.generator?.isMultiConfig ? '1' : '0'),
    IN_TRY_COMPILE: () => (engine.setup.outer ? '1' : '0'),
    ...Object.fromEntries(
      [...knownFeatures, ...featuresOfStandards].map(([language, list]) => [
        `CMAKE_${language}_KNOWN_FEATURES`,
        () => list,
      ]),
    ),
  });
  return holderOf(project.properties, { compute });
}

function listFileStack(engine: Engine, directory: Directory): string[] {
  const files: string[] = [];
  for (let at = directory === engine.directory ? engine.origin : undefined; at; at = at.caller) files.push(at.file);
  return unique([directory.listFile, ...files.reverse()]);
}

const neverUnset = /^(?:(?:INCLUDE|LINK)_DIRECTORIES|(?:COMPILE|LINK)_OPTIONS|COMPILE_DEFINITIONS)$/;

export function directoryHolder(engine: Engine, directory: Directory): Holder {
  const targetNames = (isImported: boolean): string[] =>
    directory.targets.filter((target) => target.isImported === isImported).map(({ name }) => name);
  const compute = computing({
    SOURCE_DIR: () => directory.sourceDirectory,
    BINARY_DIR: () => directory.binaryDirectory,
    PARENT_DIRECTORY: () => directory.parent?.sourceDirectory ?? '',
    SUBDIRECTORIES: () => directory.children.map(({ sourceDirectory }) => sourceDirectory),
    BUILDSYSTEM_TARGETS: () => targetNames(false),
    IMPORTED_TARGETS: () => targetNames(true),
    MACROS: () => engine.macroNames,
    TESTS: () => [...directory.tests.keys()],
    LISTFILE_STACK: () => listFileStack(engine, directory),
    CACHE_VARIABLES: () => cacheNames(engine),
    VARIABLES: () => [...directory.variables.names(), ...cacheNames(engine)].sort(),
    INCLUDE_REGULAR_EXPRESSION: () => directory.properties.get('INCLUDE_REGULAR_EXPRESSION') ?? '^.*$',
  });
  const { read, write } = holderOf(directory.properties, {
    compute,
    inherit: (name) => (neverUnset.test(name) ? '' : inheritedProperty('DIRECTORY', name, directory)),
  });
  return { read, write: (change) => write(asBuildSettingChange(change)) };
}

export function testHolder(directory: Directory, testName: string): Holder {
  const test = directory.tests.get(testName);
  if (!test) throw new CommandError(`There is no test named "${testName}" in\n  ${directory.sourceDirectory}`);
  return holderOf(test.properties, { inherit: (name) => inheritedProperty('TEST', name, directory) });
}

function setGenerated(engine: Engine, directory: Directory, file: SourceFile, change: Change): void {
  const { value, mode } = change;
  const { policies } = engine;
  const isBoolean = isOn(value) || isOff(value);
  const problem = !isBoolean
    ? `GENERATED must be a boolean, not "${value}".`
    : mode !== 'set'
      ? 'GENERATED can be set, but not appended to.'
      : isOff(value)
        ? 'A source that is GENERATED stays so: the property cannot be turned off.'
        : undefined;
  if (!policies.isNew('CMP0118') && !policies.isNew('CMP0163')) {
    if (problem) engine.policyIsNew('CMP0118', problem);
    applyChange(file.properties, change);
  } else if (!problem) markGenerated(directory, file);
  else if (isBoolean) engine.warning(problem, 'author');
  else engine.reporter.report({ severity: 'error', category: 'author', message: problem, origin: engine.origin });
}

export function sourceHolder(engine: Engine, directory: Directory, file: SourceFile): Holder {
  return {
    read: (name) => readSourceProperty(engine.host.files, directory, file, name, engine.policies),
    write(change) {
      if (change.name === 'GENERATED') setGenerated(engine, directory, file, change);
      else applyChange(file.properties, change);
    },
  };
}

export function installedFileHolder({ project: { installedFiles } }: Engine, path: string): Holder {
  if (!installedFiles.has(path)) installedFiles.set(path, new Properties());
  return holderOf(installedFiles.get(path)!);
}

function checkCacheChange({ name, value = '' }: Change): void {
  if (!['ADVANCED', 'HELPSTRING', 'STRINGS', 'TYPE', 'VALUE'].includes(name)) {
    throw new CommandError(`Of a cache entry, ADVANCED, HELPSTRING, STRINGS, TYPE and VALUE can be set, not ${name}.`);
  }
  if (name === 'ADVANCED' && !isOn(value) && !isOff(value)) throw new CommandError(`"${value}" is not a boolean.`);
  if (name === 'TYPE' && !isCacheType(value)) throw new CommandError(`"${value}" is not a type of cache entry.`);
}

export function cacheHolder({ cache }: Engine, entryName: string): Holder {
  const entry = cache.entry(entryName);
  const read = (name: string): string | undefined => {
    if (!entry) return undefined;
    return { VALUE: entry.value, TYPE: entry.type, HELPSTRING: entry.help }[name] ?? entry.properties.get(name);
  };
  const write = (change: Change): void => {
    checkCacheChange(change);
    if (!entry) throw new CommandError(`There is no cache entry named "${entryName}".`);
    const { name, mode } = change;
    const parts = [read(name), change.value].filter(Boolean);
    const value = mode === 'set' ? change.value : parts.join(mode === 'append' ? ';' : '');
    if (name === 'VALUE') entry.value = value ?? '';
    else if (name === 'HELPSTRING') entry.help = value ?? '';
    else if (name === 'TYPE') entry.type = value !== undefined && isCacheType(value) ? value : entry.type;
    else if (value === undefined) entry.properties.delete(name);
    else entry.properties.set(name, value);
    if (name === 'VALUE') cache.watcher?.(entryName, 'set');
  };
  return { read, write };
}
