// Writes searches to the configure log: see cmake-configure-log(7).
import { directoryOf, joinPath } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { Engine } from '../../model/engine.ts';
import { ConfigureLog, type LogValue } from '../script/configure-log.ts';
import type { ItemRequest } from './item-request.ts';
import { configFileNames } from './package/config-search.ts';
import type { PackageRequest } from './package/request.ts';
import type { SearchOptions } from './search-options.ts';
import { environmentPaths, PackageRoots } from './search-paths.ts';
import { isDebugging, type SearchRecord } from './search-record.ts';

type Fields = Record<string, LogValue>;

const unlessEmpty = (list: readonly LogValue[]): LogValue => (list.length > 0 ? list : undefined);

/** A search is logged when its outcome is news, or when the user asked to see searches. */
export function shouldLog(engine: Engine, isNews: boolean): boolean {
  return isDebugging(engine) || (isNews && !engine.variables.isOn('CMAKE_FIND_DEBUG_MODE_NO_IMPLICIT_CONFIGURE_LOG'));
}

function switchesOf(options: SearchOptions): Fields {
  return {
    CMAKE_FIND_USE_CMAKE_PATH: options.uses('variables'),
    CMAKE_FIND_USE_CMAKE_ENVIRONMENT_PATH: options.uses('environment'),
    CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH: options.uses('systemEnvironment'),
    CMAKE_FIND_USE_CMAKE_SYSTEM_PATH: options.uses('platform'),
    CMAKE_FIND_USE_INSTALL_PREFIX: options.uses('installPrefix'),
  };
}

function contextOf(engine: Engine): Fields {
  const lists = ['CMAKE_PREFIX_PATH', 'CMAKE_SYSTEM_PREFIX_PATH', 'CMAKE_FIND_ROOT_PATH', 'CMAKE_IGNORE_PATH'];
  return {
    package_roots: unlessEmpty(engine.state(PackageRoots).stack.flat()),
    ...Object.fromEntries(lists.map((name) => [name, unlessEmpty(engine.variables.list(name))])),
    'ENV{PATH}': environmentPaths(engine, 'PATH'),
  };
}

export function logItemSearch(engine: Engine, { options }: ItemRequest, record: SearchRecord, help: string): void {
  const tried = record.attempts.map(({ path }) =>
    record.command === 'find_library' ? joinPath(directoryOf(path), '') : path,
  );
  const home = record.found && joinPath(directoryOf(record.found), '');
  engine.state(ConfigureLog).record('find-v1', {
    mode: record.command.slice('find_'.length),
    variable: record.subject,
    description: help,
    settings: {
      SearchFramework: options.orderOf('FRAMEWORK'),
      SearchAppBundle: options.orderOf('APPBUNDLE'),
      ...switchesOf(options),
    },
    names: record.names,
    candidate_directories: record.places.map((place) => joinPath(place, '')),
    searched_directories: unlessEmpty(unique(tried).filter((path) => path !== home)),
    found: record.found ?? false,
    search_context: contextOf(engine),
  });
}

function settingsOf(request: PackageRequest, usedConfig: boolean): Fields {
  const { options, keywords } = request;
  return {
    required: request.necessity,
    quiet: request.isQuiet,
    global: keywords.has('GLOBAL'),
    policy_scope: !keywords.has('NO_POLICY_SCOPE'),
    bypass_provider: keywords.has('BYPASS_PROVIDER'),
    hints: unlessEmpty(options.hints),
    names: usedConfig ? request.searchNames : undefined,
    search_paths: unlessEmpty(options.paths),
    path_suffixes: ['', ...options.suffixes],
    registry_view: options.registryView,
    paths: {
      ...switchesOf(options),
      CMAKE_FIND_USE_PACKAGE_ROOT_PATH: options.uses('packageRoot'),
      CMAKE_FIND_USE_CMAKE_PACKAGE_REGISTRY: options.uses('userRegistry'),
      CMAKE_FIND_USE_SYSTEM_PACKAGE_REGISTRY: options.uses('systemRegistry'),
      CMAKE_FIND_ROOT_PATH_MODE: options.rootMode,
    },
  };
}

export function logPackageSearch(engine: Engine, request: PackageRequest, record: SearchRecord): void {
  const { variables } = engine;
  const { name, version, usedConfig } = request;
  const modeOf = (path: string): string =>
    path.endsWith('.cps') ? 'cps' : path.endsWith(`/Find${name}.cmake`) ? 'module' : 'config';
  const range = version?.max === undefined ? {} : { min: 'INCLUDE', max: version.excludesMax ? 'EXCLUDE' : 'INCLUDE' };
  const { found, attempts } = record;
  engine.state(ConfigureLog).record('find_package-v1', {
    name,
    components: unlessEmpty(
      request.components.map(([component, required]) => ({
        name: component,
        required,
        found: variables.isOn(`${name}_${component}_FOUND`),
      })),
    ),
    configs: usedConfig
      ? configFileNames(request).map((filename) => ({ filename, kind: filename.endsWith('.cps') ? 'cps' : 'cmake' }))
      : undefined,
    version_request: { version: version?.min, version_complete: version?.text, ...range, exact: request.isExact },
    settings: settingsOf(request, usedConfig),
    candidates: unlessEmpty(
      attempts.map(({ path, reason, detail }) => ({ path, mode: modeOf(path), reason, message: detail || undefined })),
    ),
    found:
      found === undefined ? null : { path: found, mode: modeOf(found), version: variables.text(`${name}_VERSION`) },
    search_context: contextOf(engine),
  });
}
