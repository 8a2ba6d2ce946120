// The macros that Visual Studio defines by itself, which CMP0203 and CMP0204 bring to every generator.
import type { Requirement } from '../build-plan.ts';
import { linkerLanguageOf } from '../resolve/link-language.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { targetsMsvc } from './compilers.ts';

/** _WINDLL, except in a kernel-mode driver. */
function libraryDefinitions(resolved: ResolvedTarget): string[] {
  const { target, variables } = resolved;
  const isDll = resolved.isDllPlatform && (target.type === 'SHARED_LIBRARY' || target.type === 'MODULE_LIBRARY');
  if (!isDll || !target.policies.isNew('CMP0203')) return [];
  return variables.list(`CMAKE_${linkerLanguageOf(resolved)}_SHARED_LIBRARY_COMPILE_DEFINITIONS`);
}

/** `own` are the target's definitions. */
export function windowsDefinitions(resolved: ResolvedTarget, language: string, own: readonly Requirement[]): string[] {
  const { target, variables } = resolved;
  const lacksCharacterSet =
    resolved.isDllPlatform &&
    target.policies.isNew('CMP0204') &&
    targetsMsvc(variables, language) &&
    !own.some(({ value }) => /^_(?:UNICODE|MBCS|SBCS)(?:=|$)/.test(value));
  return [...libraryDefinitions(resolved), ...(lacksCharacterSet ? ['_MBCS'] : [])];
}
