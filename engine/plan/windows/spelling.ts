// Paths on MSVC's command lines, word for word as CMake has them, so that commands and compiler caches carry over.
import { directoryOf, nameOf } from '../../host/paths.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

/** Under Ninja with one configuration, "." stands in for the configuration's folder. `path` is an intermediate file. */
export function withConfigDot({ planner }: ResolvedTarget, path: string): string {
  const { generator } = planner.project;
  return generator?.runsFromTop && !generator.isMultiConfig ? `${directoryOf(path)}/./${nameOf(path)}` : path;
}

/** The name of a precompiled header also follows two slashes. */
export function spelledHeaderFile(resolved: ResolvedTarget, path: string): string {
  if (!resolved.planner.project.generator?.runsFromTop) return path;
  return withConfigDot(resolved, path).replace(/\/(?=[^/]*$)/, '//');
}
