// Splits a line for the shell into words, provided that the shell would do nothing else with it.
import type { Paths } from '../../host/paths.ts';
import { splitWindowsCommand } from '../../language/shell-words.ts';

/** One piece of a word: plain characters, an escaped one, or a quotation in which nothing expands. */
const piece = /([\w@%+=:,./^\x80-\xff-]+)|\\([^\n])|'([^']*)'|"((?:[^"\\$`]|\\[^\n])*)"|([ \t]+)/y;

/** Undefined for a line with an expansion, a redirection, a pattern or a second command. */
export function splitPlainCommand(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  for (piece.lastIndex = 0; piece.lastIndex < line.length;) {
    const match = piece.exec(line);
    if (!match) return undefined;
    const [, plain, escaped, singleQuoted, doubleQuoted, blanks] = match;
    if (blanks === undefined) {
      const text = plain ?? escaped ?? singleQuoted ?? doubleQuoted!.replace(/\\(["\\$`])/g, '$1');
      word = (word ?? '') + text;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** Likewise for the host's own shell. */
export function plainWordsOf(paths: Paths, line: string): string[] | undefined {
  if (!paths.windows) return splitPlainCommand(line);
  return /[&|<>^%]/.test(line) ? undefined : splitWindowsCommand(line);
}
