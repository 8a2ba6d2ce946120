// What a solution holds. Each directory that calls project() has one.
import type { Directory } from '../../model/directory.ts';
import type { Planner } from '../../plan/planner.ts';
import { usesFolders } from '../top-directories.ts';
import type { Settings } from './flag-tables.ts';
import { withParents } from './project-file.ts';
import type { VsProject } from './project-model.ts';
import { keyedValues } from './properties.ts';

export interface SolutionEntry {
  readonly project: VsProject;
  /** From the solution's folder, with forward slashes. */
  readonly path: string;
  readonly folder: string | undefined;
  readonly dependencies: readonly VsProject[];
  /** The configurations in which building the solution builds it. */
  readonly builtIn: readonly string[];
}

export interface SolutionSection {
  readonly name: string;
  readonly when: 'pre' | 'post';
  readonly values: Settings;
}

export interface Solution {
  /** The first is the one that the debugger starts. */
  readonly entries: readonly SolutionEntry[];
  /** Every folder, with the loose files in it. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
  readonly sections: readonly SolutionSection[];
  readonly configs: readonly string[];
  readonly platform: string;
  readonly major: string;
}

function withDependencies(projects: readonly VsProject[], byFile: ReadonlyMap<string, VsProject>): Set<VsProject> {
  const all = new Set(projects);
  for (const { references } of all) for (const file of references) all.add(byFile.get(file)!);
  return all;
}

function foldersOf(planner: Planner, directory: Directory, entries: readonly SolutionEntry[]): Solution['folders'] {
  const folders = new Map<string, string[]>();
  const add = (folder: string | undefined, ...files: string[]): void => {
    for (const name of withParents(folder)) folders.set(name, folders.get(name) ?? []);
    folders.get(withParents(folder).at(-1) ?? '')?.push(...files);
  };
  for (const { folder } of entries) add(folder);
  for (const name of directory.properties.list('VS_SOLUTION_ITEMS')) {
    const path = planner.host.paths.resolve(directory.sourceDirectory, name);
    add(directory.sourceGroupOf(path) || 'Solution Items', path);
  }
  return folders;
}

function sectionsOf({ properties }: Directory): SolutionSection[] {
  return properties.names().flatMap((property) => {
    const [, when, name] = /^VS_GLOBAL_SECTION_(PRE|POST)_(.+)/.exec(property) ?? [];
    return name ? { name, when: when === 'PRE' ? 'pre' : 'post', values: keyedValues(properties.list(property)) } : [];
  });
}

/** `own` are the projects that it shows in any case; those that they need join them. */
export function solutionOf(
  planner: Planner,
  directory: Directory,
  own: readonly VsProject[],
  byFile: ReadonlyMap<string, VsProject>,
): Solution {
  const { root, configurations: configs, generator } = planner.project;
  const startup = directory.properties.get('VS_STARTUP_PROJECT');
  const listed = [...withDependencies(own, byFile)];
  // Visual Studio skips a project that is not ticked, even when the one that it is asked to build refers to it.
  const referred = new Set(listed.flatMap(({ references }) => references));
  const isBuilt = (project: VsProject, config: string): boolean =>
    project.configurations.get(config)!.isBuilt ?? referred.has(project.file);
  if (startup && !listed.some(({ name }) => name === startup))
    planner.reporter.warning(
      `VS_STARTUP_PROJECT names "${startup}", which is not in the solution.`,
      directory.origin,
      'author',
    );
  const entries = listed
    .sort((a, b) => Number(b.name === startup) - Number(a.name === startup))
    .map((project) => ({
      project,
      path: planner.host.paths.relative(directory.binaryDirectory, project.file),
      folder: usesFolders(planner.project) ? withParents(project.folder).at(-1) : undefined,
      dependencies: project.references.map((file) => byFile.get(file)!),
      builtIn: configs.filter((config) => isBuilt(project, config)),
    }));
  return {
    entries,
    folders: foldersOf(planner, directory, entries),
    sections: sectionsOf(directory),
    configs,
    platform: root.variables.text('CMAKE_VS_PLATFORM_NAME'),
    major: generator!.compilersFrom!.major,
  };
}
