// A project for each of the plan's targets.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import type { TargetPlan } from '../../plan/build-plan.ts';
import { buildEventsOf } from '../../plan/custom/steps.ts';
import { artifactsOf, intermediateDirectoryOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { compilationOf, interfaceCompilerSettings } from './compiler-settings.ts';
import { scriptSettings } from './custom-builds.ts';
import { externalProjectOf, projectFileOf } from './external-projects.ts';
import type { Settings } from './flag-tables.ts';
import { ItemList } from './item-list.ts';
import { addItems } from './items.ts';
import { linkingOf } from './linker-settings.ts';
import { assemblyReferencesOf, frameworkGlobals, isManagedCode, managedProperties } from './managed-code.ts';
import { UTILITY_FOLDER, type ProjectConfiguration, type VsProject } from './project-model.ts';
import { additionsOf, environmentProperties, globalsOf } from './properties.ts';
import type { SharedSteps } from './shared-steps.ts';
import { targetToolsetProperties } from './toolset-properties.ts';
import { reportUnsupported } from './unsupported.ts';
import { escapePath, escapeText } from './xml.ts';

const configurationTypes: Readonly<Record<string, string>> = {
  EXECUTABLE: 'Application',
  SHARED_LIBRARY: 'DynamicLibrary',
  MODULE_LIBRARY: 'DynamicLibrary',
  STATIC_LIBRARY: 'StaticLibrary',
  OBJECT_LIBRARY: 'StaticLibrary',
};

const eventMoments = { PreBuildEvent: 'PRE_BUILD', PreLinkEvent: 'PRE_LINK', PostBuildEvent: 'POST_BUILD' } as const;

/** Those of a custom target are part of its action. */
function eventsOf({ resolved, link }: TargetPlan): Record<string, Settings> {
  const { planner, target } = resolved;
  const events: Record<string, Settings> = {};
  for (const [name, moment] of link ? Object.entries(eventMoments) : []) {
    const { commands, comments } = buildEventsOf(resolved, [moment]);
    const all = moment === 'PRE_LINK' ? [...commands, ...link!.preparations] : commands;
    if (all.length === 0) continue;
    events[name] = { Message: escapeText(comments.join('\n')), ...scriptSettings(planner, target.directory, all) };
  }
  return events;
}

function folderProperties(resolved: ResolvedTarget): Settings {
  const { target } = resolved;
  if (!target.isCompiled) return { IntDir: UTILITY_FOLDER };
  const intermediate = intermediateDirectoryOf(resolved);
  const path = target.hasArtifact ? artifactsOf(resolved).main.path : `${intermediate}/${target.name}.lib`;
  return {
    IntDir: escapePath(`${intermediate}/`),
    OutDir: escapePath(`${directoryOf(path)}/`),
    TargetName: escapeText(nameOf(path).slice(0, -extensionOf(path).length || undefined)),
    // MSBuild would replace an empty one with its default. Windows drops a final dot.
    TargetExt: escapeText(extensionOf(path) || '.'),
  };
}

function configurationOf(plan: TargetPlan, list: ItemList, shared: SharedSteps): ProjectConfiguration {
  const { resolved } = plan;
  reportUnsupported(resolved);
  addItems(plan, shared.stepsRunBy(plan), list);
  const compilation = compilationOf(plan);
  const linking = linkingOf(plan);
  const isExcluded = isOn(resolved.evaluate(resolved.configProperty('EXCLUDE_FROM_DEFAULT_BUILD') ?? ''));
  const isBuiltUnasked = resolved.target.type !== 'UTILITY' || resolved.properties.has('EXTERNAL_MSPROJECT');
  const usualType = configurationTypes[resolved.target.type] ?? 'Utility';
  return {
    type: resolved.evaluatedProperty('VS_CONFIGURATION_TYPE') || usualType,
    toolsetProperties: {
      ...targetToolsetProperties(resolved, compilation),
      ...managedProperties(resolved, compilation.definitions.ClCompile),
    },
    properties: { ...folderProperties(resolved), ...environmentProperties(resolved), ...linking.properties },
    definitions: {
      ...compilation.definitions,
      ...(list.items.some(({ kind }) => kind === 'Midl') ? { Midl: interfaceCompilerSettings(resolved) } : {}),
      ...linking.definitions,
      ...eventsOf(plan),
    },
    isBuilt: isExcluded ? false : isBuiltUnasked || undefined,
    isDeployed: isOn(resolved.evaluatedProperty('VS_SOLUTION_DEPLOY')),
  };
}

/** `plans` are those of one target, for every configuration. */
export function targetProject(plans: readonly TargetPlan[], shared: SharedSteps): VsProject {
  const { resolved } = plans[0]!;
  const { target, planner, properties } = resolved;
  const list = new ItemList(planner, target.directory);
  const configurations = new Map(plans.map((plan) => [plan.resolved.config, configurationOf(plan, list, shared)]));
  const isManaged = [...configurations.values()].some(({ definitions }) => isManagedCode(definitions.ClCompile));
  const dependencies = plans.flatMap((plan) => plan.dependencies.map(projectFileOf));
  return {
    name: target.name,
    file: projectFileOf(target),
    directory: target.directory,
    folder: properties.get('FOLDER'),
    globals: { ...frameworkGlobals(resolved, isManaged), ...globalsOf(resolved) },
    configurations,
    items: list.items,
    references: unique([...dependencies, ...shared.awaitedBy([target])]),
    hasOutput: (target.hasArtifact && target.type !== 'MODULE_LIBRARY') || properties.has('EXTERNAL_MSPROJECT'),
    external: externalProjectOf(plans.map((plan) => plan.resolved)),
    assemblies: assemblyReferencesOf(resolved),
    ...additionsOf(resolved),
  };
}
