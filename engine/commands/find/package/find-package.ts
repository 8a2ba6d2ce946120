// find_package(): chooses between a provider, a redirection, a find module and a configuration file.
import { lowerCase, upperCase } from '../../../host/bytes.ts';
import { CommandError, FatalError, Halt } from '../../../language/errors.ts';
import { Flow } from '../../../language/flow.ts';
import { expectArguments } from '../../../language/signature.ts';
import { isOff } from '../../../language/truth.ts';
import type { Engine } from '../../../model/engine.ts';
import { DependencyProvider } from '../../script/dependency-provider.ts';
import { logPackageSearch, shouldLog } from '../search-log.ts';
import { PackageRoots } from '../search-paths.ts';
import { beginSearch, isDebugging, printSearch, Searches, type SearchRecord } from '../search-record.ts';
import { locateConfig, adoptConfig } from './config-mode.ts';
import { requestSettings, withSettings } from './interface-variables.ts';
import { findByModule } from './module-mode.ts';
import { reportMissing } from './not-found.ts';
import { rootsOf } from './prefixes.ts';
import { PackageRequest } from './request.ts';

/** A dependency declared with OVERRIDE_FIND_PACKAGE is fetched when it is first looked for, which redirects the search. */
function fetchOverriding(engine: Engine, { searchNames }: PackageRequest): void {
  const { properties } = engine.project;
  const name = searchNames.find((each) => properties.isOn(`_FetchContent_${lowerCase(each)}_override_find_package`));
  if (name !== undefined) engine.callCommand('FetchContent_MakeAvailable', [name]);
}

/** FetchContent leaves a configuration file for each package that it provides. That one wins over any request. */
function followRedirection(engine: Engine, request: PackageRequest): boolean {
  const { variables, host } = engine;
  const directory = variables.text('CMAKE_FIND_PACKAGE_REDIRECTS_DIR');
  const has = (file: string): boolean => host.files.exists(`${directory}/${file}`);
  const isProvided = (name: string): boolean => has(`${lowerCase(name)}-config.cmake`) || has(`${name}Config.cmake`);
  const name = directory === '' ? undefined : request.searchNames.find(isProvided);
  if (name === undefined) return false;
  request.names.splice(0, Infinity, name);
  request.configs.length = 0;
  request.version = undefined;
  const variable = `${request.name}_DIR`;
  engine.defineCacheEntry(
    variable,
    directory,
    'PATH',
    `The folder of the configuration file of ${request.name}.`,
    true,
  );
  if (variables.getNormal(variable) !== undefined) variables.set(variable, directory);
  return true;
}

function findByModuleOnly(engine: Engine, request: PackageRequest, record: SearchRecord): void {
  if (findByModule(engine, request, record)) return;
  const file = `Find${request.name}.cmake`;
  reportMissing(engine, request, `There is no ${file} in CMAKE_MODULE_PATH.`);
  if (request.isQuiet && !request.isRequired) return;
  engine.warning(
    `Ship ${file} with the project and add its folder to CMAKE_MODULE_PATH, or leave MODULE out.`,
    'author',
  );
}

function search(engine: Engine, request: PackageRequest, record: SearchRecord, isRedirected: boolean): void {
  const { variables } = engine;
  const adopt = (location = locateConfig(engine, request, record)): void =>
    adoptConfig(engine, request, record, location, (required) => findHere(engine, required));
  if (isRedirected || request.configKeyword) return adopt();
  if (request.keywords.has('MODULE')) return findByModuleOnly(engine, request, record);
  const preferred = variables.isOn('CMAKE_FIND_PACKAGE_PREFER_CONFIG')
    ? locateConfig(engine, request, record)
    : undefined;
  if (!preferred?.chosen && findByModule(engine, request, record)) return;
  if (!preferred && variables.isOn('CMAKE_FIND_PACKAGE_WARN_NO_MODULE')) {
    engine.warning(`There is no Find${request.name}.cmake. Say CONFIG if the package has its own file.`, 'author');
  }
  adopt(preferred);
}

/** FeatureSummary reads these. */
function recordOutcome(engine: Engine, request: PackageRequest): boolean {
  const { variables, project } = engine;
  const { properties } = project;
  const { name, version } = request;
  const isFound = variables.isOn(`${name}_FOUND`) || variables.isOn(`${upperCase(name)}_FOUND`);
  for (const [list, belongs] of [
    ['PACKAGES_FOUND', isFound],
    ['PACKAGES_NOT_FOUND', !isFound],
  ] as const) {
    const others = properties.list(list).filter((other) => other !== name);
    properties.set(list, (belongs ? [...others, name] : others).join(';'));
  }
  const single = version && `${request.isExact ? '==' : '>='} ${version.min}`;
  properties.set(`_CMAKE_${name}_QUIET`, request.isQuiet ? 'TRUE' : 'FALSE');
  properties.set(`_CMAKE_${name}_REQUIRED_VERSION`, version?.max === undefined ? (single ?? '') : version.text);
  // find_dependency() takes this back, unless the project itself has asked for the package before.
  properties.set(`_CMAKE_${name}_TRANSITIVE_DEPENDENCY`, 'False');
  if (request.isRequired) properties.set(`_CMAKE_${name}_TYPE`, 'REQUIRED');
  return isFound;
}

function isDisabled(engine: Engine, request: PackageRequest): boolean {
  const variable = `CMAKE_DISABLE_FIND_PACKAGE_${request.name}`;
  if (!engine.variables.isOn(variable)) return false;
  if (request.isRequired) throw new CommandError(`${request.name} is required, but ${variable} turns it off.`);
  return true;
}

/** Calls within the package's files see its roots and are debugged with it. */
function inPackage(engine: Engine, request: PackageRequest, action: () => void): void {
  const [roots, searches] = [engine.state(PackageRoots).stack, engine.state(Searches)];
  const debugged = Number(engine.options.debugFindPackages?.includes(request.name) ?? false);
  const { importsGlobally } = engine;
  engine.importsGlobally ||=
    request.keywords.has('GLOBAL') || engine.variables.isOn('CMAKE_FIND_PACKAGE_TARGETS_GLOBAL');
  roots.unshift(rootsOf(engine, request.name));
  searches.debuggedPackages += debugged;
  // Each installed configuration file sets this, and goes on using it after it has looked for its dependencies.
  const kept = { PACKAGE_PREFIX_DIR: engine.variables.getNormal('PACKAGE_PREFIX_DIR') };
  try {
    withSettings(engine, { ...kept, ...requestSettings(request) }, action);
  } finally {
    searches.debuggedPackages -= debugged;
    roots.shift();
    engine.importsGlobally = importsGlobally;
  }
}

/** True when no search is to follow, because the provider has supplied the package or has failed. */
function isSettledByProvider(engine: Engine, request: PackageRequest): boolean {
  const { name, args, keywords } = request;
  const command = engine.state(DependencyProvider).commandFor('FIND_PACKAGE');
  if (command === undefined || keywords.has('BYPASS_PROVIDER')) return false;
  if (engine.callCommand(command, ['FIND_PACKAGE', ...args]) === Flow.Failed) return true;
  return engine.variables.isOn(`${name}_FOUND`) && recordOutcome(engine, request);
}

/** What earlier searches left, if there were any. */
function wasFound({ variables }: Engine, name: string): boolean | undefined {
  const directory = variables.get(`${name}_DIR`);
  return directory === undefined ? undefined : !isOff(directory) || variables.isOn(`${name}_FOUND`);
}

function findHere(engine: Engine, request: PackageRequest): boolean {
  const before = wasFound(engine, request.name);
  fetchOverriding(engine, request);
  const isRedirected = followRedirection(engine, request);
  const record = beginSearch(engine, 'find_package', request.name, request.searchNames);
  inPackage(engine, request, () => {
    search(engine, request, record, isRedirected);
    if (isDebugging(engine)) printSearch(engine, record);
    const isNews = request.usedConfig && before !== (record.found !== undefined);
    if (shouldLog(engine, isNews)) logPackageSearch(engine, request, record);
  });
  return recordOutcome(engine, request);
}

export function findPackage(engine: Engine, args: string[]): void {
  expectArguments(args, 'find_package(<PackageName> [<version>] [REQUIRED] [COMPONENTS <component>...])', 1);
  if (engine.isUnwinding)
    throw new FatalError('A find_package(UNWIND_INCLUDE) has failed, so no further package may be looked for here.');
  const request = new PackageRequest(engine, args);
  const unwinds = request.keywords.has('UNWIND_INCLUDE');
  if (unwinds && engine.state(PackageRoots).stack.length === 0) {
    throw new CommandError('UNWIND_INCLUDE is only for calls in the files of another package.');
  }
  if (isDisabled(engine, request) || isSettledByProvider(engine, request)) return;
  const errorsBefore = engine.reporter.errorCount;
  if (findHere(engine, request)) return;
  if (request.isRequired && engine.reporter.errorCount > errorsBefore) throw new Halt();
  engine.isUnwinding = unwinds;
}
