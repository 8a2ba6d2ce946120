// The XML of a .vcxproj and of its filters.
import type { VariableView } from '../../language/variables.ts';
import { guidOf, type ProjectItem, type VsProject } from './project-model.ts';
import { element, escapePath, escapeText, formatProject, valueElements, type XmlNode } from './xml.ts';

export interface SolutionFacts {
  /** Those of the top directory. */
  readonly variables: VariableView;
  readonly platform: string;
  /** Such as "17.0". */
  readonly toolsVersion: string;
  readonly projects: ReadonlyMap<string, VsProject>;
}

const importOf = (file: string, Condition?: string): XmlNode => element('Import', { Project: file, Condition });

function itemElement(
  { kind, path, settings }: ProjectItem,
  configs: readonly string[],
  when: (config: string) => string,
): XmlNode {
  const metadata = configs.flatMap((config) =>
    valueElements(settings.get(config) ?? { ExcludedFromBuild: 'true' }, { Condition: when(config) }),
  );
  return element(kind, { Include: escapePath(path) }, metadata);
}

function referenceElement({ file, name }: VsProject): XmlNode {
  const metadata = {
    Project: `{${guidOf(file)}}`,
    Name: escapeText(name),
    ReferenceOutputAssembly: 'false',
    CopyToOutputDirectory: 'Never',
  };
  return element('ProjectReference', { Include: escapePath(file) }, valueElements(metadata));
}

export function formatProjectFile(
  project: VsProject,
  { variables, platform, toolsVersion, projects }: SolutionFacts,
): string {
  const configurations = [...project.configurations];
  const configs = [...project.configurations.keys()];
  const when = (config: string): string => `'$(Configuration)|$(Platform)'=='${escapeText(config)}|${platform}'`;
  const choice = (name: string): string | undefined => escapeText(variables.text(`CMAKE_VS_${name}`)) || undefined;
  const masm = (ending: string): XmlNode[] =>
    project.items.some(({ kind }) => kind === 'MASM')
      ? [importOf(`$(VCTargetsPath)\\BuildCustomizations\\masm.${ending}`)]
      : [];
  const userSheet = '$(UserRootDir)\\Microsoft.Cpp.$(Platform).user.props';
  const globals = {
    ProjectGuid: `{${guidOf(project.file)}}`,
    Keyword: 'Win32Proj',
    Platform: platform,
    WindowsTargetPlatformVersion: choice('WINDOWS_TARGET_PLATFORM_VERSION') ?? '10.0',
    VCToolsVersion: choice('PLATFORM_TOOLSET_VERSION'),
    VCProjectUpgraderObjectName: 'NoUpgrade',
    ...Object.fromEntries(variables.list('CMAKE_VS_GLOBALS').map((pair) => pair.split(/=(.*)/s, 2))),
    ...project.globals,
  };
  return formatProject({ DefaultTargets: 'Build', ToolsVersion: toolsVersion }, [
    element(
      'PropertyGroup',
      {},
      valueElements({ PreferredToolArchitecture: choice('PLATFORM_TOOLSET_HOST_ARCHITECTURE') }),
    ),
    element(
      'ItemGroup',
      { Label: 'ProjectConfigurations' },
      configs.map((config) =>
        element(
          'ProjectConfiguration',
          { Include: `${escapeText(config)}|${platform}` },
          valueElements({ Configuration: escapeText(config), Platform: platform }),
        ),
      ),
    ),
    element('PropertyGroup', { Label: 'Globals' }, valueElements(globals)),
    importOf('$(VCTargetsPath)\\Microsoft.Cpp.Default.props'),
    ...configurations.map(([config, { type, toolsetProperties }]) =>
      element(
        'PropertyGroup',
        { Condition: when(config), Label: 'Configuration' },
        valueElements({ ConfigurationType: type, PlatformToolset: choice('PLATFORM_TOOLSET'), ...toolsetProperties }),
      ),
    ),
    importOf('$(VCTargetsPath)\\Microsoft.Cpp.props'),
    element('ImportGroup', { Label: 'ExtensionSettings' }, masm('props')),
    element('ImportGroup', { Label: 'PropertySheets' }, [importOf(userSheet, `exists('${userSheet}')`)]),
    ...configurations.map(([config, { properties }]) =>
      element('PropertyGroup', { Condition: when(config) }, valueElements(properties)),
    ),
    ...configurations.map(([config, { definitions }]) =>
      element(
        'ItemDefinitionGroup',
        { Condition: when(config) },
        Object.entries(definitions).map(([kind, settings]) => element(kind, {}, valueElements(settings))),
      ),
    ),
    element(
      'ItemGroup',
      {},
      project.items.map((item) => itemElement(item, configs, when)),
    ),
    element(
      'ItemGroup',
      {},
      project.references.map((name) => referenceElement(projects.get(name)!)),
    ),
    importOf('$(VCTargetsPath)\\Microsoft.Cpp.targets'),
    element('ImportGroup', { Label: 'ExtensionTargets' }, masm('targets')),
  ]);
}

/** "a/b" gives "a" and "a/b". */
export function withParents(folder: string | undefined): string[] {
  const parts = folder?.split(/[/\\]/).filter(Boolean) ?? [];
  return parts.map((_, index) => parts.slice(0, index + 1).join('/'));
}

export function formatFilters({ items }: VsProject, { toolsVersion }: SolutionFacts): string {
  const filters = [...new Set(items.flatMap(({ filter }) => withParents(filter)))];
  return formatProject({ ToolsVersion: toolsVersion }, [
    element(
      'ItemGroup',
      {},
      items.map(({ kind, path, filter }) =>
        element(
          kind,
          { Include: escapePath(path) },
          valueElements({ Filter: filter ? escapePath(filter) : undefined }),
        ),
      ),
    ),
    element(
      'ItemGroup',
      {},
      filters.map((name) =>
        element('Filter', { Include: escapePath(name) }, valueElements({ UniqueIdentifier: `{${guidOf(name)}}` })),
      ),
    ),
  ]);
}
