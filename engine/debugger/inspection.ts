// What a paused run shows of itself: variables, the cache, targets and tests, as a tree.
// Looking changes nothing: no variable_watch() hears of it, and an unused -D entry stays unused.
import type { CacheEntry } from '../cache/cache.ts';
import { splitList } from '../language/lists.ts';
import { isPolicyId, policyId, type PolicySet } from '../language/policies.ts';
import type { Directory } from '../model/directory.ts';
import type { Properties } from '../model/properties.ts';
import type { Target } from '../model/target.ts';
import type { Test } from '../model/test.ts';
import type { Frame } from './debugger.ts';

export interface Inspected {
  readonly name: string;
  readonly value: string;
  readonly type: 'string' | 'bool' | 'int' | 'collection';
  /** Only a collection has them. They are in order. */
  readonly children?: () => readonly Inspected[];
}

function text(name: string, value: string): Inspected {
  return { name, value, type: 'string' };
}

function flag(name: string, isOn: boolean): Inspected {
  return { name, value: isOn ? 'TRUE' : 'FALSE', type: 'bool' };
}

function sorted(items: readonly Inspected[]): Inspected[] {
  return [...items].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function record(name: string, value: string, members: () => readonly Inspected[]): Inspected {
  return { name, value, type: 'collection', children: () => sorted(members()) };
}

/** Shows how many members it has. One without any is left out. */
function group(name: string, members: readonly Inspected[]): Inspected[] {
  return members.length === 0 ? [] : [record(name, String(members.length), () => members)];
}

function list(name: string, values: readonly string[]): Inspected {
  const children = (): Inspected[] => values.map((value, index) => text(`[${index}]`, value));
  return { name, value: String(values.length), type: 'collection', children };
}

function propertyGroup(properties: Properties): Inspected[] {
  const members = properties.names().map((name) => text(name, properties.get(name)!));
  return group('Properties', members);
}

function policyMap(policies: PolicySet): Inspected {
  return record('PolicyMap', '', () => {
    const members: Inspected[] = [];
    for (let number = 0; isPolicyId(policyId(number)); number++) {
      members.push(text(policyId(number), policies.status(policyId(number))));
    }
    return members;
  });
}

function inspectEntry({ name, type, value = '', help, properties }: CacheEntry): Inspected {
  return record(`${name}:${type}`, value, () => [
    text('HELPSTRING', help),
    text('TYPE', type),
    text('VALUE', value),
    ...[...properties].map(([property, setting]) => text(property, setting)),
  ]);
}

function inspectDirectory({ project, parent, sourceDirectory, binaryDirectory, listFile }: Directory): Inspected {
  return record('Makefile', listFile, () => [
    text('CurrentBinaryDirectory', binaryDirectory),
    text('CurrentSourceDirectory', sourceDirectory),
    text('HomeDirectory', project.sourceDirectory),
    text('HomeOutputDirectory', project.binaryDirectory),
    flag('IsRootMakefile', parent === undefined),
  ]);
}

/** The lists that a target shows beside its properties. */
const targetLists = {
  CompileDefinitions: 'COMPILE_DEFINITIONS',
  CompileFeatures: 'COMPILE_FEATURES',
  CompileOptions: 'COMPILE_OPTIONS',
  IncludeDirectories: 'INCLUDE_DIRECTORIES',
  LinkDirectories: 'LINK_DIRECTORIES',
  LinkImplementations: 'LINK_LIBRARIES',
  LinkInterfaces: 'INTERFACE_LINK_LIBRARIES',
  LinkOptions: 'LINK_OPTIONS',
  PrecompileHeaders: 'PRECOMPILE_HEADERS',
  Sources: 'SOURCES',
};

/** Has one member for each command that added to the property. */
function inspectAdditions(name: string, property: string, { properties }: Target): Inspected[] {
  const additions = properties.items(property).map(({ value }) => ({ ...list(value, splitList(value)), value: '' }));
  return group(name, additions);
}

function inspectTarget(target: Target): Inspected {
  return record(target.name, target.type, () => [
    text('Name', target.name),
    text('Type', target.type),
    flag('IsDLLPlatform', target.isOnDllPlatform),
    flag('IsExecutableWithExports', target.isExecutableWithExports),
    flag('IsImported', target.isImported),
    flag('IsImportedGloballyVisible', target.isImported && target.isGlobal),
    inspectDirectory(target.directory),
    policyMap(target.policies),
    ...propertyGroup(target.properties),
    ...Object.entries(targetLists).flatMap(([name, property]) => inspectAdditions(name, property, target)),
  ]);
}

function inspectTest(test: Test): Inspected {
  return record(test.name, '', () => [
    text('Name', test.name),
    list('Command', test.command),
    flag('CommandExpandLists', test.expandLists),
    flag('OldStyle', !test.isNamedForm),
    ...propertyGroup(test.properties),
  ]);
}

/** The top of the tree. The names are those that CMake's debugger shows. */
export function inspectFrame({ engine, directory, variables, line }: Frame): readonly Inspected[] {
  const normal = variables.names().map((name) => text(name, variables.text(name)));
  const isFolder = ({ name }: Inspected): boolean => /_DIR(?:ECTORY)?$/.test(name);
  const locals = normal.filter((variable) => !isFolder(variable));
  const own = directory.targets.filter((target) => !target.isImported);
  const imported = directory.targets.filter((target) => target.isImported);
  return sorted([
    { name: 'CurrentLine', value: String(line), type: 'int' },
    ...group('CacheVariables', engine.cache.all().map(inspectEntry)),
    ...group('Directories', normal.filter(isFolder)),
    ...group('Locals', locals),
    ...group('Targets', own.map(inspectTarget)),
    ...group('ImportedTargets', imported.map(inspectTarget)),
    ...group('Tests', [...directory.tests.values()].map(inspectTest)),
  ]);
}

/** The value of NAME, ${NAME}, $CACHE{NAME} or $ENV{NAME}. Undefined when it is not set. */
export function evaluate({ engine, variables }: Frame, expression: string): string | undefined {
  const [, kind = '', name = expression] = /^\$(CACHE|ENV|)\{(.*)\}$/.exec(expression) ?? [];
  if (kind === 'ENV') return engine.host.environment.get(name);
  const isNormal = kind === '' && variables.names().includes(name);
  return isNormal ? variables.get(name) : engine.cache.entry(name)?.value;
}
