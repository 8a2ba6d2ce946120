// The Visual Studio generators.
import { isOn } from '../../language/truth.ts';
import type { Project } from '../../model/project.ts';
import type { BuildSystem } from '../build-system.ts';
import type { Generator } from '../generator.ts';
import { formatFilters, formatProjectFile } from './project-file.ts';
import type { VsProject } from './project-model.ts';
import { formatTextSolution, formatXmlSolution } from './solution.ts';
import { ALL_BUILD, regenerationStamp, standardNames, standardProjects, ZERO_CHECK } from './standard-projects.ts';
import { targetProject } from './target-projects.ts';
import { element, escapePath, formatProject } from './xml.ts';

/** Gives `--build` one place to name any project by, wherever its file is. */
const DISPATCHER = 'CMakeFiles/build.proj';

/** MSBuild's target names allow few characters. */
function dispatchName(name: string): string {
  return `t_${name.replace(/[^A-Za-z0-9]/g, (found) => `_${found.charCodeAt(0).toString(16)}`)}`;
}

function formatDispatcher(projects: ReadonlyMap<string, VsProject>, platform: string): string {
  const target = (name: string, { file }: VsProject, Targets = 'Build'): ReturnType<typeof element> =>
    element('Target', { Name: dispatchName(name) }, [
      element('MSBuild', {
        Projects: escapePath(file),
        Targets,
        Properties: `Platform=${platform}`,
        BuildInParallel: 'true',
      }),
    ]);
  const aliases = Object.entries(standardNames).filter(([alias, name]) => projects.has(name) && !projects.has(alias));
  return formatProject({}, [
    ...[...projects].map(([name, project]) => target(name, project)),
    ...aliases.map(([alias, name]) => target(alias, projects.get(name)!)),
    target('clean', projects.get(ALL_BUILD)!, 'Clean'),
  ]);
}

function usesFolders({ properties, root }: Project): boolean {
  return properties.has('USE_FOLDERS') ? isOn(properties.get('USE_FOLDERS')) : root.policies.isNew('CMP0143');
}

function allProjects(system: BuildSystem): VsProject[] {
  const { configurations, regeneration, planner } = system;
  const own = [...configurations[0]!.targets.keys()].map((target) =>
    targetProject(configurations.map(({ targets }) => targets.get(target)!)),
  );
  const startup = planner.project.root.properties.get('VS_STARTUP_PROJECT');
  return [...standardProjects(system), ...own]
    .map((project) => ({
      ...project,
      folder: usesFolders(planner.project) ? project.folder : undefined,
      references:
        regeneration && project.name !== ZERO_CHECK ? [ZERO_CHECK, ...project.references] : project.references,
    }))
    .sort((a, b) => Number(b.name === startup) - Number(a.name === startup));
}

function visualStudio(major: string, year: string, defaultToolset: string, extension: '.sln' | '.slnx'): Generator {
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
      visualStudio: { major, defaultToolset },
    },
    description: `Writes a solution (${extension}) and its projects.`,
    mainFile: (projectName) => projectName + extension,
    write(system) {
      const {
        host,
        project: { root, binaryDirectory, configurations: configs },
      } = system.planner;
      const { variables } = root;
      const platform = variables.text('CMAKE_VS_PLATFORM_NAME');
      const projects = allProjects(system);
      const facts = {
        variables,
        platform,
        toolsVersion: `${major}.0`,
        projects: new Map(projects.map((each) => [each.name, each])),
      };
      for (const each of projects) {
        host.files.writeIfChanged(each.file, formatProjectFile(each, facts));
        host.files.writeIfChanged(`${each.file}.filters`, formatFilters(each, facts));
      }
      const solution = {
        projects,
        configs,
        platform,
        major,
        wayTo: ({ file }: VsProject): string => host.paths.relative(binaryDirectory, file),
      };
      const text = (extension === '.sln' ? formatTextSolution : formatXmlSolution)(solution);
      host.files.writeIfChanged(`${binaryDirectory}/${variables.text('CMAKE_PROJECT_NAME')}${extension}`, text);
      host.files.writeIfChanged(`${binaryDirectory}/${DISPATCHER}`, formatDispatcher(facts.projects, platform));
      host.files.write(regenerationStamp(system.planner), '');
    },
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
