// The IMPORTED_* properties that apply to a configuration.
import { importedConfiguration } from '../../model/imported.ts';
import { memoize } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

const configurationOf = memoize(({ target, config }) => importedConfiguration(target, config));

/** IMPORTED_<name>_<CONFIG> for the configuration that stands in, else IMPORTED_<name>. */
export function importedProperty(resolved: ResolvedTarget, name: string): string | undefined {
  const { properties } = resolved;
  const configuration = configurationOf(resolved);
  const specific = configuration ? properties.get(`IMPORTED_${name}_${configuration}`) : undefined;
  const value = specific ?? properties.get(`IMPORTED_${name}`);
  // The path of what an external project builds may hold CMAKE_CFG_INTDIR.
  return value && resolved.planner.withConfigName(value, resolved.config);
}

export function isAvailable(resolved: ResolvedTarget): boolean {
  return configurationOf(resolved) !== undefined;
}
