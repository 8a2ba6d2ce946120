// Rule variables such as CMAKE_C_COMPILE_OBJECT: command lines with <PLACEHOLDERS>.

/** Text, and the placeholders that are still open. */
export type CommandTemplate<Slot extends string> = readonly (string | { readonly slot: Slot })[];

const placeholder = /<([A-Za-z][A-Za-z0-9_-]*)>/;

const MAX_REMEMBERED = 1000;
/** Splitting is pure, so every run may share the results. */
const splitRules = new Map<string, readonly string[]>();

/** Text and the names of placeholders, in turns. */
function partsOf(rule: string): readonly string[] {
  let parts = splitRules.get(rule);
  if (!parts) {
    if (splitRules.size === MAX_REMEMBERED) splitRules.clear();
    splitRules.set(rule, (parts = rule.split(placeholder)));
  }
  return parts;
}

/** Values are not searched again, so a flag that looks like a placeholder stays as it is. */
export function expandRule<Slot extends string>(
  rule: string,
  valueOf: (name: string) => string | { readonly slot: Slot } | CommandTemplate<Slot>,
): CommandTemplate<Slot> {
  const template: CommandTemplate<Slot>[number][] = [];
  const parts = partsOf(rule);
  for (let index = 0; index < parts.length; index++) {
    const value = index % 2 === 0 ? parts[index]! : valueOf(parts[index]!);
    if (typeof value !== 'string' && !('slot' in value)) template.push(...value);
    else if (value !== '') template.push(value);
  }
  return template;
}

export function fillTemplate<Slot extends string>(
  template: CommandTemplate<Slot>,
  valueOf: (slot: Slot) => string,
  escape?: (text: string) => string,
): string {
  let line = '';
  for (const part of template) line += typeof part !== 'string' ? valueOf(part.slot) : escape ? escape(part) : part;
  return line;
}

/** Expands a rule that has no open placeholders. */
export function expandToText(rule: string, valueOf: (name: string) => string): string {
  return expandRule<never>(rule, valueOf).join('');
}
