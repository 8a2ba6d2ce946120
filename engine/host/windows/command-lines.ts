// A Windows program gets one line and splits it itself. A batch file's line passes through cmd.exe first.

/** The longest line that cmd.exe takes, on its command line or in a batch file. */
export const LONGEST_CMD_LINE = 8191;

/** For the C library's way of splitting, where backslashes are special only before a quote. */
export function inQuotes(text: string, innerQuote = '\\"'): string {
  return `"${text.replace(/(\\*)"/g, `$1$1${innerQuote}`).replace(/\\+$/, '$&$&')}"`;
}

export function isBatchFile(path: string): boolean {
  return /\.(?:bat|cmd)$/i.test(path);
}

/** cmd.exe's command line has no escape for "%". An empty part of %cd% after each keeps two from naming a variable. */
function withoutVariables(line: string): string {
  return /%.*%/.test(line) ? line.replaceAll('%', '%%cd:~,%') : line;
}

/** What follows "cmd.exe /s /c" to run a batch file. Plain words stay bare, because "%1" shows a script its quotes. */
export function batchCommandLine(file: string, args: readonly string[]): string {
  // cmd.exe takes \" for the end of a quotation, which matters only where an operator follows. Not every program reads "".
  const innerQuote = args.some((word) => /[&|<>^]/.test(word)) ? '""' : '\\"';
  const words = args.map((word) => (word === '' || /[ \t"&|<>^]/.test(word) ? inQuotes(word, innerQuote) : word));
  return withoutVariables([`"${file}"`, ...words].join(' '));
}
