// Carries flags to another compiler. People choose flags by editing the compiler's defaults, and only their edit is theirs.
//
// The new defaults are known only when the standard modules declare the entry. Until then it holds the user's own
// words, so that the new compiler is identified without the old one's.
import type { Cache, Declaration } from '../../cache/cache.ts';
import { isFlagsVariable } from '../../cache/entry-kinds.ts';
import type { Choice, ChoiceRecord } from './record.ts';

export function flagWords(flags: string): string[] {
  return flags.match(/(?:"[^"]*"|'[^']*'|[^ \t])+/g) ?? [];
}

/** Each of `taken` takes one word away. */
function without(words: readonly string[], taken: readonly string[]): string[] {
  const rest = [...words];
  for (const word of taken) if (rest.includes(word)) rest.splice(rest.indexOf(word), 1);
  return rest;
}

/** Makes the edit that led from `oldDefault` to `flags` again, on `newDefault`. */
export function rebaseFlags(flags: string, oldDefault: string, newDefault: string): string {
  if (oldDefault === newDefault) return flags;
  const added = without(flagWords(flags), flagWords(oldDefault));
  const removed = without(flagWords(oldDefault), flagWords(flags));
  const replacesAll = removed.length > 0 && removed.length === flagWords(oldDefault).length;
  return replacesAll ? flags : [...without(flagWords(newDefault), removed), ...added].join(' ');
}

/** The choice as a new tree starts with it. A preset means its flags word for word. */
export function withoutDefaultFlags(choice: Choice, { defaultFlags }: ChoiceRecord): Choice {
  const oldDefault = defaultFlags.get(choice.name);
  if (oldDefault === undefined || choice.carried || choice.by === 'preset') return choice;
  return { ...choice, value: rebaseFlags(choice.value, oldDefault, ''), carried: { flags: choice.value, oldDefault } };
}

/** Notes the compiler's defaults as they are declared, and completes the flags that wait for them. */
export function followDefaultFlags(cache: Cache, record: ChoiceRecord): void {
  cache.onFirstDeclaration = (name: string, { defaultValue, forced }: Declaration): void => {
    if (defaultValue === undefined || !isFlagsVariable(name)) return;
    if (!forced && !record.defaultFlags.has(name)) record.defaultFlags.set(name, defaultValue);
    const choice = record.choices.get(name);
    const entry = cache.entry(name);
    if (!choice?.carried || !entry) return;
    const { flags, oldDefault } = choice.carried;
    entry.value = rebaseFlags(flags, oldDefault, forced ? '' : defaultValue);
    record.choices.set(name, { ...choice, value: entry.value, carried: undefined });
  };
}
