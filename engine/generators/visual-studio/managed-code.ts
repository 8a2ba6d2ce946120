// C++/CLI: projects whose code runs under .NET, and the assemblies that they refer to.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { isOff } from '../../language/truth.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { Settings } from './flag-tables.ts';
import type { AssemblyReference } from './project-model.ts';
import { escapePath, escapeText } from './xml.ts';

const NAMED_REFERENCE = 'VS_DOTNET_REFERENCE_';

const stemOf = (path: string): string => nameOf(path).slice(0, -extensionOf(path).length || undefined);

export function managedFlags({ properties }: ResolvedTarget): string[] {
  const mode = properties.get('COMMON_LANGUAGE_RUNTIME');
  if (mode === undefined) return [];
  return [mode === '' ? '/clr' : `/clr:${mode}`];
}

/** `compiler` are the settings of ClCompile. */
export function isManagedCode(compiler: Settings = {}): boolean {
  return 'CLRSupport' in compiler || (compiler.CompileAsManaged ?? 'false') !== 'false';
}

/** cl refuses /clr together with the usual /EHsc and /RTC1. */
export function adaptToManagedCode(compiler: Settings): void {
  if (!isManagedCode(compiler)) return;
  compiler.ExceptionHandling = 'Async';
  delete compiler.BasicRuntimeChecks;
}

/** The properties of one configuration. */
export function managedProperties(resolved: ResolvedTarget, compiler: Settings = {}): Settings {
  if (!isManagedCode(compiler) || !resolved.target.hasArtifact) return {};
  const { path } = artifactsOf(resolved).main;
  const { CLRSupport, CompileAsManaged, DebugInformationFormat } = compiler;
  return {
    ...(DebugInformationFormat ? { DebugSymbols: 'true', DefineDebug: 'true' } : {}),
    OutputPath: escapePath(`${directoryOf(path)}/`),
    AssemblyName: escapeText(stemOf(path)),
    ...(resolved.target.type === 'EXECUTABLE' ? { StartAction: 'Program', StartProgram: escapePath(path) } : {}),
    ...(CLRSupport ? { CLRSupport } : {}),
    ...(CompileAsManaged ? { CompileAsManaged } : {}),
  };
}

export function frameworkGlobals({ properties, target }: ResolvedTarget, isManaged: boolean): Settings {
  const globals: Settings = {};
  const framework = properties.get('DOTNET_TARGET_FRAMEWORK');
  const version =
    properties.get('VS_DOTNET_TARGET_FRAMEWORK_VERSION') ?? properties.get('DOTNET_TARGET_FRAMEWORK_VERSION');
  const startup = properties.get('VS_DOTNET_STARTUP_OBJECT');
  if (framework) globals[framework.includes(';') ? 'TargetFrameworks' : 'TargetFramework'] = framework;
  else if (version) globals.TargetFrameworkVersion = version;
  if (startup) globals.StartupObject = startup;
  if (!isManaged) return globals;
  if (target.type !== 'STATIC_LIBRARY') globals.ManagedAssembly = 'true';
  const programType = properties.isOn('WIN32_EXECUTABLE') ? 'WinExe' : 'Exe';
  globals.OutputType = target.type === 'EXECUTABLE' ? programType : 'Library';
  globals.AppDesignerFolder = 'Properties';
  return globals;
}

function assemblyReference({ properties }: ResolvedTarget, name: string, file?: string): AssemblyReference {
  const settings: Settings = { CopyLocalSatelliteAssemblies: 'true', ReferenceOutputAssembly: 'true' };
  if (file !== undefined) {
    settings.Private = isOff(properties.get('VS_DOTNET_REFERENCES_COPY_LOCAL') ?? 'ON') ? 'False' : 'True';
    settings.HintPath = escapePath(file);
  }
  const tagPrefix = `VS_DOTNET_REFERENCEPROP_${name}_TAG_`;
  for (const property of properties.names().filter((each) => each.startsWith(tagPrefix))) {
    settings[property.slice(tagPrefix.length)] = properties.get(property)!;
  }
  return { kind: 'Reference', name: escapeText(name), settings };
}

export function assemblyReferencesOf(resolved: ResolvedTarget): AssemblyReference[] {
  const { properties, planner, target } = resolved;
  const absolute = (path: string): string => planner.host.paths.resolve(target.directory.sourceDirectory, path);
  const references = properties.list('VS_DOTNET_REFERENCES').map((entry) => {
    const isFile = planner.host.files.isFile(absolute(entry));
    return isFile ? assemblyReference(resolved, stemOf(entry), absolute(entry)) : assemblyReference(resolved, entry);
  });
  for (const property of properties.names().filter((each) => each.startsWith(NAMED_REFERENCE))) {
    const name = property.slice(NAMED_REFERENCE.length);
    references.push(assemblyReference(resolved, name, absolute(properties.get(property)!)));
  }
  for (const name of properties.list('VS_FRAMEWORK_REFERENCES')) {
    references.push({ kind: 'FrameworkReference', name: escapeText(name), settings: {} });
  }
  return references;
}
