// Where the linker and the loader look for a target's libraries: -L, run paths and install names.
import { directoryOf, nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { hasInstallNames, runPathEntryOf } from '../apple/install-names.ts';
import { linkerFrameworkDirectoriesOf } from '../apple/linked-frameworks.ts';
import type { LinkFragment, Requirement } from '../build-plan.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { artifactsOf, isStub, variableStems } from '../resolve/artifacts.ts';
import { consumerOf, linkImplementation } from '../resolve/link-items.ts';
import { linkedLanguagesOf, linkerLanguageOf } from '../resolve/link-language.ts';
import { collectRequirements, fromToolchain, linkPurposeOf, withoutRepeats } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { quoteForLinker } from '../windows/watcom.ts';
import { parseLibraryName, sonameOf, spelledLibrariesOf } from './libraries.ts';
import { linkedLibrariesOf, type LinkEntry } from './order.ts';

const implicitDirectoriesIn = memoizeShared(
  ({ variables, planner }: DirectoryConfig, language: string): ReadonlySet<string> => {
    const platform = variables.list('CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES');
    const architecture = variables.get('CMAKE_LIBRARY_ARCHITECTURE');
    const multiarch = architecture ? platform.map((path) => `${path}/${architecture}`) : [];
    const driver = variables.list(`CMAKE_${language}_IMPLICIT_LINK_DIRECTORIES`);
    return new Set([...platform, ...multiarch, ...driver, ...driver.map((path) => planner.realPath(path))]);
  },
);

function isExplicit(head: ResolvedTarget, directory: string): boolean {
  const implicit = implicitDirectoriesIn(head.directoryConfig, linkerLanguageOf(head));
  return !implicit.has(directory) && !implicit.has(head.planner.realPath(directory));
}

const linkDirectoriesOf = memoize((head): readonly Requirement[] => {
  const { paths } = head.planner.host;
  const asked = collectRequirements(head, 'LINK_DIRECTORIES', linkPurposeOf(head), linkerLanguageOf(head));
  for (const { value, owner } of asked) {
    if (paths.isAbsolute(value)) continue;
    const message = `The link directories of "${owner?.name}" must be absolute, but hold\n  ${value}`;
    const status = owner === head.target ? head.target.policies.status('CMP0081') : 'NEW';
    if (status === 'NEW') head.error(message, head.target.directory.origin);
    else if (status === 'WARN') head.warnOnce(unsetPolicyMessage('CMP0081', message), head.target.directory.origin);
  }
  return withoutRepeats(asked.map((each) => ({ ...each, value: paths.withForwardSlashes(each.value) })));
});

function otherLanguagesDirectories(head: ResolvedTarget): string[] {
  const others = linkedLanguagesOf(head).filter((language) => language !== linkerLanguageOf(head));
  return others.flatMap((language) => head.variables.list(`CMAKE_${language}_IMPLICIT_LINK_DIRECTORIES`));
}

/** The file that the loader will look for on the run path. Undefined when it will not. */
function runtimeFileOf(head: ResolvedTarget, { item }: LinkEntry): string | undefined {
  if (hasInstallNames(head)) return runPathEntryOf(head, item);
  const { name, target: library } = item;
  const isSharedByName = (path: string): boolean =>
    head.planner.host.paths.isAbsolute(path) && parseLibraryName(head, nameOf(path))?.mode === 'DYNAMIC';
  const asLoaded = (path: string): string | undefined =>
    isSharedByName(path) ? `${directoryOf(path)}/${nameOf(sonameOf(head.planner, path) ?? path)}` : undefined;
  if (!library) return asLoaded(name);
  const { type } = library.target;
  if ((type !== 'SHARED_LIBRARY' && type !== 'UNKNOWN_LIBRARY') || isStub(library)) return undefined;
  const { main, sonamePath } = artifactsOf(library);
  return type === 'UNKNOWN_LIBRARY' ? asLoaded(main.path) : sonamePath;
}

/** By folder, the names that the project's shared libraries will have there. */
const sharedLibraryFiles = memoizeShared(
  (planner: Planner, config: string): ReadonlyMap<string, ReadonlySet<string>> => {
    const names = new Map<string, Set<string>>();
    for (const library of planner.project.targets.values()) {
      if (library.type !== 'SHARED_LIBRARY' || library.isImported) continue;
      const { main, sonamePath, namePath } = planner.artifacts(library, config);
      const inFolder = names.get(main.directory) ?? new Set();
      for (const path of [main.path, sonamePath, namePath]) inFolder.add(nameOf(path));
      names.set(main.directory, inFolder);
    }
    return names;
  },
);

/** Keeps the order, except that a folder goes before any other that holds a file named like one of its own. */
function orderAgainstShadowing(
  head: ResolvedTarget,
  directories: readonly string[],
  files: readonly string[],
): string[] {
  const { planner } = head;
  const toBeBuilt = sharedLibraryFiles(planner, head.config);
  const ordered = new Set<string>();
  const entered = new Set<string>();
  const isShadowedBy = (file: string, directory: string): boolean => {
    const name = nameOf(file);
    return (
      (planner.listing(directory).has(name) || toBeBuilt.get(directory)?.has(name) === true) &&
      planner.realPath(`${directory}/${name}`) !== planner.realPath(file)
    );
  };
  const place = (directory: string): void => {
    if (entered.has(directory)) return;
    entered.add(directory);
    for (const file of files)
      if (isShadowedBy(file, directory) && directories.includes(directoryOf(file))) place(directoryOf(file));
    ordered.add(directory);
  };
  directories.forEach(place);
  return [...ordered];
}

function runtimeDirectories(head: ResolvedTarget, leading: readonly string[], entries: readonly LinkEntry[]): string[] {
  const files = entries.map((entry) => runtimeFileOf(head, entry)).filter((file) => file !== undefined);
  const directories = unique([...leading, ...files.map(directoryOf)]).filter((directory) =>
    isExplicit(head, directory),
  );
  return directories.length > 1 ? orderAgainstShadowing(head, directories, files) : directories;
}

const loaderDirectoriesOf = memoize((head) =>
  runtimeDirectories(
    head,
    linkDirectoriesOf(head).map(({ value }) => value),
    linkedLibrariesOf(head),
  ),
);

function runPathFlag(head: ResolvedTarget, suffix = ''): string {
  const stem = head.target.type === 'EXECUTABLE' ? 'EXECUTABLE' : 'SHARED_LIBRARY';
  return head.variables.text(`CMAKE_${stem}_RUNTIME_${linkerLanguageOf(head)}_FLAG${suffix}`);
}

/** A path as it will be on the target system. */
function onTargetSystem({ variables, planner }: ResolvedTarget, directory: string): string {
  const root = variables.get('CMAKE_SYSROOT_LINK') ?? variables.get('CMAKE_SYSROOT');
  const staging = variables.get('CMAKE_STAGING_PREFIX');
  const { paths } = planner.host;
  if (root && root !== '/' && paths.contains(root, directory)) return directory.slice(root.length);
  return staging && paths.contains(staging, directory)
    ? paths.normalize(`${variables.text('CMAKE_INSTALL_PREFIX')}/${directory.slice(staging.length)}`)
    : directory;
}

function buildRunPaths(head: ResolvedTarget): string[] {
  const { properties, variables, planner } = head;
  if (properties.isOn('SKIP_BUILD_RPATH')) return [];
  const stated = head.evaluatedList('BUILD_RPATH');
  if (stated.length === 0 && linkImplementation(consumerOf(head, 'link')).length === 0) return [];
  const origin = properties.isOn('BUILD_RPATH_USE_ORIGIN') && variables.get('CMAKE_SHARED_LIBRARY_RPATH_ORIGIN_TOKEN');
  const { paths } = planner.host;
  const found = loaderDirectoriesOf(head).map((directory) => {
    if (!origin || !paths.contains(planner.project.binaryDirectory, directory)) return onTargetSystem(head, directory);
    const way = paths.relative(artifactsOf(head).main.directory, directory);
    return way === '' ? origin : `${origin}/${way}${nameOf(way) === '..' ? '/' : ''}`;
  });
  return [...stated, ...found];
}

function installRunPaths(head: ResolvedTarget): string[] {
  const { properties, variables, planner } = head;
  if (variables.isOn('CMAKE_SKIP_INSTALL_RPATH')) return [];
  const { sourceDirectory, binaryDirectory } = planner.project;
  const isOutside = (directory: string): boolean =>
    ![sourceDirectory, binaryDirectory].some((top) => planner.host.paths.contains(top, directory));
  const linked = properties.isOn('INSTALL_RPATH_USE_LINK_PATH') ? loaderDirectoriesOf(head).filter(isOutside) : [];
  return [...head.evaluatedList('INSTALL_RPATH'), ...linked.map((directory) => onTargetSystem(head, directory))];
}

/** The folders that the loader is told to search, as linked or once installed. */
export function runPathsOf(head: ResolvedTarget, tree: 'build' | 'install'): string[] {
  const { properties, variables, target } = head;
  if (!variableStems[target.type] || target.type === 'STATIC_LIBRARY' || runPathFlag(head) === '') return [];
  const isAsInstalled = tree === 'install' || properties.isOn('BUILD_WITH_INSTALL_RPATH');
  const chosen = variables.isOn('CMAKE_SKIP_RPATH') ? [] : isAsInstalled ? installRunPaths(head) : buildRunPaths(head);
  const required = linkedLanguagesOf(head)
    .filter((language) => variables.isOn(`CMAKE_${language}_USE_IMPLICIT_LINK_DIRECTORIES_IN_RUNTIME_PATH`))
    .flatMap((language) => variables.list(`CMAKE_${language}_IMPLICIT_LINK_DIRECTORIES`));
  return unique([...chosen, ...required, ...variables.list('CMAKE_PLATFORM_REQUIRED_RUNTIME_PATH')]);
}

/** Whether installing rewrites the run path inside the built file. */
export function rewritesRunPath(head: ResolvedTarget): boolean {
  const { target, variables, properties } = head;
  if (
    !target.isInstalled ||
    !target.hasArtifact ||
    target.type === 'STATIC_LIBRARY' ||
    properties.isOn('BUILD_WITH_INSTALL_RPATH')
  )
    return false;
  // CMAKE_NO_BUILTIN_CHRPATH asks for linking again instead, which gives the same run path.
  if (variables.isOn('CMAKE_SKIP_RPATH')) return false;
  return (
    hasInstallNames(head) || (runPathFlag(head, '_SEP') !== '' && variables.get('CMAKE_EXECUTABLE_FORMAT') === 'ELF')
  );
}

/** The run path as one string. As linked, it is padded so that the installed one can take its place. */
export function runPathTextOf(head: ResolvedTarget, tree: 'build' | 'install'): string {
  const separator = runPathFlag(head, '_SEP');
  const text = runPathsOf(head, tree).join(separator);
  if (tree === 'install' || separator === '' || !rewritesRunPath(head)) return text;
  // The trailing separator keeps the linker from sharing the string's end with a symbol's name.
  return (text && text + separator).padEnd(runPathTextOf(head, 'install').length, separator);
}

/** The folders that the linker is told to search for libraries. */
export function libraryPathsOf(head: ResolvedTarget): Requirement[] {
  const asked = [
    ...linkDirectoriesOf(head),
    ...[...spelledLibrariesOf(head).searchDirectories, ...otherLanguagesDirectories(head)].map(fromToolchain),
  ];
  return [
    ...withoutRepeats(asked).filter(({ value }) => isExplicit(head, value)),
    ...head.variables.list(`CMAKE_${linkerLanguageOf(head)}_STANDARD_LINK_DIRECTORIES`).map(fromToolchain),
  ];
}

export function searchPathFragments(head: ResolvedTarget): LinkFragment[] {
  const { variables, planner } = head;
  const { shell } = planner;
  const language = linkerLanguageOf(head);
  const flag = (name: string): string => variables.get(`CMAKE_${language}_${name}`) ?? variables.text(`CMAKE_${name}`);
  const runPaths =
    runPathFlag(head, '_SEP') === '' ? runPathsOf(head, 'build') : [runPathTextOf(head, 'build')].filter(Boolean);
  const as = (role: LinkFragment['role'], requirement: Requirement, value: string): LinkFragment => ({
    ...requirement,
    role,
    value,
  });
  const plain = (value: string): LinkFragment => as('libraries', fromToolchain(value), value);
  return [
    ...linkerFrameworkDirectoriesOf(head).map((each) =>
      as('frameworkPath', each, flag('FRAMEWORK_SEARCH_FLAG') + shell.quotePath(each.value)),
    ),
    ...libraryPathsOf(head).map((each) =>
      as(
        'libraryPath',
        each,
        flag('LIBRARY_PATH_FLAG') +
          quoteForLinker(head, linkerLanguageOf(head), each.value) +
          flag('LIBRARY_PATH_TERMINATOR'),
      ),
    ),
    ...runPaths.map((path) => plain(runPathFlag(head) + shell.quote(path))),
  ];
}

/** Tells the linker where the private dependencies of shared libraries are. */
export function indirectSearchFlag(head: ResolvedTarget): string {
  const stem = head.target.type === 'EXECUTABLE' ? 'EXECUTABLE' : 'SHARED_LIBRARY';
  const flag = head.variables.get(`CMAKE_${stem}_RPATH_LINK_${linkerLanguageOf(head)}_FLAG`);
  const indirect = linkedLibrariesOf(head).filter(({ isRuntimeOnly }) => isRuntimeOnly);
  const directories = flag ? runtimeDirectories(head, [], indirect) : [];
  return directories.length > 0 ? flag + head.planner.shell.quote(directories.join(':')) : '';
}
