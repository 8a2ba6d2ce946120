// XCODE_LINK_BUILD_PHASE_MODE: the libraries that Xcode links from a phase, where it can follow them, and not from flags.
import { directoryOf } from '../../host/paths.ts';
import { parseFrameworkPath } from '../../plan/apple/bundles.ts';
import { libraryAt } from '../../plan/apple/xcframeworks.ts';
import type { TargetPlan } from '../../plan/build-plan.ts';
import { plainLibrariesOf, type PlainLibrary } from '../../plan/link/libraries.ts';
import { directoryFrom, linkerFileOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { usualTypeOf } from './file-types.ts';
import type { BuildFile, Phase } from './project-model.ts';

export interface PhaseLibrary {
  /** The same in every configuration that links the same thing. */
  readonly key: string;
  readonly buildFile: BuildFile;
  /** The fragment of the link line that it replaces. */
  readonly written: string;
  /** Xcode passes only a library's name, so this must be searched. */
  readonly folder: string;
  readonly isFramework: boolean;
}

const modes = ['NONE', 'BUILT_ONLY', 'KNOWN_LOCATION'];
/** The features of $<LINK_LIBRARY> that the phase can express. */
const plainFeatures = /^(?:FRAMEWORK|WEAK_FRAMEWORK|WEAK_LIBRARY)$/;

function modeOf(resolved: ResolvedTarget): string {
  const { properties, target, planner } = resolved;
  const mode = properties.get('XCODE_LINK_BUILD_PHASE_MODE') || 'NONE';
  if (modes.includes(mode)) return mode;
  planner.reporter.errorOnce(
    `The XCODE_LINK_BUILD_PHASE_MODE of "${target.name}" is ${mode}. Use ${modes.join(', ')}.`,
  );
  return 'NONE';
}

function phaseLibraryOf(head: ResolvedTarget, mode: string, { entry, library, written }: PlainLibrary): PhaseLibrary[] {
  const { planner } = head;
  if (!entry || (entry.feature !== undefined && !plainFeatures.test(entry.feature))) return [];
  if (library && !library.target.hasArtifact) return [];
  const linked = library ? linkerFileOf(library) : libraryAt(head, entry.item.name).path;
  const framework = parseFrameworkPath(linked);
  const path = framework ? `${framework.parent}/${framework.name}.framework` : linked;
  const built = library && !library.target.isImported ? library.target.name : undefined;
  // Xcode makes "-lname" of a path, which only works for the usual names.
  const isFindable = framework ? framework.suffix === '' : /\/lib[^/]+\.(?:a|dylib|tbd)$/.test(path);
  if (!isFindable || !planner.host.paths.isAbsolute(linked)) return [];
  const outputProperty = head.target.type === 'EXECUTABLE' ? 'RUNTIME_OUTPUT_DIRECTORY' : 'LIBRARY_OUTPUT_DIRECTORY';
  if (built ? directoryFrom(head, outputProperty) !== undefined : mode !== 'KNOWN_LOCATION') return [];
  const attributes = entry.feature?.startsWith('WEAK_') ? ['Weak'] : [];
  const buildFile = { file: built ?? { path, type: usualTypeOf(planner, path) }, attributes };
  const key = [built ?? path, ...attributes].join('\n');
  return [{ key, buildFile, written, folder: directoryOf(path), isFramework: framework !== undefined }];
}

function candidatesOf({ resolved, link }: TargetPlan): PhaseLibrary[] {
  const mode = modeOf(resolved);
  if (mode === 'NONE' || !link || resolved.target.type === 'STATIC_LIBRARY') return [];
  return plainLibrariesOf(resolved).flatMap((library) => phaseLibraryOf(resolved, mode, library));
}

/** For each of `plans`. One phase serves all configurations, so what only some of them link stays in their flags. */
export function phaseLibrariesOf(plans: readonly TargetPlan[]): PhaseLibrary[][] {
  const candidates = plans.map(candidatesOf);
  const isEverywhere = ({ key }: PhaseLibrary): boolean =>
    candidates.every((list) => list.some((each) => each.key === key));
  return candidates.map((list) => list.filter(isEverywhere));
}

export function linkPhases(libraries: readonly PhaseLibrary[]): Phase[] {
  const files = [...new Map(libraries.map(({ key, buildFile }) => [key, buildFile])).values()];
  return files.length > 0 ? [{ isa: 'PBXFrameworksBuildPhase', name: 'Frameworks', files }] : [];
}
