// Makes one word for a shell of any text. There are two spellings for sh, because build files must have CMake's.

/** For scripts, and for lines that users paste: between single quotes not even an interactive shell expands "!". */
export function quoteForSh(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

const special = /[\s"'`;#&$()~<>|*^\\?[\]{}!]/;

/** For build commands. Tools that read compile_commands.json take these apart, and expect double quotes. */
export function quoteForBuildCommand(word: string): string {
  return word === '' || special.test(word) ? `"${word.replace(/["`$\\]/g, '\\$&')}"` : word;
}

/** For lines that users paste on Windows. PowerShell takes curly quotes for straight ones, so this is for text. */
export function quoteForPowerShell(word: string): string {
  return /^-?\w+$/.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
