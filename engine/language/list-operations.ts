// Operations on the elements of a list, shared by list() and $<LIST>. Bad input is a CommandError.
import { lowerCase } from '../host/bytes.ts';
import { nameOf } from '../host/paths.ts';
import { CommandError } from './errors.ts';
import { compileRegex, findMatch } from './regex.ts';

type Elements = readonly string[];

/** A negative index counts from the end. `allowEnd` admits the place after the last element. */
export function resolveIndex(length: number, index: number, allowEnd = false): number {
  const last = allowEnd ? length : length - 1;
  if (index >= -length && index <= last) return index < 0 ? index + length : index;
  const range = last < 0 ? 'the list is empty' : `it must be from ${-length || 0} to ${last}`;
  throw new CommandError(`The index ${index} is out of range: ${range}.`);
}

export function elementsAt(elements: Elements, indexes: readonly number[]): string[] {
  return indexes.map((index) => elements[resolveIndex(elements.length, index)]!);
}

/** A length of -1 takes all that follows. */
export function sublist(elements: Elements, begin: number, length: number): string[] {
  if (begin < 0 || begin >= elements.length) {
    throw new CommandError(`The start ${begin} is out of range: it must be from 0 to ${elements.length - 1}.`);
  }
  if (length < -1) throw new CommandError(`The length must be -1 or more, not ${length}.`);
  return elements.slice(begin, length === -1 ? undefined : begin + length);
}

export function insertElements(elements: Elements, index: number, added: Elements): string[] {
  const at = resolveIndex(elements.length, index, true);
  return elements.slice(0, at).concat(added, elements.slice(at));
}

export function removeAt(elements: Elements, indexes: readonly number[]): string[] {
  const doomed = new Set(indexes.map((index) => resolveIndex(elements.length, index)));
  return elements.filter((_, index) => !doomed.has(index));
}

export function removeItems(elements: Elements, items: Elements): string[] {
  const doomed = new Set(items);
  return elements.filter((element) => !doomed.has(element));
}

/** `mode` is INCLUDE or EXCLUDE. */
export function filterElements(elements: Elements, mode: string, pattern: string): string[] {
  if (mode !== 'INCLUDE' && mode !== 'EXCLUDE')
    throw new CommandError(`FILTER takes INCLUDE or EXCLUDE, not "${mode}".`);
  const regex = compileRegex(pattern);
  return elements.filter((element) => (findMatch(regex, element) !== null) === (mode === 'INCLUDE'));
}

export function compareBytes(left: string, right: string): number {
  return left === right ? 0 : left < right ? -1 : 1;
}

/** Orders runs of digits as numbers. A run with leading zeros counts as a fraction, as for strverscmp(3). */
export function compareNaturally(left: string, right: string): number {
  let differs = 0;
  while (differs < left.length && left[differs] === right[differs]) differs++;
  let start = differs;
  while (start > 0 && /\d/.test(left[start - 1]!)) start--;
  const [a, b] = [left, right].map((text) => /^\d*/.exec(text.slice(start))![0]) as [string, string];
  if (a !== '' && b !== '') {
    const [zerosA, zerosB] = [a, b].map((digits) => /^0*(?=\d)/.exec(digits)![0].length) as [number, number];
    if (zerosA !== zerosB) return zerosB - zerosA;
    if (zerosA === 0 && a.length !== b.length) return a.length - b.length;
  }
  return compareBytes(left, right);
}

const sortChoices = new Map([
  ['COMPARE', ['STRING', 'FILE_BASENAME', 'NATURAL']],
  ['CASE', ['SENSITIVE', 'INSENSITIVE']],
  ['ORDER', ['ASCENDING', 'DESCENDING']],
]);

function readSortOptions(words: Elements): Set<string> {
  const chosen = new Set<string>();
  for (let at = 0; at < words.length; at += 2) {
    const [option, value = ''] = [words[at]!, words[at + 1]];
    const choices = sortChoices.get(option);
    if (!choices) throw new CommandError(`SORT takes COMPARE, CASE and ORDER, not "${option}".`);
    if (chosen.has(option)) throw new CommandError(`${option} is given twice.`);
    if (!choices.includes(value)) throw new CommandError(`${option} takes ${choices.join(' or ')}, not "${value}".`);
    chosen.add(option).add(value);
  }
  return chosen;
}

/** `options` alternates names and values: ["CASE", "INSENSITIVE", "ORDER", "DESCENDING"]. */
export function sortElements(elements: Elements, options: Elements): string[] {
  if (options.length === 0) return elements.slice().sort();
  const chosen = readSortOptions(options);
  const compare = chosen.has('NATURAL') ? compareNaturally : compareBytes;
  const direction = chosen.has('DESCENDING') ? -1 : 1;
  const keyOf = (element: string): string => {
    const part = chosen.has('FILE_BASENAME') ? nameOf(element) : element;
    return chosen.has('INSENSITIVE') ? lowerCase(part) : part;
  };
  return elements
    .map((element) => ({ element, key: keyOf(element) }))
    .sort((a, b) => direction * compare(a.key, b.key))
    .map(({ element }) => element);
}
