// Starts the open project's tree afresh, for a switch or for Delete cache, and undoes that.
import { carryChoice } from '../../session/choices/carry-over.ts';
import { nextSnapshotFile, type Direction, type Knowledge } from '../../session/choices/history.ts';
import { relocator } from '../../session/choices/relocation.ts';
import * as tree from '../../session/tree-edits.ts';
import type { Setup } from '../protocol/schemas.ts';
import type { NamedValue } from '../protocol/state.ts';
import { decodeAll, encode, encodeAll, ofEngine, type InBytes } from '../text.ts';
import type { OpenProject } from './open-project.ts';

function knowledgeOf({ choices, record }: OpenProject): InBytes<Knowledge> {
  return encodeAll({ findings: choices.findings, environmentScript: record.environmentScript });
}

/** An entry that is no choice yet has been ticked in the list of the others, and is kept word for word. */
export function carriedEntries(
  project: OpenProject,
  kept: readonly NamedValue[],
  relocate: (value: string) => string,
): tree.EntryChange[] {
  const { record } = project.choices;
  const own = kept.map(({ name, value, type, help }): tree.EntryChange => {
    const choice = project.presetChanges.choiceOf(name);
    if (choice) return carryChoice(choice, help, record, relocate);
    return { name, entry: { value, type, help }, choice: { name, value, type, by: 'window' } };
  });
  // The preset sets its variables again, but does not know which choices they displaced.
  const ofPreset = record.all().filter(({ name, displaced }) => displaced && project.presets.variables.has(name));
  return [...ofPreset.map((choice) => carryChoice(choice, '', record, relocate)), ...own];
}

/** Leaves a tree with only the `kept` entries, for `setup` to configure. Without `kept`, unsaved edits go too. */
export function startAfresh(project: OpenProject, setup: Setup, kept?: readonly NamedValue[]): void {
  const { files } = project.context.host;
  const build = encode(project.build);
  project.reload();
  // The backup is to hold the edits as well.
  if (project.isConfigured && !project.saved.damage) project.saveEdits();
  const former = { source: project.value('CMAKE_HOME_DIRECTORY'), build: project.value('CMAKE_CACHEFILE_DIR') };
  const relocate = relocator(former, project);
  const carried = carriedEntries(project, kept ?? [], relocate);
  const variables = Object.entries(setup.variables).map(([name, value]) => [name, relocate(value)]);
  project.noteSetup(relocate);

  ofEngine(tree.backUpCache)(files, build, knowledgeOf(project));
  if (project.isConfigured || project.saved.damage) {
    ofEngine(tree.forgetBuildFiles)(files, build);
    ofEngine(tree.forgetFindings)(files, build);
    const mainFile = project.record.generated?.mainFile;
    if (mainFile) files.remove(encode(mainFile));
  }
  ofEngine(tree.resetCache)(files, build, encodeAll(carried));
  if (!kept) project.edits.pending.clear();
  project.plannedSetup = { ...setup, variables: Object.fromEntries(variables) };
  project.forgetCache();
}

export function canRestore({ context, build }: OpenProject, direction: Direction): boolean {
  return build !== '' && ofEngine(nextSnapshotFile)(context.host.files, encode(build), direction) !== undefined;
}

/** Unsaved edits stay on top of the cache that comes back. */
export function restore(project: OpenProject, direction: Direction): void {
  const { files } = project.context.host;
  const snapshot = ofEngine(tree.restoreCache)(files, encode(project.build), direction, knowledgeOf(project));
  project.remember({ environmentScript: decodeAll(snapshot.environmentScript) });
  project.forgetCache();
  if (project.isConfigured) project.presets = project.readPresets(project.choices.record.preset);
}
