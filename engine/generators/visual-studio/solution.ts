// The solution file, in the text format (.sln) and in the XML format (.slnx).
import { directoryOf, nameOf } from '../../host/paths.ts';
import { withParents } from './project-file.ts';
import { guidOf, type VsProject } from './project-model.ts';
import { element, formatXml } from './xml.ts';

const CXX_PROJECT = '8BC9CEB8-8B4A-11D0-8D11-00A0C91BC942';
const FOLDER = '2150E333-8FDC-42A3-9474-1A3956D46DE8';

export interface Solution {
  /** The first is the one that the debugger starts. */
  readonly projects: readonly VsProject[];
  readonly configs: readonly string[];
  readonly platform: string;
  readonly major: string;
  /** From the solution's folder, with forward slashes. */
  wayTo(project: VsProject): string;
}

function foldersOf({ projects }: Solution): string[] {
  return [...new Set(projects.flatMap(({ folder }) => withParents(folder)))];
}

function folderOf({ folder }: VsProject): string | undefined {
  return withParents(folder).at(-1);
}

function section(name: string, when: string, lines: readonly string[]): string[] {
  return [`\tGlobalSection(${name}) = ${when}Solution`, ...lines.map((line) => `\t\t${line}`), '\tEndGlobalSection'];
}

export function formatTextSolution(solution: Solution): string {
  const { projects, configs, platform, major } = solution;
  const folders = foldersOf(solution);
  const entry = (kind: string, name: string, place: string, key: string): string[] => [
    `Project("{${kind}}") = "${name}", "${place}", "{${guidOf(key)}}"`,
    'EndProject',
  ];
  const builds = projects.flatMap(({ file, configurations }) =>
    configs.flatMap((config) =>
      ['ActiveCfg', ...(configurations.get(config)!.isBuilt ? ['Build.0'] : [])].map(
        (what) => `{${guidOf(file)}}.${config}|${platform}.${what} = ${config}|${platform}`,
      ),
    ),
  );
  const nesting = [
    ...projects.map((project) => [project.file, folderOf(project)]),
    ...folders.map((folder) => [folder, directoryOf(folder)]),
  ];
  return [
    '\xef\xbb\xbf',
    'Microsoft Visual Studio Solution File, Format Version 12.00',
    `# Visual Studio Version ${major}`,
    ...projects.flatMap((project) =>
      entry(CXX_PROJECT, project.name, solution.wayTo(project).replaceAll('/', '\\'), project.file),
    ),
    ...folders.flatMap((folder) => entry(FOLDER, nameOf(folder), nameOf(folder), folder)),
    'Global',
    ...section(
      'SolutionConfigurationPlatforms',
      'pre',
      configs.map((config) => `${config}|${platform} = ${config}|${platform}`),
    ),
    ...section('ProjectConfigurationPlatforms', 'post', builds),
    ...section(
      'NestedProjects',
      'pre',
      nesting.flatMap(([child, parent]) => (parent ? `{${guidOf(child!)}} = {${guidOf(parent)}}` : [])),
    ),
    'EndGlobal',
    '',
  ].join('\r\n');
}

export function formatXmlSolution(solution: Solution): string {
  const { projects, configs, platform } = solution;
  const projectsIn = (folder: string | undefined): ReturnType<typeof element>[] =>
    projects
      .filter((project) => folderOf(project) === folder)
      .map((project) => {
        const skipped = configs.filter((config) => !project.configurations.get(config)!.isBuilt);
        const attributes = {
          Path: solution.wayTo(project),
          Type: CXX_PROJECT.toLowerCase(),
          Id: guidOf(project.file).toLowerCase(),
          DefaultStartup: project === projects[0] ? 'true' : undefined,
        };
        return element(
          'Project',
          attributes,
          skipped.map((config) => element('Build', { Solution: `${config}|*`, Project: 'false' })),
        );
      });
  return formatXml(
    element('Solution', {}, [
      element('Configurations', {}, [
        ...configs.map((Name) => element('BuildType', { Name })),
        element('Platform', { Name: platform }),
      ]),
      ...projectsIn(undefined),
      ...foldersOf(solution).map((folder) => element('Folder', { Name: `/${folder}/` }, projectsIn(folder))),
    ]),
  );
}
