// Where things lie under a build tool that makes Apple's products itself, as Xcode does.
import { lowerCase } from '../../host/bytes.ts';
import { extensionOf, nameOf } from '../../host/paths.ts';
import { hashOf } from '../../language/hashes.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import type { Directory } from '../../model/directory.ts';
import type { Planner } from '../planner.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { architecturesOf } from './flags.ts';
import { embeddedSdkOf } from './platforms.ts';

/** Xcode's name for the architecture that a tool is running for. */
const ANY_ARCHITECTURE = '$(CURRENT_ARCH)';

export function buildsAppleProducts({ project }: Planner): boolean {
  return project.generator?.buildsAppleProducts ?? false;
}

/**
 * What follows a configuration's name in its folder, such as "-iphoneos": EFFECTIVE_PLATFORM_NAME for the SDK that was
 * configured. Undefined where all SDKs share the folder.
 */
export function platformSuffixOf(planner: Planner): string | undefined {
  if (!buildsAppleProducts(planner)) return undefined;
  const { properties, root } = planner.project;
  const sdk = embeddedSdkOf(root.variables);
  const stated = properties.get('XCODE_EMIT_EFFECTIVE_PLATFORM_NAME');
  if (stated === undefined ? sdk === undefined : !isOn(stated)) return undefined;
  return sdk ? `-${sdk}` : '';
}

/** `folder` ends in a configuration's name. It is noted, so that the generator can let it follow another SDK. */
export function withPlatformSuffix(planner: Planner, folder: string): string {
  const suffix = platformSuffixOf(planner);
  if (suffix === undefined) return folder;
  planner.platformFolders.add(folder + suffix);
  return folder + suffix;
}

/**
 * The plan's paths are those for the SDK that was configured. Xcode can switch to another, such as a simulator's, so
 * each of the plan's own folders like "Debug-iphoneos" gets `variable` in place of its suffix.
 */
export function withSuffixVariable(planner: Planner, text: string, variable: string): string {
  const { platformFolders, project } = planner;
  if (platformFolders.size === 0) return text;
  const suffix = platformSuffixOf(planner)!;
  const endsKnownFolder = (end: number): boolean => {
    for (let start = text.indexOf('/'); start >= 0 && start < end; start = text.indexOf('/', start + 1))
      if (platformFolders.has(text.slice(start, end))) return true;
    return false;
  };
  return text.replace(/(?<=\/)[\w.+-]+/g, (name, at: number) => {
    const config = name.slice(0, name.length - suffix.length);
    const isKnown = project.configurations.includes(config) && endsKnownFolder(at + name.length);
    return isKnown ? config + variable : name;
  });
}

/** Holds what the build tool keeps for itself, for all of the tree's projects. */
export function workFolderOf({ project }: Planner): string {
  return `${project.binaryDirectory}/build`;
}

export function temporaryFolderOf({ planner, target, config }: ResolvedTarget): string {
  return withPlatformSuffix(planner, `${workFolderOf(planner)}/${target.name}.build/${config}`);
}

/** For macOS, that of the compiler's target or else of this machine. Other systems get all that their SDK has. */
export function defaultArchitectureIn({ variables }: Directory): string | undefined {
  if (embeddedSdkOf(variables)) return undefined;
  const triple = variables.get('CMAKE_C_COMPILER_TARGET') || variables.text('CMAKE_CXX_COMPILER_TARGET');
  const processor =
    triple.split('-')[0] || variables.get('_CMAKE_APPLE_ARCHS_DEFAULT') || variables.text('CMAKE_SYSTEM_PROCESSOR');
  const name = processor === 'aarch64' ? 'arm64' : processor;
  return /^(?:arm64e?|x86_64h?)$/.test(name) ? name : undefined;
}

/** Whether the project sets ARCHS or EXCLUDED_ARCHS behind the plan's back, or may do so in an .xcconfig file. */
function overridesArchitectures({ properties, planner }: ResolvedTarget): boolean {
  const names = [...properties.names(), ...planner.project.root.variables.names()];
  return names.some((name) => /^(?:CMAKE_)?XCODE_(?:ATTRIBUTE_(?:EXCLUDED_)?ARCHS\b|XCCONFIG$)/.test(name));
}

/** The name of the folder of the target's objects: its one architecture, where that is certain. */
function objectArchitectureOf(resolved: ResolvedTarget): string {
  const asked = architecturesOf(resolved);
  const [only, ...others] = asked.length > 0 ? asked : [defaultArchitectureIn(resolved.target.directory)];
  const isCertain = only && !only.includes('$(') && others.length === 0 && !overridesArchitectures(resolved);
  return isCertain ? only : ANY_ARCHITECTURE;
}

/** Whether only Xcode can tell where the target's objects are, so that no other program can be given their paths. */
export function hasUnknownObjectPaths(resolved: ResolvedTarget): boolean {
  return buildsAppleProducts(resolved.planner) && objectArchitectureOf(resolved) === ANY_ARCHITECTURE;
}

/** Whether the text has the path of such an object. */
export function namesUnknownObjects(planner: Planner, text: string): boolean {
  return buildsAppleProducts(planner) && text.includes(`/Objects-normal/${ANY_ARCHITECTURE}/`);
}

export function objectFolderOf(resolved: ResolvedTarget): string {
  return `${temporaryFolderOf(resolved)}/Objects-normal/${objectArchitectureOf(resolved)}`;
}

/** By source. An object is named after its source's stem, with a hash of the path where another has that stem too. */
export function objectNamesFor(sources: readonly string[]): Map<string, string> {
  const stemOf = (path: string): string => nameOf(path.slice(0, path.length - extensionOf(path).length));
  const counts = new Map<string, number>();
  for (const stem of unique(sources).map(stemOf).map(lowerCase)) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return new Map(
    sources.map((path) => {
      const stem = stemOf(path);
      return [path, counts.get(lowerCase(stem)) === 1 ? `${stem}.o` : `${stem}-${hashOf('MD5', path)}.o`];
    }),
  );
}
