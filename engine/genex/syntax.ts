// The syntax of generator expressions, and what can be done to text without evaluating them.
import { appendElements, splitList } from '../language/lists.ts';

/** `$<name>` or `$<name:argument,...>`. Both the name and the arguments may hold further calls. */
export interface Call {
  /** As written. */
  readonly source: string;
  readonly name: Sequence;
  readonly args: readonly Sequence[];
}

export type Sequence = readonly (string | Call)[];

interface OpenCall {
  readonly start: number;
  /** The name, then the arguments. */
  readonly parts: (string | Call)[][];
}

export function hasGenex(text: string): boolean {
  const start = text.indexOf('$<');
  return start >= 0 && text.includes('>', start);
}

function append(sequence: (string | Call)[], piece: string | Call): void {
  const last = sequence.at(-1);
  if (typeof piece === 'string' && typeof last === 'string') sequence[sequence.length - 1] = last + piece;
  else if (piece !== '') sequence.push(piece);
}

/** Never fails: a "$<" that is not closed is plain text. */
export function parseGenex(text: string): Sequence {
  const top: (string | Call)[] = [];
  const open: OpenCall[] = [];
  const current = (): (string | Call)[] => open.at(-1)?.parts.at(-1) ?? top;
  for (const { 0: token, index } of text.matchAll(/\$<|[^$>:,]+|./gs)) {
    const call = open.at(-1);
    if (token === '$<') open.push({ start: index, parts: [[]] });
    else if (call && token === (call.parts.length === 1 ? ':' : ',')) call.parts.push([]);
    else if (call && token === '>') {
      open.pop();
      append(current(), { source: text.slice(call.start, index + 1), name: call.parts[0]!, args: call.parts.slice(1) });
    } else append(current(), token);
  }
  for (const { parts } of open) {
    for (const [index, part] of parts.entries()) {
      append(top, ['$<', ':'][index] ?? ',');
      for (const piece of part) append(top, piece);
    }
  }
  return top;
}

/** The call's name, unless that is computed. */
export function literalName({ name }: Call): string | undefined {
  return name.length === 1 && typeof name[0] === 'string' ? name[0] : undefined;
}

/** The text again, with `replace` deciding what stands for each call. When it declines, the call's parts are visited. */
export function rewriteCalls(sequence: Sequence, replace: (call: Call) => string | undefined): string {
  const rewrite = (part: Sequence): string => rewriteCalls(part, replace);
  const keep = ({ name, args }: Call): string =>
    `$<${rewrite(name)}${args.length > 0 ? ':' : ''}${args.map(rewrite).join(',')}>`;
  return sequence.map((piece) => (typeof piece === 'string' ? piece : (replace(piece) ?? keep(piece)))).join('');
}

export function withoutEmptyElements(list: string): string {
  return list.split(';').filter(Boolean).join(';');
}

/** Like `splitList`, except that a semicolon inside an expression divides nothing. */
export function splitGenexList(text: string): string[] {
  if (!hasGenex(text)) return splitList(text);
  const elements: string[] = [];
  let pending = '';
  for (const piece of parseGenex(text)) {
    const first = typeof piece === 'string' ? piece.indexOf(';') : -1;
    if (typeof piece !== 'string' || first < 0) {
      pending += typeof piece === 'string' ? piece : piece.source;
      continue;
    }
    const last = piece.lastIndexOf(';');
    elements.push(pending + piece.slice(0, first));
    appendElements(elements, piece.slice(first + 1, last));
    pending = piece.slice(last + 1);
  }
  return [...elements, pending].filter(Boolean);
}
