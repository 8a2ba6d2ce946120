// What building a target does for its users beside making its own file, and the order that follows from that.
import type { CustomStep } from './build-plan.ts';
import { generatedInputsOf } from './custom/steps.ts';
import { ownLanguagesOf } from './resolve/link-language.ts';
import { moduleSetsOf } from './resolve/module-sources.ts';
import { filesOfSet } from './resolve/sources.ts';
import type { ResolvedTarget } from './resolved-target.ts';

/** Compiling these leaves nothing but objects; Fortran, say, writes module files too. */
const withoutSideEffects = /^(?:C|CXX|OBJC|OBJCXX|CUDA|HIP|RC|ASM.*)$/;

/** Those of a target's steps whose files its users may include. Since CMP0154, file sets say which those are. */
export function exposedSteps(resolved: ResolvedTarget, steps: readonly CustomStep[]): readonly CustomStep[] {
  const { fileSets, policies } = resolved.target;
  if (fileSets.size === 0 || !policies.isNew('CMP0154')) return steps;
  const offered = [...fileSets.values()].filter(({ visibility }) => visibility !== 'PRIVATE');
  const paths = new Set(offered.flatMap((set) => filesOfSet(resolved, set).map(({ value }) => value)));
  return steps.filter(({ outputs, byproducts }) => [...outputs, ...byproducts].some((path) => paths.has(path)));
}

/** Whether it waits only for the dependencies that have side effects. */
export function optimizesDependencies({ target: { type }, properties }: ResolvedTarget): boolean {
  return (type === 'STATIC_LIBRARY' || type === 'OBJECT_LIBRARY') && properties.isOn('OPTIMIZE_DEPENDENCIES');
}

export function affects(dependency: ResolvedTarget, user: ResolvedTarget): boolean {
  const { command, buildEvents } = dependency.target;
  return (
    command !== undefined ||
    moduleSetsOf(dependency.target).length > 0 ||
    Object.values(buildEvents).some((commands) => commands.length > 0) ||
    exposedSteps(dependency, generatedInputsOf(dependency).steps).length > 0 ||
    ownLanguagesOf(dependency).some(
      (language) => !withoutSideEffects.test(language) && ownLanguagesOf(user).includes(language),
    )
  );
}
