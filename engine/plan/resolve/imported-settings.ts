// The IMPORTED_* properties that apply to a configuration.
import { importedConfiguration } from '../../model/imported.ts';
import { memoize } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

const configurationOf = memoize(({ target, config }) => importedConfiguration(target, config));

/** IMPORTED_<name>_<CONFIG> for the configuration that stands in, else IMPORTED_<name>. */
export function importedProperty(resolved: ResolvedTarget, name: string): string | undefined {
  const { properties } = resolved;
  const configuration = configurationOf(resolved);
  return (
    (configuration ? properties.get(`IMPORTED_${name}_${configuration}`) : undefined) ??
    properties.get(`IMPORTED_${name}`)
  );
}

export function isAvailable(resolved: ResolvedTarget): boolean {
  return configurationOf(resolved) !== undefined;
}
