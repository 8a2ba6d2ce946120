// The XML of a .vcxproj and of its filters.
import { unique } from '../../language/lists.ts';
import type { VariableView } from '../../language/variables.ts';
import type { Customization } from './assemblers.ts';
import type { Settings } from './flag-tables.ts';
import { guidOf, projectGuid, type ProjectItem, type VsProject } from './project-model.ts';
import { element, escapePath, escapeText, formatProject, valueElements, type XmlNode } from './xml.ts';

export interface SolutionFacts {
  /** Those of the top directory. */
  readonly variables: VariableView;
  readonly configs: readonly string[];
  readonly platform: string;
  /** Such as "17.0". */
  readonly toolsVersion: string;
  /** By file. */
  readonly projects: ReadonlyMap<string, VsProject>;
  readonly customizations: readonly Customization[];
  /** The bundled targets that add a DEPFILE's content to the inputs of its step. */
  readonly depfileTargets: string;
}

/** No tool reads these, so they need not be kept out of any configuration. */
const shownOnly = new Set(['ClInclude', 'None']);

const importOf = (file: string): XmlNode => element('Import', { Project: file });
const sheetImport = (file: string): XmlNode => element('Import', { Project: file, Condition: `exists('${file}')` });
const group = (name: string, content: readonly XmlNode[]): XmlNode[] =>
  content.length > 0 ? [element(name, {}, content)] : [];

function conditionFor(config: string, { platform }: SolutionFacts): string {
  return `'$(Configuration)|$(Platform)'=='${escapeText(config)}|${platform}'`;
}

/** A value that all configurations agree on is written once. */
function metadataOf(settings: ProjectItem['settings'], facts: SolutionFacts): XmlNode[] {
  return unique([...settings.values()].flatMap(Object.keys)).flatMap((name) => {
    const values = facts.configs.map((config) => settings.get(config)?.[name]);
    if (new Set(values).size === 1) return valueElements({ [name]: values[0] });
    return facts.configs.flatMap((config, at) =>
      valueElements({ [name]: values[at] }, { Condition: conditionFor(config, facts) }),
    );
  });
}

function itemElement({ kind, path, settings }: ProjectItem, facts: SolutionFacts): XmlNode {
  const absent: Settings = shownOnly.has(kind) ? {} : { ExcludedFromBuild: 'true' };
  const complete = new Map(facts.configs.map((config) => [config, settings.get(config) ?? absent]));
  return element(kind, { Include: escapePath(path) }, metadataOf(complete, facts));
}

function referenceElement(project: VsProject, facts: SolutionFacts): XmlNode {
  const { file, name, external } = project;
  const common = {
    Project: `{${projectGuid(project)}}`,
    Name: escapeText(name),
    ...(project.hasOutput ? {} : { ReferenceOutputAssembly: 'false', CopyToOutputDirectory: 'Never' }),
    ...(external ? { SkipGetTargetFrameworkProperties: 'true' } : {}),
    // Outside Visual Studio, no solution translates the platform and the configuration.
    ...(external?.platform ? { SetPlatform: `Platform=${external.platform.replace('Any CPU', 'AnyCPU')}` } : {}),
  };
  const settings = facts.configs.map(
    (config) =>
      [
        config,
        external ? { ...common, SetConfiguration: `Configuration=${external.configs.get(config)}` } : common,
      ] as const,
  );
  return element('ProjectReference', { Include: escapePath(file) }, metadataOf(new Map(settings), facts));
}

function choiceOf({ variables }: SolutionFacts, name: string): string | undefined {
  return escapeText(variables.text(`CMAKE_VS_${name}`)) || undefined;
}

/** What comes before MSBuild loads its defaults for C++. */
function heading(project: VsProject, facts: SolutionFacts): XmlNode[] {
  const { configs, platform } = facts;
  const tools = { PreferredToolArchitecture: choiceOf(facts, 'PLATFORM_TOOLSET_HOST_ARCHITECTURE') };
  const globals = {
    ProjectGuid: `{${projectGuid(project)}}`,
    Keyword: 'Win32Proj',
    Platform: platform,
    WindowsTargetPlatformVersion: choiceOf(facts, 'WINDOWS_TARGET_PLATFORM_VERSION') ?? '10.0',
    VCToolsVersion: choiceOf(facts, 'PLATFORM_TOOLSET_VERSION'),
    VCProjectUpgraderObjectName: 'NoUpgrade',
    VCTargetsPath: choiceOf(facts, 'PLATFORM_TOOLSET_VCTARGETS_CUSTOM_DIR')?.replaceAll('/', '\\'),
    ...project.globals,
  };
  const offered = configs.map((config) =>
    element(
      'ProjectConfiguration',
      { Include: `${escapeText(config)}|${platform}` },
      valueElements({ Configuration: escapeText(config), Platform: platform }),
    ),
  );
  return [
    ...group('PropertyGroup', valueElements(tools)),
    element('ItemGroup', { Label: 'ProjectConfigurations' }, offered),
    element('PropertyGroup', { Label: 'Globals' }, valueElements(globals)),
  ];
}

function contentsOf(project: VsProject, facts: SolutionFacts): XmlNode[] {
  const { items, assemblies = [], packages = [], sdks = [], imports = [], references } = project;
  return [
    ...group(
      'ItemGroup',
      items.map((item) => itemElement(item, facts)),
    ),
    ...group(
      'ItemGroup',
      packages.map((attributes) => element('PackageReference', attributes)),
    ),
    ...group(
      'ItemGroup',
      assemblies.map(({ kind, name, settings }) => element(kind, { Include: name }, valueElements(settings))),
    ),
    ...imports.map(importOf),
    ...group(
      'ItemGroup',
      references.map((file) => referenceElement(facts.projects.get(file)!, facts)),
    ),
    ...group(
      'ItemGroup',
      sdks.map((Include) => element('SDKReference', { Include })),
    ),
  ];
}

export function formatProjectFile(project: VsProject, facts: SolutionFacts): string {
  const { items, linkedTargets = [], userSheet = '$(UserRootDir)\\Microsoft.Cpp.$(Platform).user.props' } = project;
  const configurations = [...project.configurations].map(([config, each]) => ({
    ...each,
    Condition: conditionFor(config, facts),
  }));
  const PlatformToolset = choiceOf(facts, 'PLATFORM_TOOLSET');
  const { customizations } = facts;
  const hasDepfile = items.some(({ settings }) =>
    [...settings.values()].some((each) => each.DepFileAdditionalInputsFile),
  );
  return formatProject({ DefaultTargets: 'Build', ToolsVersion: facts.toolsVersion }, [
    ...heading(project, facts),
    importOf('$(VCTargetsPath)\\Microsoft.Cpp.Default.props'),
    ...configurations.map(({ Condition, type, toolsetProperties }) =>
      element(
        'PropertyGroup',
        { Condition, Label: 'Configuration' },
        valueElements({ ConfigurationType: type, PlatformToolset, ...toolsetProperties }),
      ),
    ),
    importOf('$(VCTargetsPath)\\Microsoft.Cpp.props'),
    element(
      'ImportGroup',
      { Label: 'ExtensionSettings' },
      customizations.map(({ props }) => importOf(props)),
    ),
    element('ImportGroup', { Label: 'PropertySheets' }, [sheetImport(userSheet)]),
    element('PropertyGroup', { Label: 'UserMacros' }),
    ...configurations.map(({ Condition, properties }) =>
      element('PropertyGroup', { Condition }, valueElements(properties)),
    ),
    ...configurations.map(({ Condition, definitions }) =>
      element(
        'ItemDefinitionGroup',
        { Condition },
        Object.entries(definitions).map(([kind, settings]) => element(kind, {}, valueElements(settings))),
      ),
    ),
    ...contentsOf(project, facts),
    importOf('$(VCTargetsPath)\\Microsoft.Cpp.targets'),
    element('ImportGroup', { Label: 'ExtensionTargets' }, [
      ...linkedTargets.map(sheetImport),
      ...customizations.map(({ targets }) => importOf(targets)),
    ]),
    ...(hasDepfile ? [importOf(escapePath(facts.depfileTargets))] : []),
  ]);
}

/** "a/b" gives "a" and "a/b". */
export function withParents(folder: string | undefined): string[] {
  const parts = folder?.split(/[/\\]/).filter(Boolean) ?? [];
  return parts.map((_, index) => parts.slice(0, index + 1).join('/'));
}

export function formatFilters({ items, filterSheet }: VsProject, { toolsVersion }: SolutionFacts): string {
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
    ...(filterSheet ? [sheetImport(filterSheet)] : []),
  ]);
}
