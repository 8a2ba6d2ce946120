// CMAKE_DEBUG_TARGET_PROPERTIES: says where each element of a target's build settings came from.
import type { Requirement } from '../build-plan.ts';
import { compatibleValue } from '../resolve/compatibility.ts';
import { collectRequirements, linkPurposeOf, withoutRepeats } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

const listProperty =
  /^(?:INCLUDE_DIRECTORIES|COMPILE_(?:DEFINITIONS|OPTIONS|FEATURES)|SOURCES|PRECOMPILE_HEADERS|LINK_(?:OPTIONS|DIRECTORIES))$/;

function describe({ value, origin }: Requirement): string {
  return origin ? `${value}  (${origin.command} at ${origin.file}:${origin.line})` : value;
}

export function logPropertyOrigins(resolved: ResolvedTarget): void {
  const { variables, planner, target, config } = resolved;
  for (const property of variables.list('CMAKE_DEBUG_TARGET_PROPERTIES')) {
    const purpose = property.startsWith('LINK_') ? linkPurposeOf(resolved) : 'compile';
    const lines = listProperty.test(property)
      ? withoutRepeats(collectRequirements(resolved, property, purpose)).map(describe)
      : [compatibleValue(resolved, property) ?? []].flat();
    if (lines.length === 0) continue;
    const heading = `${property} of "${target.name}"${config && ` in ${config}`}:`;
    planner.reporter.write(
      'stderr',
      `CMake Debug Log:\n  ${heading}\n${lines.map((line) => `   * ${line}\n`).join('')}\n`,
    );
  }
}
