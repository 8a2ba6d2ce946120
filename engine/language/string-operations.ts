// Operations on byte strings, shared by string() and $<STRING>. Bad input is a CommandError.
import { CommandError } from './errors.ts';
import { parseInteger } from './integers.ts';

/** A length of -1 takes all that follows. */
export function substring(text: string, begin: number, length: number): string {
  if (begin < 0 || begin > text.length) {
    throw new CommandError(`The start ${begin} is out of range: it must be from 0 to ${text.length}.`);
  }
  if (length < -1) throw new CommandError(`The length must be -1 or more, not ${length}.`);
  return text.slice(begin, length === -1 ? undefined : begin + length);
}

export function replaceText(text: string, wanted: string, replacement: string): string {
  return wanted === '' || !text.includes(wanted) ? text : text.split(wanted).join(replacement);
}

export function fromCharacterCodes(codes: readonly string[]): string {
  const characters = codes.map((text) => {
    const code = parseInteger(text) ?? 0;
    if (code < 1 || code > 255) throw new CommandError(`A character code is from 1 to 255, not "${text}".`);
    return String.fromCharCode(code);
  });
  return characters.join('');
}

export function toHex(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString('hex');
}

export function makeCIdentifier(text: string): string {
  return text.replace(/^(?=\d)|\W/g, '_');
}

/** Where the generator expression that opens at `start` ends; -1 when it does not. */
function endOfExpression(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '$' && text[at + 1] === '<') depth++;
    else if (text[at] === '>' && --depth === 0) return at + 1;
  }
  return -1;
}

/** Removes generator expressions, and the empty list elements that this leaves. */
export function stripGeneratorExpressions(text: string): string {
  let kept = '';
  let from = 0;
  for (let start = text.indexOf('$<'); start >= 0; start = text.indexOf('$<', from)) {
    const end = endOfExpression(text, start);
    if (end < 0) break;
    kept += text.slice(from, start);
    from = end;
  }
  return (kept + text.slice(from)).split(';').filter(Boolean).join(';');
}
