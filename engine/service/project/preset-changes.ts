// What the selected preset does to the saved cache. The user's own choices win over it, and what only an earlier preset
// had set is taken back. With no preset selected, the last one's values stay.
import { findingsOfFittingPreset } from '../../session/choices/former-trees.ts';
import type { Choice, Findings } from '../../session/choices/record.ts';
import type { EntryChange } from '../../session/tree-edits.ts';
import type { EntryValue } from '../protocol/schemas.ts';
import { isSetupVariable } from '../protocol/values.ts';
import type { OpenProject } from './open-project.ts';

export class PresetChanges {
  constructor(private readonly project: OpenProject) {}

  /** The names that it may change. */
  get names(): string[] {
    const { presets, choices } = this.project;
    const leftOver = choices.record.leftByPreset((name) => presets.variables.has(name));
    return [...presets.variables.keys(), ...leftOver.map(({ name }) => name)];
  }

  /** All that saving has to write, into the cache or only into the record. */
  get unsaved(): EntryChange[] {
    const { choices } = this.project;
    return this.names.flatMap((name) => {
      const change = { name, entry: this.entryOf(name), choice: this.choiceOf(name) };
      const isSaved = change.choice === choices.record.choices.get(name) && !this.changesValue(name);
      return isSaved ? [] : [change];
    });
  }

  changesValue(name: string): boolean {
    return this.entryOf(name)?.value !== this.project.value(name);
  }

  /** The choice that holds once the preset is applied. It is the record's own object if that stays. */
  choiceOf(name: string): Choice | undefined {
    const { presets, choices } = this.project;
    const choice = choices.record.choices.get(name);
    const variable = presets.variables.get(name);
    if (!variable) {
      const isTakenBack = choice?.by === 'preset' && presets.settings !== undefined && !isSetupVariable(name);
      return isTakenBack ? choice.displaced : choice;
    }
    if (choice?.by === 'preset' ? choice.value === variable.value : this.isOverridden(name)) return choice;
    return { name, type: variable.type, value: variable.value, by: 'preset' };
  }

  /** The entry as it is once the preset is applied. */
  entryOf(name: string): EntryValue | null {
    const { presets, choices, saved, record } = this.project;
    const entry = saved.entries.get(name) ?? null;
    const variable = presets.variables.get(name);
    const choice = this.choiceOf(name);
    if (choice !== choices.record.choices.get(name)) {
      if (!choice) return null;
      return entry ? { ...entry, value: choice.value } : (variable ?? { ...choice, help: '' });
    }
    // A project may remove the entry each time that it is given.
    const isDue = !entry && choice?.by === 'preset' && saved.digest !== record.configuredCache;
    return isDue && variable ? variable : entry;
  }

  /** What another program changed counts against the preset that the tree had then, but not against a new one. */
  private isOverridden(name: string): boolean {
    const { presets, choices } = this.project;
    const by = choices.record.choices.get(name)?.by;
    if (by !== undefined && by !== 'inferred') return true;
    return choices.record.preset === presets.selected && (by === 'inferred' || choices.record.unexplained.has(name));
  }
}

/** For a tree whose preset was not recorded. */
export function presetThatFits(project: OpenProject): Findings | undefined {
  const { choices, saved, build } = project;
  const presets = project.presets.state.configure.flatMap(({ name }) => {
    const { settings } = project.readPresets(name);
    return settings ? [{ name, ...settings }] : [];
  });
  return findingsOfFittingPreset(presets, { buildDirectory: build, entries: saved.entries, record: choices.record });
}
