// Tells the user's own choices from what configuring detected, to carry them over or to export them.
//
// CMakeCache.txt does not say who set an entry, so this judges by what is known, the best evidence first:
// 1. The entry has a usual value, from the preset or from the project's declaration: it is a choice if it differs.
// 2. It has none, or the project forces it: it is a choice if the window, cmake-gui or -D is known to have set it.
// 3. The window has never configured the tree, so no declaration is known: it is a choice if it looks like an option.
// Compilers and the like are never choices here. They belong to the setup, which is carried over on its own.
import { COMMAND_LINE_HELP } from '../../cache/cache.ts';
import type { EntryValue, Setup } from '../protocol/schemas.ts';
import type { NamedValue, SwitchPlan } from '../protocol/state.ts';
import { isSetupVariable, meansTheSame } from '../protocol/values.ts';
import { COLOUR_ENTRY, type OpenProject } from './open-project.ts';
import { isShown } from './saved-cache.ts';

const usuallyChosen = /^CMAKE_(?:BUILD_TYPE|INSTALL_PREFIX|[A-Z]+_FLAGS|[A-Z]+_LINKER_FLAGS|EXPORT_COMPILE_COMMANDS)$/;

/** Whether the saved value is known to be the user's. */
export function wasChosen(project: OpenProject, name: string): boolean {
  if (project.record.chosen.includes(name)) return true;
  const saved = project.saved.entries.get(name);
  // A preset's variables arrive as -D options too, but are not the user's.
  if (!saved || project.presets.variables.has(name)) return false;
  return saved.isModified || saved.help === COMMAND_LINE_HELP;
}

function isChosen(project: OpenProject, name: string): boolean {
  return project.edits.pending.has(name) || wasChosen(project, name);
}

/** For a tree that the window has never configured, where no default is known. */
function looksLikeAnOption(project: OpenProject, name: string, { type, value }: EntryValue): boolean {
  if (name.startsWith('CMAKE_')) return usuallyChosen.test(name) && value !== '';
  return type === 'BOOL' || (type === 'STRING' && !project.saved.entries.get(name)?.isAdvanced);
}

function isUsersOwn(project: OpenProject, name: string, entry: EntryValue, hasDefaults: boolean): boolean {
  if (isSetupVariable(name)) return false;
  const usual = project.usualValue(name);
  const declaration = project.record.declarations[name];
  if (usual !== undefined && !declaration?.isForced) {
    // The preset may have changed since its value was written, which makes a difference that nobody chose.
    if (project.presets.variables.has(name) && !isChosen(project, name)) return false;
    return !meansTheSame(entry.type, entry.value, usual);
  }
  if (isChosen(project, name)) return true;
  return !hasDefaults && !declaration && looksLikeAnOption(project, name, entry);
}

/** The table's entries with the pending edits applied, by name. */
function currentEntries(project: OpenProject): NamedValue[] {
  const names = new Set([
    ...project.saved.entries.keys(),
    ...project.presets.variables.keys(),
    ...project.edits.pending.keys(),
  ]);
  return [...names].sort().flatMap((name) => {
    const entry = project.edits.current(name);
    const isWanted = entry && (isShown(entry) || project.presets.variables.has(name) || isChosen(project, name));
    return isWanted ? [{ name, value: entry.value, type: entry.type, help: entry.help }] : [];
  });
}

export function usersChoices(project: OpenProject): NamedValue[] {
  const hasDefaults = Object.keys(project.record.declarations).length > 0;
  return currentEntries(project).filter((entry) => isUsersOwn(project, entry.name, entry, hasDefaults));
}

/** With the setup, these make the same cache again. */
export function entriesToReproduce(project: OpenProject): NamedValue[] {
  const own = new Set(usersChoices(project).map(({ name }) => name));
  return currentEntries(project).filter(
    ({ name }) => own.has(name) || name === COLOUR_ENTRY || project.presets.variables.has(name),
  );
}

export function planSwitch(project: OpenProject, setup: Setup): SwitchPlan {
  const kept = usersChoices(project).filter(({ name }) => name !== 'CMAKE_MAKE_PROGRAM');
  const keptNames = new Set(kept.map(({ name }) => name));
  const foundAgain = currentEntries(project).filter(({ name }) => !keptNames.has(name) && !isSetupVariable(name));
  return { setup, kept, foundAgain };
}
