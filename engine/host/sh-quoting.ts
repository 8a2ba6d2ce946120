// Makes one word for sh of any text. There are two spellings, because build files must have CMake's.

/** For scripts, and for lines that users paste: between single quotes not even an interactive shell expands "!". */
export function quoteForSh(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

const special = /[\s"'`;#&$()~<>|*^\\?[\]{}!]/;

/** For build commands. Tools that read compile_commands.json take these apart, and expect double quotes. */
export function quoteForBuildCommand(word: string): string {
  return word === '' || special.test(word) ? `"${word.replace(/["`$\\]/g, '\\$&')}"` : word;
}
