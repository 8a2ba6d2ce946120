// $<LIST:...> and the older expressions on lists.
import { requireInteger } from '../../language/integers.ts';
import * as operations from '../../language/list-operations.ts';
import { transformElements } from '../../language/list-transform.ts';
import { splitList, splitListKeepingEmpty, unique } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { GenexError, type GenexContext } from '../context.ts';
import {
  bit,
  searchOptions,
  takes,
  withOperations,
  type EagerExpression,
  type ExpressionTable,
} from '../expression.ts';

type Operation = (elements: string[], args: string[], context: GenexContext) => readonly (string | number)[];

/** `least` and `most` count the arguments after the list. */
function onList(least: number, most: number, operate: Operation): EagerExpression {
  return takes(least + 1, most + 1, ([list, ...args], context) =>
    operate(splitListKeepingEmpty(list), args, context).join(';'),
  );
}

const index = (text: string | undefined): number => requireInteger(text!, 'An index');
const indexes = (args: readonly string[]): number[] => args.flatMap(splitList).map(index);

function sortOption(option: string): string[] {
  if (!option.includes(':')) throw new GenexError(`"${option}" should be COMPARE:, CASE: or ORDER: with a value.`);
  return [option.slice(0, option.indexOf(':')), option.slice(option.indexOf(':') + 1)];
}

function isInList([wanted, list]: readonly string[], { directory, facts, origin }: GenexContext): string {
  const isPresent = splitListKeepingEmpty(list).includes(wanted!) || (wanted === '' && list === '');
  if (wanted !== '' || !isPresent) return bit(isPresent);
  const status = directory.policies.status('CMP0085');
  if (status === 'WARN') {
    const detail = `$<IN_LIST> looks for an empty element in "${list}".`;
    facts.reporter.warning(unsetPolicyMessage('CMP0085', detail), origin, 'author');
  }
  return bit(status === 'NEW');
}

const get: Operation = (elements, args) => {
  if (elements.length === 0) throw new GenexError('The list is empty, so every index is out of range.');
  return operations.elementsAt(elements, indexes(args));
};

const transform: Operation = (elements, words, context) => {
  if (elements.length === 0) return [];
  if (words[0] === 'GENEX_STRIP') throw new GenexError('GENEX_STRIP is an action of list(TRANSFORM) only.');
  return transformElements(elements, selectorWords(words), searchOptions(context));
};

const filter = onList(2, 2, (elements, [mode, pattern]) => operations.filterElements(elements, mode!, pattern!));
const removeDuplicates = onList(0, 0, (elements) => unique(elements));

export const listExpressions: ExpressionTable = {
  IN_LIST: takes(2, 2, isInList),
  JOIN: { ...takes(2, 2, ([list, glue]) => splitList(list).join(glue)), joinsRest: true },
  FILTER: filter,
  REMOVE_DUPLICATES: removeDuplicates,
  LIST: withOperations('LIST', {
    LENGTH: onList(0, 0, (elements) => [elements.length]),
    GET: onList(1, Infinity, get),
    SUBLIST: onList(2, 2, (elements, [begin, length]) =>
      elements.length === 0 ? [] : operations.sublist(elements, index(begin), index(length)),
    ),
    FIND: onList(1, 1, (elements, [wanted]) => [elements.indexOf(wanted!)]),
    JOIN: onList(1, 1, (elements, [glue]) => [elements.join(glue)]),
    APPEND: takes(2, Infinity, ([list, ...items]) => (list === '' ? items : [list, ...items]).join(';')),
    PREPEND: takes(2, Infinity, ([list, ...items]) => (list === '' ? items : [...items, list]).join(';')),
    INSERT: onList(2, Infinity, (elements, [at, ...items]) => operations.insertElements(elements, index(at), items)),
    POP_BACK: onList(0, 0, (elements) => elements.slice(0, -1)),
    POP_FRONT: onList(0, 0, (elements) => elements.slice(1)),
    REMOVE_ITEM: onList(1, Infinity, (elements, items) => operations.removeItems(elements, items.flatMap(splitList))),
    REMOVE_AT: onList(1, Infinity, (elements, args) => operations.removeAt(elements, indexes(args))),
    REMOVE_DUPLICATES: removeDuplicates,
    FILTER: filter,
    TRANSFORM: onList(1, Infinity, transform),
    REVERSE: onList(0, 0, (elements) => elements.reverse()),
    SORT: onList(0, Infinity, (elements, options) => operations.sortElements(elements, options.flatMap(sortOption))),
  }),
};

/** The indexes after AT may come as lists. */
function selectorWords(words: readonly string[]): string[] {
  const at = words.lastIndexOf('AT');
  return words.flatMap((word, place) => (at > 0 && place > at ? splitList(word) : [word]));
}
