// $<STRING:...>.
import { lowerCase, strip, upperCase } from '../../host/bytes.ts';
import { hashAlgorithms, hashOf, uuidOf } from '../../language/hashes.ts';
import { requireInteger } from '../../language/integers.ts';
import { matchAll, quoteRegex, regexReplacer } from '../../language/regex-operations.ts';
import { RandomStrings } from '../../language/random-strings.ts';
import { compileRegex, findMatch } from '../../language/regex.ts';
import * as operations from '../../language/string-operations.ts';
import { buildTime, formatTimestamp } from '../../language/timestamp.ts';
import { GenexError, type BuildFacts, type GenexContext } from '../context.ts';
import { onText, readOptions, searchOptions, takes, withOperations, type ExpressionTable } from '../expression.ts';

/** A seed lasts for the rest of its run. */
const randomSources = new WeakMap<BuildFacts, RandomStrings>();

function choice(value: string, choices: readonly string[]): string {
  if (choices.includes(value)) return value;
  throw new GenexError(`"${value}" should be ${choices.join(' or ')}.`);
}

/** The option may stand before or after the operand. The first of `choices` is the default. */
function operandAndOption([first, second]: readonly string[], choices: readonly string[]): [string, string] {
  if (second === undefined) return [first!, choices[0]!];
  const prefix = choices[0]!.slice(0, choices[0]!.indexOf(':') + 1);
  return first!.startsWith(prefix) ? [second, choice(first!, choices)] : [first!, choice(second, choices)];
}

function find([text = '', ...rest]: readonly string[]): string {
  const [wanted, from] = operandAndOption(rest, ['FROM:BEGIN', 'FROM:END']);
  return String(from === 'FROM:END' ? text.lastIndexOf(wanted) : text.indexOf(wanted));
}

function match([text = '', ...rest]: readonly string[], context: GenexContext): string {
  const [pattern, seek] = operandAndOption(rest, ['SEEK:ONCE', 'SEEK:ALL']);
  if (seek === 'SEEK:ALL') return matchAll(pattern, text, searchOptions(context)).join(';');
  return findMatch(compileRegex(pattern), text)?.[0] ?? '';
}

function replace(args: readonly string[], context: GenexContext): string {
  const [text, wanted, replacement] = args.slice(-3) as [string, string, string];
  const isRegex = args.length === 4 && choice(args[0]!, ['STRING', 'REGEX']) === 'REGEX';
  if (isRegex) return regexReplacer(wanted, replacement, searchOptions(context))(text);
  return operations.replaceText(text, wanted, replacement);
}

function timestamp(args: readonly string[], { facts }: GenexContext): string {
  const formats = args.filter((word) => word !== 'UTC');
  if (formats.length > 1) throw new GenexError('It takes one format, and UTC.');
  return formatTimestamp(facts.host, buildTime(facts.host), formats[0] ?? '', args.includes('UTC'));
}

function random(args: readonly string[], { facts }: GenexContext): string {
  // An option may be repeated, and the last one counts.
  const options: Partial<Record<string, string>> = {};
  for (const word of args) Object.assign(options, readOptions([word], ['LENGTH', 'ALPHABET', 'RANDOM_SEED']));
  const { LENGTH, ALPHABET: alphabet, RANDOM_SEED } = options;
  const length = LENGTH === undefined ? undefined : requireInteger(LENGTH, 'The length');
  const seed = RANDOM_SEED === undefined ? undefined : requireInteger(RANDOM_SEED, 'The seed');
  if (!randomSources.has(facts)) randomSources.set(facts, new RandomStrings());
  return randomSources.get(facts)!.next(facts.host.machine.systemName, { length, alphabet, seed });
}

function uuid(args: readonly string[]): string {
  const {
    NAMESPACE = '',
    NAME = '',
    TYPE = '',
    CASE = 'LOWER',
  } = readOptions(args, ['NAMESPACE', 'NAME', 'TYPE', 'CASE']);
  const text = uuidOf(NAMESPACE, NAME, TYPE);
  return choice(CASE, ['LOWER', 'UPPER']) === 'UPPER' ? upperCase(text) : text;
}

function hash([text, ...options]: readonly string[]): string {
  return hashOf(choice(readOptions(options, ['ALGORITHM']).ALGORITHM ?? '', hashAlgorithms), text!);
}

export const stringExpressions: ExpressionTable = {
  MAKE_C_IDENTIFIER: onText(operations.makeCIdentifier),
  STRING: withOperations('STRING', {
    LENGTH: takes(1, 1, ([text]) => String(text!.length)),
    SUBSTRING: takes(3, 3, ([text, begin, length]) =>
      operations.substring(text!, requireInteger(begin!, 'The start'), requireInteger(length!, 'The length')),
    ),
    FIND: takes(2, 3, find),
    MATCH: takes(2, 3, match),
    JOIN: takes(2, Infinity, ([glue, ...parts]) => parts.join(glue)),
    ASCII: takes(1, Infinity, operations.fromCharacterCodes),
    TIMESTAMP: takes(0, 2, timestamp),
    RANDOM: takes(0, Infinity, random),
    UUID: takes(2, 4, uuid),
    REPLACE: takes(3, 4, replace),
    APPEND: takes(2, Infinity, (parts) => parts.join('')),
    PREPEND: takes(2, Infinity, ([text, ...parts]) => parts.join('') + text),
    TOLOWER: takes(1, 1, ([text]) => lowerCase(text!)),
    TOUPPER: takes(1, 1, ([text]) => upperCase(text!)),
    STRIP: takes(2, 2, ([what, text]) => choice(what!, ['SPACES']) && strip(text!)),
    QUOTE: takes(2, 2, ([what, text]) => choice(what!, ['REGEX']) && quoteRegex(text!)),
    HEX: takes(1, 1, ([text]) => operations.toHex(text!)),
    HASH: takes(2, 2, hash),
    MAKE_C_IDENTIFIER: takes(1, 1, ([text]) => operations.makeCIdentifier(text!)),
  }),
};
