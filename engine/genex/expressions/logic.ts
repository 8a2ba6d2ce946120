// Conditions, comparisons, escapes, and the expressions that only mark their content.
import { lowerCase, upperCase } from '../../host/bytes.ts';
import { isOff } from '../../language/truth.ts';
import { compareVersions } from '../../language/versions.ts';
import { GenexError } from '../context.ts';
import { bit, onText, takes, type Expression, type ExpressionTable } from '../expression.ts';

function truthOf(text: string): boolean {
  if (text === '0' || text === '1') return text === '1';
  throw new GenexError(`A condition must be 0 or 1, but it is "${text}". Wrap it in $<BOOL:...>.`);
}

/** Decimal, or with a prefix hexadecimal (0x), binary (0b) or octal (0). */
function integerOf(text: string): bigint {
  const match = /^[ \t-\r]*([+-]?)(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i.exec(text);
  const value = match && BigInt(match[2]!.replace(/^0(?=\d)/, '0o')) * (match[1] === '-' ? -1n : 1n);
  if (value === null || BigInt.asIntN(64, value) !== value) throw new GenexError(`"${text}" is not a 64-bit integer.`);
  return value;
}

function comparison(holds: (left: string, right: string) => boolean): Expression {
  return takes(2, 2, ([left, right]) => bit(holds(left!, right!)));
}

function constant(text: string): Expression {
  return takes(0, Infinity, () => text);
}

function outermostOnly(name: string): Expression {
  return onText(() => {
    throw new GenexError(`$<${name}> must be the outermost expression in an argument of a custom command.`);
  });
}

const content = onText((text) => text);
const nothing: Expression = { least: 1, most: Infinity, choose: () => '' };

export const logicExpressions: ExpressionTable = {
  0: nothing,
  1: content,
  IF: { least: 3, most: 3, choose: (args, context) => args[truthOf(args[0]!(context)) ? 1 : 2]!(context) },
  AND: { least: 1, most: Infinity, choose: (args, context) => bit(args.every((part) => truthOf(part(context)))) },
  OR: { least: 1, most: Infinity, choose: (args, context) => bit(args.some((part) => truthOf(part(context)))) },
  NOT: takes(1, 1, ([text]) => bit(!truthOf(text!))),
  BOOL: takes(1, 1, ([text]) => bit(!isOff(text))),

  EQUAL: comparison((left, right) => integerOf(left) === integerOf(right)),
  STREQUAL: comparison((left, right) => left === right),
  STRLESS: comparison((left, right) => left < right),
  STRLESS_EQUAL: comparison((left, right) => left <= right),
  STRGREATER: comparison((left, right) => left > right),
  STRGREATER_EQUAL: comparison((left, right) => left >= right),
  VERSION_EQUAL: comparison((left, right) => compareVersions(left, right) === 0),
  VERSION_LESS: comparison((left, right) => compareVersions(left, right) < 0),
  VERSION_LESS_EQUAL: comparison((left, right) => compareVersions(left, right) <= 0),
  VERSION_GREATER: comparison((left, right) => compareVersions(left, right) > 0),
  VERSION_GREATER_EQUAL: comparison((left, right) => compareVersions(left, right) >= 0),

  LOWER_CASE: onText(lowerCase),
  UPPER_CASE: onText(upperCase),
  'ANGLE-R': constant('>'),
  COMMA: constant(','),
  SEMICOLON: constant(';'),
  QUOTE: constant('"'),

  BUILD_INTERFACE: content,
  BUILD_LOCAL_INTERFACE: content,
  INSTALL_INTERFACE: nothing,
  INSTALL_PREFIX: takes(0, Infinity, () => {
    throw new GenexError('It has a value only in install(EXPORT), install(CODE), install(SCRIPT) and install names.');
  }),
  OUTPUT_CONFIG: outermostOnly('OUTPUT_CONFIG'),
  COMMAND_CONFIG: outermostOnly('COMMAND_CONFIG'),
};
