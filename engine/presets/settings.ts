// What a configure, build or package preset asks for, in the terms of a session's requests.
import { isCacheType } from '../cache/cache.ts';
import type { Assignment } from '../cache/cache-file.ts';
import type { Host } from '../host/host.ts';
import type { EngineOptions, TraceOptions } from '../model/options.ts';
import type { Preset, PresetCatalog } from './catalog.ts';

export interface ConfigureSettings {
  readonly buildDirectory?: string;
  readonly generator?: string;
  readonly toolset?: string;
  readonly platform?: string;
  /** An architecture that the preset leaves to the environment. */
  readonly externalPlatform?: string;
  /** Sorted by name. They include installDir and toolchainFile. */
  readonly variables: readonly Assignment[];
  readonly environment: Readonly<Record<string, string>>;
  readonly warnings: Partial<Record<'dev' | 'deprecated' | 'devAsErrors' | 'deprecatedAsErrors', boolean>>;
  readonly warnUnused?: boolean;
  readonly options: EngineOptions;
  readonly graphviz?: string;
}

export interface BuildSettings {
  readonly targets?: readonly string[];
  readonly configuration?: string;
  readonly jobs?: number | 'default';
  readonly cleanFirst?: boolean;
  readonly verbose?: boolean;
  readonly toolArguments?: readonly string[];
}

export interface PackageSettings {
  readonly variables: Readonly<Record<string, string>>;
  /** Relative to the build folder. */
  readonly configFile?: string;
  readonly isVerbose: boolean;
}

/** The variables to set. A null in the file only cancels an inherited value. */
export function environmentOf(preset: Preset<'configure' | 'build' | 'test' | 'package'>): Record<string, string> {
  const entries = Object.entries(preset.environment ?? {});
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null));
}

function traceOf({ trace }: Preset<'configure'>): TraceOptions | undefined {
  if (!trace || trace.mode === 'off' || Object.keys(trace).length === 0) return undefined;
  const { mode, format = 'human', source = [], redirect } = trace;
  return { expand: mode === 'expand', format, sources: source, redirect };
}

function variablesOf(preset: Preset<'configure'>, inSource: (path: string) => string): Assignment[] {
  const variables = { ...preset.cacheVariables };
  if (preset.installDir) variables.CMAKE_INSTALL_PREFIX = { type: 'PATH', value: inSource(preset.installDir) };
  if (preset.toolchainFile) variables.CMAKE_TOOLCHAIN_FILE = { type: 'FILEPATH', value: preset.toolchainFile };
  return Object.keys(variables)
    .sort()
    .flatMap((name): Assignment[] => {
      const variable = variables[name];
      if (!variable) return [];
      const type = variable.type || 'UNINITIALIZED';
      return [{ name, type: isCacheType(type) ? type : 'STRING', value: variable.value }];
    });
}

export function configureSettings(host: Host, catalog: PresetCatalog, preset: Preset<'configure'>): ConfigureSettings {
  const inSource = (path: string): string => host.paths.resolve(catalog.sourceDirectory, path);
  const unlessExternal = (setting: typeof preset.toolset): string | undefined =>
    setting?.strategy === 'external' ? undefined : setting?.value || undefined;
  const { warnings = {}, errors = {}, debug = {} } = preset;
  return {
    buildDirectory: preset.binaryDir ? inSource(preset.binaryDir) : undefined,
    generator: preset.generator || undefined,
    toolset: unlessExternal(preset.toolset),
    platform: unlessExternal(preset.architecture),
    externalPlatform: preset.architecture?.strategy === 'external' ? preset.architecture.value : undefined,
    variables: variablesOf(preset, inSource),
    environment: environmentOf(preset),
    warnings: {
      dev: warnings.dev,
      deprecated: warnings.deprecated,
      devAsErrors: errors.dev,
      deprecatedAsErrors: errors.deprecated,
    },
    warnUnused: warnings.unusedCli,
    options: {
      warnUninitialized: warnings.uninitialized,
      checkSystemVariables: warnings.systemVars,
      debugOutput: debug.output,
      debugTryCompile: debug.tryCompile,
      debugFind: debug.find,
      trace: traceOf(preset),
    },
    graphviz: preset.graphviz || undefined,
  };
}

export function buildSettings(preset: Preset<'build'>): BuildSettings {
  const { targets, configuration, jobs, cleanFirst, verbose, nativeToolOptions } = preset;
  return {
    targets,
    configuration: configuration || undefined,
    jobs: jobs === 0 ? 'default' : jobs,
    cleanFirst,
    verbose,
    toolArguments: nativeToolOptions,
  };
}

export function packageSettings(preset: Preset<'package'>): PackageSettings {
  const fields = {
    CPACK_GENERATOR: preset.generators?.join(';'),
    CPACK_BUILD_CONFIG: preset.configurations?.join(';'),
    CPACK_PACKAGE_DIRECTORY: preset.packageDirectory,
    CPACK_PACKAGE_NAME: preset.packageName,
    CPACK_PACKAGE_VERSION: preset.packageVersion,
    CPACK_PACKAGE_VENDOR: preset.vendorName,
  };
  const stated = Object.entries(fields).filter((field): field is [string, string] => Boolean(field[1]));
  return {
    variables: { ...preset.variables, ...Object.fromEntries(stated) },
    configFile: preset.configFile || undefined,
    isVerbose: Boolean(preset.output?.verbose || preset.output?.debug),
  };
}
