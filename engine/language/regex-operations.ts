// Repeated searching and replacing with CMake's regular expressions.
import { CommandError } from './errors.ts';
import { compileRegex, findMatch } from './regex.ts';

export interface SearchOptions {
  /** Whether "^" matches only at the start of the input (CMP0186), or again after each match. */
  readonly anchorsOnce: boolean;
  /** Hears of the last match in each input. */
  readonly onMatch?: (match: RegExpExecArray) => void;
}

/** A match that starts exactly at `from` and is not empty. */
function findWideMatch(regex: RegExp, text: string, from: number, anchorsOnce: boolean): RegExpExecArray | null {
  // A character that is kept in front stops "^" from matching again.
  const kept = anchorsOnce ? Math.min(from, 1) : 0;
  const wide = new RegExp(`(?:${regex.source})(?<=.{${kept + 1}})`, 'sy');
  return findMatch(wide, text.slice(from - kept), kept, regex);
}

/** Calls `visit` with each match and its place in `text`. After an empty match, a longer one there has its turn. */
function forEachMatch(
  regex: RegExp,
  text: string,
  { anchorsOnce, onMatch }: SearchOptions,
  visit: (match: RegExpExecArray, start: number) => void,
): void {
  let last: RegExpExecArray | undefined;
  let lastEnd = 0;
  for (let from = 0; from <= text.length;) {
    const offset = anchorsOnce ? 0 : lastEnd;
    const match = findMatch(regex, offset === 0 ? text : text.slice(offset), from - offset);
    if (!match) break;
    const start = match.index + offset;
    visit((last = match), start);
    const longer = match[0] === '' ? findWideMatch(regex, text, start, anchorsOnce) : null;
    if (longer) visit((last = longer), start);
    lastEnd = start + last[0].length;
    from = Math.max(lastEnd, start + 1);
  }
  if (last) onMatch?.(last);
}

export function matchAll(pattern: string, text: string, options: SearchOptions): string[] {
  const found: string[] = [];
  forEachMatch(compileRegex(pattern), text, options, (match) => found.push(match[0]));
  return found;
}

/** Text, and the numbers of the groups to put between. */
function parseReplacement(replacement: string): (string | number)[] {
  if (!replacement.includes('\\')) return [replacement];
  return replacement.split(/(\\.?)/s).map((part, index) => {
    if (index % 2 === 0) return part;
    const escaped = part.slice(1);
    if (escaped >= '0' && escaped <= '9') return Number(escaped);
    if (escaped === 'n') return '\n';
    if (escaped === '\\') return escaped;
    throw new CommandError(`The replacement "${replacement}" holds "${part}". It may use \\0 to \\9, \\n and \\\\.`);
  });
}

/** Checks the pattern and the replacement once, for any number of inputs. */
export function regexReplacer(pattern: string, replacement: string, options: SearchOptions): (text: string) => string {
  const parts = parseReplacement(replacement);
  const regex = compileRegex(pattern);
  const groupOf = (match: RegExpExecArray, group: number): string => {
    if (group < match.length) return match[group] ?? '';
    throw new CommandError(`The replacement "${replacement}" uses group ${group}, which "${pattern}" does not have.`);
  };
  return (text) => {
    let result = '';
    let copied = 0;
    forEachMatch(regex, text, options, (match, start) => {
      result += text.slice(copied, start);
      for (const part of parts) result += typeof part === 'string' ? part : groupOf(match, part);
      copied = start + match[0].length;
    });
    return result + text.slice(copied);
  };
}

/** A pattern that matches exactly `text`. */
export function quoteRegex(text: string): string {
  return text.replace(/[\\^$.[\]|()?*+]/g, '\\$&');
}
