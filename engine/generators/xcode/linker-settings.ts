// The settings of Xcode's linker and archiver.
import { unique } from '../../language/lists.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import { installNameDirectoryOf } from '../../plan/apple/install-names.ts';
import { linkerFrameworkDirectoriesOf } from '../../plan/apple/linked-frameworks.ts';
import type { LinkStep, TargetPlan } from '../../plan/build-plan.ts';
import { languageFlags } from '../../plan/compile/flags.ts';
import { sourcesOfKind } from '../../plan/link/objects.ts';
import { libraryPathsOf } from '../../plan/link/search-paths.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { Compilation } from './compiler-settings.ts';
import type { PhaseLibrary } from './link-phase.ts';
import { asText, CONFIG_FOLDER, flagsOf, listOf, type Settings } from './setting-text.ts';

/** Xcode passes these itself, for MACH_O_TYPE. */
const typeFlags = ['-dynamiclib', '-bundle'];

/** Removes the flag and its value from `words`, and returns the value. */
function takeValue(words: string[], flag: string): string {
  const at = words.lastIndexOf(flag);
  return at < 0 || words[at - 1] === '-Xlinker' ? '' : (words.splice(at, 2)[1] ?? '');
}

/** Without these, Xcode would give a library the version 1 and an install name of its own making. */
function takeLibrarySettings(resolved: ResolvedTarget, flags: string[]): Settings {
  const { target, planner } = resolved;
  if (target.type === 'EXECUTABLE') return {};
  if (target.type === 'MODULE_LIBRARY') return { DYLIB_COMPATIBILITY_VERSION: '', DYLIB_CURRENT_VERSION: '' };
  const { soname } = artifactsOf(resolved);
  return {
    DYLIB_COMPATIBILITY_VERSION: takeValue(flags, '-compatibility_version'),
    DYLIB_CURRENT_VERSION: takeValue(flags, '-current_version'),
    LD_DYLIB_INSTALL_NAME: soname ? asText(planner, installNameDirectoryOf(resolved, 'build') + soname) : '',
  };
}

/** Before CMP0142, each is searched with the configuration's folder first. */
function libraryFolders(resolved: ResolvedTarget): string[] {
  const folders = libraryPathsOf(resolved).map(({ value }) => value);
  return resolved.target.policies.isNew('CMP0142')
    ? folders
    : folders.flatMap((each) => [`${each}/${CONFIG_FOLDER}`, each]);
}

function wordsOf({ fragments }: LinkStep, role: string, omitted: readonly PhaseLibrary[] = []): string[] {
  return fragments
    .filter((fragment) => fragment.role === role && !omitted.some(({ written }) => written === fragment.value))
    .flatMap(({ value }) => splitUnixCommand(value));
}

export interface Linking {
  readonly settings: Settings;
  /** The parts of `settings` that name what is linked, and where to find it. */
  readonly inputs: Settings;
}

/** `inPhase` are the libraries that the phase "Link Binary With Libraries" names. */
export function linkingOf(
  { resolved, link }: TargetPlan,
  compilation: Compilation,
  inPhase: readonly PhaseLibrary[],
): Linking {
  const { planner, target } = resolved;
  const { frameworkFolders, systemFrameworkFolders } = compilation;
  const isLinked = link !== undefined && target.type !== 'STATIC_LIBRARY';
  const foldersInPhase = (isFramework: boolean): string[] =>
    inPhase.filter((library) => library.isFramework === isFramework).map(({ folder }) => folder);
  const linkedFolders = [
    ...(isLinked ? linkerFrameworkDirectoriesOf(resolved).map(({ value }) => value) : []),
    ...foldersInPhase(true),
  ].filter((folder) => !systemFrameworkFolders.includes(folder));
  const searching = {
    FRAMEWORK_SEARCH_PATHS: listOf(planner, unique([...frameworkFolders, ...linkedFolders])),
    SYSTEM_FRAMEWORK_SEARCH_PATHS: listOf(planner, systemFrameworkFolders),
  };
  if (!link) return { settings: searching, inputs: searching };
  const objects = sourcesOfKind(resolved, 'object');
  if (!isLinked) {
    return {
      settings: { ...searching, OTHER_LIBTOOLFLAGS: flagsOf(planner, [...wordsOf(link, 'flags'), ...objects]) },
      inputs: { ...searching, OTHER_LIBTOOLFLAGS: flagsOf(planner, objects) },
    };
  }
  const flags = [
    ...languageFlags(resolved, link.language, 'link').flatMap(splitUnixCommand),
    ...wordsOf(link, 'flags').filter((word) => !typeFlags.includes(word)),
  ];
  const ofLibrary = takeLibrarySettings(resolved, flags);
  const files = [...objects, ...wordsOf(link, 'libraries', inPhase)];
  const inputs = {
    ...searching,
    LIBRARY_SEARCH_PATHS: listOf(planner, unique([...libraryFolders(resolved), ...foldersInPhase(false)])),
    OTHER_LDFLAGS: flagsOf(planner, files),
  };
  return { settings: { ...inputs, ...ofLibrary, OTHER_LDFLAGS: flagsOf(planner, [...flags, ...files]) }, inputs };
}
