// What can be told of a tree that has no record, from the first release's notes and from the project's presets.
// Nothing here looks into a string, so the service uses it with text too.
import type { Assignment } from '../../cache/cache-file.ts';
import { isSetupVariable, isShown, meansTheSame } from '../../cache/entry-kinds.ts';
import type { Choice, ChoiceRecord, Findings } from './record.ts';

type Entries = ReadonlyMap<string, Omit<Assignment, 'name'>>;

export interface FirstReleaseNotes {
  readonly chosen: readonly string[];
  readonly appliedPreset: Readonly<Record<string, string>>;
}

export interface PresetValues {
  readonly name: string;
  readonly generator?: string;
  readonly buildDirectory?: string;
  readonly variables: readonly Assignment[];
}

interface FormerTree {
  readonly buildDirectory: string;
  readonly entries: Entries;
  readonly record: ChoiceRecord;
}

/** Says that these entries are choices, as far as they still have these values. */
function findingsOf(choices: readonly Choice[]): Findings {
  return { examined: choices.map(({ name, value }) => [name, value]), choices };
}

/** The first release kept the window's choices with the user's settings. */
export function firstReleaseFindings({ chosen, appliedPreset }: FirstReleaseNotes, entries: Entries): Findings {
  const choices = [...entries].flatMap(([name, entry]): Choice[] => {
    const saved = { name, value: entry.value, type: isShown(entry) ? entry.type : 'UNINITIALIZED' } as const;
    if (chosen.includes(name)) return [{ ...saved, by: 'window' }];
    return appliedPreset[name] === entry.value ? [{ ...saved, by: 'preset' }] : [];
  });
  return findingsOf(choices);
}

/** Undefined unless the cache has all of the preset's values, but for those that the command line replaced. */
function choicesOfPreset({ variables }: PresetValues, { entries, record }: FormerTree): Choice[] | undefined {
  const choices: Choice[] = [];
  for (const { name, type, value } of variables) {
    if (isSetupVariable(name)) continue;
    const entry = entries.get(name);
    if (entry && meansTheSame(entry.type, entry.value, value))
      choices.push({ name, type, value: entry.value, by: 'preset' });
    else if (record.choices.get(name)?.by !== 'commandLine') return undefined;
  }
  const isSet = (name: string): boolean => isSetupVariable(name) || variables.some((each) => each.name === name);
  return record.leftByPreset(isSet).length > 0 ? undefined : choices;
}

/** The preset that names the tree's folder and whose values the cache has. Of several, the one that explains most. */
export function findingsOfFittingPreset(presets: readonly PresetValues[], tree: FormerTree): Findings | undefined {
  const hasPresetValues = tree.record.all().some(({ by }) => by === 'preset');
  const generator = tree.entries.get('CMAKE_GENERATOR')?.value;
  const fitting = presets.flatMap((preset): Findings[] => {
    if ((preset.generator ?? generator) !== generator) return [];
    if (preset.buildDirectory !== tree.buildDirectory && !hasPresetValues) return [];
    const choices = choicesOfPreset(preset, tree);
    return choices ? [{ ...findingsOf(choices), preset: preset.name }] : [];
  });
  return fitting.sort((a, b) => b.choices.length - a.choices.length)[0];
}
