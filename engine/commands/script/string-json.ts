// string(JSON).
import { CommandError } from '../../language/errors.ts';
import { formatJson, jsonTypeOf, memberNames, parseJson, quoteJson, type JsonValue } from '../../language/json.ts';
import type { Command } from '../../model/engine.ts';

type Words = readonly string[];

/** The path leads nowhere from its last word on. */
class PathError extends CommandError {
  constructor(
    message: string,
    readonly path: Words,
  ) {
    super(message);
  }
}

function refuseType(value: JsonValue, wanted: string, path: Words): never {
  throw new PathError(`The element at "${path.join(' ')}" is of type ${jsonTypeOf(value)}, not ${wanted}.`, path);
}

function indexOf(path: Words, length: number): number {
  const word = path.at(-1)!;
  if (!/^\d+$/.test(word)) throw new PathError(`"${word}" is not an index.`, path);
  if (Number(word) >= length)
    throw new PathError(`The index ${word} is out of range: there are ${length} elements.`, path);
  return Number(word);
}

function childOf(parent: JsonValue, path: Words): JsonValue {
  if (Array.isArray(parent)) return parent[indexOf(path, parent.length)]!;
  const child = parent instanceof Map ? parent.get(path.at(-1)!) : refuseType(parent, 'OBJECT or ARRAY', path);
  if (child === undefined) throw new PathError(`There is no member "${path.join(' ')}".`, path);
  return child;
}

function follow(root: JsonValue, path: Words): JsonValue {
  return path.reduce((value: JsonValue, _, index) => childOf(value, path.slice(0, index + 1)), root);
}

/** Scripts walk one document with many calls, so the last one read stays parsed. */
class LastDocument {
  private text: string | undefined;
  private root: JsonValue = null;

  at(text: string, path: Words): JsonValue {
    if (text !== this.text) [this.root, this.text] = [parseJson(text), text];
    return follow(this.root, path);
  }
}

function plainText(value: JsonValue): string {
  if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
  return value === null ? '' : typeof value === 'string' ? value : formatJson(value);
}

function lengthOf(value: JsonValue, path: Words): string {
  return String(
    Array.isArray(value)
      ? value.length
      : value instanceof Map
        ? value.size
        : refuseType(value, 'OBJECT or ARRAY', path),
  );
}

function change(text: string, path: Words, replacement: JsonValue | undefined): string {
  const root = parseJson(text);
  const parent = follow(root, path.slice(0, -1));
  if (parent instanceof Map) {
    if (replacement === undefined) parent.delete(path.at(-1)!);
    else parent.set(path.at(-1)!, replacement);
  } else if (!Array.isArray(parent)) {
    if (replacement === undefined) refuseType(parent, 'OBJECT or ARRAY', path.slice(0, -1));
    throw new CommandError(`An element of type ${jsonTypeOf(parent)} has no members to set.`);
  } else if (replacement === undefined) parent.splice(indexOf(path, parent.length), 1);
  else parent[Math.min(indexOf(path, Infinity), parent.length)] = replacement;
  return formatJson(root);
}

interface Mode {
  /** How many arguments must follow the JSON text. */
  readonly least: number;
  answer(text: string, words: Words, document: LastDocument): string;
}

function query(describe: (value: JsonValue, path: Words) => string): Mode {
  return { least: 0, answer: (text, path, document) => describe(document.at(text, path), path) };
}

const member: Mode['answer'] = (text, path, document) => {
  const object = document.at(text, path.slice(0, -1));
  if (!(object instanceof Map)) refuseType(object, 'OBJECT', path.slice(0, -1));
  return memberNames(object)[indexOf(path, object.size)]!;
};

const equal: Mode['answer'] = (text, [other]) =>
  plainText(formatJson(parseJson(text)) === formatJson(parseJson(other!)));

const modes = new Map<string, Mode>([
  ['GET', query(plainText)],
  ['GET_RAW', query((value) => formatJson(value))],
  ['TYPE', query(jsonTypeOf)],
  ['LENGTH', query(lengthOf)],
  ['MEMBER', { least: 1, answer: member }],
  ['REMOVE', { least: 1, answer: (text, path) => change(text, path, undefined) }],
  ['SET', { least: 2, answer: (text, words) => change(text, words.slice(0, -1), parseJson(words.at(-1)!)) }],
  ['EQUAL', { least: 1, answer: equal }],
  ['STRING_ENCODE', { least: 0, answer: quoteJson }],
]);

function answer([name = '', text, ...words]: Words, document: LastDocument): string {
  const mode = modes.get(name);
  if (!mode) throw new CommandError(`JSON takes ${[...modes.keys()].join(', ')}, not "${name}".`);
  if (text === undefined || words.length < mode.least) throw new CommandError(`${name} has too few arguments.`);
  return mode.answer(text, words, document);
}

export const jsonSubcommand: Command = (engine, args) => {
  const { variables } = engine;
  const out = args[1];
  if (out === undefined) throw new CommandError('JSON needs a variable for its result.');
  const errorVariable = args[2] === 'ERROR_VARIABLE' ? args[3] : undefined;
  try {
    if (errorVariable !== undefined) variables.set(errorVariable, 'NOTFOUND');
    variables.set(out, answer(args.slice(errorVariable === undefined ? 2 : 4), engine.state(LastDocument)));
  } catch (error) {
    if (errorVariable === undefined || !(error instanceof CommandError)) throw error;
    variables.set(errorVariable, error.message);
    variables.set(out, error instanceof PathError ? `${error.path.join('-')}-NOTFOUND` : 'NOTFOUND');
  }
};
