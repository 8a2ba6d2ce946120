// The variables through which find modules, configuration files and version files learn what was asked.
import type { Engine } from '../../../model/engine.ts';
import type { PackageRequest, VersionRequest } from './request.ts';

export type Settings = Record<string, string | undefined>;

/** `variable` itself, and its _MAJOR, _MINOR, _PATCH, _TWEAK and _COUNT. */
export function versionSettings(variable: string, version: string, numeric = /^\d+(?:\.\d+){0,3}/): Settings {
  const numbers = numeric.exec(version)?.[0].split('.') ?? [];
  const settings: Settings = { [variable]: version, [`${variable}_COUNT`]: String(numbers.length) };
  ['MAJOR', 'MINOR', 'PATCH', 'TWEAK'].forEach((part, index) => {
    settings[`${variable}_${part}`] = String(BigInt(numbers[index] ?? 0));
  });
  return settings;
}

export function requestedVersionSettings(variable: string, version: VersionRequest | undefined): Settings {
  const single = { ...versionSettings(variable, version?.min ?? ''), [`${variable}_COMPLETE`]: version?.text ?? '' };
  if (version?.max === undefined) return single;
  return {
    ...single,
    ...versionSettings(`${variable}_MIN`, version.min),
    ...versionSettings(`${variable}_MAX`, version.max),
    [`${variable}_RANGE`]: version.text,
    [`${variable}_RANGE_MIN`]: 'INCLUDE',
    [`${variable}_RANGE_MAX`]: version.excludesMax ? 'EXCLUDE' : 'INCLUDE',
  };
}

export function requestSettings(request: PackageRequest): Settings {
  const { name, version, components, options } = request;
  const prefix = `${name}_FIND`;
  const settings: Settings = {
    CMAKE_FIND_PACKAGE_NAME: name,
    [`${prefix}_COMPONENTS`]: components.map(([component]) => component).join(';'),
  };
  for (const [component, isRequired] of components)
    settings[`${prefix}_REQUIRED_${component}`] = isRequired ? '1' : '0';
  if (request.isQuiet) settings[`${prefix}_QUIETLY`] = '1';
  if (request.isRequired) settings[`${prefix}_REQUIRED`] = '1';
  if (options.registryView) settings[`${prefix}_REGISTRY_VIEW`] = options.registryView;
  if (!version) return settings;
  settings[`${prefix}_VERSION_EXACT`] = request.isExact ? '1' : '0';
  return { ...settings, ...requestedVersionSettings(`${prefix}_VERSION`, version) };
}

export function applySettings({ variables }: Engine, settings: Settings): void {
  for (const name in settings) variables.set(name, settings[name]);
}

/** Afterwards the variables are as they were. */
export function withSettings<Result>(engine: Engine, settings: Settings, action: () => Result): Result {
  const before = Object.fromEntries(Object.keys(settings).map((name) => [name, engine.variables.getNormal(name)]));
  applySettings(engine, settings);
  try {
    return action();
  } finally {
    applySettings(engine, before);
  }
}
