// CMake's lists: text divided at semicolons, except those escaped or inside square brackets.
const needsScanning = /[\\[\]]/;

/** Adds the elements of `list` to `out`. An empty list has no elements, even with `keepEmpty`. */
export function appendElements(out: string[], list: string, keepEmpty = false): void {
  if (!list.includes(';')) {
    if (list !== '') out.push(list);
    return;
  }
  for (const element of needsScanning.test(list) ? scanElements(list) : list.split(';')) {
    if (keepEmpty || element !== '') out.push(element);
  }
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
