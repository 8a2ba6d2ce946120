// The preprocessor definitions of a compile command.
import type { Requirement } from '../build-plan.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoizeBy, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { collectRequirements, fromToolchain } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { windowsDefinitions } from '../windows/definitions.ts';

/** The macro that tells a library's own sources from its users'. */
function exportMacroOf({ target, properties }: ResolvedTarget): string | undefined {
  if (target.type !== 'SHARED_LIBRARY' && target.type !== 'MODULE_LIBRARY' && !target.isExecutableWithExports)
    return undefined;
  return properties.get('DEFINE_SYMBOL') ?? `${target.name}_EXPORTS`.replace(/^\d/, '_$&').replace(/\W/g, '_');
}

function canBePassed(resolved: ResolvedTarget, { value, origin }: Requirement): boolean {
  // No shell stands between such a build tool and the compiler.
  if (resolved.planner.project.generator?.composesCommands) return true;
  if (!value.includes('#') && !(value.includes('(') && /^[^=]*\(/.test(value))) return true;
  const message = `The definition "${value}" is dropped: compilers do not reliably take a "#" or a function-like macro on the command line. Put it in a header.`;
  if (resolved.planner.reporter.isFirstTime(message)) resolved.planner.reporter.warning(message, origin);
  return false;
}

export function sortedDefinitions(resolved: ResolvedTarget, definitions: readonly Requirement[]): Requirement[] {
  const byValue = new Map<string, Requirement>();
  for (const given of definitions) {
    const each = given.value.startsWith('-D') ? { ...given, value: given.value.slice(2) } : given;
    if (each.value !== '' && !byValue.has(each.value) && canBePassed(resolved, each)) byValue.set(each.value, each);
  }
  return [...byValue.keys()].sort().map((value) => byValue.get(value)!);
}

export const definitionsOf = memoizeBy((resolved, language: string): readonly Requirement[] => {
  const definitions = collectRequirements(resolved, 'COMPILE_DEFINITIONS', 'compile', language);
  const added = [exportMacroOf(resolved) ?? '', ...windowsDefinitions(resolved, language, definitions)];
  const sorted = sortedDefinitions(resolved, definitions.concat(added.map(fromToolchain)));
  const { planner, config } = resolved;
  return planner.project.generator?.isMultiConfig ? [...sorted, fromToolchain(`CMAKE_INTDIR="${config}"`)] : sorted;
});

const quoteDefinition = memoizeShared((planner: Planner, definition: string): string => {
  const end = definition.indexOf('=') + 1 || definition.length;
  return (
    planner.shell.quote(definition.slice(0, end)) +
    (end < definition.length ? planner.quoteArgument(definition.slice(end)) : '')
  );
});

const defineFlagOf = memoizeShared(
  ({ variables }: DirectoryConfig, language: string) => variables.get(`CMAKE_${language}_DEFINE_FLAG`) || '-D',
);

export function definitionFlags(
  { directoryConfig, planner }: ResolvedTarget,
  definitions: readonly Requirement[],
  language: string,
): string {
  if (definitions.length === 0) return '';
  const flag = defineFlagOf(directoryConfig, language);
  return flag + definitions.map(({ value }) => quoteDefinition(planner, value)).join(` ${flag}`);
}
