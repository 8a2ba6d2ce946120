// Decides which target runs a custom step that several need. Xcode allows a file only one maker.
import type { ConfigurationPlan, CustomStep, TargetPlan } from '../../plan/build-plan.ts';
import { allDependencies, customStepUses, type BuildSystem } from '../build-system.ts';

function earliestOf(configuration: ConfigurationPlan, step: CustomStep, holders: readonly TargetPlan[]): TargetPlan {
  const closures = holders.map((holder) => allDependencies(configuration, holder).add(holder.resolved.target));
  const earliest = holders.find(({ resolved }) => closures.every((closure) => closure.has(resolved.target)));
  if (earliest) return earliest;
  const { resolved } = holders[0]!;
  const names = holders.map((holder) => `  ${holder.resolved.target.name}\n`).join('');
  resolved.error(
    `The custom command for\n  ${step.outputs[0]}\nbelongs to these targets, none of which is built before all the others:\n${names}` +
      'Xcode does not allow that. Give the command a custom target, and let these depend on it.',
    resolved.target.directory.origin,
  );
  return holders[0]!;
}

/** For each step with several holders, the one that all others wait for. */
export function runnersOfSharedSteps({ configurations }: BuildSystem): Map<CustomStep, TargetPlan> {
  const runners = new Map<CustomStep, TargetPlan>();
  for (const configuration of configurations) {
    for (const [step, { holders }] of customStepUses(configuration))
      if (holders.length > 1) runners.set(step, earliestOf(configuration, step, holders));
  }
  return runners;
}
