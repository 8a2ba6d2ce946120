// What is known of a tree beyond its own record, without any dry run. The window goes by the same.
import { createHash } from 'node:crypto';
import type { Host } from '../host/host.ts';
import { userDirectory } from '../host/locations.ts';
import { loadPresetsLibrary } from '../presets/load.ts';
import { firstReleaseFindings, findingsOfFittingPreset, type PresetValues } from '../session/choices/former-trees.ts';
import { readJson, salvageTree } from '../session/choices/record-file.ts';
import type { Findings } from '../session/choices/record.ts';

/** What the first release's window kept about the tree with the user's settings. */
function notesOfWindow(host: Host, buildDirectory: string): Record<string, unknown> {
  const settings = userDirectory(host, 'config');
  const digest = createHash('sha256').update(buildDirectory, 'latin1').digest('hex').slice(0, 24);
  return settings === undefined ? {} : readJson(host.files, `${settings}/trees/${digest}.json`);
}

function presetsOf(host: Host, sourceDirectory: string | undefined): PresetValues[] {
  if (!sourceDirectory) return [];
  const { readPresets, selectPreset, configureSettings } = loadPresetsLibrary(host);
  const catalog = readPresets(host, sourceDirectory).value;
  if (!catalog) return [];
  return catalog.configure.flatMap(({ name }) => {
    const preset = selectPreset(catalog, 'configure', name).value;
    return preset ? [{ name, ...configureSettings(host, catalog, preset) }] : [];
  });
}

export function knownFindings(host: Host, buildDirectory: string): Findings[] {
  const { cache, record } = salvageTree(host.files, buildDirectory);
  if (record.unexplained.size === 0) return [];
  const entries = new Map(cache.all().map(({ name, type, value = '' }) => [name, { type, value }]));
  const { chosen, appliedPreset, preset } = notesOfWindow(host, buildDirectory);
  const notes = { chosen: Array.isArray(chosen) ? chosen : [], appliedPreset: Object(appliedPreset) };
  const former = { ...firstReleaseFindings(notes, entries), preset: typeof preset === 'string' ? preset : undefined };
  record.settle(former, (name) => cache.value(name));
  if (record.preset !== undefined || record.unexplained.size === 0) return [former];
  const presets = presetsOf(host, cache.value('CMAKE_HOME_DIRECTORY'));
  const fitting = findingsOfFittingPreset(presets, { buildDirectory, entries, record });
  return fitting ? [former, fitting] : [former];
}
