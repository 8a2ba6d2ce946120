// Writes command lines for sh or for cmd.exe.

const posixSpecial = /[\s"'`;#&$()~<>|*^\\?[\]{}!]/;
const windowsSpecial = /[ \t"'#&<>|^;()]/;
/** Words of a custom command that mean something to the shell, and so are never quoted. */
const operators = new Set(['<', '>', '<<', '>>', '|', '||', '&&', '&>', '1>', '2>', '2>&1', '1>&2']);
const makeVariable = /(\$\([A-Za-z_]\w*\))/;

export interface Shell {
  readonly isWindows: boolean;
  /** Makes one argument of any text. */
  quote(text: string): string;
  /** Like `quote`, for a path that the shell or a native tool reads. */
  quotePath(path: string): string;
  changeDirectory(path: string): string;
  /** The argument is quoted already. */
  removeFile(quotedPath: string): string;
  /** One line that runs the commands in turn until one fails. */
  sequence(commands: readonly string[]): string;
}

export function isShellOperator(word: string): boolean {
  return operators.has(word);
}

/** Keeps a command's own "||" from reaching the commands before it. */
function grouped(command: string): string {
  return command.includes('||') ? `( ${command} )` : command;
}

export const posixShell: Shell = {
  isWindows: false,
  quote: (text) => (text === '' || posixSpecial.test(text) ? `"${text.replace(/["`$\\]/g, '\\$&')}"` : text),
  quotePath: (path) => posixShell.quote(path),
  changeDirectory: (path) => `cd ${posixShell.quote(path)}`,
  removeFile: (quotedPath) => `rm -f ${quotedPath}`,
  sequence: (commands) => (commands.length === 1 ? commands[0]! : commands.map(grouped).join(' && ') || ':'),
};

export const windowsShell: Shell = {
  isWindows: true,
  // Backslashes are special only before a quote.
  quote: (text) =>
    text === '' || windowsSpecial.test(text) ? `"${text.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, '$&$&')}"` : text,
  quotePath: (path) => windowsShell.quote(path.replaceAll('/', '\\')),
  changeDirectory: (path) => `cd /D ${windowsShell.quotePath(path)}`,
  removeFile: (quotedPath) => `(if exist ${quotedPath} del /F /Q ${quotedPath})`,
  sequence: (commands) => `cmd.exe /S /C "${commands.map(grouped).join(' && ') || 'cd .'}"`,
};

const batchProgram = /(?<=^|&& )(?:"[^"]*\.(?:bat|cmd)"|[^\s"]*\.(?:bat|cmd))(?: .*?)?(?=$| && )/gi;

/** A batch file never returns from another that it starts without "call", which reads each "%" a second time. */
export function calledFromBatchFile(line: string): string {
  return line.replace(batchProgram, (command) => `call ${command.replaceAll('%%', '%%%%')}`);
}

/** Like `shell.quote`, but leaves $(NAME) for Make to replace. */
export function quoteKeepingMakeVariables(shell: Shell, text: string): string {
  if (shell.isWindows || !text.includes('$(')) return shell.quote(text);
  const parts = text.split(makeVariable);
  return parts.map((part, index) => (index % 2 === 1 || part === '' ? part : shell.quote(part))).join('');
}

/** Projects write raw flags and commands for a build file, where "$$" stands for "$". */
export function fromBuildFileSyntax(text: string): string {
  return text.replaceAll('$$', () => '$');
}

/** Joins command-line fragments, skipping empty ones. */
export function joinFragments(fragments: readonly (string | undefined)[]): string {
  // Unlike join(), adding up copies nothing, and long results are often only measured.
  let line = '';
  for (const fragment of fragments) if (fragment) line += line === '' ? fragment : ` ${fragment}`;
  return line;
}
