// The targets that every project has: ALL_BUILD, ZERO_CHECK, install, RUN_TESTS and package.
import type { Directory } from '../../model/directory.ts';
import { plainStep } from '../../plan/build-plan.ts';
import { isInAll } from '../../plan/plan-build.ts';
import type { Planner } from '../../plan/planner.ts';
import { targetsBelow, type BuildSystem } from '../build-system.ts';
import { regenerationStamp } from '../regeneration.ts';
import { actionsIn } from '../standard-targets.ts';
import { usualTypeOf } from './file-types.ts';
import { ALL_BUILD, standardNames, ZERO_CHECK, type Phase, type XcodeTarget } from './project-model.ts';
import { scriptPhase } from './scripts.ts';
import { VaryingValues } from './varying-values.ts';

function alwaysRunning(planner: Planner, name: string, commandsFor: (config: string) => string[]): Phase {
  const steps = planner.project.configurations.map(
    (config) => [config, { ...plainStep, commands: commandsFor(config), isSymbolic: true }] as const,
  );
  return scriptPhase(planner, name, new Map(steps), new VaryingValues());
}

function aggregate(planner: Planner, directory: Directory, name: string): XcodeTarget {
  const configurations = new Map(
    planner.project.configurations.map((config) => [config, { settings: { PRODUCT_NAME: name } }]),
  );
  return { name, directory, configurations, files: [], phases: [], dependencies: [] };
}

/** Configures again if anything that the project read has changed. */
export function checkCommands({ planner, regeneration }: BuildSystem): string[] {
  if (!regeneration) return [];
  const { command, globCheck } = regeneration;
  const condition = planner.shell.quote(`--unless-current=${regenerationStamp(planner)}`);
  return [...(globCheck ? [globCheck.command] : []), `${command} ${condition}`];
}

export function zeroCheck(system: BuildSystem): XcodeTarget[] {
  const { planner, regeneration } = system;
  if (!regeneration) return [];
  const phase = alwaysRunning(planner, 'Check whether to configure again', () => checkCommands(system));
  return [{ ...aggregate(planner, planner.project.root, ZERO_CHECK), phases: [phase] }];
}

export function allBuild({ planner, configurations }: BuildSystem, top: Directory): XcodeTarget {
  const inAll = targetsBelow(configurations[0]!, top).filter(({ resolved }) => isInAll(resolved, top));
  return {
    ...aggregate(planner, top, ALL_BUILD),
    files: [{ path: top.listFile, type: usualTypeOf(planner, top.listFile) }],
    dependencies: inAll.map(({ resolved }) => resolved.target.name),
  };
}

export function actionTargets(planner: Planner, top: Directory): XcodeTarget[] {
  return actionsIn(planner, top, planner.project.configurations[0]!).flatMap(({ name, description, needsAll }) => {
    if (!Object.hasOwn(standardNames, name)) return [];
    const commandsFor = (config: string): string[] =>
      actionsIn(planner, top, config).flatMap((action) => (action.name === name ? action.command : []));
    return {
      ...aggregate(planner, top, standardNames[name]!),
      phases: [alwaysRunning(planner, description, commandsFor)],
      dependencies: needsAll ? [ALL_BUILD] : [],
    };
  });
}
