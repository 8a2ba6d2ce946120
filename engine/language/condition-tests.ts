// The unary and binary tests of a condition.
import type { Interpreter } from './interpreter.ts';
import { splitListKeepingEmpty } from './lists.ts';
import { isPolicyId } from './policies.ts';
import { leadingNumber } from './reals.ts';
import { clearMatchVariables, compileRegex, findMatch, storeMatchVariables } from './regex.ts';
import { compareVersions } from './versions.ts';

export interface Operand {
  readonly text: string;
  readonly quoted: boolean;
}

type UnaryTest = (interpreter: Interpreter, text: string) => boolean;
type BinaryTest = (interpreter: Interpreter, left: Operand, right: Operand) => boolean;

function isDefined(interpreter: Interpreter, name: string): boolean {
  if (name.endsWith('}')) {
    if (name.startsWith('ENV{')) return interpreter.host.environment.get(name.slice(4, -1)) !== undefined;
    if (name.startsWith('CACHE{')) return interpreter.variables.cache.has(name.slice(6, -1));
  }
  return interpreter.variables.get(name) !== undefined;
}

export const unaryTests = new Map<string, UnaryTest>([
  ['DEFINED', isDefined],
  ['COMMAND', (interpreter, name) => interpreter.hasCommand(name)],
  ['POLICY', (_, id) => isPolicyId(id)],
  ['TARGET', (interpreter, name) => interpreter.hasTarget(name)],
  ['TEST', (interpreter, name) => interpreter.hasTest(name)],
  ['EXISTS', ({ host }, path) => host.files.exists(path) && host.files.canAccess(path, 'read')],
  ['IS_READABLE', ({ host }, path) => host.files.canAccess(path, 'read')],
  ['IS_WRITABLE', ({ host }, path) => host.files.canAccess(path, 'write')],
  ['IS_EXECUTABLE', ({ host }, path) => host.files.canAccess(path, 'execute')],
  ['IS_DIRECTORY', ({ host }, path) => host.files.isDirectory(path)],
  ['IS_SYMLINK', ({ host }, path) => host.files.isSymlink(path)],
  ['IS_ABSOLUTE', ({ host }, path) => host.paths.isAbsolute(path)],
]);

/** An unquoted word that names a variable stands for its value. */
function valueOf(interpreter: Interpreter, { text, quoted }: Operand): string {
  return quoted ? text : (interpreter.variables.get(text) ?? text);
}

function compareNumbers(left: string, right: string): number {
  const first = leadingNumber(left);
  const second = leadingNumber(right);
  return first === second ? 0 : first - second;
}

/** Negative, zero or positive; NaN, which fails every relation, when the two cannot be compared. */
const orderings: Readonly<Record<string, (left: string, right: string) => number>> = {
  '': compareNumbers,
  STR: (left, right) => (left === right ? 0 : left < right ? -1 : 1),
  VERSION_: compareVersions,
};

const relations: Readonly<Record<string, (order: number) => boolean>> = {
  LESS: (order) => order < 0,
  LESS_EQUAL: (order) => order <= 0,
  EQUAL: (order) => order === 0,
  GREATER_EQUAL: (order) => order >= 0,
  GREATER: (order) => order > 0,
};

const matches: BinaryTest = (interpreter, left, right) => {
  const text = valueOf(interpreter, left);
  clearMatchVariables(interpreter.variables);
  const match = findMatch(compileRegex(right.text), text);
  if (match) storeMatchVariables(interpreter.variables, match);
  return match !== null;
};

const inList: BinaryTest = (interpreter, left, right) => {
  const element = valueOf(interpreter, left);
  const list = interpreter.variables.get(right.text);
  return list === '' ? element === '' : splitListKeepingEmpty(list).includes(element);
};

/** True also when a file is missing or the times are equal, which suits "needs to be made again". */
const isNewerThan: BinaryTest = ({ host }, left, right) => {
  const [first, second] = [host.files.stat(left.text), host.files.stat(right.text)];
  return !first || !second || first.modifiedMs >= second.modifiedMs;
};

const pathEqual: BinaryTest = (interpreter, left, right) => {
  const separators = interpreter.host.paths.windows ? /[/\\]+/g : /\/+/g;
  return valueOf(interpreter, left).replace(separators, '/') === valueOf(interpreter, right).replace(separators, '/');
};

export const binaryTests = new Map<string, BinaryTest>([
  ['MATCHES', matches],
  ['IN_LIST', inList],
  ['IS_NEWER_THAN', isNewerThan],
  ['PATH_EQUAL', pathEqual],
  ...Object.entries(orderings).flatMap(([prefix, compare]) =>
    Object.entries(relations).map(([name, holds]): [string, BinaryTest] => [
      prefix + name,
      (interpreter, left, right) => holds(compare(valueOf(interpreter, left), valueOf(interpreter, right))),
    ]),
  ),
]);
