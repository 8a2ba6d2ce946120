// The include directories of a compile command, in order.
import { strip } from '../../host/bytes.ts';
import { pathListOf } from '../../host/locations.ts';
import { isOff } from '../../language/truth.ts';
import { parseFrameworkPath } from '../apple/bundles.ts';
import { frameworkDirectoriesOf } from '../apple/linked-frameworks.ts';
import type { IncludeDirectory, Requirement } from '../build-plan.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoizeBy, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { holdersOf } from '../resolve/closure.ts';
import { collectRequirements, evaluateProperty, fromToolchain, withoutRepeats } from '../resolve/requirements.ts';
import { isSystemLibrary } from '../resolve/system-libraries.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

const exists = memoizeShared(({ host }: Planner, path: string): boolean => {
  return host.files.exists(path);
});

const tidy = memoizeShared(({ host }: Planner, path: string): string => {
  return isOff(path) ? path : host.paths.withForwardSlashes(path);
});

function checkDirectory(resolved: ResolvedTarget, { value, owner }: Requirement): void {
  const { host } = resolved.planner;
  const holder = owner === resolved.target ? 'INCLUDE_DIRECTORIES' : 'INTERFACE_INCLUDE_DIRECTORIES';
  if (owner?.isImported && !exists(resolved.planner, value)) {
    const advice = 'The package may have been moved or partly removed.';
    resolved.error(
      `The imported target "${owner.name}" lists a folder that does not exist in its ${holder}:\n  ${value}\n${advice}`,
      resolved.target.directory.origin,
    );
  } else if (!host.paths.isAbsolute(value) && !isOff(value)) {
    resolved.error(
      `The ${holder} of "${owner?.name}" must be absolute, but hold\n  ${value}`,
      resolved.target.directory.origin,
    );
  }
}

/** Those that the compiler searches by itself. Naming one again would change its place in the search. */
const implicitDirectoriesIn = memoizeShared(
  ({ planner, variables }: DirectoryConfig, language: string): ReadonlySet<string> => {
    const listed = variables.list(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`);
    if (language === 'Fortran') return new Set();
    if (listed.some((path) => path.endsWith('/usr/include'))) listed.push('/usr/include');
    const implicit = new Set(listed.flatMap((path) => [path, planner.realPath(path)]));
    // The environment of the build may differ from that of this run.
    if (language === 'C' || language === 'CXX')
      for (const path of pathListOf(planner.host, 'CPATH')) implicit.delete(planner.realPath(path));
    return implicit;
  },
);

const standardDirectoriesIn = memoizeShared(
  ({ variables, planner }: DirectoryConfig, language: string): readonly string[] =>
    variables.list(`CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`).map((path) => tidy(planner, path)),
);

const systemDirectoriesOf = memoizeBy((resolved, language: string): ReadonlySet<string> => {
  const { target, planner } = resolved;
  const system = new Set(standardDirectoriesIn(resolved.directoryConfig, language));
  const add = ({ value }: Requirement): unknown => system.add(tidy(planner, value));
  for (const { value, origin } of target.systemIncludes) {
    const chain = { target, property: 'SYSTEM_INCLUDE_DIRECTORIES', outer: undefined };
    for (const path of resolved.evaluate(value, { origin, language, chain }).split(';')) add({ value: path, origin });
  }
  const addFrom = (dependency: ResolvedTarget, property: string): void =>
    evaluateProperty(dependency, property, resolved, language).forEach(add);
  for (const each of holdersOf(resolved, 'compile', 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES'))
    addFrom(each, 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES');
  for (const each of holdersOf(resolved, 'compile', 'SYSTEM'))
    if (isSystemLibrary(resolved, each)) addFrom(each, 'INTERFACE_INCLUDE_DIRECTORIES');
  return system;
});

/** As in CMake, SYSTEM counts if it is said of the folder, or of a linked framework in it. */
function isSystemFrameworkFolder(resolved: ResolvedTarget, folder: string, language: string): boolean {
  if (systemDirectoriesOf(resolved, language).has(folder)) return true;
  return frameworkDirectoriesOf(resolved).some(({ value, isSystem }) => isSystem && value === folder);
}

export function describeInclude(
  resolved: ResolvedTarget,
  requirement: Requirement,
  language: string,
): IncludeDirectory {
  const { value, origin, owner } = requirement;
  const isSystem = systemDirectoriesOf(resolved, language).has(value);
  const folder = value.endsWith('.framework') && resolved.isApple ? parseFrameworkPath(value)?.parent : undefined;
  if (folder === undefined) return { value, origin, owner, isSystem };
  return {
    value: folder,
    origin,
    owner,
    isSystem: isSystemFrameworkFolder(resolved, folder, language),
    framework: { path: value, isSystem },
  };
}

/** Adds what linked frameworks and XCFrameworks need, unless the folder is searched already. */
function addLinkedFrameworks(resolved: ResolvedTarget, all: IncludeDirectory[], language: string): void {
  for (const linked of frameworkDirectoriesOf(resolved)) {
    const { value, framework } = linked;
    if (!framework) all.push(linked);
    else if (!all.some((each) => each.framework && each.value === value))
      all.push({ ...linked, isSystem: isSystemFrameworkFolder(resolved, value, language) });
  }
}

/** What the compiler is told: a folder of several frameworks only once. */
export function searchedFolders(includes: readonly IncludeDirectory[]): IncludeDirectory[] {
  const firstIn = (folder: string): number =>
    includes.findIndex(({ value, framework }) => framework && value === folder);
  return includes.filter(({ value, framework }, index) => !framework || firstIn(value) === index);
}

function projectFirst(
  { variables, planner: { host, project } }: ResolvedTarget,
  directories: Requirement[],
): Requirement[] {
  if (!variables.isOn('CMAKE_INCLUDE_DIRECTORIES_PROJECT_BEFORE')) return directories;
  const isInside = ({ value }: Requirement): boolean =>
    [project.sourceDirectory, project.binaryDirectory].some((top) => host.paths.contains(top, value));
  return [...directories.filter(isInside), ...directories];
}

export const includesOf = memoizeBy((resolved, language: string): readonly IncludeDirectory[] => {
  const { planner, variables, target, directoryConfig } = resolved;
  const asked = withoutRepeats(collectRequirements(resolved, 'INCLUDE_DIRECTORIES', 'compile', language));
  for (const requirement of asked) checkDirectory(resolved, requirement);
  const implicit = implicitDirectoriesIn(directoryConfig, language);
  const explicit = asked
    .map((each) => {
      const value = tidy(planner, each.value);
      return value === each.value ? each : { ...each, value };
    })
    .filter(({ value }) => !implicit.has(value) && !implicit.has(planner.realPath(value)));
  const { binaryDirectory, sourceDirectory } = target.directory;
  const current = variables.isOn('CMAKE_INCLUDE_CURRENT_DIR')
    ? [binaryDirectory, sourceDirectory].map(fromToolchain)
    : [];
  const standard = standardDirectoriesIn(directoryConfig, language).map(fromToolchain);
  const all = withoutRepeats([...current, ...projectFirst(resolved, explicit), ...standard]).map((each) =>
    describeInclude(resolved, each, language),
  );
  if (resolved.isApple) addLinkedFrameworks(resolved, all, language);
  const comesLast = (each: IncludeDirectory): boolean => (each.framework ?? each).isSystem;
  return [...all.filter((each) => !comesLast(each)), ...all.filter(comesLast)];
});

const includeSyntaxIn = memoizeShared(({ variables }: DirectoryConfig, language: string) => ({
  plain: variables.text(`CMAKE_INCLUDE_FLAG_${language}`),
  separator: variables.get(`CMAKE_INCLUDE_FLAG_SEP_${language}`),
  system: variables.get(`CMAKE_INCLUDE_SYSTEM_FLAG_${language}`),
}));

export function includeFlags(
  { variables, directoryConfig, planner }: ResolvedTarget,
  includes: readonly IncludeDirectory[],
  language: string,
): string {
  const { plain, separator, system } = includeSyntaxIn(directoryConfig, language);
  if (separator)
    return includes.length > 0 ? plain + includes.map(({ value }) => quotedFolder(planner, value)).join(separator) : '';
  const frameworkFlag = (isSystem: boolean): string =>
    (isSystem && variables.get(`CMAKE_${language}_SYSTEM_FRAMEWORK_SEARCH_FLAG`)) ||
    variables.text(`CMAKE_${language}_FRAMEWORK_SEARCH_FLAG`);
  const flags = searchedFolders(includes).map(
    ({ value, isSystem, framework }) =>
      (framework ? frameworkFlag(isSystem) : (isSystem && system) || plain) + quotedFolder(planner, value),
  );
  const quiet =
    system &&
    includes.some(({ isSystem }) => isSystem) &&
    variables.get(`CMAKE_INCLUDE_SYSTEM_FLAG_${language}_WARNING`);
  return (quiet ? [...flags, strip(quiet)] : flags).join(' ');
}

/** Make replaces $(NAME) in a folder, unless that is how the folder is really spelled. */
function quotedFolder(planner: Planner, folder: string): string {
  const mayHaveVariable = folder.includes('$(') && !planner.shell.isWindows && !planner.pathExists(folder);
  return mayHaveVariable ? planner.quoteArgument(folder) : planner.shell.quotePath(folder);
}
