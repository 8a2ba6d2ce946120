// The custom targets by which a project runs Qt's tools alone, or waits for them: <name>_autogen and the global ones.
import type { Directory } from '../../model/directory.ts';
import { Target } from '../../model/target.ts';
import type { Planner } from '../planner.ts';
import { closureOf, reachesOf } from '../resolve/closure.ts';

/** A target property of our own, which the File API reports. */
export const GENERATOR_PROVIDED = '_MORTISE_GENERATOR_PROVIDED';

export const families = ['AUTOGEN', 'AUTORCC'] as const;
type Family = (typeof families)[number];

function addUtility(directory: Directory, name: string, depends: string[]): Target {
  const { project, policies, origin } = directory;
  const target = new Target(name, 'UTILITY', false, directory, origin, policies);
  target.command = {
    directory,
    origin,
    policies,
    depends,
    outputs: [],
    byproducts: [],
    commandLines: [],
    verbatim: true,
  };
  const folder = project.properties.get('AUTOMOC_TARGETS_FOLDER') ?? project.properties.get('AUTOGEN_TARGETS_FOLDER');
  target.properties.set('FOLDER', folder);
  target.properties.set('EXCLUDE_FROM_ALL', 'ON');
  target.properties.set(GENERATOR_PROVIDED, 'ON');
  directory.targets.push(target);
  project.targets.set(name, target);
  return target;
}

function dependOn(user: Target, { name }: Target): void {
  user.dependencies.push({ value: name, origin: undefined });
}

/** Undefined unless the directory asks for one. */
export function globalTargetOf(directory: Directory, family: Family): Target | undefined {
  const { variables, project } = directory;
  if (!variables.isOn(`CMAKE_GLOBAL_${family}_TARGET`)) return undefined;
  const name = variables.get(`CMAKE_GLOBAL_${family}_TARGET_NAME`) || family.toLowerCase();
  return project.targets.get(name) ?? addUtility(directory, name, []);
}

/** Without the libraries that link it in turn, which would close a circle. */
function librariesOf(planner: Planner, target: Target): Set<Target> {
  const libraries = planner.project.configurations.flatMap((config) => {
    const resolved = planner.resolve(target, config);
    return closureOf(resolved, 'link').filter((library) => !reachesOf(library, 'link').has(resolved));
  });
  return new Set(
    libraries.map((library) => library.target).filter((each) => target.directory.findTarget(each.name) === each),
  );
}

/** Adds the target that builds all that <name>_autogen waits for, and runs no tool itself. */
export function addPrerequisitesTarget(planner: Planner, origin: Target, generatedInputs: string[]): void {
  const { targets } = planner.project;
  const autogen = targets.get(`${origin.name}_autogen`);
  const name = `${origin.name}_autogen_timestamp_deps`;
  if (!autogen?.properties.isOn(GENERATOR_PROVIDED) || targets.has(name)) return;
  const target = addUtility(origin.directory, name, generatedInputs);
  target.properties.set('FOLDER', autogen.properties.get('FOLDER'));
  target.dependencies.push(...autogen.dependencies);
  for (const stated of origin.properties.list('AUTOGEN_TARGET_DEPENDS')) {
    const needed = targets.get(stated);
    if (needed && needed !== origin) dependOn(target, needed);
  }
  dependOn(autogen, target);
}

/** Adds the target that makes `outputs` before `origin` is built. */
export function addToolTarget(planner: Planner, origin: Target, family: Family, outputs: string[]): void {
  const { directory, properties } = origin;
  const name = `${origin.name}_${family.toLowerCase()}`;
  const global = globalTargetOf(directory, family);
  if (outputs.length === 0 || planner.project.targets.has(name) || (family === 'AUTORCC' && !global)) return;
  const target = addUtility(directory, name, outputs);
  if (!target.properties.has('FOLDER')) target.properties.set('FOLDER', properties.get('FOLDER'));
  if (properties.isOn('AUTOGEN_ORIGIN_DEPENDS')) {
    target.dependencies.push(
      ...origin.dependencies.filter(({ value }) => value !== `${origin.name}_autogen` && value !== name),
    );
    for (const library of librariesOf(planner, origin)) dependOn(target, library);
  }
  dependOn(origin, target);
  if (global) dependOn(global, target);
}
