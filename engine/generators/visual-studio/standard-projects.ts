// The projects that every solution has: ALL_BUILD, ZERO_CHECK, INSTALL, RUN_TESTS and PACKAGE.
import { evaluateGenex } from '../../genex/evaluate.ts';
import type { Directory } from '../../model/directory.ts';
import { plainStep, type CommandStep } from '../../plan/build-plan.ts';
import { isInAll } from '../../plan/plan-build.ts';
import type { Planner } from '../../plan/planner.ts';
import { targetsBelow, type BuildSystem } from '../build-system.ts';
import { regenerationStamp, watchedFilesOf } from '../regeneration.ts';
import { actionsIn } from '../standard-targets.ts';
import { isTopDirectory } from '../top-directories.ts';
import { projectFileOf } from './external-projects.ts';
import { ItemList } from './item-list.ts';
import { UTILITY_FOLDER, type ProjectConfiguration, type VsProject } from './project-model.ts';
import { keyedValues } from './properties.ts';
import { standardToolsetProperties } from './toolset-properties.ts';
import { escapeText } from './xml.ts';

export const ALL_BUILD = 'ALL_BUILD';
export const ZERO_CHECK = 'ZERO_CHECK';
/** The projects that stand for other generators' targets. */
export const standardNames: Readonly<Record<string, string>> = {
  all: ALL_BUILD,
  install: 'INSTALL',
  test: 'RUN_TESTS',
  package: 'PACKAGE',
};

interface Utility {
  readonly name: string;
  readonly isBuilt?: boolean;
  readonly references: readonly string[];
  stepsFor(config: string): CommandStep[];
}

export function utilityProject(planner: Planner, directory: Directory, utility: Utility): VsProject {
  const { name, isBuilt, references } = utility;
  const { properties, configurations: configs } = planner.project;
  const { binaryDirectory, variables } = directory;
  const list = new ItemList(planner, directory);
  const configurations = configs.map((config): [string, ProjectConfiguration] => {
    list.addSteps(utility.stepsFor(config), config);
    const evaluate = (text: string): string =>
      evaluateGenex(text, planner.context(directory, config, directory.origin));
    const toolsetProperties = standardToolsetProperties(directory, config, evaluate);
    return [
      config,
      { type: 'Utility', toolsetProperties, properties: { IntDir: UTILITY_FOLDER }, definitions: {}, isBuilt },
    ];
  });
  if (name === ALL_BUILD) list.addListFile(configs[0]!);
  const folder = properties.get('PREDEFINED_TARGETS_FOLDER') ?? 'CMakePredefinedTargets';
  return {
    name,
    file: `${binaryDirectory}/${name}.vcxproj`,
    directory,
    folder,
    globals: {
      ProjectName: escapeText(name),
      // They refer to projects of every kind, whose packages NuGet would try to resolve for them.
      ...([ALL_BUILD, ZERO_CHECK, standardNames.package].includes(name) ? { ResolveNugetPackages: 'false' } : {}),
      ...keyedValues(variables.list('CMAKE_VS_GLOBALS')),
    },
    configurations: new Map(configurations),
    items: list.items,
    references,
    hasOutput: false,
  };
}

function alwaysRunning(name: string, command: string, description: string): CommandStep {
  return { ...plainStep, outputs: [`${name}.always`], commands: [command], description, isSymbolic: true };
}

export function zeroCheck({ planner, regeneration }: BuildSystem): VsProject | undefined {
  if (!regeneration) return undefined;
  const { command, globCheck } = regeneration;
  // MSBuild runs a step that it has no record of, whatever the times are, and keeps a record for each configuration.
  const condition = planner.shell.quote(`--unless-current=${regenerationStamp(planner)}`);
  const steps = [
    ...(globCheck ? [alwaysRunning(globCheck.stamp, globCheck.command, 'Checking globbed folders')] : []),
    {
      ...plainStep,
      outputs: [regenerationStamp(planner)],
      inputs: watchedFilesOf(regeneration),
      commands: [`${command} ${condition}`],
      description: 'Checking whether to configure again',
      // That keeps it in line behind the check.
      usesTerminal: true,
    },
  ];
  const utility = { name: ZERO_CHECK, isBuilt: true, references: [], stepsFor: (): CommandStep[] => steps };
  const project = utilityProject(planner, planner.project.root, utility);
  if (!globCheck) return project;
  // Visual Studio would otherwise skip the project without asking MSBuild, since a new file changes none of its inputs.
  return { ...project, globals: { ...project.globals, DisableFastUpToDateCheck: 'true' } };
}

/** That of the solution in `directory`. */
export function allBuild({ planner, configurations }: BuildSystem, directory: Directory): VsProject {
  const inAll = targetsBelow(configurations[0]!, directory).filter(({ resolved }) => isInAll(resolved, directory));
  return utilityProject(planner, directory, {
    name: ALL_BUILD,
    references: inAll.map(({ resolved }) => projectFileOf(resolved.target)),
    stepsFor: () => [],
  });
}

/** INSTALL, RUN_TESTS and PACKAGE. Every directory has them, although only one with a solution shows them. */
export function actionProjects({ planner, configurations }: BuildSystem, directory: Directory): VsProject[] {
  let top = directory;
  while (!isTopDirectory(top)) top = top.parent!;
  return actionsIn(planner, directory, configurations[0]!.config).flatMap(({ name, needsAll }) => {
    const projectName = standardNames[name];
    if (!projectName) return [];
    return utilityProject(planner, directory, {
      name: projectName,
      isBuilt: directory.variables.isOn(`CMAKE_VS_INCLUDE_${projectName}_TO_DEFAULT_BUILD`),
      references: needsAll ? [`${top.binaryDirectory}/${ALL_BUILD}.vcxproj`] : [],
      stepsFor(config) {
        const { command, description } = actionsIn(planner, directory, config).find((each) => each.name === name)!;
        return [alwaysRunning(`${directory.binaryDirectory}/CMakeFiles/${projectName}`, command, description)];
      },
    });
  });
}
