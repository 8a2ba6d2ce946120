// The preprocessor definitions of a compile command.
import type { Requirement } from '../build-plan.ts';
import type { Planner } from '../planner.ts';
import { rememberedBy, type ResolvedTarget } from '../resolved-target.ts';
import { collectRequirements, fromToolchain, withoutRepeats } from '../usage/requirements.ts';

/** The macro that tells a library's own sources from its users'. */
function exportMacroOf({ target, properties }: ResolvedTarget): string | undefined {
  if (target.type !== 'SHARED_LIBRARY' && target.type !== 'MODULE_LIBRARY' && !target.isExecutableWithExports)
    return undefined;
  return properties.get('DEFINE_SYMBOL') ?? `${target.name}_EXPORTS`.replace(/^\d/, '_$&').replace(/\W/g, '_');
}

function platformDefinitions(resolved: ResolvedTarget, language: string, others: readonly Requirement[]): string[] {
  const { target, variables, planner, config } = resolved;
  const targetsMsvc = (each: string): boolean =>
    ['COMPILER_ID', 'SIMULATE_ID'].some((what) => variables.get(`CMAKE_${each}_${what}`) === 'MSVC');
  const isDll = target.type === 'SHARED_LIBRARY' || target.type === 'MODULE_LIBRARY';
  const definitions = planner.project.generator?.isMultiConfig ? [`CMAKE_INTDIR="${config}"`] : [];
  if (isDll && target.policies.isNew('CMP0203') && [...planner.project.languages].some(targetsMsvc))
    definitions.push('_WINDLL');
  if (target.policies.isNew('CMP0204') && targetsMsvc(language)) {
    if (!others.some(({ value }) => /^_(?:UNICODE|MBCS|SBCS)(?:=|$)/.test(value))) definitions.push('_MBCS');
  }
  return definitions;
}

function canBePassed(resolved: ResolvedTarget, { value, origin }: Requirement): boolean {
  if (!value.includes('#') && !(value.includes('(') && /^[^=]*\(/.test(value))) return true;
  const message = `The definition "${value}" is dropped: compilers do not reliably take a "#" or a function-like macro on the command line. Put it in a header.`;
  if (resolved.planner.reporter.isFirstTime(message)) resolved.planner.reporter.warning(message, origin);
  return false;
}

export function sortedDefinitions(resolved: ResolvedTarget, definitions: readonly Requirement[]): Requirement[] {
  const plain = definitions.map((each) =>
    each.value.startsWith('-D') ? { ...each, value: each.value.slice(2) } : each,
  );
  return withoutRepeats(plain)
    .filter((each) => each.value !== '' && canBePassed(resolved, each))
    .sort((a, b) => (a.value < b.value ? -1 : 1));
}

export const definitionsOf = rememberedBy((resolved, language: string): readonly Requirement[] => {
  const definitions = collectRequirements(resolved, 'COMPILE_DEFINITIONS', 'compile', language);
  const added = [exportMacroOf(resolved) ?? '', ...platformDefinitions(resolved, language, definitions)];
  return sortedDefinitions(resolved, [...definitions, ...added.map(fromToolchain)]);
});

function quoteDefinition(planner: Planner, definition: string): string {
  const end = definition.indexOf('=') + 1 || definition.length;
  return (
    planner.shell.quote(definition.slice(0, end)) +
    (end < definition.length ? planner.quoteArgument(definition.slice(end)) : '')
  );
}

export function definitionFlags(
  { variables, planner }: ResolvedTarget,
  definitions: readonly Requirement[],
  language: string,
): string {
  const flag = variables.get(`CMAKE_${language}_DEFINE_FLAG`) || '-D';
  return definitions.map(({ value }) => flag + planner.once(quoteDefinition, value)).join(' ');
}
