// The actions and selectors of list(TRANSFORM) and $<LIST:TRANSFORM>.
import { lowerCase, strip, upperCase } from '../host/bytes.ts';
import { CommandError } from './errors.ts';
import { requireInteger } from './integers.ts';
import { resolveIndex } from './list-operations.ts';
import { compileRegex, findMatch } from './regex.ts';
import { regexReplacer, type SearchOptions } from './regex-operations.ts';
import { stripGeneratorExpressions } from './string-operations.ts';

type Change = (element: string) => string;

interface Action {
  readonly arity: number;
  prepare(args: readonly string[], options: SearchOptions): Change;
}

const actions = new Map<string, Action>([
  ['APPEND', { arity: 1, prepare: (args) => (element) => element + args[0]! }],
  ['PREPEND', { arity: 1, prepare: (args) => (element) => args[0]! + element }],
  ['TOUPPER', { arity: 0, prepare: () => upperCase }],
  ['TOLOWER', { arity: 0, prepare: () => lowerCase }],
  ['STRIP', { arity: 0, prepare: () => strip }],
  ['GENEX_STRIP', { arity: 0, prepare: () => stripGeneratorExpressions }],
  ['REPLACE', { arity: 2, prepare: (args, options) => regexReplacer(args[0]!, args[1]!, options) }],
]);

/** Gives the indexes of the chosen elements. */
type Selector = (elements: readonly string[], args: readonly string[]) => number[];

const selectAt: Selector = (elements, args) => {
  if (args.length === 0) throw new CommandError('AT needs at least one index.');
  return args.map((text) => resolveIndex(elements.length, requireInteger(text, 'An index of AT')));
};

const selectFor: Selector = (elements, args) => {
  if (args.length < 2 || args.length > 3) throw new CommandError('The form is FOR <start> <stop> [<step>].');
  const [from, to, step = 1] = args.map((text) => requireInteger(text, 'An argument of FOR'));
  if (step <= 0) throw new CommandError(`The step of FOR must be positive, not ${step}.`);
  const [start, stop] = [resolveIndex(elements.length, from!), resolveIndex(elements.length, to!)];
  if (start > stop) throw new CommandError(`FOR cannot start at ${start} and stop at ${stop}.`);
  return Array.from({ length: Math.floor((stop - start) / step) + 1 }, (_, round) => start + round * step);
};

const selectMatching: Selector = (elements, args) => {
  if (args.length !== 1) throw new CommandError('REGEX takes one regular expression.');
  const regex = compileRegex(args[0]!);
  return [...elements.keys()].filter((index) => findMatch(regex, elements[index]!));
};

const selectors = new Map([
  ['AT', selectAt],
  ['FOR', selectFor],
  ['REGEX', selectMatching],
]);

/** How many arguments follow the action's name. */
export function arityOfAction(name: string): number {
  const action = actions.get(name);
  if (action) return action.arity;
  throw new CommandError(`"${name}" is no action of TRANSFORM. There are ${[...actions.keys()].join(', ')}.`);
}

/** `words` is the action, its arguments, and perhaps a selector with its own. */
export function transformElements(
  elements: readonly string[],
  words: readonly string[],
  options: SearchOptions,
): string[] {
  const [name = '', ...rest] = words;
  const arity = arityOfAction(name);
  if (rest.length < arity) throw new CommandError(`${name} needs ${arity === 1 ? 'an argument' : 'two arguments'}.`);
  const change = actions.get(name)!.prepare(rest, options);
  const [selectorName, ...selectorArguments] = rest.slice(arity);
  if (selectorName === undefined) return elements.map((element) => change(element));
  const select = selectors.get(selectorName);
  if (!select) throw new CommandError(`"${selectorName}" is not expected here. The selectors are AT, FOR and REGEX.`);
  const changed = elements.slice();
  for (const index of select(elements, selectorArguments)) changed[index] = change(changed[index]!);
  return changed;
}
