// Rule variables such as CMAKE_C_COMPILE_OBJECT: command lines with <PLACEHOLDERS>.

/** Text, and the placeholders that are still open. */
export type CommandTemplate<Slot extends string> = readonly (string | { readonly slot: Slot })[];

const placeholder = /<([A-Za-z][A-Za-z0-9_-]*)>/;

/** Values are not searched again, so a flag that looks like a placeholder stays as it is. */
export function expandRule<Slot extends string>(
  rule: string,
  valueOf: (name: string) => string | { readonly slot: Slot } | CommandTemplate<Slot>,
): CommandTemplate<Slot> {
  return rule.split(placeholder).flatMap((part, index) => (index % 2 === 0 ? part : valueOf(part)));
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
