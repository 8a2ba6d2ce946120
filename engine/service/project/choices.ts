// The choices of the open project, to carry them over or to export them: the tree's record, with the selected preset
// and the unsaved edits on top. Compilers and the like belong to the setup, which is carried over on its own.
import { COLOUR_ENTRY, isShown } from '../../cache/entry-kinds.ts';
import { looksLikeAnOption } from '../../explain/choices/appearance.ts';
import { belongsToGenerator } from '../../session/choices/carry-over.ts';
import { givenValue } from '../../session/choices/record.ts';
import type { Setup } from '../protocol/schemas.ts';
import type { ChosenValue, NamedValue, SwitchPlan } from '../protocol/state.ts';
import { isSetupVariable } from '../protocol/values.ts';
import type { OpenProject } from './open-project.ts';

/** Who has set the entry, as the table shows it without pending edits. */
export function routeOf(project: OpenProject, name: string): ChosenValue['by'] | undefined {
  if (isSetupVariable(name)) return undefined;
  return project.presetChanges.choiceOf(name)?.by;
}

/** Until the dry runs have ended, a tree that another program made is judged by its looks. */
function provisionalChoices(project: OpenProject): ChosenValue[] {
  return [...project.choices.record.unexplained].flatMap((name): ChosenValue[] => {
    const entry = project.saved.entries.get(name);
    if (!entry || !looksLikeAnOption({ ...entry, name })) return [];
    return [{ name, value: entry.value, type: entry.type, help: entry.help, by: 'inferred' }];
  });
}

/** The user's own and the preset's, by name. */
export function allChoices(project: OpenProject): ChosenValue[] {
  const { choices, presets, edits, saved } = project;
  const all = new Map(provisionalChoices(project).map((choice) => [choice.name, choice]));
  for (const name of [...choices.record.choices.keys(), ...presets.variables.keys(), ...edits.pending.keys()]) {
    const edit = edits.pending.get(name);
    const choice = edit === undefined ? project.presetChanges.choiceOf(name) : project.choiceMadeBy(name, edit);
    const help = (edit ?? saved.entries.get(name) ?? presets.variables.get(name))?.help ?? '';
    if (choice) all.set(name, { name, value: givenValue(choice), type: choice.type, help, by: choice.by });
    else all.delete(name);
  }
  return [...all.values()].filter(({ name }) => !isSetupVariable(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** With the setup, these make the same cache again. */
export function entriesToReproduce(project: OpenProject): NamedValue[] {
  const choices = allChoices(project);
  const colours = project.edits.current(COLOUR_ENTRY);
  if (!colours || colours.value === '' || choices.some(({ name }) => name === COLOUR_ENTRY)) return choices;
  return [{ name: COLOUR_ENTRY, value: colours.value, type: colours.type, help: colours.help }, ...choices];
}

/** The selected preset's variables are in neither list, since it sets them again. */
export function planSwitch(project: OpenProject, setup: Setup): SwitchPlan {
  const { presets, saved, edits } = project;
  const isSameGenerator = setup.generator === project.setup.generator;
  const choices = allChoices(project).filter(({ name }) => isSameGenerator || !belongsToGenerator(name));
  const chosen = new Set(choices.map(({ name }) => name));
  const foundAgain = [...saved.entries.keys()].flatMap((name) => {
    const entry = edits.current(name);
    if (!entry || !isShown(entry) || chosen.has(name) || isSetupVariable(name)) return [];
    return [{ name, value: entry.value, type: entry.type, help: entry.help }];
  });
  const kept = choices.filter(({ name, by }) => by !== 'preset' || !presets.variables.has(name));
  return { setup, kept, foundAgain, caveat: project.choices.caveat };
}
