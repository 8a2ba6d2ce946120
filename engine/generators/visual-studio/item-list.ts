// The items of a project, gathered over its configurations.
import { directoryOf, nameOf } from '../../host/paths.ts';
import type { Directory } from '../../model/directory.ts';
import type { CommandStep } from '../../plan/build-plan.ts';
import type { Planner } from '../../plan/planner.ts';
import { statedSourceGroupOf, usualSourceGroupOf } from '../source-groups.ts';
import { inRunningOrder, withPrerequisitesFirst } from '../step-order.ts';
import { customBuildSettings, isOrderedByInputs } from './custom-builds.ts';
import type { Settings } from './flag-tables.ts';
import { guidOf, type ProjectItem } from './project-model.ts';

/** Visual Studio wants the same items in every configuration. */
export function withConfigVariable(path: string, config: string): string {
  return path.replace(/(\.dir|\/CMakeFiles)\/([^/]+)\/(?!.*\.dir\/)/, (all, parent: string, folder: string) =>
    folder === config ? `${parent}/$(Configuration)/` : all,
  );
}

export class ItemList {
  private readonly byPath = new Map<string, ProjectItem>();
  /** For the item of a custom step, those of the steps that make its inputs in any configuration. */
  private readonly prerequisites = new Map<string, Set<string>>();

  constructor(
    private readonly planner: Planner,
    private readonly directory: Directory,
  ) {}

  /** MSBuild runs custom steps in the order that they are listed, and one list serves all configurations. */
  get items(): ProjectItem[] {
    const paths = withPrerequisitesFirst([...this.byPath.keys()], (path) => this.prerequisites.get(path) ?? []);
    return paths.map((path) => this.byPath.get(path)!);
  }

  /** The first settings for a path and configuration stand. `usualFilter` holds unless a source_group() does. */
  add(kind: string, path: string, config: string, settings: Settings = {}, usualFilter?: string): void {
    if (!this.byPath.has(path)) {
      const filter =
        statedSourceGroupOf(this.planner, this.directory, path, config) ?? usualFilter ?? usualSourceGroupOf(path);
      this.byPath.set(path, { kind, path, filter, settings: new Map() });
    }
    const item = this.byPath.get(path)!;
    if (!item.settings.has(config)) item.settings.set(config, settings);
  }

  /** Shows the directory's CMakeLists.txt, unless the build ignores changes to it. */
  addListFile(config: string): void {
    if (this.planner.project.root.variables.isOn('CMAKE_SUPPRESS_REGENERATION')) return;
    this.add('None', this.directory.listFile, config);
  }

  /** A custom step hangs on an item: its main dependency where `mainDependencyOf` names one, or else an empty file. */
  addSteps<Step extends CommandStep>(
    steps: readonly Step[],
    config: string,
    mainDependencyOf: (step: Step) => string | undefined = () => undefined,
  ): void {
    const { planner, directory } = this;
    const isOrdered = isOrderedByInputs(steps);
    const itemThatMakes = new Map<string, string>();
    for (const step of inRunningOrder(steps)) {
      const main = mainDependencyOf(step);
      for (const each of step.outputs) planner.host.files.makeDirectories(directoryOf(each));
      const inputs = step.inputs.filter((path) => path !== main);
      const settings = customBuildSettings(planner, directory, { ...step, inputs });
      if (isOrdered(step) && this.mayRunInParallel(step)) settings.BuildInParallel = 'true';
      const item = main ?? this.writeRuleFile(step, config);
      this.add('CustomBuild', item, config, settings);
      const earlier = step.inputs.flatMap((path) => itemThatMakes.get(path) ?? []);
      this.prerequisites.set(item, new Set([...(this.prerequisites.get(item) ?? []), ...earlier]));
      for (const path of [...step.outputs, ...step.byproducts]) itemThatMakes.set(path, item);
    }
  }

  private writeRuleFile({ outputs }: CommandStep, config: string): string {
    const output = outputs[0]!;
    const key = guidOf(withConfigVariable(output, config)).slice(0, 8);
    const path = `${this.directory.binaryDirectory}/CMakeFiles/${key}/${nameOf(output)}.rule`;
    this.planner.host.files.writeIfChanged(path, '');
    return path;
  }

  private mayRunInParallel({ inputs, usesTerminal }: CommandStep): boolean {
    const { policies, sources } = this.directory;
    const isRefused = inputs.some((path) =>
      sources.find(path)?.properties.isOn('VS_CUSTOM_COMMAND_DISABLE_PARALLEL_BUILD'),
    );
    return policies.isNew('CMP0147') && !usesTerminal && !isRefused;
  }
}
