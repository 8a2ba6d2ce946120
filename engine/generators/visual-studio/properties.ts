// The VS_* properties of targets and sources, as MSBuild's settings. Projects write their values as MSBuild text.
import { strip } from '../../host/bytes.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import { linkedLibrariesOf } from '../../plan/link/order.ts';
import type { Source } from '../../plan/resolve/sources.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { Settings } from './flag-tables.ts';
import type { ProjectAdditions } from './project-model.ts';
import { escapePath, escapeText } from './xml.ts';

/** Each table gives the setting for a property or a variable. */
type Names = Readonly<Record<string, string>>;

const globalNames: Names = {
  VS_GLOBAL_KEYWORD: 'Keyword',
  VS_GLOBAL_PROJECT_TYPES: 'ProjectTypes',
  VS_GLOBAL_ROOTNAMESPACE: 'RootNamespace',
  VS_WINDOWS_TARGET_PLATFORM_MIN_VERSION: 'WindowsTargetPlatformMinVersion',
  VS_SCC_PROJECTNAME: 'SccProjectName',
  VS_SCC_LOCALPATH: 'SccLocalPath',
  VS_SCC_PROVIDER: 'SccProvider',
  VS_SCC_AUXPATH: 'SccAuxPath',
};
const debuggerNames: Names = {
  DEBUGGER_WORKING_DIRECTORY: 'LocalDebuggerWorkingDirectory',
  VS_DEBUGGER_WORKING_DIRECTORY: 'LocalDebuggerWorkingDirectory',
  VS_DEBUGGER_COMMAND: 'LocalDebuggerCommand',
  VS_DEBUGGER_COMMAND_ARGUMENTS: 'LocalDebuggerCommandArguments',
  VS_DEBUGGER_ENVIRONMENT: 'LocalDebuggerEnvironment',
};
const sdkNames: Names = {
  CMAKE_VS_SDK_EXECUTABLE_DIRECTORIES: 'ExecutablePath',
  CMAKE_VS_SDK_INCLUDE_DIRECTORIES: 'IncludePath',
  CMAKE_VS_SDK_REFERENCE_DIRECTORIES: 'ReferencePath',
  CMAKE_VS_SDK_LIBRARY_DIRECTORIES: 'LibraryPath',
  CMAKE_VS_SDK_LIBRARY_WINRT_DIRECTORIES: 'LibraryWPath',
  CMAKE_VS_SDK_SOURCE_DIRECTORIES: 'SourcePath',
  CMAKE_VS_SDK_EXCLUDE_DIRECTORIES: 'ExcludePath',
};
const shaderNames: Names = {
  VS_SHADER_TYPE: 'ShaderType',
  VS_SHADER_MODEL: 'ShaderModel',
  VS_SHADER_ENTRYPOINT: 'EntryPointName',
  VS_SHADER_FLAGS: 'AdditionalOptions',
  VS_SHADER_ENABLE_DEBUG: 'EnableDebuggingInformation',
  VS_SHADER_DISABLE_OPTIMIZATIONS: 'DisableOptimizations',
  VS_SHADER_OBJECT_FILE_NAME: 'ObjectFileOutput',
  VS_SHADER_OUTPUT_HEADER_FILE: 'HeaderFileOutput',
  VS_SHADER_VARIABLE_NAME: 'VariableName',
};
const fileNames: Names = { VS_COPY_TO_OUT_DIR: 'CopyToOutputDirectory' };

function translate(names: Names, read: (name: string) => string | undefined): Settings {
  const pairs = Object.entries(names).map(([name, setting]) => [setting, read(name)]);
  return Object.fromEntries(pairs.filter(([, value]) => value));
}

/** Of "key=value" elements; others are skipped. */
export function keyedValues(list: readonly string[]): Settings {
  const pairs = list.map((pair) => pair.split(/=(.*)/s, 2).map(strip));
  return Object.fromEntries(pairs.filter(([key, value]) => key && value !== undefined));
}

export function globalsOf(resolved: ResolvedTarget): Settings {
  const { properties, target } = resolved;
  const own = properties.names().filter((name) => name.startsWith('VS_GLOBAL_') && !globalNames[name]);
  const names = { ...globalNames, ...Object.fromEntries(own.map((name) => [name, name.slice('VS_GLOBAL_'.length)])) };
  return {
    ProjectName: escapeText(properties.get('PROJECT_LABEL') ?? target.name),
    ...translate(names, (name) => properties.get(name)),
  };
}

/** Where the debugger starts, and where the tools search. */
export function environmentProperties(resolved: ResolvedTarget): Settings {
  return {
    ...translate(debuggerNames, (name) => resolved.evaluatedProperty(name)),
    ...(resolved.target.isCompiled ? translate(sdkNames, (name) => resolved.variables.get(name)) : {}),
  };
}

export const isTargetsFile = (name: string): boolean => /\.targets$/i.test(name);

export function additionsOf(resolved: ResolvedTarget): ProjectAdditions {
  const { properties, planner, target } = resolved;
  const linked = target.isCompiled ? linkedLibrariesOf(resolved).map(({ item }) => item.name) : [];
  const sheet = (name: string): string | undefined => properties.get(name)?.replaceAll('/', '\\') || undefined;
  const absolute = (path: string): string =>
    path.startsWith('$(') ? path : planner.host.paths.resolve(target.directory.sourceDirectory, path);
  return {
    userSheet: sheet('VS_USER_PROPS'),
    filterSheet: sheet('VS_FILTER_PROPS'),
    imports: properties.list('VS_PROJECT_IMPORT').map((path) => escapePath(absolute(path))),
    linkedTargets: unique(linked.filter(isTargetsFile)).map(escapePath),
    packages: properties.list('VS_PACKAGE_REFERENCES').map((text) => {
      const [, Include = text, Version = '*'] = /^(.*)_(.*)$/.exec(text) ?? [];
      return { Include, Version };
    }),
    sdks: properties.list('VS_SDK_REFERENCES'),
  };
}

/** What the properties of a source, and those of its target for its kind of item, ask for. */
export function itemSettings(resolved: ResolvedTarget, source: Source, kind: string): Settings {
  const read = (name: string): string => resolved.evaluate(source.properties.get(name) ?? '');
  const asBoolean = (name: string): string =>
    /_(?:EN|DIS)ABLE_/.test(name) && read(name) ? String(isOn(read(name))) : read(name);
  const forKind = source.kind === 'compiled' ? [] : resolved.evaluatedList(`VS_SOURCE_SETTINGS_${kind}`);
  return {
    ...(kind === 'FXCompile' ? translate(shaderNames, asBoolean) : {}),
    ...translate(fileNames, read),
    ...(read('VS_INCLUDE_IN_VSIX') ? { IncludeInVSIX: isOn(read('VS_INCLUDE_IN_VSIX')) ? 'True' : 'False' } : {}),
    ...keyedValues([...forKind, ...read('VS_SETTINGS').split(';')]),
  };
}
