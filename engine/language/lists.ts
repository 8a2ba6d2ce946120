// CMake's lists: text divided at semicolons, except those escaped or inside square brackets.
import { FatalError } from './errors.ts';

/** Far beyond real projects, and low enough to stop a list that keeps doubling within a second or two. */
const MAX_ELEMENTS = 4_000_000;
const needsScanning = /[\\[\]]/;

/** Adds the elements of `list` to `out`. An empty list has no elements, even with `keepEmpty`. */
export function appendElements(out: string[], list: string, keepEmpty = false): void {
  let end = list.indexOf(';');
  if (end < 0) {
    if (list !== '') out.push(list);
  } else if (needsScanning.test(list)) {
    for (const element of scanElements(list)) if (keepEmpty || element !== '') out.push(element);
  } else {
    // For the short lists that are the rule, this beats split().
    let start = 0;
    for (; end >= 0; start = end + 1, end = list.indexOf(';', start)) {
      if (keepEmpty || end > start) out.push(list.slice(start, end));
    }
    if (keepEmpty || start < list.length) out.push(list.slice(start));
  }
  if (out.length > MAX_ELEMENTS) throw new FatalError(`A list has grown beyond the limit of ${MAX_ELEMENTS} elements.`);
}

/** The elements from `start` on, joined. For a few, adding them up is quicker than join() and copies nothing yet. */
export function joinFrom(elements: readonly string[], start: number, glue = ''): string {
  if (elements.length - start > 16) return elements.slice(start).join(glue);
  let text = elements[start] ?? '';
  for (let index = start + 1; index < elements.length; index++) text += glue + elements[index]!;
  return text;
}

function scanElements(list: string): string[] {
  const elements: string[] = [];
  let pending = '';
  let start = 0;
  let depth = 0;
  for (let at = 0; at < list.length; at++) {
    const character = list[at];
    if (character === '[') depth++;
    else if (character === ']') depth--;
    else if (character === '\\' && list[at + 1] === ';') {
      pending += list.slice(start, at);
      start = ++at;
    } else if (character === ';' && depth === 0) {
      elements.push(pending + list.slice(start, at));
      pending = '';
      start = at + 1;
    }
  }
  elements.push(pending + list.slice(start));
  return elements;
}

/** The elements that are not empty. */
export function splitList(list: string | undefined): string[] {
  const elements: string[] = [];
  if (list !== undefined) appendElements(elements, list);
  return elements;
}

export function splitListKeepingEmpty(list: string | undefined): string[] {
  const elements: string[] = [];
  if (list !== undefined) appendElements(elements, list, true);
  return elements;
}

/** The first occurrence of each. */
export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}
