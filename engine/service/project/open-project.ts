// One pair of source and build folders: its cache, the user's edits, its preset and its setup.
import { editCache, forgetFindings, forgetSubBuilds, resetCache } from '../../session/tree-edits.ts';
import { digestOf, type Context } from '../context.ts';
import type { EntryValue, Setup } from '../protocol/schemas.ts';
import type { Folders, ProjectState } from '../protocol/state.ts';
import { meansTheSame } from '../protocol/values.ts';
import { Refusal } from '../refusal.ts';
import type { StoredFile } from '../stored-file.ts';
import { encode, ofEngine } from '../text.ts';
import { EditHistory, type Changes } from './edit-history.ts';
import { ProjectPresets } from './project-presets.ts';
import { readSavedCache, entryChangesOf, type SavedCache } from './saved-cache.ts';
import { blankSetup, setupEntries, setupOfCache, withPreset, withUsualGenerator } from './setup.ts';
import { defaultTreeRecord, treeRecordSchema, type TreeRecord } from './tree-record.ts';
import { folderMistakeOf } from './wrong-folders.ts';

/** Compilers see a pipe, not our terminal, so a new tree has to ask them for colours. */
export const COLOUR_ENTRY = 'CMAKE_COLOR_DIAGNOSTICS';

/** What no longer holds once the cache is gone. */
const derivedFromCache = {
  chosen: [],
  appliedPreset: {},
  detected: {},
  configuredCache: undefined,
  generated: undefined,
};

export class OpenProject implements Folders {
  readonly source: string;
  readonly build: string;
  readonly edits = new EditHistory((name) => this.baseline(name));
  saved: SavedCache;
  presets: ProjectPresets;
  /** What the last configure added. */
  newNames: ReadonlySet<string> = new Set();
  /** From -C, for the next configure. */
  initialScripts: readonly string[] = [];
  /** What the user has picked for a tree that is yet to be made. */
  plannedSetup: Setup | undefined;
  /** The warnings about the folders that the user has overruled. */
  readonly acceptedMistakes = new Set<string>();
  private readonly recordFile: StoredFile<TreeRecord>;

  /** An undefined `preset` keeps the tree's own. */
  constructor(
    readonly context: Context,
    { source, build }: Folders,
    preset?: string | null,
  ) {
    [this.source, this.build] = [source, build];
    this.saved = readSavedCache(context.host.files, build);
    this.recordFile = context.storedFile(`trees/${digestOf(build)}.json`, treeRecordSchema, defaultTreeRecord);
    if (this.saved.digest === '')
      this.recordFile.content = { ...this.record, ...derivedFromCache, declarations: {}, targets: [] };
    const isOwnTree = this.value('CMAKE_HOME_DIRECTORY') === source;
    this.presets = this.readPresets(preset === undefined && isOwnTree ? this.record.preset : (preset ?? undefined));
    if (preset !== undefined && (preset ?? undefined) !== this.record.preset)
      this.remember({
        preset: preset ?? undefined,
        appliedPreset: {},
        configuredCache: undefined,
        generated: undefined,
      });
  }

  get record(): TreeRecord {
    return this.recordFile.content;
  }

  get isConfigured(): boolean {
    return this.saved.entries.has('CMAKE_GENERATOR');
  }

  get setup(): Setup {
    const existing = setupOfCache(this.saved);
    if (existing) return { ...existing, environmentScript: this.record.environmentScript };
    return this.plannedSetup ?? withUsualGenerator(this.context, withPreset(blankSetup, this.presets.settings));
  }

  get nextStep(): ProjectState['nextStep'] {
    const { configuredCache, generated } = this.record;
    const hasNews = this.edits.pending.size + this.initialScripts.length + this.unappliedPreset().length > 0;
    if (hasNews || this.saved.digest !== configuredCache) return 'configure';
    return generated?.cache === configuredCache && this.context.isFile(generated.mainFile) ? 'build' : 'generate';
  }

  /** Whether a file that the project was read from has changed since its build files were written. */
  get hasNewerInputs(): boolean {
    const { generated } = this.record;
    return !generated || this.context.stampOf(generated.inputs) !== generated.inputsStamp;
  }

  value(name: string): string | undefined {
    return this.saved.entries.get(name)?.value;
  }

  remember(changes: Partial<TreeRecord>): void {
    this.recordFile.update(changes);
  }

  /** For a change that the cache does not show, such as one to the environment. */
  needsConfigure(): void {
    this.remember({ configuredCache: undefined, generated: undefined });
  }

  /** The user's edits on top of `base`. */
  withEnvironmentEdits(base: Readonly<Record<string, string>>): Record<string, string> {
    const entries = Object.entries({ ...base, ...this.record.environment });
    return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null));
  }

  readPresets(selected: string | undefined, environment = this.context.environment): ProjectPresets {
    return new ProjectPresets(this.context.hostWith(this.withEnvironmentEdits(environment)), this.source, selected);
  }

  /** The entry as the next configure would see it if there were no pending edits. */
  baseline(name: string): EntryValue | null {
    const saved = this.saved.entries.get(name) ?? null;
    const preset = this.presets.variables.get(name);
    if (!preset) return saved;
    const isApplied = this.record.appliedPreset[name] === preset.value;
    if (!saved) return isApplied && this.saved.digest === this.record.configuredCache ? null : preset;
    return isApplied || this.record.chosen.includes(name) ? saved : { ...saved, value: preset.value };
  }

  /** Takes in the file as it is now. Returns the pending entries whose saved value has changed. */
  reload(): string[] {
    const before = this.saved;
    this.saved = readSavedCache(this.context.host.files, this.build, before);
    if (this.saved === before) return [];
    if (this.saved.digest === '') this.remember(derivedFromCache);
    this.edits.rebase();
    return [...this.edits.pending.keys()].filter((name) => before.entries.get(name)?.value !== this.value(name));
  }

  /** Writes the pending edits and what is new in the preset. Every other entry stays as it is. */
  save(): void {
    this.reload();
    if (this.build === '') throw new Refusal('Choose a build folder first.');
    const fault = folderMistakeOf(this)?.text ?? this.saved.damage;
    if (fault) throw new Refusal(fault);
    const edits = [...this.edits.pending];
    const changes = [...this.firstEntries(), ...this.unappliedPreset(), ...edits];
    if (changes.length > 0) ofEngine(editCache)(this.context.host.files, encode(this.build), entryChangesOf(changes));
    const chosen = new Set(this.record.chosen);
    for (const [name, entry] of edits) {
      const usual = this.usualValue(name);
      if (!entry || (usual !== undefined && meansTheSame(entry.type, entry.value, usual))) chosen.delete(name);
      else chosen.add(name);
    }
    const appliedPreset = Object.fromEntries([...this.presets.variables].map(([name, { value }]) => [name, value]));
    const { environmentScript } = this.setup;
    this.remember({ chosen: [...chosen], appliedPreset, environmentScript, preset: this.presets.selected });
    this.edits.pending.clear();
    this.reload();
  }

  /** What Reset goes back to. Undefined when only a configure can tell. */
  usualValue(name: string): string | undefined {
    return this.presets.variables.get(name)?.value ?? this.defaultOf(name);
  }

  /** The value that the project gives an entry when the user does not. */
  defaultOf(name: string): string | undefined {
    const { detected, declarations } = this.record;
    return Object.hasOwn(detected, name) ? detected[name] : declarations[name]?.defaultValue;
  }

  /** Takes in what a configure did to the cache, which was `before` when it started. */
  learn(before: SavedCache, declared: TreeRecord['declarations']): void {
    this.reload();
    const declarations = { ...this.record.declarations, ...declared };
    // On Windows the standard modules propose another prefix once they know the compiler, which is too late to count.
    const firstPrefix = this.record.declarations.CMAKE_INSTALL_PREFIX;
    if (firstPrefix && this.context.paths.windows && before.entries.has('CMAKE_INSTALL_PREFIX'))
      declarations.CMAKE_INSTALL_PREFIX = firstPrefix;
    const detected = new Map(Object.entries(this.record.detected));
    // What a -C script sets is the user's choice, and cannot be told from the project's own doing.
    for (const [name, { value }] of this.initialScripts.length > 0 ? [] : this.saved.entries) {
      const declaration = declarations[name];
      if (!declaration || value === before.entries.get(name)?.value || this.record.chosen.includes(name)) continue;
      if (declaration.isFound || (value === declaration.defaultValue && !declaration.isForced)) detected.delete(name);
      else detected.set(name, value);
    }
    this.remember({ declarations, detected: Object.fromEntries(detected) });
  }

  /** Leaves a tree with only the `kept` entries, for `setup` to configure. */
  startAfresh(setup: Setup, kept: Changes): void {
    const { files } = this.context.host;
    const build = encode(this.build);
    ofEngine(resetCache)(files, build, entryChangesOf(kept));
    if (this.isConfigured) {
      ofEngine(forgetFindings)(files, build);
      ofEngine(forgetSubBuilds)(files, build);
      const mainFile = this.record.generated?.mainFile;
      if (mainFile) files.remove(encode(mainFile));
    }
    this.edits.pending.clear();
    this.plannedSetup = setup;
    this.reload();
    this.remember({ ...derivedFromCache, chosen: kept.map(([name]) => name) });
  }

  private firstEntries(): Changes {
    if (this.isConfigured) return [];
    const colours = { value: 'ON', type: 'BOOL', help: 'Whether compilers colour their diagnostics.' } as const;
    const isDecided =
      this.saved.entries.has(COLOUR_ENTRY) || COLOUR_ENTRY in this.withEnvironmentEdits(this.context.environment);
    return [...setupEntries(this.setup), ...(isDecided ? [] : [[COLOUR_ENTRY, colours] as const])];
  }

  private unappliedPreset(): Changes {
    const entries = [...this.presets.variables.keys()].map((name) => [name, this.baseline(name)] as const);
    return entries.filter(([name, entry]) => entry?.value !== this.value(name));
  }
}
