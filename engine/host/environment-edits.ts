// The operations of ENVIRONMENT_MODIFICATION, which tests and "-E env --modify" share.
import type { Environment } from './environment.ts';
import type { Paths } from './paths.ts';

function joined(first: string, separator: string, second: string): string {
  return first === '' || second === '' ? first + second : first + separator + second;
}

/** Applies one "NAME=operation:value". `original` is what "reset" returns to. Gives the fault, if there is one. */
export function modifyEnvironment(
  environment: Environment,
  original: Environment,
  paths: Paths,
  modification: string,
): string | undefined {
  const [, name, operation, value] = /^([^=]*)=([^:]*):(.*)$/s.exec(modification) ?? [];
  if (name === undefined || value === undefined)
    return `"${modification}" does not have the form NAME=operation:value.`;
  const separators = new Map([
    ['string', ''],
    ['path_list', paths.listSeparator],
    ['cmake_list', ';'],
  ]);
  const [, kind = '', end] = /^(\w+)_(append|prepend)$/.exec(operation!) ?? [];
  const separator = separators.get(kind);
  const old = environment.get(name) ?? '';
  if (operation === 'set') environment.set(name, value);
  else if (operation === 'unset') environment.set(name, undefined);
  else if (operation === 'reset') environment.set(name, original.get(name));
  else if (separator === undefined) return `"${operation}" is no operation on the environment.`;
  else environment.set(name, end === 'append' ? joined(old, separator, value) : joined(value, separator, old));
  return undefined;
}
