// The SHORT strategy, which names the folders and files of objects by hashes to stay below limits on paths.
import { hashOf } from '../../language/hashes.ts';
import type { Target } from '../../model/target.ts';
import { memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';

export function shortName(text: string, length = 8): string {
  return hashOf('SHA3_512', text).slice(0, length);
}

/** `refuse` hears of a value that is no strategy. */
export function isShortStrategy(value: string | undefined, refuse: (advice: string) => void): boolean {
  if (value && value !== 'FULL' && value !== 'SHORT') refuse(`is "${value}". Use FULL or SHORT.`);
  return value === 'SHORT';
}

const readStrategy = memoizeShared(({ project, reporter }: Planner, variable: string): boolean => {
  return isShortStrategy(project.root.variables.get(variable), (advice) => reporter.errorOnce(`${variable} ${advice}`));
});

export function usesShortNames(planner: Planner): boolean {
  return readStrategy(planner, 'CMAKE_INTERMEDIATE_DIR_STRATEGY');
}

/** Of two targets whose hashes collide, the later one gets a longer name. */
const shortDirectories = memoizeShared(({ project, host }: Planner): ReadonlyMap<Target, string> => {
  const directories = new Map<Target, string>();
  const taken = new Set<string>();
  for (const target of project.directories.flatMap(({ targets }) => targets)) {
    const home = host.paths.relative(project.binaryDirectory, target.directory.binaryDirectory) || '.';
    const usual = shortName(target.name, 4) + shortName(home, 4);
    const name = taken.has(usual) ? shortName(`${home}/${target.name}`, 12) : usual;
    taken.add(name);
    directories.set(target, `${project.binaryDirectory}/.o/${name}`);
  }
  return directories;
});

export function shortDirectoryOf(planner: Planner, target: Target): string | undefined {
  return usesShortNames(planner) ? shortDirectories(planner).get(target) : undefined;
}

/** Where Qt's tools write, when that is not in "<target>_autogen". */
export function shortAutogenDirectoryOf(planner: Planner, target: Target): string | undefined {
  const isShort = readStrategy(planner, 'CMAKE_AUTOGEN_INTERMEDIATE_DIR_STRATEGY');
  return isShort ? `${shortDirectories(planner).get(target)}/autogen` : undefined;
}
