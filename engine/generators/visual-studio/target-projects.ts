// A project for each of the plan's targets.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import type { Directory } from '../../model/directory.ts';
import { artifactsOf, intermediateDirectoryOf } from '../../plan/artifacts.ts';
import type { CommandStep, CompileSettings, TargetPlan } from '../../plan/build-plan.ts';
import { buildEventsOf } from '../../plan/custom/steps.ts';
import { isInAll } from '../../plan/plan-build.ts';
import type { Planner } from '../../plan/planner.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { sourcesOf } from '../../plan/sources/sources.ts';
import { usesIpo } from '../../plan/tool-variables.ts';
import { customBuildSettings, eventSettings, inRunningOrder } from './custom-builds.ts';
import type { Settings } from './flag-tables.ts';
import { guidOf, type ProjectConfiguration, type ProjectItem, type VsProject } from './project-model.ts';
import { compilers, compilerSettings, linkerSettings } from './tool-settings.ts';
import { escapePath, escapeText } from './xml.ts';

const configurationTypes: Readonly<Record<string, ProjectConfiguration['type']>> = {
  EXECUTABLE: 'Application',
  SHARED_LIBRARY: 'DynamicLibrary',
  MODULE_LIBRARY: 'DynamicLibrary',
  STATIC_LIBRARY: 'StaticLibrary',
  OBJECT_LIBRARY: 'StaticLibrary',
};
const headerName = /\.(?:h|hh|hpp|hxx|h\+\+|inl|in)$/;
const usualFilters: Readonly<Record<string, string>> = {
  ClInclude: 'Header Files',
  CustomBuild: 'Rules',
  Object: 'Object Libraries',
};

function filterOf(directory: Directory, kind: string, path: string): string {
  return directory.sourceGroupOf(path) ?? usualFilters[kind] ?? 'Source Files';
}

export class ItemList {
  private readonly byPath = new Map<string, ProjectItem>();

  constructor(
    private readonly planner: Planner,
    private readonly directory: Directory,
  ) {}

  get items(): ProjectItem[] {
    return [...this.byPath.values()];
  }

  add(kind: string, path: string, config: string, settings: Settings = {}): void {
    if (!this.byPath.has(path))
      this.byPath.set(path, { kind, path, filter: filterOf(this.directory, kind, path), settings: new Map() });
    const item = this.byPath.get(path)!;
    if (!item.settings.has(config)) item.settings.set(config, settings);
  }

  /** A custom step hangs on an item, so it gets an empty file of its own. */
  addStep(step: CommandStep, config: string): void {
    const { files } = this.planner.host;
    const output = step.outputs[0]!;
    const path = `${this.directory.binaryDirectory}/CMakeFiles/${guidOf(output).slice(0, 8)}/${nameOf(output)}.rule`;
    files.writeIfChanged(path, '');
    for (const each of step.outputs) files.makeDirectories(directoryOf(each));
    this.add('CustomBuild', path, config, customBuildSettings(step));
  }
}

/** The settings that most sources of a kind have become its definition; the others list where they differ. */
function addCompiles({ resolved, compiles }: TargetPlan, list: ItemList): Record<string, Settings> {
  const unknown = compiles.find(({ settings }) => !compilers[settings.language]);
  if (unknown)
    resolved.error(
      `"${resolved.target.name}" has ${unknown.settings.language} sources, which the Visual Studio generators do not support.`,
    );
  const counts = new Map<CompileSettings, number>();
  for (const { settings } of unknown ? [] : compiles) counts.set(settings, (counts.get(settings) ?? 0) + 1);
  const mapped = new Map(
    [...counts].sort((a, b) => b[1] - a[1]).map(([settings]) => [settings, compilerSettings(resolved, settings)]),
  );
  const definitions: Record<string, Settings> = {};
  for (const [{ language }, settings] of mapped) definitions[compilers[language]!.item] ??= settings;
  for (const { source, object, settings } of unknown ? [] : compiles) {
    const { item, output } = compilers[settings.language]!;
    const [own, usual] = [mapped.get(settings)!, definitions[item]!];
    const differing = unique([...Object.keys(usual), ...Object.keys(own)]).filter((name) => own[name] !== usual[name]);
    // On an item, %(Name) would bring the definition's value in again.
    const values = differing.map((name) => [name, (own[name] ?? '').replace(/;?%\(\w+\) ?/, '')]);
    resolved.planner.host.files.makeDirectories(directoryOf(object));
    list.add(item, source, resolved.config, { ...Object.fromEntries(values), [output]: escapePath(object) });
  }
  return definitions;
}

function addOtherFiles({ resolved }: TargetPlan, list: ItemList): void {
  for (const { path, kind } of sourcesOf(resolved).all) {
    const item =
      kind === 'object'
        ? 'Object'
        : kind === 'manifest'
          ? 'Manifest'
          : headerName.test(path)
            ? 'ClInclude'
            : extensionOf(path) === '.natvis'
              ? 'Natvis'
              : 'None';
    list.add(item, path, resolved.config);
  }
}

function eventsOf({ resolved, link }: TargetPlan): Record<string, Settings> {
  if (!link) return {};
  const events = {
    PreBuildEvent: eventSettings(buildEventsOf(resolved, ['PRE_BUILD']).commands),
    PreLinkEvent: eventSettings([...buildEventsOf(resolved, ['PRE_LINK']).commands, ...link.preparations]),
    PostBuildEvent: eventSettings(buildEventsOf(resolved, ['POST_BUILD']).commands),
  };
  return Object.fromEntries(Object.entries(events).flatMap(([name, settings]) => (settings ? [[name, settings]] : [])));
}

function folderProperties(resolved: ResolvedTarget): Settings {
  const { target } = resolved;
  const intermediate = intermediateDirectoryOf(resolved);
  const path = target.hasArtifact ? artifactsOf(resolved).main.path : `${intermediate}/${target.name}.lib`;
  const debugging = {
    WORKING_DIRECTORY: 'WorkingDirectory',
    COMMAND: 'Command',
    COMMAND_ARGUMENTS: 'CommandArguments',
    ENVIRONMENT: 'Environment',
  };
  const chosen = Object.entries(debugging).flatMap(([property, setting]) => {
    const value =
      resolved.evaluatedProperty(`VS_DEBUGGER_${property}`) ?? resolved.evaluatedProperty(`DEBUGGER_${property}`);
    return value === undefined ? [] : [[`LocalDebugger${setting}`, value]];
  });
  return {
    IntDir: escapePath(`${intermediate}/`),
    OutDir: escapePath(`${directoryOf(path)}/`),
    TargetName: escapeText(nameOf(path).slice(0, -extensionOf(path).length || undefined)),
    TargetExt: escapeText(extensionOf(path)),
    ...Object.fromEntries(chosen),
  };
}

function configurationOf(plan: TargetPlan, list: ItemList): ProjectConfiguration {
  const { resolved, link, action, customSteps } = plan;
  const { target, config, planner } = resolved;
  for (const step of [...inRunningOrder(customSteps), ...(action?.commands.length ? [action] : [])])
    list.addStep(step, config);
  const compiling = addCompiles(plan, list);
  addOtherFiles(plan, list);
  // These two are properties of the project, although the tables list them with the linker's settings.
  const {
    LinkIncremental = 'false',
    GenerateManifest = 'true',
    ...linking
  } = link ? linkerSettings(resolved, link) : {};
  const isDebug = /Debug/.test(compiling.ClCompile?.RuntimeLibrary ?? '');
  const toolset = resolved.properties.get('VS_PLATFORM_TOOLSET');
  return {
    type: configurationTypes[target.type] ?? 'Utility',
    toolsetProperties: {
      ...(toolset ? { PlatformToolset: escapeText(toolset) } : {}),
      ...(link && usesIpo(resolved, link.language) ? { WholeProgramOptimization: 'true' } : {}),
      UseDebugLibraries: String(isDebug),
    },
    properties: { ...folderProperties(resolved), ...(link ? { LinkIncremental, GenerateManifest } : {}) },
    definitions: {
      ...compiling,
      ...(link ? { [target.type === 'STATIC_LIBRARY' ? 'Lib' : 'Link']: linking } : {}),
      ...eventsOf(plan),
      // The plan has named every library already.
      ProjectReference: { LinkLibraryDependencies: 'false' },
    },
    isBuilt: isInAll(resolved, planner.project.root) && !isOn(resolved.configProperty('EXCLUDE_FROM_DEFAULT_BUILD')),
  };
}

/** `plans` are those of one target, for every configuration. */
export function targetProject(plans: readonly TargetPlan[]): VsProject {
  const { target, planner, properties } = plans[0]!.resolved;
  const list = new ItemList(planner, target.directory);
  const globals = properties
    .names()
    .flatMap((name) =>
      name.startsWith('VS_GLOBAL_') ? [[name.slice('VS_GLOBAL_'.length), properties.get(name)!]] : [],
    );
  const configurations = new Map(plans.map((plan) => [plan.resolved.config, configurationOf(plan, list)]));
  return {
    name: target.name,
    file: `${target.directory.binaryDirectory}/${target.name}.vcxproj`,
    folder: properties.get('FOLDER'),
    globals: {
      ProjectName: escapeText(properties.get('PROJECT_LABEL') ?? target.name),
      ...Object.fromEntries(globals),
    },
    configurations,
    items: list.items,
    references: unique(plans.flatMap(({ dependencies }) => dependencies.map(({ name }) => name))),
  };
}
