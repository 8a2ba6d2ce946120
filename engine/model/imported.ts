// Which of an imported target's configurations serves a configuration of this build.
import { upperCase } from '../host/bytes.ts';
import { splitListKeepingEmpty } from '../language/lists.ts';
import type { Target } from './target.ts';

/** The value of `name` for one of the target's own configurations, or else its general value. */
export function importedProperty({ properties }: Target, name: string, configuration: string): string | undefined {
  return (configuration === '' ? undefined : properties.get(`${name}_${configuration}`)) ?? properties.get(name);
}

function hasOwnLocation(target: Target, configuration: string): boolean {
  const { type, properties } = target;
  const suffix = configuration === '' ? '' : `_${configuration}`;
  const kind = type === 'INTERFACE_LIBRARY' ? 'LIBNAME' : type === 'OBJECT_LIBRARY' ? 'OBJECTS' : 'LOCATION';
  if (properties.has(`IMPORTED_${kind}${suffix}`)) return true;
  const mayHaveImportLibrary = type === 'SHARED_LIBRARY' || target.isExecutableWithExports;
  return mayHaveImportLibrary && properties.has(`IMPORTED_IMPLIB${suffix}`);
}

function chooseByLocation(target: Target, wanted: string, mapped: string[], listed: string[]): string | undefined {
  const candidates = mapped.length > 0 ? mapped : [wanted, '', ...listed];
  const found = candidates.find((candidate) => hasOwnLocation(target, candidate));
  return (
    found ?? (target.type === 'INTERFACE_LIBRARY' ? (mapped.length > 0 ? wanted : (listed.at(-1) ?? '')) : undefined)
  );
}

function chooseByListing(target: Target, wanted: string, mapped: string[], listed: string[]): string | undefined {
  const isInterface = target.type === 'INTERFACE_LIBRARY';
  const isUsable = (candidate: string): boolean =>
    isInterface || hasOwnLocation(target, candidate) || hasOwnLocation(target, '');
  if (listed.length === 0) return (mapped.length > 0 ? mapped : [wanted]).find(isUsable);
  if (mapped.length === 0) return [...listed.filter((name) => name === wanted), ...listed].find(isUsable);
  return mapped.find((candidate) => (candidate === '' || listed.includes(candidate)) && isUsable(candidate));
}

/** In upper case; "" for the properties without a suffix; undefined when none fits. */
export function importedConfiguration(target: Target, config: string, policies = target.policies): string | undefined {
  const { properties } = target;
  const wanted = config === '' ? 'NOCONFIG' : upperCase(config);
  const mapped = splitListKeepingEmpty(properties.get(`MAP_IMPORTED_CONFIG_${wanted}`)).map(upperCase);
  if (mapped.length === 0 && properties.has(`MAP_IMPORTED_CONFIG_${wanted}`)) mapped.push('');
  const listed = properties.list('IMPORTED_CONFIGURATIONS').map(upperCase);
  return (policies.isNew('CMP0200') ? chooseByListing : chooseByLocation)(target, wanted, mapped, listed);
}

/** The main file of an imported target, or "<name>-NOTFOUND". */
export function importedLocation(target: Target, config: string): string {
  const configuration = importedConfiguration(target, config);
  const location = configuration !== undefined && importedProperty(target, 'IMPORTED_LOCATION', configuration);
  return location || `${target.name}-NOTFOUND`;
}
