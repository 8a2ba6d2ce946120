// Starts another build folder with the choices of the open one.
import { cacheFileOf } from '../../cache/cache-file.ts';
import { relocator } from '../../session/choices/relocation.ts';
import { resetCache } from '../../session/tree-edits.ts';
import type { Parameters } from '../protocol/requests.ts';
import type { Setup } from '../protocol/schemas.ts';
import { Refusal } from '../refusal.ts';
import { encode, encodeAll, ofEngine } from '../text.ts';
import { planSwitch } from './choices.ts';
import { carriedEntries } from './fresh-start.ts';
import { OpenProject } from './open-project.ts';
import { folderMistakeOf } from './wrong-folders.ts';

function requireFreeFolder(original: OpenProject, build: string, setup: Setup): void {
  const { context, source } = original;
  if (build === original.build) throw new Refusal('That is the open build folder. Name a new one.');
  if (context.isFile(build)) throw new Refusal(`The build folder is a file: ${build}`);
  if (context.isFile(cacheFileOf(build))) throw new Refusal(`There is a build tree in ${build} already.`);
  const trial = new OpenProject(context, { source, build });
  trial.plannedSetup = setup;
  for (const accepted of original.acceptedMistakes) trial.acceptedMistakes.add(accepted);
  const mistake = folderMistakeOf(trial);
  if (mistake) throw new Refusal(mistake.text);
}

/** The copy is yet to be configured. The original's files stay as they are: its unsaved edits go to the copy only. */
export function duplicate(original: OpenProject, request: Parameters<'duplicateTree'>): OpenProject {
  const { context, source } = original;
  const { setup, buildType } = request;
  const build = context.resolve(request.build, source);
  requireFreeFolder(original, build, setup);

  // Otherwise both trees would install or write into the original's folder. Toolchain files stay where they are.
  const isInSource = original.build === source;
  const relocate = relocator({ source, build: isInSource ? undefined : original.build }, { source, build });
  const { pending } = original.edits;
  const { kept } = planSwitch(original, setup);
  const saved = kept.filter(({ name }) => !pending.has(name));
  ofEngine(resetCache)(context.host.files, encode(build), encodeAll(carriedEntries(original, saved, relocate)));

  const copy = new OpenProject(context, { source, build }, original.presets.selected ?? null);
  const { environment, favourites, switches, buildOptions, runSettings } = original.record;
  copy.remember({ environment, favourites, switches, buildOptions, runSettings });
  copy.plannedSetup = setup;
  copy.noteSetup((value) => value, original);
  for (const mistake of original.acceptedMistakes) copy.acceptedMistakes.add(mistake);
  const edited = kept.filter(({ name }) => pending.has(name));
  copy.edits.change(edited.map(({ name, value, type, help }) => [name, { value: relocate(value), type, help }]));
  if (buildType !== undefined) {
    const help = original.edits.current('CMAKE_BUILD_TYPE')?.help ?? '';
    copy.edits.change([['CMAKE_BUILD_TYPE', { value: buildType, type: 'STRING', help }]]);
  }
  return copy;
}
