// Which project is open, what the user may do to its cache, and what happens to it from outside.
import { isDeepStrictEqual } from 'node:util';
import { cacheFileOf } from '../../cache/cache-file.ts';
import { recordFileOf } from '../../session/choices/record-file.ts';
import type { Context } from '../context.ts';
import type { Parameters, Result } from '../protocol/requests.ts';
import type { Setup } from '../protocol/schemas.ts';
import { isSetupVariable, meansTheSame } from '../protocol/values.ts';
import { Refusal } from '../refusal.ts';
import { BuildFolders } from './build-folders.ts';
import { ChoiceFinder } from './choice-finder.ts';
import { planSwitch } from './choices.ts';
import { duplicate } from './duplicate.ts';
import type { Changes } from './edit-history.ts';
import { foldersToOpen } from './folders.ts';
import { startAfresh } from './fresh-start.ts';
import { OpenProject } from './open-project.ts';
import { presetFileNames } from './project-presets.ts';
import { allSlices, editSlices, treeState } from './project-state.ts';
import { satisfies, withoutPresetToolchain, withPreset } from './setup.ts';
import type { TreeRecord } from './tree-record.ts';

const RECENT_LIMIT = 10;
/** Polling also works on network drives, and for folders that do not exist yet. */
const WATCH_MS = 500;

export class Workspace {
  project: OpenProject;
  private readonly choiceFinder: ChoiceFinder;
  private readonly buildFolders: BuildFolders;
  private watchedStamp = '';
  private readonly watcher = setInterval(() => this.noticeOutsideChanges(), WATCH_MS).unref();

  /** `onSwitch` is called when other folders have been opened. */
  constructor(
    private readonly context: Context,
    private readonly onSwitch: () => void,
  ) {
    this.choiceFinder = new ChoiceFinder(context, () => this.showFoundChoices());
    this.buildFolders = new BuildFolders(context);
    this.project = new OpenProject(context, { source: '', build: '' });
    this.publish();
  }

  open(request: Parameters<'open'>): Result<'open'> {
    this.requireIdle();
    const { context, project: previous } = this;
    const folders = foldersToOpen(context, request, previous);
    const isSameSource = folders.source === previous.source;
    const isSameTree = isSameSource && folders.build === previous.build;
    if (isSameTree && request.preset === undefined) return 'opened';
    // Edits that belong to no tree yet go along with the user.
    const wasMistaken = context.store.state.project.mistake !== undefined;
    const keepsEdits =
      isSameTree || (!previous.isConfigured && (isSameSource || wasMistaken || previous.source === ''));
    if (previous.edits.pending.size > 0 && !keepsEdits) {
      if (!request.unsaved) return 'unsaved';
      if (request.unsaved === 'save') previous.save();
    }
    const keepsPreset = request.preset === undefined && isSameSource && !context.isFile(cacheFileOf(folders.build));
    const project = new OpenProject(context, folders, keepsPreset ? previous.presets.selected : request.preset);
    if (keepsEdits) {
      project.edits.change([...previous.edits.pending]);
      project.initialScripts = previous.initialScripts;
      if (request.preset === undefined) project.plannedSetup = previous.plannedSetup;
    }
    this.project = project;
    context.store.set({ switchPlan: null });
    if (!isSameTree) this.onSwitch();
    if (request.preset && project.isConfigured) {
      const isAnother = request.preset !== project.choices.record.preset && project.presets.settings !== undefined;
      const base = isAnother ? withoutPresetToolchain(project.setup, project.choices.record) : project.setup;
      this.proposeSetup(withPreset(base, project.presets.settings));
    }
    this.publish();
    this.addToRecent();
    return 'opened';
  }

  duplicate(request: Parameters<'duplicateTree'>): void {
    this.requireIdle();
    if (!this.project.isConfigured) throw new Refusal('Configure the project first.');
    const copy = duplicate(this.project, request);
    this.onSwitch();
    this.show(copy);
    this.addToRecent();
  }

  /** Puts it in the open project's place, with no questions asked. */
  show(project: OpenProject): void {
    this.project = project;
    this.context.store.set({ switchPlan: null });
    this.publish();
  }

  forgetBuildFolder(build: string): void {
    if (build === this.project.build) throw new Refusal('That is the open build folder.');
    this.buildFolders.forget(build);
    this.publishEdits();
  }

  acceptFolders(): void {
    const { mistake } = this.context.store.state.project;
    if (!mistake?.mayBeMeant) throw new Refusal(mistake?.text ?? 'Nothing is wrong with these folders.');
    this.project.acceptedMistakes.add(mistake.text);
    this.publish();
    this.addToRecent();
  }

  edit(changes: Changes): void {
    const { project } = this;
    const ofSetup = changes.filter(([name, entry]) => isSetupVariable(name) && entry?.value !== project.value(name));
    if (ofSetup.length > 0) {
      const variables = { ...project.setup.variables };
      for (const [name, entry] of ofSetup) {
        if (entry?.value) variables[name] = entry.value;
        else delete variables[name];
      }
      this.proposeSetup({ ...project.setup, variables });
    }
    this.changeEdits(() => project.edits.change(changes.filter(([name]) => !isSetupVariable(name))));
  }

  /** An entry with no known default is removed, so that the next configure makes it again. So is one that was set to its default. */
  reset(names: readonly string[]): void {
    const { project } = this;
    this.edit(
      names.map((name) => {
        const [entry, value] = [project.edits.current(name) ?? project.baseline(name), project.usualValue(name)];
        if (!entry || value === undefined) return [name, null];
        const isChosenAsItIs =
          !project.edits.pending.has(name) &&
          project.choices.record.choices.has(name) &&
          !project.presets.variables.has(name) &&
          meansTheSame(entry.type, entry.value, value);
        return [name, isChosenAsItIs ? null : { ...entry, value }];
      }),
    );
  }

  changeEdits(change: () => void): void {
    change();
    this.publishEdits();
  }

  /** For what changes the files of the tree. */
  changeTree(change: (project: OpenProject) => void): void {
    this.requireIdle();
    try {
      change(this.project);
    } finally {
      this.publish();
    }
  }

  remember(changes: Partial<TreeRecord>): void {
    this.project.remember(changes);
    this.context.store.set({ tree: treeState(this.project) });
  }

  proposeSetup(setup: Setup): void {
    this.requireIdle();
    const { project, context } = this;
    if (!project.isConfigured) project.plannedSetup = setup;
    else if (!satisfies(project.setup, setup)) context.store.set({ switchPlan: planSwitch(project, setup) });
    this.publishEdits();
  }

  confirmSwitch(keep: readonly string[]): void {
    const plan = this.context.store.state.switchPlan;
    if (!plan) throw new Refusal('No change of generator or toolset is waiting.');
    const kept = [...plan.kept, ...plan.foundAgain].filter(({ name }) => keep.includes(name));
    this.changeTree((project) => startAfresh(project, plan.setup, kept));
    this.context.store.set({ switchPlan: null });
  }

  startAfresh(setup = this.project.setup): void {
    const { kept, caveat } = planSwitch(this.project, setup);
    this.changeTree((project) => startAfresh(project, setup, kept));
    if (caveat !== undefined) this.context.store.notify('warning', caveat);
  }

  /** Takes in the tree as it is now, and waits for the dry runs that one of another program's needs. */
  async whenChoicesAreKnown(): Promise<void> {
    this.noticeOutsideChanges();
    await this.choiceFinder.examine(this.project);
  }

  /** Reads the cache and the presets again, and shows them. */
  refresh(): void {
    const { project } = this;
    project.presets = project.readPresets(project.presets.selected);
    project.reload();
    this.publish();
  }

  publish(): void {
    this.watchedStamp = this.stamp();
    this.context.store.set({ ...allSlices(this.project), buildFolders: this.buildFolders.of(this.project) });
    if (!this.context.store.state.activity.running) void this.choiceFinder.examine(this.project);
  }

  /** All but the entries, the presets and the tree. */
  publishEdits(): void {
    this.context.store.set({ ...editSlices(this.project), buildFolders: this.buildFolders.of(this.project) });
  }

  close(): Promise<void> {
    clearInterval(this.watcher);
    return this.choiceFinder.close();
  }

  private showFoundChoices(): void {
    const { store } = this.context;
    const { switchPlan } = store.state;
    if (switchPlan) store.set({ switchPlan: planSwitch(this.project, switchPlan.setup) });
    // Not `publish`, which would take a change from outside for seen.
    store.set(allSlices(this.project));
    if (!store.state.activity.running) void this.choiceFinder.examine(this.project);
  }

  private requireIdle(): void {
    if (this.context.store.state.activity.running) throw new Refusal('Wait for the running step, or stop it.');
  }

  private addToRecent(): void {
    const { context } = this;
    const { source, build } = this.project;
    if (build === '' || context.store.state.project.obstacle || source === '') return;
    this.buildFolders.add({ source, build });
    const isWorthKeeping = (other: { source: string; build: string }): boolean =>
      other.build !== build && (other.source !== source || context.isFile(cacheFileOf(other.build)));
    context.updateSharedSettings(({ recent }) => ({
      recent: [{ source, build }, ...recent.filter(isWorthKeeping)].slice(0, RECENT_LIMIT),
    }));
  }

  private stamp(): string {
    const { source, build, presets } = this.project;
    const inSource = ['CMakeLists.txt', 'Makefile', ...presetFileNames].map((name) => `${source}/${name}`);
    return this.context.stampOf([cacheFileOf(build), recordFileOf(build), ...inSource, ...presets.files]);
  }

  private noticeOutsideChanges(): void {
    const { project, context } = this;
    if (context.store.state.activity.running || this.stamp() === this.watchedStamp) return;
    const before = project.saved.digest;
    const contested = project.reload();
    const presetSetup = (): Setup => withPreset(project.setup, project.presets.settings);
    const wanted = presetSetup();
    this.refresh();
    if (project.isConfigured && !isDeepStrictEqual(presetSetup(), wanted)) this.proposeSetup(presetSetup());
    const { switchPlan } = context.store.state;
    if (switchPlan) context.store.set({ switchPlan: planSwitch(project, switchPlan.setup) });
    if (project.saved.digest === before) return;
    const kept = project.edits.pending.size > 0 ? ' Your unsaved edits were kept.' : '';
    const winners = contested.length > 0 ? ` They replace the new values of ${contested.join(', ')}.` : '';
    context.store.notify(winners ? 'warning' : 'info', `The cache was changed outside this window.${kept}${winners}`);
  }
}
