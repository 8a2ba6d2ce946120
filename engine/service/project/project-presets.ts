// A source folder's presets, and the one that is selected.
import type { Host } from '../../host/host.ts';
import type { Preset, PresetCatalog } from '../../presets/catalog.ts';
import { loadPresetsLibrary } from '../../presets/load.ts';
import { buildSettings, configureSettings, environmentOf } from '../../presets/settings.ts';
import type { BuildSettings, ConfigureSettings } from '../../presets/settings.ts';
import { problemAt } from '../output/problems.ts';
import type { EntryValue } from '../protocol/schemas.ts';
import type { PresetsState, PresetSummary, Problem } from '../protocol/state.ts';
import { isSetupVariable } from '../protocol/values.ts';
import { decode, decodeAll, encode } from '../text.ts';

export const presetFileNames = ['CMakePresets.json', 'CMakeUserPresets.json'];

function summaryOf({
  name,
  displayName,
  description = '',
  unusable,
}: Preset<'configure' | 'build' | 'test'>): PresetSummary {
  return decodeAll({
    name,
    displayName: displayName || name,
    description,
    disabledBecause: unusable && `It ${unusable}.`,
  });
}

export interface TestPreset {
  /** As the engine holds it. */
  readonly original: Preset<'test'>;
  readonly configuration: string | undefined;
  readonly environment: Readonly<Record<string, string>>;
}

export class ProjectPresets {
  readonly problem: Problem | undefined;
  /** Undefined unless a usable preset is selected. */
  readonly settings: ConfigureSettings | undefined;
  /** The selected preset's cache entries, apart from those that describe the toolchain. */
  readonly variables = new Map<string, EntryValue>();
  private readonly catalog: PresetCatalog | undefined;

  constructor(
    host: Host,
    source: string,
    readonly selected: string | undefined,
  ) {
    const hasFiles = source !== '' && presetFileNames.some((name) => host.files.isFile(encode(`${source}/${name}`)));
    if (!hasFiles && selected === undefined) return;
    const { readPresets, selectPreset } = loadPresetsLibrary(host);
    const read = readPresets(host, encode(source));
    this.catalog = read.value;
    const chosen =
      read.value && selected !== undefined ? selectPreset(read.value, 'configure', encode(selected)) : undefined;
    const problem = decodeAll(read.problem ?? chosen?.problem);
    this.problem = problem && problemAt('error', problem.message, problem.origin);
    this.settings = chosen?.value && decodeAll(configureSettings(host, this.catalog!, chosen.value));
    for (const { name, type, value } of this.settings?.variables ?? []) {
      if (!isSetupVariable(name)) this.variables.set(name, { type, value, help: `From the preset "${selected}".` });
    }
  }

  get files(): string[] {
    return this.catalog?.files.map(decode) ?? [];
  }

  get state(): PresetsState {
    const configure = (this.catalog?.configure ?? []).filter(({ hidden }) => !hidden).map(summaryOf);
    const build = this.goingWithSelected(this.catalog?.build).map(summaryOf);
    const test = this.goingWithSelected(this.catalog?.test).map(summaryOf);
    return { configure, build, test, selected: this.selected, problem: this.problem };
  }

  hasConfigurePreset(name: string): boolean {
    return this.catalog?.configure.some((preset) => preset.name === encode(name)) ?? false;
  }

  buildPreset(name: string): (BuildSettings & { environment: Record<string, string> }) | undefined {
    const preset = this.usable(this.catalog?.build, name);
    return preset && decodeAll({ ...buildSettings(preset), environment: environmentOf(preset) });
  }

  testPreset(name = ''): TestPreset | undefined {
    const original = this.usable(this.catalog?.test, name);
    if (!original) return undefined;
    const configuration = original.configuration ? decode(original.configuration) : undefined;
    return { original, configuration, environment: decodeAll(environmentOf(original)) };
  }

  private usable<Each extends Preset<'build' | 'test'>>(
    all: readonly Each[] | undefined,
    name: string,
  ): Each | undefined {
    return this.goingWithSelected(all).find((preset) => preset.name === encode(name) && !preset.unusable);
  }

  private goingWithSelected<Each extends Preset<'build' | 'test'>>(all: readonly Each[] = []): Each[] {
    const selected = encode(this.selected ?? '');
    return all.filter(({ hidden, configurePreset }) => !hidden && configurePreset === selected);
  }
}
