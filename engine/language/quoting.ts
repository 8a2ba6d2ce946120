// Writes values into CMake code.

const escapes: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r' };

/** A quoted argument that stands for exactly `text`. Line breaks are escaped, since reading a file changes CRLF. */
export function quoteForScript(text: string): string {
  return `"${text.replace(/["$\\\n\r]/g, (character) => escapes[character] ?? `\\${character}`)}"`;
}

/** An argument in which variable references stay live: projects use those to decide things when they install. */
export function quotedLive(text: string): string {
  return `"${text.replace(/\\(?![$;])|"/g, '\\$&')}"`;
}

/** A regular expression for a whole configuration's name, one of these, in any case. */
export function configurationPattern(configs: readonly string[]): string {
  const inAnyCase = (name: string): string =>
    name.replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
  return `^(${configs.map(inAnyCase).join('|')})$`;
}
