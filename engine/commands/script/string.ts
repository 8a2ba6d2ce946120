// string(), apart from REGEX and JSON.
import { lowerCase, strip, upperCase } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { CommandError } from '../../language/errors.ts';
import { hashAlgorithms, hashOf, uuidOf } from '../../language/hashes.ts';
import { leadingInteger, requireInteger } from '../../language/integers.ts';
import { joinFrom } from '../../language/lists.ts';
import { RandomStrings } from '../../language/random-strings.ts';
import { Signature } from '../../language/signature.ts';
import {
  fromCharacterCodes,
  makeCIdentifier,
  replaceText,
  stripGeneratorExpressions,
  substring,
  toHex,
} from '../../language/string-operations.ts';
import { fillTemplate } from '../../language/template.ts';
import { buildTime, formatTimestamp } from '../../language/timestamp.ts';
import type { Command, Engine } from '../../model/engine.ts';
import { jsonSubcommand } from './string-json.ts';
import { regexSubcommand } from './string-regex.ts';
import { dispatcher, form } from './subcommands.ts';

/** A subcommand that stores its answer in the variable at the place of "<out>" in `usage`. */
function yields(usage: string, answer: (args: readonly string[], engine: Engine) => string): Command {
  const place = usage.endsWith('<out>)') ? -1 : usage.split(' ').indexOf('<out>');
  return form(usage, (engine, args) =>
    engine.variables.set(args[place < 0 ? args.length - 1 : place]!, answer(args, engine)),
  );
}

function converts(name: string, convert: (text: string) => string): [string, Command] {
  return [name, yields(`string(${name} <string> <out>)`, (args) => convert(args[1]!))];
}

/** Unlike their kin, these ignore further arguments, which an unquoted list gives them. */
function changesCase(name: string, convert: (text: string) => string): [string, Command] {
  return [name, yields(`string(${name} <string> <out> [...])`, (args) => convert(args[1]!))];
}

function extend(name: string, combine: (text: string, added: string) => string): Command {
  return form(`string(${name} <variable> [<input>...])`, ({ variables }, args) => {
    if (args.length === 2) return;
    const slot = variables.slot(args[1]!);
    variables.write(slot, combine(variables.read(slot) ?? '', joinFrom(args, 2)));
  });
}

const comparisons = new Map<string, (left: string, right: string) => boolean>([
  ['LESS', (a, b) => a < b],
  ['LESS_EQUAL', (a, b) => a <= b],
  ['EQUAL', (a, b) => a === b],
  ['NOTEQUAL', (a, b) => a !== b],
  ['GREATER_EQUAL', (a, b) => a >= b],
  ['GREATER', (a, b) => a > b],
]);

function compare([, relation, left, right]: readonly string[]): string {
  const holds = comparisons.get(relation!);
  if (!holds) throw new CommandError(`COMPARE takes ${[...comparisons.keys()].join(', ')}, not "${relation}".`);
  return holds(left!, right!) ? '1' : '0';
}

function find([, text, wanted, , direction]: readonly string[]): string {
  if (direction !== undefined && direction !== 'REVERSE')
    throw new CommandError(`"${direction}" is not expected here.`);
  return String(direction ? text!.lastIndexOf(wanted!) : text!.indexOf(wanted!));
}

function repeat([, text, count]: readonly string[]): string {
  const times = requireInteger(count!, 'The count');
  if (times < 0) throw new CommandError(`The count cannot be negative, as ${times} is.`);
  return text!.repeat(times);
}

const configureSignature = new Signature({ '@ONLY': 'flag', ESCAPE_QUOTES: 'flag' });

function configure(args: readonly string[], engine: Engine): string {
  const flags = configureSignature.parseStrictly(args, 3);
  return fillTemplate(engine, args[1]!, { atOnly: flags['@ONLY'], escapeQuotes: flags.ESCAPE_QUOTES });
}

const randomSignature = new Signature({ LENGTH: 'value', ALPHABET: 'value', RANDOM_SEED: 'value' });

function random(args: readonly string[], engine: Engine): string {
  const { LENGTH = '5', ALPHABET, RANDOM_SEED, withoutValue } = randomSignature.parse(args.slice(1, -1));
  if (withoutValue.length > 0 && args.length === 3)
    throw new CommandError(`${withoutValue[0]} needs a value after it.`);
  const seed = RANDOM_SEED === undefined ? undefined : leadingInteger(RANDOM_SEED);
  const request = { length: leadingInteger(LENGTH), alphabet: ALPHABET, seed };
  return engine.state(RandomStrings).next(engine.host.machine.systemName, request);
}

/** `options` is what follows the variable's name: [<format>] [UTC]. */
export function timestampWith(host: Host, timeMs: number, options: readonly string[]): string {
  const [format = '', zone] = options[0] === 'UTC' ? ['', ...options] : options;
  if (zone !== undefined && zone !== 'UTC') throw new CommandError(`Only UTC may follow the format, not "${zone}".`);
  return formatTimestamp(host, timeMs, format, zone !== undefined);
}

const uuidSignature = new Signature({ NAMESPACE: 'value', NAME: 'value', TYPE: 'value', UPPER: 'flag' });

function uuid(args: readonly string[]): string {
  const { NAMESPACE = '', NAME = '', TYPE = '', UPPER } = uuidSignature.parseStrictly(args, 2);
  const text = uuidOf(NAMESPACE, NAME, TYPE);
  return UPPER ? upperCase(text) : text;
}

export const string = dispatcher('string', {
  ...Object.fromEntries([
    changesCase('TOLOWER', lowerCase),
    changesCase('TOUPPER', upperCase),
    converts('LENGTH', (text) => String(text.length)),
    converts('STRIP', strip),
    converts('GENEX_STRIP', stripGeneratorExpressions),
    converts('HEX', toHex),
    converts('MAKE_C_IDENTIFIER', makeCIdentifier),
    ...hashAlgorithms.map((name) => [name, yields(`string(${name} <out> <input>)`, (args) => hashOf(name, args[2]!))]),
  ]),
  APPEND: extend('APPEND', (text, added) => text + added),
  PREPEND: extend('PREPEND', (text, added) => added + text),
  CONCAT: yields('string(CONCAT <out> [<input>...])', (args) => joinFrom(args, 2)),
  JOIN: yields('string(JOIN <glue> <out> [<input>...])', (args) => joinFrom(args, 3, args[1])),
  FIND: yields('string(FIND <string> <substring> <out> [REVERSE])', find),
  REPLACE: yields('string(REPLACE <match> <replacement> <out> <input>...)', (args) =>
    replaceText(joinFrom(args, 4), args[1]!, args[2]!),
  ),
  SUBSTRING: yields('string(SUBSTRING <string> <begin> <length> <out>)', (args) =>
    substring(args[1]!, leadingInteger(args[2]!), leadingInteger(args[3]!)),
  ),
  REPEAT: yields('string(REPEAT <string> <count> <out>)', repeat),
  COMPARE: yields('string(COMPARE <relation> <string1> <string2> <out> [...])', compare),
  ASCII: yields('string(ASCII <number>... <out>)', (args) => fromCharacterCodes(args.slice(1, -1))),
  CONFIGURE: yields('string(CONFIGURE <string> <out> [<option>...])', configure),
  RANDOM: yields('string(RANDOM [<option>...] <out>)', random),
  TIMESTAMP: yields('string(TIMESTAMP <out> [<format>] [UTC])', (args, { host }) =>
    timestampWith(host, buildTime(host), args.slice(2)),
  ),
  UUID: yields('string(UUID <out> [<option>...])', uuid),
  REGEX: regexSubcommand,
  JSON: jsonSubcommand,
});
