// The part of the environment that compilers and linkers heed.
import type { Environment } from '../../host/environment.ts';
import { refuse } from './refusal.ts';

export type Variables = readonly (readonly [name: string, value: string])[];

const relevantVariable =
  /^(?:\w*PATH|(?:GCC|COLLECT|CLANG|CCC|CCACHE|LD|LLD|LC)_\w+|LANG\w*|LDEMULATION|GNUTARGET|SDKROOT|SOURCE_DATE_EPOCH|PERL5?(?:LIB|OPT)|POSIXLY_CORRECT)$/;
/** These put other code into the tools, rewrite their options, or have them write elsewhere. */
const untrackedVariables = [
  'LD_PRELOAD',
  'LD_AUDIT',
  'CCC_OVERRIDE_OPTIONS',
  'DEPENDENCIES_OUTPUT',
  'SUNPRO_DEPENDENCIES',
];

export function isRelevant(name: string): boolean {
  return relevantVariable.test(name);
}

/** The locale changes what a driver says, but not what it consists of. */
export function isLocale(name: string): boolean {
  return /^(?:LC_|LANG)/.test(name);
}

export function allVariables(environment: Environment): Variables {
  return [...environment.entries()].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Modules leave a variable of the locale empty where they found it unset, which means the same. */
export function relevantVariables(environment: Environment): Variables {
  return allVariables(environment).filter(([name, value]) => isRelevant(name) && (value !== '' || !isLocale(name)));
}

export function withoutLocale(variables: Variables): Variables {
  return variables.filter(([name]) => !isLocale(name));
}

export function requireTrackedEnvironment(environment: Environment): void {
  const name = untrackedVariables.find((candidate) => environment.get(candidate));
  if (name) refuse(`the environment variable ${name} is set`);
}
