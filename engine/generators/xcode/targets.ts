// An Xcode target for each of the plan's.
import { unique } from '../../language/lists.ts';
import { bundleKindOf } from '../../model/bundles.ts';
import type { Target } from '../../model/target.ts';
import { plainStep, type CommandStep, type CustomStep, type TargetPlan } from '../../plan/build-plan.ts';
import { buildEventsOf } from '../../plan/custom/steps.ts';
import { statedForTarget, withStated } from './attributes.ts';
import { contentPhases, embeddingPhases } from './bundle-phases.ts';
import { compilationOf } from './compiler-settings.ts';
import { usualTypeOf } from './file-types.ts';
import { linkPhases, phaseLibrariesOf } from './link-phase.ts';
import { linkingOf } from './linker-settings.ts';
import { prefixHeaderOf } from './prefix-header.ts';
import { productOf, productSettings } from './products.ts';
import type { ListedFile, Phase, TargetConfiguration, XcodeTarget } from './project-model.ts';
import { generatingPhases, scriptPhase } from './scripts.ts';
import type { Settings } from './setting-text.ts';
import { exclusionSettings, filesOf, sourcesPhase, type TargetFile } from './target-files.ts';
import { VaryingValues } from './varying-values.ts';

type Moment = keyof Target['buildEvents'];

const eventNames: Readonly<Record<Moment, string>> = {
  PRE_BUILD: 'CMake PreBuild Rules',
  PRE_LINK: 'CMake PreLink Rules',
  POST_BUILD: 'CMake PostBuild Rules',
};

/** Xcode makes these of a bundle beside its phases, and has them ready only for a script that names them as inputs. */
const madeBesidePhases = [
  '$(TARGET_BUILD_DIR)/$(EXECUTABLE_PATH)',
  '$(TARGET_BUILD_DIR)/$(INFOPLIST_PATH)',
  '$(DWARF_DSYM_FOLDER_PATH)/$(DWARF_DSYM_FILE_NAME)/Contents/Info.plist',
  '$(DWARF_DSYM_FOLDER_PATH)/$(DWARF_DSYM_FILE_NAME)/Contents/Resources/DWARF/$(EXECUTABLE_NAME)',
];

function eventPhases(plans: readonly TargetPlan[], moment: Moment, varying: VaryingValues): Phase[] {
  const steps = new Map<string, CommandStep>();
  for (const { resolved, link } of plans) {
    // Those of a custom target are part of its action.
    if (!link) continue;
    const { commands, comments, byproducts } = buildEventsOf(resolved, [moment]);
    const all = moment === 'POST_BUILD' ? [...link.completions, ...commands] : commands;
    if (all.length > 0)
      steps.set(resolved.config, {
        ...plainStep,
        commands: all,
        inputs: moment === 'POST_BUILD' && bundleKindOf(resolved.target) ? madeBesidePhases : [],
        byproducts,
        description: comments.join('; '),
        isSymbolic: true,
      });
  }
  return steps.size > 0 ? [scriptPhase(plans[0]!.resolved.planner, eventNames[moment], steps, varying)] : [];
}

interface Building {
  readonly phases: readonly Phase[];
  /** For each plan. `inputs` are the parts of `settings` that say what goes into the product. */
  readonly configurations: readonly { readonly settings: Settings; readonly inputs: Settings }[];
}

function buildingOf(plans: readonly TargetPlan[], files: readonly TargetFile[], varying: VaryingValues): Building {
  const { resolved } = plans[0]!;
  const inPhase = phaseLibrariesOf(plans);
  const parts = new Map(
    plans.map((plan) => [
      plan.resolved.config,
      { compilation: compilationOf(plan), prefix: prefixHeaderOf(plan.resolved) },
    ]),
  );
  const flagsOf = (config: string, path: string): string[] | undefined => {
    const { compilation, prefix } = parts.get(config)!;
    return compilation.flagsBySource.get(path)?.concat(prefix.flagsBySource.get(path) ?? []);
  };
  const phases = [
    ...contentPhases(resolved, files),
    // Xcode links in the phase that compiles, so a script after that would come too late.
    ...eventPhases(plans, 'PRE_LINK', varying),
    sourcesPhase(plans, files, flagsOf, varying),
    ...linkPhases(inPhase[0]!),
    ...embeddingPhases(resolved),
    ...eventPhases(plans, 'POST_BUILD', varying),
  ];
  const configurations = plans.map((plan, index) => {
    const { compilation, prefix } = parts.get(plan.resolved.config)!;
    const linking = linkingOf(plan, compilation, inPhase[index]!);
    const exclusions = exclusionSettings(plan.resolved, files);
    const settings = {
      ...productSettings(plan.resolved),
      ...compilation.settings,
      ...prefix.settings,
      ...linking.settings,
      ...exclusions,
    };
    return { settings, inputs: { ...linking.inputs, ...exclusions } };
  });
  return { phases, configurations };
}

/** With the CMakeLists.txt that declares the target, and any source that only a phase has. */
function shownFiles({ resolved }: TargetPlan, files: readonly TargetFile[], phases: readonly Phase[]): ListedFile[] {
  const { listFile } = resolved.target.directory;
  const compiled = phases.find(({ isa }) => isa === 'PBXSourcesBuildPhase')?.files ?? [];
  const listed = files.map(({ file }) => file);
  const isListed = listed.some(({ path }) => path === listFile);
  return unique([
    ...listed,
    ...compiled.flatMap(({ file }) => (typeof file === 'string' ? [] : file)),
    ...(isListed ? [] : [{ path: listFile, type: usualTypeOf(resolved.planner, listFile) }]),
  ]);
}

/** `plans` are those of one target, for every configuration. `runners` names the target that runs a shared step. */
export function xcodeTargetOf(plans: readonly TargetPlan[], runners: ReadonlyMap<CustomStep, TargetPlan>): XcodeTarget {
  const { resolved } = plans[0]!;
  const { target, planner } = resolved;
  const varying = new VaryingValues();
  const files = filesOf(plans);
  const stepsOf = (plan: TargetPlan): CustomStep[] => [
    ...plan.customSteps.filter((step) => (runners.get(step) ?? plan) === plan),
    ...(plan.action && plan.action.commands.length > 0 ? [plan.action] : []),
  ];
  const building = target.isCompiled ? buildingOf(plans, files, varying) : undefined;
  const phases = [
    ...eventPhases(plans, 'PRE_BUILD', varying),
    ...generatingPhases(planner, new Map(plans.map((plan) => [plan.resolved.config, stepsOf(plan)])), varying),
    ...(building?.phases ?? []),
  ];
  const configurations = plans.map((plan, index): [string, TargetConfiguration] => {
    const { config } = plan.resolved;
    const { settings: stated, xcconfig } = statedForTarget(plan.resolved);
    const { settings = { PRODUCT_NAME: target.name }, inputs = {} } = building?.configurations[index] ?? {};
    const own = { ...settings, ...varying.settingsFor(config) };
    return [config, { settings: withStated(own, stated, inputs), xcconfig }];
  });
  const usedProducts = phases
    .flatMap((phase) => phase.files ?? [])
    .flatMap(({ file }) => (typeof file === 'string' ? file : []));
  return {
    name: target.name,
    directory: target.directory,
    resolved,
    product: building && productOf(resolved),
    configurations: new Map(configurations),
    files: shownFiles(plans[0]!, files, phases),
    phases,
    dependencies: unique([...plans.flatMap((plan) => plan.dependencies.map(({ name }) => name)), ...usedProducts]),
  };
}
