// A source folder's presets, and the one that is selected.
import type { Host } from '../../host/host.ts';
import type { Preset, PresetCatalog } from '../../presets/catalog.ts';
import type { PresetKind, PresetResult } from '../../presets/index.ts';
import { loadPresetsLibrary } from '../../presets/load.ts';
import { buildSettings, configureSettings, environmentOf } from '../../presets/settings.ts';
import type { BuildSettings, ConfigureSettings } from '../../presets/settings.ts';
import { problemAt } from '../output/problems.ts';
import type { EntryValue } from '../protocol/schemas.ts';
import type { PresetsState, PresetSummary, Problem, WorkflowSummary } from '../protocol/state.ts';
import { isSetupVariable } from '../protocol/values.ts';
import { decodeAll, encode, encodeAll, ofEngine, type InBytes } from '../text.ts';

export const presetFileNames = ['CMakePresets.json', 'CMakeUserPresets.json'];

function summaryOf(preset: Preset<PresetKind>): PresetSummary {
  const { name, displayName, description = '', unusable } = preset;
  return { name, displayName: displayName || name, description, disabledBecause: unusable && `It ${unusable}.` };
}

interface Reading {
  readonly catalog: PresetCatalog | undefined;
  readonly settings: ConfigureSettings | undefined;
  readonly problem: PresetResult<unknown>['problem'];
}

/** Takes and gives byte strings. */
function readAndSelect(host: Host, source: string, selected: string | undefined): Reading {
  const { readPresets, selectPreset } = loadPresetsLibrary(host);
  const { value: catalog, problem } = readPresets(host, source);
  if (!catalog || selected === undefined) return { catalog, settings: undefined, problem };
  const chosen = selectPreset(catalog, 'configure', selected);
  return { catalog, settings: chosen.value && configureSettings(host, catalog, chosen.value), problem: chosen.problem };
}

export class ProjectPresets {
  readonly problem: Problem | undefined;
  /** Undefined unless a usable preset is selected. */
  readonly settings: ConfigureSettings | undefined;
  /** The selected preset's cache entries, apart from those that describe the toolchain. */
  readonly variables = new Map<string, EntryValue>();
  private readonly catalog: PresetCatalog | undefined;

  constructor(
    host: InBytes<Host>,
    source: string,
    readonly selected: string | undefined,
  ) {
    const hasFiles = source !== '' && presetFileNames.some((name) => host.files.isFile(encode(`${source}/${name}`)));
    if (!hasFiles && selected === undefined) return;
    const { catalog, settings, problem } = decodeAll(
      ofEngine(readAndSelect)(host, encode(source), encodeAll(selected)),
    );
    this.catalog = catalog;
    this.settings = settings;
    this.problem = problem && problemAt('error', problem.message, problem.origin);
    for (const { name, type, value } of this.settings?.variables ?? []) {
      if (!isSetupVariable(name)) this.variables.set(name, { type, value, help: `From the preset "${selected}".` });
    }
  }

  get files(): readonly string[] {
    return this.catalog?.files ?? [];
  }

  get state(): PresetsState {
    const configure = (this.catalog?.configure ?? []).filter(({ hidden }) => !hidden).map(summaryOf);
    const build = this.goingWithSelected(this.catalog?.build).map(summaryOf);
    const test = this.goingWithSelected(this.catalog?.test).map(summaryOf);
    const pack = this.goingWithSelected(this.catalog?.package).map(summaryOf);
    const workflow = (this.catalog?.workflow ?? []).map((preset) => this.workflowSummaryOf(preset));
    return { configure, build, test, package: pack, workflow, selected: this.selected, problem: this.problem };
  }

  hasConfigurePreset(name: string): boolean {
    return this.catalog?.configure.some((preset) => preset.name === name) ?? false;
  }

  buildPreset(name: string): (BuildSettings & { environment: Record<string, string> }) | undefined {
    const preset = this.usable(this.catalog?.build, name);
    return preset && { ...buildSettings(preset), environment: environmentOf(preset) };
  }

  testPreset(name = ''): Preset<'test'> | undefined {
    return this.usable(this.catalog?.test, name);
  }

  packagePreset(name = ''): Preset<'package'> | undefined {
    return this.usable(this.catalog?.package, name);
  }

  /** A workflow can be used only if each of its steps can. */
  private workflowSummaryOf(workflow: Preset<'workflow'>): WorkflowSummary {
    const obstacles = workflow.steps.flatMap(({ type, name }) => {
      const presets: readonly Preset<PresetKind>[] = this.catalog?.[type] ?? [];
      const unusable = presets.find((preset) => preset.name === name)?.unusable;
      return unusable ? `Its ${type} preset "${name}" ${unusable}.` : [];
    });
    return { ...summaryOf(workflow), steps: workflow.steps, disabledBecause: obstacles[0] };
  }

  private usable<Each extends Preset<'build' | 'test' | 'package'>>(
    all: readonly Each[] | undefined,
    name: string,
  ): Each | undefined {
    return this.goingWithSelected(all).find((preset) => preset.name === name && !preset.unusable);
  }

  private goingWithSelected<Each extends Preset<'build' | 'test' | 'package'>>(all: readonly Each[] = []): Each[] {
    return all.filter(({ hidden, configurePreset }) => !hidden && configurePreset === (this.selected ?? ''));
  }
}
