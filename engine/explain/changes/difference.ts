// How one snapshot differs from another.
import type { ChangesAnswer, ListChange, ValueChange } from '../answers.ts';
import type { Snapshot } from './snapshot.ts';

type Table<Value> = ReadonlyMap<string, Value>;

function namesIn(before: Table<unknown>, after: Table<unknown>): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].sort();
}

function valueChanges(before: Table<string>, after: Table<string>): ValueChange[] {
  return namesIn(before, after)
    .map((name) => ({ name, before: before.get(name), after: after.get(name) }))
    .filter((change) => change.before !== change.after);
}

function listChange(name: string, before: readonly string[], after: readonly string[]): ListChange {
  const [old, current] = [new Set(before), new Set(after)];
  return {
    name,
    removed: [...old].filter((each) => !current.has(each)),
    added: [...current].filter((each) => !old.has(each)),
  };
}

function linesOf(content: string | undefined): string[] {
  return content === undefined || content.includes('\0') ? [] : content.split(/\r?\n/).filter(Boolean);
}

/** The cache keeps an entry that the project no longer comes to, but as an option it has gone. */
export function withoutAbandonedOptions(before: Snapshot, after: Snapshot): Snapshot {
  const options = [...after.options].filter(([name]) => after.declared.has(name) || !before.declared.has(name));
  return { ...after, options: new Map(options) };
}

export function differenceOf(before: Snapshot, after: Snapshot): Omit<ChangesAnswer, 'warnings'> {
  return {
    options: valueChanges(before.options, after.options),
    targets: valueChanges(before.targets, after.targets),
    flags: [...after.flags]
      .flatMap(([name, flags]) => (before.flags.has(name) ? listChange(name, before.flags.get(name)!, flags) : []))
      .filter(({ added, removed }) => added.length + removed.length > 0),
    files: valueChanges(before.files, after.files).map((file) => ({
      ...listChange(file.name, linesOf(file.before), linesOf(file.after)),
      status: file.before === undefined ? 'new' : file.after === undefined ? 'gone' : 'changed',
    })),
  };
}
