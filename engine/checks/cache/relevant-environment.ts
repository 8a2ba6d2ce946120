// The part of the environment that compilers and linkers heed.
import type { Host } from '../../host/host.ts';

export type RelevantVariables = readonly (readonly [name: string, value: string])[];

const relevantVariable =
  /^(?:\w*PATH|(?:GCC|COLLECT|CLANG|CCC|CCACHE|LD|LLD|MOLD|LC)_\w+|LANG\w*|LDEMULATION|GNUTARGET|SDKROOT|SOURCE_DATE_EPOCH|\w*DEPENDENCIES\w*)$/;

export function relevantVariables({ environment }: Pick<Host, 'environment'>): RelevantVariables {
  return [...environment.entries()].filter(([name, value]) => value !== '' && relevantVariable.test(name)).sort();
}

export function relevantEnvironment(host: Pick<Host, 'environment'>): string {
  return relevantVariables(host).join('\n');
}

/** The locale changes what a driver says, but not what it consists of. */
export function withoutLocale(environment: string): string {
  return environment
    .split('\n')
    .filter((line) => !/^(?:LC_|LANG)/.test(line))
    .join('\n');
}
