// The step that resolves the references between separately compiled pieces of device code. It makes one more object
// for the host's linker or archiver.
import { unique } from '../../language/lists.ts';
import { plainStep, type CommandStep } from '../build-plan.ts';
import { flagVariables, visibilityFlags } from '../compile/flags.ts';
import { plainLibrariesOf, spelledLibrariesOf, type PlainLibrary } from '../link/libraries.ts';
import { linkedObjectsOf } from '../link/objects.ts';
import { linkedLibrariesOf } from '../link/order.ts';
import { libraryPathsOf } from '../link/search-paths.ts';
import { memoize } from '../memoize.ts';
import { intermediateDirectoryOf } from '../resolve/artifacts.ts';
import { linkedLanguagesOf, linkerLanguageOf } from '../resolve/link-language.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { responseFileFor } from '../response-files.ts';
import { expandToText } from '../rule-template.ts';
import { joinFragments } from '../shell.ts';
import { ruleCommands, ruleLauncherOf, targetPlaceholder, toolPlaceholder, usesIpo } from '../tool-variables.ts';
import { runtimeFlagsOf } from '../windows/runtime-flags.ts';
import { architectureFlags } from './architectures.ts';
import { deviceLinkOptionsOf } from './device-options.ts';

const RESOLVES = 'CUDA_RESOLVE_DEVICE_SYMBOLS';
const SEPARABLE = 'CUDA_SEPARABLE_COMPILATION';

/** Only a static library passes device code on, and only if it has not linked that itself. */
function passesDeviceCode({ target, properties }: ResolvedTarget): boolean {
  return target.type === 'STATIC_LIBRARY' && !properties.isOn(RESOLVES);
}

function needsDeviceLink(head: ResolvedTarget): boolean {
  const { properties, variables, target } = head;
  if (!variables.isOn('CMAKE_CUDA_COMPILER_HAS_DEVICE_LINK_PHASE')) return false;
  if (properties.has(RESOLVES)) return properties.isOn(RESOLVES);
  if (target.type === 'STATIC_LIBRARY' || !linkedLanguagesOf(head).includes('CUDA')) return false;
  return (
    properties.isOn(SEPARABLE) ||
    linkedLibrariesOf(head).some(
      ({ item: { target: library } }) => library && passesDeviceCode(library) && library.properties.isOn(SEPARABLE),
    )
  );
}

/** A library that was compiled for link-time optimization has no machine code until this step makes it. */
function holdsIntermediateCode(head: ResolvedTarget): boolean {
  const libraries = linkedLibrariesOf(head).flatMap(({ item }) => item.target ?? []);
  // The flags that ask for intermediate code are those of the architectures.
  const isOptimized = (each: ResolvedTarget): boolean =>
    each.target.isCompiled && usesIpo(each, 'CUDA') && Boolean(each.properties.get('CUDA_ARCHITECTURES'));
  return [head, ...libraries.filter(passesDeviceCode)].some(isOptimized);
}

/** nvcc takes archives, objects and the flags that name libraries, and fails on much else. */
function suitsDeviceLinker({ spelling, isPath, library }: PlainLibrary): boolean {
  const type = library?.target.type;
  if (type === 'SHARED_LIBRARY' || (type === 'STATIC_LIBRARY' && !passesDeviceCode(library!))) return false;
  return isPath ? /\.(?:a|lib|o|obj)"?$/.test(spelling) : /^(?:[^-]|-[lL]|--library)/.test(spelling);
}

function librariesOf(head: ResolvedTarget): string {
  const libraries = plainLibrariesOf(head).filter(suitsDeviceLinker);
  return joinFragments([
    ...libraryPathsOf(head).map(({ value }) => `-L${head.planner.shell.quotePath(value)}`),
    // A second mention would define a library's device symbols twice.
    ...unique(libraries.map(({ spelling }) => spelling)),
    head.variables.text(`CMAKE_${linkerLanguageOf(head)}_STANDARD_LIBRARIES`),
  ]);
}

function commandsOf(head: ResolvedTarget, objects: readonly string[], output: string): string[] {
  const [objectText, libraryText] = [objects.map((path) => head.shellPath(path)).join(' '), librariesOf(head)];
  const shortened = (own: string, other: string): string =>
    responseFileFor(head, own, 'CMAKE_CUDA_RESPONSE_FILE_DEVICE_LINK_FLAG', other.length)?.argument ?? own;
  const values: Readonly<Record<string, string>> = {
    TARGET: head.shellPath(output),
    OBJECTS: shortened(objectText, libraryText),
    LINK_LIBRARIES: shortened(libraryText, objectText),
    LANGUAGE_COMPILE_FLAGS: joinFragments([
      ...flagVariables(head, 'CUDA'),
      ...architectureFlags(head, 'link'),
      ...runtimeFlagsOf(head, 'CUDA'),
      ...visibilityFlags(head, 'CUDA'),
    ]),
    LINK_FLAGS: joinFragments([
      holdsIntermediateCode(head) ? head.variables.text('CMAKE_CUDA_DEVICE_LINK_OPTIONS_IPO') : '',
      ...deviceLinkOptionsOf(head),
    ]),
  };
  const rule = `CMAKE_CUDA_DEVICE_LINK_${head.target.type === 'EXECUTABLE' ? 'EXECUTABLE' : 'LIBRARY'}`;
  return ruleCommands(head, rule, 'CUDA').map((command) =>
    expandToText(
      joinFragments([ruleLauncherOf(head, 'RULE_LAUNCH_LINK'), command]),
      (name) => values[name] ?? targetPlaceholder(head, name, 'CUDA') ?? toolPlaceholder(head, name, 'LINK'),
    ),
  );
}

export const deviceLinkOf = memoize((head): CommandStep | undefined => {
  if (!needsDeviceLink(head)) return undefined;
  const extension = head.variables.text('CMAKE_CUDA_OUTPUT_EXTENSION');
  const output = `${intermediateDirectoryOf(head)}/cmake_device_link${extension}`;
  const objects = linkedObjectsOf(head);
  return {
    ...plainStep,
    outputs: [output],
    inputs: unique([...objects, ...spelledLibrariesOf(head).files]),
    commands: commandsOf(head, objects, output),
    description: `Linking CUDA device code ${head.commandPath(output)}`,
    pool: head.properties.get('JOB_POOL_LINK'),
  };
});
