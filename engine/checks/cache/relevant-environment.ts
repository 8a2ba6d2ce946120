// The part of the environment that compilers and linkers heed.
import type { Environment } from '../../host/environment.ts';
import { refuse } from './refusal.ts';

export type Variables = readonly (readonly [name: string, value: string])[];

// prettier-ignore
const relevantNames = [
  '\\w*PATH', '(?:GCC|COLLECT|CLANG|CCC|CCACHE|LD|LLD|LC)_\\w+', 'LANG\\w*', 'LDEMULATION', 'GNUTARGET',
  'SOURCE_DATE_EPOCH', 'PERL5?(?:LIB|OPT)', 'POSIXLY_CORRECT',
  'SDKROOT', 'DEVELOPER_DIR', 'TOOLCHAINS', '\\w+_DEPLOYMENT_TARGET', '(?:DYLD|RC)_\\w+', 'ZERO_AR_DATE',
  '(?:EXTERNAL_)?INCLUDE', 'LIB', 'VSLANG', 'VC(?:Tools)?InstallDir', 'WindowsSdk\\w+',
];
/** Windows ignores their case. */
const relevantVariable = new RegExp(`^(?:${relevantNames.join('|')})$`, 'i');
/** These put other code into the tools, rewrite their options, or have them write elsewhere. */
const untrackedVariables = [
  'LD_PRELOAD',
  'LD_AUDIT',
  'DYLD_INSERT_LIBRARIES',
  'VS_UNICODE_OUTPUT',
  'CCC_OVERRIDE_OPTIONS',
  'DEPENDENCIES_OUTPUT',
  'SUNPRO_DEPENDENCIES',
];

function isRelevant(name: string): boolean {
  return relevantVariable.test(name);
}

/** The locale changes what a driver says, but not what it consists of. */
export function isLocale(name: string): boolean {
  return /^(?:LC_|LANG)/.test(name);
}

interface Sorted {
  readonly revision: number;
  readonly all: Variables;
  readonly relevant: Variables;
}

/** Each check asks several times, and the environment seldom changes in between. */
const sorted = new WeakMap<Environment, Sorted>();

function sortedVariablesOf(environment: Environment): Sorted {
  const known = sorted.get(environment);
  if (known?.revision === environment.revision) return known;
  const all = [...environment.entries()].sort(([a], [b]) => (a < b ? -1 : 1));
  // Modules leave a variable of the locale empty where they found it unset, which means the same.
  const relevant = all.filter(([name, value]) => isRelevant(name) && (value !== '' || !isLocale(name)));
  const found = { revision: environment.revision, all, relevant };
  sorted.set(environment, found);
  return found;
}

export function allVariables(environment: Environment): Variables {
  return sortedVariablesOf(environment).all;
}

export function relevantVariables(environment: Environment): Variables {
  return sortedVariablesOf(environment).relevant;
}

export function withoutLocale(variables: Variables): Variables {
  return variables.filter(([name]) => !isLocale(name));
}

export function requireTrackedEnvironment(environment: Environment): void {
  const name = untrackedVariables.find((candidate) => environment.get(candidate));
  if (name) refuse(`the environment variable ${name} is set`);
}
