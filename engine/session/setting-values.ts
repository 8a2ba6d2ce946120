// Reads the values of settings, whether they come from an option, a preset or the environment.
import { UsageError } from '../language/errors.ts';

export function wholeNumber(text: string, source: string): number {
  if (!/^\d+$/.test(text)) throw new UsageError(`${source} takes a whole number, not "${text}".`);
  return Number(text);
}

export function oneOf<const Word extends string>(words: readonly Word[], text: string, source: string): Word {
  const word = words.find((each) => each === text);
  if (word === undefined) throw new UsageError(`${source} takes ${words.join(' or ')}, not "${text}".`);
  return word;
}
