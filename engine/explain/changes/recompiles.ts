// Which sources an edit makes the build compile.
import type { ConfigurationPlan, CustomStep } from '../../plan/build-plan.ts';
import { compileCommands } from '../../plan/compile/commands.ts';
import { isInAll } from '../../plan/plan-build.ts';
import type { Recompiles } from '../answers.ts';
import type { DryRun } from '../dry-run/dry-run.ts';
import { Headers } from './headers.ts';
import { configurationOf } from './snapshot.ts';

/** The targets that a plain build makes: those of `all`, and what they need. */
function defaultBuildOf(run: DryRun, configuration: string | undefined): ConfigurationPlan {
  const { config, targets } = configurationOf(run, configuration);
  const built = new Set([...targets.values()].filter(({ resolved }) => isInAll(resolved, run.engine.project.root)));
  for (const { dependencies } of built)
    for (const needed of dependencies.flatMap((target) => targets.get(target) ?? [])) built.add(needed);
  return { config, targets: new Map([...targets].filter(([, plan]) => built.has(plan))) };
}

function customStepsOf({ targets }: ConfigurationPlan): CustomStep[] {
  return [...targets.values()].flatMap(({ customSteps }) => customSteps);
}

/** By output. */
function commandsOf(configuration: ConfigurationPlan): Map<string, string> {
  const commands = new Map(customStepsOf(configuration).map((step) => [step.outputs[0]!, step.commands.join('\n')]));
  for (const { resolved, compiles } of configuration.targets.values())
    for (const step of compiles) commands.set(step.object, compileCommands(resolved, step).join('\n'));
  return commands;
}

/** Adds the outputs of the rules that would run again. */
function addRegenerated(changed: Set<string>, steps: CustomStep[], differs: (output: string) => boolean): void {
  for (let known = -1; known !== changed.size;) {
    known = changed.size;
    for (const { outputs, inputs } of steps)
      if (differs(outputs[0]!) || inputs.some((input) => changed.has(input)))
        for (const path of outputs) changed.add(path);
  }
}

export function recompilesBetween(before: DryRun, after: DryRun, configuration?: string): Recompiles {
  const plan = defaultBuildOf(after, configuration);
  const [old, current] = [commandsOf(defaultBuildOf(before, configuration)), commandsOf(plan)];
  const differs = (output: string): boolean => old.get(output) !== current.get(output);
  const written = [...before.host.files.produced, ...after.host.files.produced];
  const changed = new Set(
    written.filter((path) => before.host.files.readIfPresent(path) !== after.host.files.readIfPresent(path)),
  );
  addRegenerated(changed, customStepsOf(plan), differs);
  const isChanged = (path: string): boolean => changed.has(path);
  const headers = new Headers(after.host, after.engine.project.binaryDirectory);
  const sources: Recompiles['sources'][number][] = [];
  let total = 0;
  for (const { resolved, compiles } of plan.targets.values()) {
    total += compiles.length;
    for (const step of compiles) {
      const { source, object, extraInputs, extraOutputs } = step;
      const cause = !old.has(object) ? 'new' : differs(object) ? 'command' : 'input';
      if (
        cause === 'input' &&
        ![source, ...extraInputs, ...headers.of(step, resolved.commandDirectory)].some(isChanged)
      )
        continue;
      sources.push({ source, cause });
      // A precompiled header comes before the sources that use it.
      for (const path of [object, ...extraOutputs]) changed.add(path);
    }
  }
  return { sources, total, isEstimate: headers.hasGuessed };
}
