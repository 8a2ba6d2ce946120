// The presets library. Failures come back as values, because the command line loads this as a bundle of its own.
import { HostError } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import { FatalError } from '../language/errors.ts';
import type { Origin } from '../language/origin.ts';
import { readCatalog, type Preset, type PresetCatalog } from './catalog.ts';
import { VendorMacro } from './macros.ts';
import type { PresetKind } from './schema.ts';

export type { Preset, PresetCatalog, PresetKind };
export { buildSettings, configureSettings, environmentOf, packageSettings } from './settings.ts';

export type PresetResult<Value> =
  | { readonly value: Value; readonly problem?: undefined }
  | { readonly value?: undefined; readonly problem: { readonly message: string; readonly origin?: Origin } };

export function readPresets(host: Host, sourceDirectory: string): PresetResult<PresetCatalog> {
  try {
    return { value: readCatalog(host, sourceDirectory) };
  } catch (error) {
    if (error instanceof FatalError) return { problem: { message: error.message, origin: error.origin } };
    if (error instanceof HostError) return { problem: { message: error.message } };
    if (error instanceof VendorMacro) return { problem: { message: `An "include" cannot use ${error.message}.` } };
    throw error;
  }
}

function presetsOf<Kind extends PresetKind>(catalog: PresetCatalog, kind: Kind): readonly Preset<Kind>[] {
  return catalog[kind] as readonly Preset<Kind>[];
}

/** As --list-presets prints them; "" when there are none. */
export function formatPresetList(
  catalog: PresetCatalog,
  kind: PresetKind,
  hasGenerator: (name: string) => boolean = () => true,
): string {
  const usable = presetsOf(catalog, kind).filter(
    (preset) => !preset.unusable && !('generator' in preset && preset.generator && !hasGenerator(preset.generator)),
  );
  if (usable.length === 0) return '';
  const width = usable.reduce((widest, { name }) => Math.max(widest, name.length + 2), 0);
  const lines = usable.map(({ name, displayName }) =>
    displayName ? `  ${`"${name}"`.padEnd(width)} - ${displayName}\n` : `  "${name}"\n`,
  );
  return `Available ${kind} presets:\n\n${lines.join('')}`;
}

export function selectPreset<Kind extends PresetKind>(
  catalog: PresetCatalog,
  kind: Kind,
  name: string,
): PresetResult<Preset<Kind>> {
  const preset = presetsOf(catalog, kind).find((candidate) => candidate.name === name);
  if (preset && !preset.unusable) return { value: preset };
  const cause = preset
    ? `The ${kind} preset "${name}" ${preset.unusable}.`
    : catalog.files.length > 0
      ? `There is no ${kind} preset named "${name}".`
      : `There is no CMakePresets.json or CMakeUserPresets.json in\n  ${catalog.sourceDirectory}`;
  return { problem: { message: `${cause}\n${formatPresetList(catalog, kind)}`.replace(/\n+$/, '') } };
}
