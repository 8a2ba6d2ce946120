// Whole numbers in arguments.
import { CommandError } from './errors.ts';

const integer = /^[\t-\r ]*[-+]?\d+$/;

/** Undefined unless all of `text` is one decimal integer. */
export function parseInteger(text: string): number | undefined {
  return integer.test(text) ? Number(text) : undefined;
}

/** The integer that `text` starts with, or 0. */
export function leadingInteger(text: string): number {
  return parseInt(text, 10) || 0;
}

/** `role` names the argument in the error, such as "The length". */
export function requireInteger(text: string, role: string): number {
  const value = parseInteger(text);
  if (value === undefined) throw new CommandError(`${role} must be an integer, not "${text}".`);
  return value;
}
