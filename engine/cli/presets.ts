// Presets on the command line.
import { findGenerator } from '../generators/index.ts';
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { FatalError, UsageError } from '../language/errors.ts';
import { logLevels } from '../model/options.ts';
import type { Preset, PresetCatalog, PresetKind, PresetResult } from '../presets/index.ts';
import { loadPresetsLibrary } from '../presets/load.ts';
import type { CacheEdit, ConfigureRequest } from '../session/requests.ts';
import type { ConfigureCommand } from './configure-options.ts';

export const presetKinds: readonly PresetKind[] = ['configure', 'build', 'test', 'package', 'workflow'];

function valueOf<Value>({ value, problem }: PresetResult<Value>): Value {
  if (problem) throw new FatalError(problem.message, problem.origin);
  return value;
}

function printSettings(kind: string, settings: readonly (readonly [name: string, value: string])[]): void {
  const lines = settings.map(([name, value]) => `  ${name}="${value}"\n`);
  if (lines.length > 0) print('stdout', `Preset ${kind} variables:\n\n${lines.join('')}\n`);
}

export class Presets {
  readonly library: ReturnType<typeof loadPresetsLibrary>;
  readonly catalog: PresetCatalog;

  constructor(
    private readonly host: Host,
    sourceDirectory = host.workingDirectory,
  ) {
    this.library = loadPresetsLibrary(host);
    this.catalog = valueOf(this.library.readPresets(host, sourceDirectory));
  }

  select<Kind extends PresetKind>(kind: Kind, name: string): Preset<Kind> {
    return valueOf(this.library.selectPreset(this.catalog, kind, name));
  }

  list(kind: PresetKind | 'all'): void {
    const chosen = presetKinds.filter((each) => kind === 'all' || kind === each);
    if (this.catalog.files.length === 0)
      throw new UsageError(`There is no CMakePresets.json or CMakeUserPresets.json in ${this.catalog.sourceDirectory}`);
    const lists = chosen.map((each) =>
      this.library.formatPresetList(this.catalog, each, (name) => findGenerator(name) !== undefined),
    );
    print('stdout', lists.filter(Boolean).join('\n'));
  }

  /** Sets the preset's environment, and returns the build tree of its configure preset. */
  enter(preset: Preset<'build' | 'test' | 'package'>): string | undefined {
    this.setEnvironment(this.library.environmentOf(preset));
    return this.buildDirectoryOf(preset.configurePreset ?? '');
  }

  buildDirectoryOf(configurePreset: string): string | undefined {
    return this.library.configureSettings(this.host, this.catalog, this.select('configure', configurePreset))
      .buildDirectory;
  }

  /** What a configure preset asks for, without the variables that the command line sets. Sets its environment. */
  configureRequest(name: string, command: ConfigureCommand): ConfigureRequest {
    const settings = this.library.configureSettings(this.host, this.catalog, this.select('configure', name));
    const stated = <Values extends object>(values: Values): Values =>
      Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
    const overridden = new Set(command.cacheEdits.flatMap((edit) => (edit.kind === 'define' ? edit.name : [])));
    const variables = settings.variables.filter((variable) => !overridden.has(variable.name));
    this.setEnvironment(settings.environment);
    if (logLevels.indexOf(command.options.logLevel ?? 'STATUS') >= logLevels.indexOf('VERBOSE')) {
      printSettings(
        'CMake',
        variables.map(({ name: key, type, value }) => [type === 'UNINITIALIZED' ? key : `${key}:${type}`, value]),
      );
      printSettings('environment', Object.entries(settings.environment).sort());
    }
    return {
      sourceDirectory: this.catalog.sourceDirectory,
      buildDirectory: command.buildDirectory ?? settings.buildDirectory ?? this.host.workingDirectory,
      generator: settings.generator,
      toolset: settings.toolset,
      platform: settings.platform,
      cacheEdits: variables.map((variable): CacheEdit => ({ kind: 'define', ...variable, by: 'preset' })),
      preset: name,
      warnings: stated(settings.warnings),
      warnUnused: settings.warnUnused,
      options: stated(settings.options),
      graphviz: settings.graphviz && command.absolute(settings.graphviz),
    };
  }

  private setEnvironment(variables: Readonly<Record<string, string>>): void {
    for (const [name, value] of Object.entries(variables)) this.host.environment.set(name, value);
  }
}
