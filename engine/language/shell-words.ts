// Splits a command line into arguments, by the rules of either platform. Nothing is expanded.
const isSpace = (character: string): boolean => character === ' ' || (character >= '\t' && character <= '\r');

/** A backslash escapes any character, also inside quotes. */
export function splitUnixCommand(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote = '';
  for (let at = 0; at < line.length; at++) {
    const character = line[at]!;
    if (quote === '' && isSpace(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= '';
    if (character === '\\') word += line[++at] ?? '';
    else if (character === quote) quote = '';
    else if (quote === '' && (character === '"' || character === "'")) quote = character;
    else word += character;
  }
  return word === undefined ? words : [...words, word];
}

/** As Microsoft's C runtime does: backslashes are special only before a quote. */
export function splitWindowsCommand(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (const [piece, backslashes] of line.matchAll(/(\\*)"|\\+|./gs)) {
    if (backslashes !== undefined) {
      const isEscaped = backslashes.length % 2 === 1;
      word = (word ?? '') + backslashes.slice(0, backslashes.length >> 1) + (isEscaped ? '"' : '');
      if (!isEscaped) isQuoted = !isQuoted;
    } else if (isQuoted || !isSpace(piece)) {
      word = (word ?? '') + piece;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}
