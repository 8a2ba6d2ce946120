// Which C++ sources are modules, and which are scanned for what they import: see cmake-cxxmodules(7).
import { isOn } from '../../language/truth.ts';
import type { FileSet, Target } from '../../model/target.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { filesOfSet, sourcesOf, type Source } from './sources.ts';
import { compileFeaturesOf, standardOf } from './standards.ts';

const withModules = /^(?:cxx_std_)?2\d$/;

export function moduleSetsOf({ fileSets }: Target): FileSet[] {
  return [...fileSets.values()].filter(({ type }) => type === 'CXX_MODULES');
}

/** By path, the file set of each. */
export const moduleSourcesOf = memoize(
  (resolved): ReadonlyMap<string, FileSet> =>
    new Map(
      moduleSetsOf(resolved.target).flatMap((set) =>
        filesOfSet(resolved, set).map(({ value }) => [value, set] as const),
      ),
    ),
);

const asksForCxx20 = memoize(
  (resolved): boolean =>
    withModules.test(standardOf(resolved, 'CXX') ?? '') ||
    compileFeaturesOf(resolved).some(({ value }) => withModules.test(value)),
);

/** Why no source of the target can be scanned, if so. */
const obstacleIn = memoizeShared(({ planner, variables }: DirectoryConfig): string | undefined => {
  const { name, moduleScanning } = planner.project.generator!;
  const rule = variables.text('CMAKE_CXX_SCANDEP_SOURCE');
  if (moduleScanning !== 'dyndep') return `Mortise builds modules only with Ninja, not with ${name}`;
  if (rule === '') return 'this compiler cannot report imports. That takes Clang 16, GCC 14 or MSVC 19.34';
  return rule.includes('-NOTFOUND')
    ? 'clang-scan-deps was not found. Install it, or set CMAKE_CXX_COMPILER_CLANG_SCAN_DEPS'
    : undefined;
});

/** Undefined when the project leaves it to CMP0155. */
function choiceFor(resolved: ResolvedTarget, { path, properties, language }: Source): boolean | undefined {
  if (language !== 'CXX' || !asksForCxx20(resolved)) return false;
  if (moduleSourcesOf(resolved).has(path)) return true;
  const stated = properties.get('CXX_SCAN_FOR_MODULES') ?? resolved.properties.get('CXX_SCAN_FOR_MODULES');
  return stated === undefined ? undefined : isOn(stated);
}

/** Whether the project wants it scanned, whoever does that. */
export function wantsScan(resolved: ResolvedTarget, source: Source): boolean {
  return choiceFor(resolved, source) ?? resolved.target.policies.isNew('CMP0155');
}

export function isScanned(resolved: ResolvedTarget, source: Source): boolean {
  return source.language === 'CXX' && obstacleIn(resolved.directoryConfig) === undefined && wantsScan(resolved, source);
}

/** Completes a sentence that starts with the target's name. */
export function moduleFaultOf(resolved: ResolvedTarget): string | undefined {
  const { properties, planner, target } = resolved;
  if (target.fileSets.size === 0 && !planner.project.languages.has('CXX')) return undefined;
  const modules = moduleSourcesOf(resolved);
  const { all } = sourcesOf(resolved);
  const obstacle = obstacleIn(resolved.directoryConfig);
  if (modules.size > 0) {
    const foreign = all.find(
      ({ path, kind, language }) => modules.has(path) && (kind !== 'compiled' || language !== 'CXX'),
    );
    if (foreign) return `has a file among its C++ modules that is not compiled as C++:\n  ${foreign.path}`;
    if (!asksForCxx20(resolved))
      return 'has C++ modules, which need C++20. Add cxx_std_20 with target_compile_features().';
    if (obstacle) return `has C++ modules, but ${obstacle}.`;
  }
  if (properties.isOn('CXX_MODULE_STD') && all.some((source) => isScanned(resolved, source)))
    return 'has CXX_MODULE_STD on, but Mortise does not support "import std".';
  const isAsked = (): boolean => all.some((source) => source.kind === 'compiled' && choiceFor(resolved, source));
  if (obstacle && planner.project.generator!.moduleScanning !== 'skipped' && isAsked())
    return `has CXX_SCAN_FOR_MODULES on, but ${obstacle}.`;
  return undefined;
}
