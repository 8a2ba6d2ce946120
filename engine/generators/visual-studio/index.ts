// The Visual Studio generators.
import type { BuildSystem } from '../build-system.ts';
import type { Generator } from '../generator.ts';
import { writeRegenerationStamp } from '../regeneration.ts';
import { isExcluded, isTopDirectory, isWithin } from '../top-directories.ts';
import { customizationsOf } from './assemblers.ts';
import { formatFilters, formatProjectFile, type SolutionFacts } from './project-file.ts';
import type { VsProject } from './project-model.ts';
import { SharedSteps } from './shared-steps.ts';
import { formatTextSolution, formatXmlSolution } from './solution-files.ts';
import { solutionOf } from './solution.ts';
import { actionProjects, ALL_BUILD, allBuild, standardNames, ZERO_CHECK, zeroCheck } from './standard-projects.ts';
import { targetProject } from './target-projects.ts';
import { element, escapePath, formatProject, type XmlNode } from './xml.ts';

type Extension = '.sln' | '.slnx';

/** Gives `--build` one place to name any project by, wherever its file is. */
const DISPATCHER = 'CMakeFiles/build.proj';

/** MSBuild's target names allow few characters. */
function dispatchName(name: string): string {
  return `t_${name.replace(/[^A-Za-z0-9]/g, (found) => `_${found.charCodeAt(0).toString(16)}`)}`;
}

/** ZERO_CHECK runs before MSBuild reads any other project, so that it reads them as they are after configuring again. */
function formatDispatcher(listed: readonly VsProject[], platform: string): string {
  const projects = new Map(listed.map((project) => [project.name, project]));
  const target = (name: string, { file }: VsProject, Targets = 'Build'): XmlNode =>
    element('Target', { Name: dispatchName(name) }, [
      element('MSBuild', {
        Projects: escapePath(file),
        Targets,
        Properties: `Platform=${platform}`,
        BuildInParallel: 'true',
      }),
    ]);
  const aliases = Object.entries(standardNames).filter(([alias, name]) => projects.has(name) && !projects.has(alias));
  return formatProject({ InitialTargets: projects.has(ZERO_CHECK) ? dispatchName(ZERO_CHECK) : undefined }, [
    ...[...projects].map(([name, project]) => target(name, project)),
    ...aliases.map(([alias, name]) => target(alias, projects.get(name)!)),
    target('clean', projects.get(ALL_BUILD)!, 'Clean'),
  ]);
}

function writeProjects({ planner }: BuildSystem, projects: readonly VsProject[]): SolutionFacts {
  const { host, project } = planner;
  const { variables } = project.root;
  const facts = {
    variables,
    configs: project.configurations,
    platform: variables.text('CMAKE_VS_PLATFORM_NAME'),
    toolsVersion: `${project.generator!.compilersFrom!.major}.0`,
    projects: new Map(projects.map((each) => [each.file, each])),
    customizations: customizationsOf(planner),
    depfileTargets: `${host.installation.root}/Templates/MSBuild/CustomBuildDepFile.targets`,
  };
  for (const each of projects.filter(({ external }) => !external)) {
    host.files.writeIfChanged(each.file, formatProjectFile(each, facts));
    host.files.writeIfChanged(`${each.file}.filters`, formatFilters(each, facts));
  }
  return facts;
}

function writeSolutions(system: BuildSystem, extension: Extension): void {
  const { planner, configurations } = system;
  const { host, project } = planner;
  const check = [zeroCheck(system) ?? []].flat();
  const afterCheck = (each: VsProject): VsProject => ({
    ...each,
    references: [...check.map(({ file }) => file), ...each.references],
  });
  const shared = new SharedSteps(system);
  const ofTargets = [...configurations[0]!.targets.keys()].map((target) =>
    targetProject(
      configurations.map(({ targets }) => targets.get(target)!),
      shared,
    ),
  );
  const own = [...ofTargets, ...shared.projects()].map(afterCheck);
  const alls = project.directories.filter(isTopDirectory).map((top) => afterCheck(allBuild(system, top)));
  const actions = project.directories.flatMap((directory) => actionProjects(system, directory)).map(afterCheck);
  const { projects, platform } = writeProjects(system, [...check, ...alls, ...actions, ...own]);
  for (const all of alls) {
    const top = all.directory;
    const standard = [all, ...check, ...actions.filter(({ directory }) => directory === top)];
    const below = own.filter(({ directory }) => isWithin(top, directory));
    const shown = [...standard, ...below.filter(({ directory }) => !isExcluded(top, directory))];
    const text = (extension === '.sln' ? formatTextSolution : formatXmlSolution)(
      solutionOf(planner, top, shown, projects),
    );
    const name = top.variables.text(top.parent ? 'PROJECT_NAME' : 'CMAKE_PROJECT_NAME');
    host.files.writeIfChanged(`${top.binaryDirectory}/${name}${extension}`, text);
    host.files.writeIfChanged(
      `${top.binaryDirectory}/${DISPATCHER}`,
      formatDispatcher([...standard, ...below], platform),
    );
  }
  writeRegenerationStamp(planner, system.regeneration);
}

function visualStudio(major: string, year: string, defaultToolset: string, extension: Extension): Generator {
  return {
    capabilities: {
      name: `Visual Studio ${major} ${year}`,
      isMultiConfig: true,
      supportsToolset: true,
      supportsPlatform: true,
      configurationPlaceholder: '$(Configuration)',
      buildToolModule: '',
      canUseBundledNinja: false,
      runsFromTop: false,
      hasMakeVariables: true,
      runsBatchFiles: true,
      moduleScanning: 'skipped',
      defaultConfigurations: 'Debug;Release;MinSizeRel;RelWithDebInfo',
      composesCommands: true,
      prefersFlatObjectNames: true,
      keepsObjectsBesideProjects: true,
      supportsCuda: false,
      includesExternalProjects: true,
      // Otherwise MSBuild breaks a long diagnostic into lines of its own.
      terminalArguments: ['-clp:ForceNoAlign'],
      compilersFrom: { major, defaultToolset },
    },
    description: `Writes a solution (${extension}) and its projects.`,
    mainFile: (projectName) => projectName + extension,
    documentOf: (mainFile) => mainFile,
    write: (system) => writeSolutions(system, extension),
    buildInvocation(program, { targets = [], configuration = 'Debug', jobs, verbose, toolArguments = [] }) {
      const goals = (targets.length > 0 ? targets : [ALL_BUILD]).map(dispatchName);
      const parallel = jobs === undefined ? [] : [jobs === 'default' ? '-m' : `-m:${jobs}`];
      const options = [
        `-t:${goals.join(';')}`,
        `-p:Configuration=${configuration}`,
        `-p:VisualStudioVersion=${major}.0`,
        `-v:${verbose ? 'n' : 'm'}`,
        '-nologo',
      ];
      return { argv: [program, DISPATCHER, ...options, ...parallel, ...toolArguments], extraEnvironment: {} };
    },
  };
}

export const visualStudioGenerators = [
  visualStudio('18', '2026', 'v145', '.slnx'),
  visualStudio('17', '2022', 'v143', '.sln'),
];
