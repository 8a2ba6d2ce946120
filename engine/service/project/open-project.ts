// One pair of source and build folders: its cache, the user's edits, its preset and its setup.
import { COLOUR_ENTRY, COLOUR_HELP } from '../../cache/entry-kinds.ts';
import { firstReleaseFindings } from '../../session/choices/former-trees.ts';
import type { Choice, Route } from '../../session/choices/record.ts';
import { editCache, type EntryChange } from '../../session/tree-edits.ts';
import { digestOf, type Context } from '../context.ts';
import type { EntryValue, Setup } from '../protocol/schemas.ts';
import type { Folders, ProjectState } from '../protocol/state.ts';
import { meansTheSame } from '../protocol/values.ts';
import { Refusal } from '../refusal.ts';
import type { StoredFile } from '../stored-file.ts';
import { encode, encodeAll, ofEngine } from '../text.ts';
import { EditHistory } from './edit-history.ts';
import { PresetChanges, presetThatFits } from './preset-changes.ts';
import { ProjectPresets } from './project-presets.ts';
import { readSavedCache, type SavedCache } from './saved-cache.ts';
import { blankSetup, setupEntries, setupOfCache, withPreset, withUsualGenerator } from './setup.ts';
import { TreeChoices } from './tree-choices.ts';
import { defaultTreeRecord, treeRecordSchema, type TreeRecord } from './tree-record.ts';
import { folderMistakeOf } from './wrong-folders.ts';

/** What no longer holds once the cache is gone. */
const derivedFromCache = {
  chosen: [],
  appliedPreset: {},
  detected: {},
  configuredCache: undefined,
  generated: undefined,
  watched: undefined,
};

export class OpenProject implements Folders {
  readonly source: string;
  readonly build: string;
  readonly edits = new EditHistory((name) => this.baseline(name));
  readonly presetChanges = new PresetChanges(this);
  readonly choices: TreeChoices;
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
  /** The setup before the last fresh start, and who had set each of its variables. The others were detected. */
  private formerSetup = new Map<string, { readonly value: string; readonly by: Route | undefined }>();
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
    this.choices = new TreeChoices(context.host.files, build, this.saved);
    this.presets = this.readPresets(undefined);
    const own = this.presetOfTree();
    const selected = preset === undefined ? own : (preset ?? undefined);
    if (selected !== undefined) this.presets = this.readPresets(selected);
    if (selected !== own && this.isConfigured) this.needsConfigure();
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
    const hasPresetNews = this.presetChanges.names.some((name) => this.presetChanges.changesValue(name));
    const hasNews = hasPresetNews || this.edits.pending.size + this.initialScripts.length > 0;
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
    return this.presetChanges.entryOf(name);
  }

  /** Takes in the file as it is now. Returns the pending entries whose saved value has changed. */
  reload(): string[] {
    const before = this.saved;
    this.saved = readSavedCache(this.context.host.files, this.build, before);
    const presetBefore = this.choices.record.preset;
    this.choices.reload(this.saved);
    const { preset } = this.choices.record;
    // Somebody has configured the tree with another preset.
    if (preset !== presetBefore && preset !== this.presets.selected && this.isConfigured)
      this.presets = this.readPresets(preset);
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
    this.write([...this.firstEntries(), ...this.presetChanges.unsaved], this.presets.selected);
    const { environmentScript } = this.setup;
    this.remember({ environmentScript, preset: this.presets.selected });
    this.reload();
  }

  /** Writes only the pending edits. */
  saveEdits(): void {
    if (this.edits.pending.size === 0) return;
    this.write([], this.choices.record.preset);
    this.reload();
  }

  /** Going back to the usual value takes the user's choice back. */
  choiceMadeBy(name: string, edit: EntryValue | null): Choice | undefined {
    if (!edit) return undefined;
    const { type, value } = edit;
    const usual = this.usualValue(name);
    if (usual === undefined || !meansTheSame(type, value, usual)) return { name, type, value, by: 'window' };
    return this.presets.variables.has(name) ? { name, type, value: usual, by: 'preset' } : undefined;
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
    for (const [name, { value }] of this.saved.entries) {
      const declaration = declarations[name];
      if (!declaration || value === before.entries.get(name)?.value || this.choices.record.choices.has(name)) continue;
      if (declaration.isFound || (value === declaration.defaultValue && !declaration.isForced)) detected.delete(name);
      else detected.set(name, value);
    }
    this.remember({ declarations, detected: Object.fromEntries(detected) });
  }

  /** Call it before a fresh start, or on a copy of `former`, so that compilers that were only detected do not become choices. */
  noteSetup(relocate: (value: string) => string, former: OpenProject = this): void {
    if (!former.isConfigured) return;
    const { choices } = former.choices.record;
    const variables = Object.entries(former.setup.variables);
    this.formerSetup = new Map(
      variables.map(([name, value]) => [name, { value: relocate(value), by: choices.get(name)?.by }]),
    );
  }

  /** For when another cache has taken this one's place. */
  forgetCache(): void {
    this.reload();
    this.remember(derivedFromCache);
  }

  /** The recorded one. For a tree from before there was a record, or from another program, the one that fits. */
  private presetOfTree(): string | undefined {
    const { choices, record, saved } = this;
    const isOwnTree = this.value('CMAKE_HOME_DIRECTORY') === this.source;
    choices.adopt(firstReleaseFindings(record, saved.entries), isOwnTree ? record.preset : undefined);
    if (choices.hasGaps && choices.record.preset === undefined && isOwnTree) {
      const fitting = presetThatFits(this);
      if (fitting) choices.adopt(fitting, fitting.preset);
    }
    const { preset } = choices.record;
    return preset !== undefined && (isOwnTree || this.presets.hasConfigurePreset(preset)) ? preset : undefined;
  }

  private write(changes: readonly EntryChange[], preset: string | undefined): void {
    const edits = [...this.edits.pending].flatMap(([name, entry]): EntryChange[] => [
      // The first takes the earlier choice back, so that the preset's value does not count as displacing it.
      { name, entry },
      { name, entry, choice: this.choiceMadeBy(name, entry) },
    ]);
    const { findings, recordedPreset } = this.choices;
    if (changes.length + edits.length + findings.length === 0 && preset === recordedPreset) return;
    const { files } = this.context.host;
    ofEngine(editCache)(files, encode(this.build), encodeAll([...changes, ...edits]), encodeAll({ findings, preset }));
    this.edits.pending.clear();
    this.remember({ chosen: [], appliedPreset: {} });
  }

  private firstEntries(): EntryChange[] {
    if (this.isConfigured) return [];
    const setup = setupEntries(this.setup).map(([name, entry]): EntryChange => {
      const by = this.routeOfSetup(name, entry.value);
      return { name, entry, marksAdvanced: true, choice: by && { name, type: entry.type, value: entry.value, by } };
    });
    const isDecided =
      this.saved.entries.has(COLOUR_ENTRY) || COLOUR_ENTRY in this.withEnvironmentEdits(this.context.environment);
    if (isDecided) return setup;
    return [...setup, { name: COLOUR_ENTRY, entry: { value: 'ON', type: 'BOOL', help: COLOUR_HELP } }];
  }

  private routeOfSetup(name: string, value: string): Route | undefined {
    if (this.presets.settings?.variables.some((each) => each.name === name && each.value === value)) return 'preset';
    const former = this.formerSetup.get(name);
    return former?.value === value ? former.by : 'window';
  }
}
