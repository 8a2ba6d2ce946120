// The projects that every solution has: ALL_BUILD, ZERO_CHECK, INSTALL, RUN_TESTS and PACKAGE.
import { plainStep, type CommandStep } from '../../plan/build-plan.ts';
import { isInAll } from '../../plan/plan-build.ts';
import type { Planner } from '../../plan/planner.ts';
import type { BuildSystem } from '../build-system.ts';
import { standardTargets } from '../standard-targets.ts';
import type { ProjectConfiguration, VsProject } from './project-model.ts';
import { ItemList } from './target-projects.ts';
import { escapePath } from './xml.ts';

export const ALL_BUILD = 'ALL_BUILD';
export const ZERO_CHECK = 'ZERO_CHECK';
/** The projects that stand for other generators' targets. */
export const standardNames: Readonly<Record<string, string>> = {
  all: ALL_BUILD,
  install: 'INSTALL',
  test: 'RUN_TESTS',
  package: 'PACKAGE',
};

export function regenerationStamp({ project }: Planner): string {
  return `${project.binaryDirectory}/CMakeFiles/generate.stamp`;
}

function utilityProject(
  planner: Planner,
  name: string,
  isBuilt: boolean,
  references: readonly string[],
  stepsFor: (config: string) => CommandStep[],
): VsProject {
  const { root, properties, configurations: configs, binaryDirectory } = planner.project;
  const list = new ItemList(planner, root);
  const configurations = configs.map((config): [string, ProjectConfiguration] => {
    for (const step of stepsFor(config)) list.addStep(step, config);
    const IntDir = escapePath(`${binaryDirectory}/CMakeFiles/${name}.dir/${config}/`);
    return [config, { type: 'Utility', toolsetProperties: {}, properties: { IntDir }, definitions: {}, isBuilt }];
  });
  const folder =
    name === ALL_BUILD ? undefined : (properties.get('PREDEFINED_TARGETS_FOLDER') ?? 'CMakePredefinedTargets');
  return {
    name,
    file: `${binaryDirectory}/${name}.vcxproj`,
    folder,
    globals: { ProjectName: name },
    configurations: new Map(configurations),
    items: list.items,
    references,
  };
}

function zeroCheck({ planner, regeneration }: BuildSystem): VsProject[] {
  if (!regeneration) return [];
  const { command, inputs, globCheck } = regeneration;
  const checks = globCheck
    ? [
        {
          ...plainStep,
          outputs: [`${globCheck.stamp}.always`],
          commands: [globCheck.command],
          description: 'Checking globbed folders',
          isSymbolic: true,
        },
      ]
    : [];
  const regenerate = {
    ...plainStep,
    outputs: [regenerationStamp(planner)],
    inputs: [...inputs, ...(globCheck ? [globCheck.stamp] : [])],
    commands: [command],
    description: 'Configuring again',
  };
  return [utilityProject(planner, ZERO_CHECK, true, [], () => [...checks, regenerate])];
}

export function standardProjects(system: BuildSystem): VsProject[] {
  const { planner, configurations } = system;
  const { root, binaryDirectory } = planner.project;
  const inAll = [...configurations[0]!.targets.values()].filter(({ resolved }) => isInAll(resolved, root));
  const actions = standardTargets(planner, root, configurations[0]!.config).flatMap(({ name, needsAll }) => {
    const projectName = standardNames[name];
    if (!projectName) return [];
    const isBuilt = root.variables.isOn(`CMAKE_VS_INCLUDE_${projectName}_TO_DEFAULT_BUILD`);
    return utilityProject(planner, projectName, isBuilt, needsAll ? [ALL_BUILD] : [], (config) => {
      const { command, description } = standardTargets(planner, root, config).find((each) => each.name === name)!;
      return [
        {
          ...plainStep,
          outputs: [`${binaryDirectory}/CMakeFiles/${projectName}.always`],
          commands: [command],
          description,
          isSymbolic: true,
        },
      ];
    });
  });
  return [
    utilityProject(
      planner,
      ALL_BUILD,
      true,
      inAll.map(({ resolved }) => resolved.target.name),
      () => [],
    ),
    ...zeroCheck(system),
    ...actions,
  ];
}
