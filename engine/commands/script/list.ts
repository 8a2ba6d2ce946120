// list().
import { CommandError } from '../../language/errors.ts';
import { leadingInteger, parseInteger } from '../../language/integers.ts';
import {
  elementsAt,
  filterElements,
  insertElements,
  removeAt,
  removeItems,
  sortElements,
  sublist,
} from '../../language/list-operations.ts';
import { arityOfAction, transformElements } from '../../language/list-transform.ts';
import { joinFrom, splitListKeepingEmpty, unique } from '../../language/lists.ts';
import type { Command, Engine } from '../../model/engine.ts';
import { searchOptions } from './string-regex.ts';
import { dispatcher, form } from './subcommands.ts';

type Elements = readonly string[];

function elementsOf(engine: Engine, name: string): Elements {
  return splitListKeepingEmpty(engine.variables.get(name));
}

function indexFrom(engine: Engine, text: string): number {
  const index = parseInteger(text);
  if (index !== undefined && Math.abs(index) < 2 ** 63) return index;
  if (!engine.policyIsNew('CMP0121', `"${text}" is no valid index.`)) return leadingInteger(text);
  throw new CommandError(`An index must be an integer, not "${text}".`);
}

/** A subcommand whose last argument names the variable for its answer. */
function query(
  usage: string,
  answer: (elements: Elements, args: Elements, engine: Engine) => string | number,
): Command {
  return form(usage, (engine, args) => {
    engine.variables.set(args[args.length - 1]!, String(answer(elementsOf(engine, args[1]!), args, engine)));
  });
}

/** A subcommand that changes the list, and leaves an unset one unset. */
function edit(usage: string, change: (elements: Elements, args: Elements) => Elements): Command {
  return form(usage, ({ variables }, args) => {
    const list = variables.get(args[1]!);
    const changed = change(splitListKeepingEmpty(list), args);
    if (list !== undefined) variables.set(args[1]!, joinFrom(changed, 0, ';'));
  });
}

function extend(usage: string, combine: (list: string, added: string) => string): Command {
  return form(usage, ({ variables }, args) => {
    if (args.length === 2) return;
    const slot = variables.slot(args[1]!);
    const list = variables.read(slot);
    const added = joinFrom(args, 2, ';');
    variables.write(slot, list ? combine(list, added) : added);
  });
}

function pop(usage: string, take: (elements: string[]) => string | undefined): Command {
  return form(usage, ({ variables }, [, name, ...outs]) => {
    const elements = splitListKeepingEmpty(variables.get(name!));
    const wasEmpty = elements.length === 0;
    if (outs.length === 0) take(elements);
    for (const out of outs) variables.set(out, take(elements));
    if (!wasEmpty) variables.set(name!, elements.join(';'));
  });
}

const get = query('list(GET <list> <index>... <out>)', (elements, args, engine) => {
  if (elements.length === 0 && engine.variables.get(args[1]!) === undefined) return 'NOTFOUND';
  const indexes = args.slice(2, -1).map((text) => indexFrom(engine, text));
  return elementsAt(elements, indexes).join(';');
});

const insert = form('list(INSERT <list> <index> <element>...)', (engine, [, name, index, ...added]) => {
  engine.variables.set(name!, insertElements(elementsOf(engine, name!), indexFrom(engine, index!), added).join(';'));
});

const removeIndexes = form('list(REMOVE_AT <list> <index>...)', (engine, [, name, ...texts]) => {
  const indexes = texts.map((text) => indexFrom(engine, text));
  engine.variables.set(name!, removeAt(elementsOf(engine, name!), indexes).join(';'));
});

const filter = form('list(FILTER <list> INCLUDE|EXCLUDE REGEX <pattern>)', (engine, [, name, mode, by, pattern]) => {
  if (by !== 'REGEX') throw new CommandError(`FILTER selects by REGEX, not by "${by}".`);
  const kept = filterElements(elementsOf(engine, name!), mode!, pattern!);
  if (engine.variables.get(name!) !== undefined) engine.variables.set(name!, kept.join(';'));
});

const transform = form('list(TRANSFORM <list> <action> [<argument>...])', (engine, [, name, ...words]) => {
  const outputAt = words.indexOf('OUTPUT_VARIABLE', 1 + arityOfAction(words[0]!));
  const out = outputAt < 0 ? name : words.splice(outputAt, 2)[1];
  if (out === undefined) throw new CommandError('OUTPUT_VARIABLE needs a name after it.');
  engine.variables.set(out, transformElements(elementsOf(engine, name!), words, searchOptions(engine)).join(';'));
});

export const list = dispatcher('list', {
  LENGTH: query('list(LENGTH <list> <out>)', (elements) => elements.length),
  GET: get,
  JOIN: query('list(JOIN <list> <glue> <out>)', (elements, args) => joinFrom(elements, 0, args[2])),
  FIND: query('list(FIND <list> <value> <out>)', (elements, args) => elements.indexOf(args[2]!)),
  SUBLIST: query('list(SUBLIST <list> <begin> <length> <out>)', (elements, [, , begin, length], engine) =>
    elements.length === 0 ? '' : sublist(elements, indexFrom(engine, begin!), indexFrom(engine, length!)).join(';'),
  ),
  APPEND: extend('list(APPEND <list> [<element>...])', (list, added) => `${list};${added}`),
  PREPEND: extend('list(PREPEND <list> [<element>...])', (list, added) => `${added};${list}`),
  POP_BACK: pop('list(POP_BACK <list> [<out>...])', (elements) => elements.pop()),
  POP_FRONT: pop('list(POP_FRONT <list> [<out>...])', (elements) => elements.shift()),
  INSERT: insert,
  REMOVE_AT: removeIndexes,
  REMOVE_ITEM: edit('list(REMOVE_ITEM <list> [<value>...])', (elements, args) => removeItems(elements, args.slice(2))),
  REMOVE_DUPLICATES: edit('list(REMOVE_DUPLICATES <list>)', (elements) => unique(elements)),
  REVERSE: edit('list(REVERSE <list>)', (elements) => elements.slice().reverse()),
  SORT: edit('list(SORT <list> [COMPARE <how>] [CASE <case>] [ORDER <order>])', (elements, args) =>
    sortElements(elements, args.slice(2)),
  ),
  FILTER: filter,
  TRANSFORM: transform,
});
