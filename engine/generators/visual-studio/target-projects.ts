// A project for each of the plan's targets.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import type { TargetPlan } from '../../plan/build-plan.ts';
import { buildEventsOf } from '../../plan/custom/steps.ts';
import { artifactsOf, intermediateDirectoryOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { usesIpo } from '../../plan/tool-variables.ts';
import { scriptSettings } from './custom-builds.ts';
import { externalProjectOf, projectFileOf } from './external-projects.ts';
import type { Settings } from './flag-tables.ts';
import { addCompiles, addOtherFiles, ItemList } from './items.ts';
import type { ProjectConfiguration, VsProject } from './project-model.ts';
import { additionsOf, environmentProperties, globalsOf, manifestSettings } from './properties.ts';
import type { SharedSteps } from './shared-steps.ts';
import { interfaceCompilerSettings, linkerSettings } from './tool-settings.ts';
import { escapePath, escapeText } from './xml.ts';

const configurationTypes: Readonly<Record<string, string>> = {
  EXECUTABLE: 'Application',
  SHARED_LIBRARY: 'DynamicLibrary',
  MODULE_LIBRARY: 'DynamicLibrary',
  STATIC_LIBRARY: 'StaticLibrary',
  OBJECT_LIBRARY: 'StaticLibrary',
};

function eventsOf({ resolved, link }: TargetPlan): Record<string, Settings> {
  if (!link) return {};
  const events = {
    PreBuildEvent: buildEventsOf(resolved, ['PRE_BUILD']).commands,
    PreLinkEvent: [...buildEventsOf(resolved, ['PRE_LINK']).commands, ...link.preparations],
    PostBuildEvent: buildEventsOf(resolved, ['POST_BUILD']).commands,
  };
  const given = Object.entries(events).filter(([, commands]) => commands.length > 0);
  const { planner, target } = resolved;
  return Object.fromEntries(
    given.map(([name, commands]) => [name, scriptSettings(planner, target.directory, commands)]),
  );
}

function folderProperties(resolved: ResolvedTarget): Settings {
  const { target } = resolved;
  const intermediate = intermediateDirectoryOf(resolved);
  const path = target.hasArtifact ? artifactsOf(resolved).main.path : `${intermediate}/${target.name}.lib`;
  return {
    IntDir: escapePath(`${intermediate}/`),
    OutDir: escapePath(`${directoryOf(path)}/`),
    TargetName: escapeText(nameOf(path).slice(0, -extensionOf(path).length || undefined)),
    TargetExt: escapeText(extensionOf(path)),
  };
}

function toolsetProperties({ resolved, link }: TargetPlan, compiler: Settings = {}): Settings {
  const defines = (name: string): boolean =>
    new RegExp(`(?:^|;)${name}[;=]`).test(compiler.PreprocessorDefinitions ?? '');
  const toolset = resolved.properties.get('VS_PLATFORM_TOOLSET');
  const debugLibraries = resolved.evaluatedProperty('VS_USE_DEBUG_LIBRARIES');
  const mfc = { '1': 'Static', '2': 'Dynamic' }[resolved.evaluate(resolved.variables.text('CMAKE_MFC_FLAG'))];
  return {
    CharacterSet: defines('_UNICODE') ? 'Unicode' : defines('_SBCS') ? 'NotSet' : 'MultiByte',
    ...(toolset ? { PlatformToolset: escapeText(toolset) } : {}),
    ...(mfc ? { UseOfMfc: mfc } : {}),
    ...(link && usesIpo(resolved, link.language) ? { WholeProgramOptimization: 'true' } : {}),
    UseDebugLibraries: String(debugLibraries ? isOn(debugLibraries) : /Debug/.test(compiler.RuntimeLibrary ?? '')),
  };
}

function configurationOf(plan: TargetPlan, list: ItemList, shared: SharedSteps): ProjectConfiguration {
  const { resolved, link, action } = plan;
  const { target, config } = resolved;
  list.addSteps([...shared.stepsRunBy(plan), ...(action?.commands.length ? [action] : [])], config);
  const compiling = addCompiles(plan, list);
  addOtherFiles(plan, list);
  // These two are properties of the project, although the tables list them with the linker's settings.
  const {
    LinkIncremental = 'false',
    GenerateManifest = 'true',
    ...linking
  } = link ? linkerSettings(resolved, link) : {};
  const manifest = manifestSettings(resolved);
  const isExcluded = isOn(resolved.evaluate(resolved.configProperty('EXCLUDE_FROM_DEFAULT_BUILD') ?? ''));
  return {
    type: resolved.evaluatedProperty('VS_CONFIGURATION_TYPE') || (configurationTypes[target.type] ?? 'Utility'),
    toolsetProperties: toolsetProperties(plan, compiling.ClCompile),
    properties: {
      ...folderProperties(resolved),
      ...environmentProperties(resolved),
      ...(link ? { LinkIncremental, GenerateManifest } : {}),
    },
    definitions: {
      ...compiling,
      ...(list.items.some(({ kind }) => kind === 'Midl') ? { Midl: interfaceCompilerSettings(resolved) } : {}),
      ...(link ? { [target.type === 'STATIC_LIBRARY' ? 'Lib' : 'Link']: linking } : {}),
      ...(manifest ? { Manifest: manifest } : {}),
      ...eventsOf(plan),
      // The plan has named every library already.
      ProjectReference: { LinkLibraryDependencies: 'false' },
    },
    isBuilt: isExcluded ? false : undefined,
    isDeployed: isOn(resolved.evaluatedProperty('VS_SOLUTION_DEPLOY')),
  };
}

/** `plans` are those of one target, for every configuration. */
export function targetProject(plans: readonly TargetPlan[], shared: SharedSteps): VsProject {
  const { resolved } = plans[0]!;
  const { target, planner, properties } = resolved;
  const list = new ItemList(planner, target.directory);
  const configurations = new Map(plans.map((plan) => [plan.resolved.config, configurationOf(plan, list, shared)]));
  const dependencies = plans.flatMap((plan) => plan.dependencies.map(projectFileOf));
  return {
    name: target.name,
    file: projectFileOf(target),
    directory: target.directory,
    folder: properties.get('FOLDER'),
    globals: globalsOf(resolved),
    configurations,
    items: list.items,
    references: unique([...dependencies, ...shared.awaitedBy([target])]),
    external: externalProjectOf(plans.map((plan) => plan.resolved)),
    ...additionsOf(resolved),
  };
}
