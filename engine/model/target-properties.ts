// A target's properties as projects read them: the stored ones and those that are computed.
import { unique } from '../language/lists.ts';
import { importedLocation } from './imported.ts';
import type { Item } from './properties.ts';
import { inheritedProperty } from './property-definitions.ts';
import type { Target, Visibility } from './target.ts';

const truth = (value: boolean): string => (value ? 'TRUE' : 'FALSE');
const joined = (items: readonly Item[]): string => items.map(({ value }) => value).join(';');

function fileSetNames(type: string, excluded: Visibility): (target: Target) => string {
  return ({ fileSets }) =>
    [...fileSets.values()]
      .filter((set) => set.type === type && set.visibility !== excluded)
      .map(({ name }) => name)
      .join(';');
}

const computed = new Map<string, (target: Target) => string | undefined>(
  Object.entries({
    NAME: ({ name }: Target) => name,
    SOURCES: ({ properties }: Target) => properties.get('SOURCES')?.replace(/^;+|;+(?=;|$)/g, ''),
    TYPE: ({ type }: Target) => type,
    IMPORTED: ({ isImported }: Target) => truth(isImported),
    IMPORTED_GLOBAL: ({ isGlobal }: Target) => truth(isGlobal),
    SYMBOLIC: ({ properties }: Target) => truth(properties.isOn('SYMBOLIC')),
    SOURCE_DIR: ({ directory }: Target) => directory.sourceDirectory,
    BINARY_DIR: ({ directory }: Target) => directory.binaryDirectory,
    MANUALLY_ADDED_DEPENDENCIES: ({ dependencies }: Target) =>
      unique(dependencies.map(({ value }) => value))
        .sort()
        .join(';') || undefined,
    HEADER_SETS: fileSetNames('HEADERS', 'INTERFACE'),
    INTERFACE_HEADER_SETS: fileSetNames('HEADERS', 'PRIVATE'),
    CXX_MODULE_SETS: fileSetNames('CXX_MODULES', 'INTERFACE'),
    INTERFACE_CXX_MODULE_SETS: fileSetNames('CXX_MODULES', 'PRIVATE'),
  }),
);

/** What a name such as HEADER_SET or HEADER_DIRS_extra stands for. */
export function fileSetProperty(
  name: string,
): { readonly type: string; readonly setName: string; readonly part: 'files' | 'baseDirectories' } | undefined {
  const match = /^(HEADER|CXX_MODULE)_(SET|DIRS)(?:_(.*))?$/.exec(name);
  if (!match) return undefined;
  const type = `${match[1]}S`;
  return { type, setName: match[3] ?? type, part: match[2] === 'SET' ? 'files' : 'baseDirectories' };
}

/** The configuration that LOCATION, LOCATION_<CONFIG> or <CONFIG>_LOCATION asks about; undefined for other names. */
export function locationConfiguration(target: Target, name: string): string | undefined {
  if (!name.includes('LOCATION') || !target.hasArtifact) return undefined;
  const match = /^LOCATION(?:_(.*))?$|^(?!IMPORTED_LOCATION$|XCODE_ATTRIBUTE_)(.+)_LOCATION$/.exec(name);
  return match ? (match[1] ?? match[2] ?? '') : undefined;
}

/** Only an imported target has a LOCATION: callers refuse to read that of others. */
export function readTargetProperty(target: Target, name: string): string | undefined {
  const compute = computed.get(name);
  if (compute) return compute(target);
  const config = target.isImported ? locationConfiguration(target, name) : undefined;
  if (config !== undefined) return importedLocation(target, config);
  const ofSet = target.fileSets.size > 0 ? fileSetProperty(name) : undefined;
  const set = ofSet && target.fileSets.get(ofSet.setName);
  if (set) return set.type === ofSet.type ? joined(set[ofSet.part]) : undefined;
  return target.properties.get(name) ?? inheritedProperty('TARGET', name, target.directory);
}
