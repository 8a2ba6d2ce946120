// Everything that a generator prints.
import { evaluateGenex } from '../genex/evaluate.ts';
import { splitList } from '../language/lists.ts';
import type { Directory } from '../model/directory.ts';
import type { Target } from '../model/target.ts';
import type { ConfigurationPlan, CustomStep, TargetPlan } from '../plan/build-plan.ts';
import type { Planner } from '../plan/planner.ts';
import type { Regeneration } from './regeneration.ts';

export interface BuildSystem {
  readonly planner: Planner;
  readonly configurations: readonly ConfigurationPlan[];
  /** By configuration: the others that its build file can build, with its own programs running their commands. */
  readonly crossConfigurations: ReadonlyMap<string, readonly ConfigurationPlan[]>;
  /** Undefined when the project turned it off. */
  readonly regeneration: Regeneration | undefined;
}

function directoriesFrom(top: Directory): Directory[] {
  const directories = [top];
  for (const directory of directories) directories.push(...directory.children);
  return directories;
}

/** The targets that a directory or those below it declare. */
export function targetsBelow({ targets }: ConfigurationPlan, top: Directory): TargetPlan[] {
  return directoriesFrom(top).flatMap((directory) => directory.targets.flatMap((target) => targets.get(target) ?? []));
}

export interface StepUse {
  readonly holders: TargetPlan[];
  /** What the step must wait for. */
  readonly dependencies: Target[];
}

export function allDependencies({ targets }: ConfigurationPlan, plan: TargetPlan): Set<Target> {
  const all = new Set(plan.dependencies);
  for (const target of all) for (const next of targets.get(target)!.dependencies) all.add(next);
  return all;
}

/** Whether `holder` may need a step only as an input of one that belongs to another holder, as Qt's scan of sources does. */
function isPassenger(holder: TargetPlan, holders: readonly TargetPlan[]): boolean {
  const isOtherHolder = (name: string): boolean =>
    holders.some((other) => other !== holder && other.resolved.target.name === name);
  return holder.customSteps.some(({ owner }) => owner !== undefined && isOtherHolder(owner));
}

/** Each custom step once. One that several targets share waits only for what all of them wait for, unless it has an owner. */
export function customStepUses(configuration: ConfigurationPlan): Map<CustomStep, StepUse> {
  const holdersByStep = new Map<CustomStep, TargetPlan[]>();
  for (const plan of configuration.targets.values()) {
    for (const step of plan.customSteps) (holdersByStep.get(step) ?? holdersByStep.set(step, []).get(step)!).push(plan);
  }
  const closures = new Map<TargetPlan, Set<Target>>();
  const closureOf = (plan: TargetPlan): Set<Target> =>
    closures.get(plan) ?? closures.set(plan, allDependencies(configuration, plan)).get(plan)!;
  const dependenciesOf = (step: CustomStep, holders: readonly TargetPlan[]): Target[] => {
    if (step.dependsExplicitOnly)
      return step.usedTargets.filter((target) => holders.every((holder) => closureOf(holder).has(target)));
    if (holders.length === 1) return [...holders[0]!.dependencies];
    const owner = holders.find(({ resolved }) => resolved.target.name === step.owner);
    const needsStep = (plan: TargetPlan): boolean =>
      holders.some((holder) => holder === plan || closureOf(plan).has(holder.resolved.target));
    if (owner) return [...closureOf(owner)].filter((target) => !needsStep(configuration.targets.get(target)!));
    const deciding = holders.filter((holder) => !isPassenger(holder, holders));
    const [first = holders[0]!] = deciding;
    return [...closureOf(first)].filter(
      (target) =>
        deciding.every((holder) => closureOf(holder).has(target)) &&
        (deciding.length === holders.length || !needsStep(configuration.targets.get(target)!)),
    );
  };
  return new Map(
    [...holdersByStep].map(([step, holders]) => [step, { holders, dependencies: dependenciesOf(step, holders) }]),
  );
}

/** What ADDITIONAL_CLEAN_FILES adds to the "clean" of `top`. */
export function additionalCleanFiles(
  planner: Planner,
  configuration: ConfigurationPlan,
  top = planner.project.root,
): string[] {
  const { config } = configuration;
  const absolute = (directory: Directory, list: string): string[] =>
    splitList(list).map((path) => planner.host.paths.resolve(directory.binaryDirectory, path));
  return [
    ...directoriesFrom(top).flatMap((directory) =>
      ['ADDITIONAL_CLEAN_FILES', 'ADDITIONAL_MAKE_CLEAN_FILES'].flatMap((name) =>
        absolute(
          directory,
          evaluateGenex(directory.properties.get(name) ?? '', planner.context(directory, config, directory.origin)),
        ),
      ),
    ),
    ...targetsBelow(configuration, top).flatMap(({ resolved }) =>
      absolute(resolved.target.directory, resolved.evaluatedProperty('ADDITIONAL_CLEAN_FILES') ?? ''),
    ),
  ];
}
