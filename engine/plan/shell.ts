// Writes command lines for sh or for cmd.exe.
import { quoteForBuildCommand } from '../host/sh-quoting.ts';
import { inQuotes } from '../host/windows/command-lines.ts';

const windowsSpecial = /[ \t"'#&<>|^;()]/;
/** cmd.exe also ends the name of a program or a file at these two. */
const windowsSpecialInPath = /[ \t"'#&<>|^;(),=]/;
/** Words of a custom command that mean something to the shell, and so are never quoted. */
const operators = new Set(['<', '>', '<<', '>>', '|', '||', '&&', '&>', '1>', '2>', '2>&1', '1>&2']);
/** sh knows these only without quotes, and as arguments they need none. */
const reservedWords = new Set(['!', '{', '}', '[[', ']]']);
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

export function isReservedWord(word: string): boolean {
  return reservedWords.has(word);
}

/** Keeps a command's own "||" from reaching the commands before it. */
function grouped(command: string): string {
  return command.includes('||') ? `( ${command} )` : command;
}

export const posixShell: Shell = {
  isWindows: false,
  quote: quoteForBuildCommand,
  quotePath: (path) => posixShell.quote(path),
  changeDirectory: (path) => `cd ${posixShell.quote(path)}`,
  removeFile: (quotedPath) => `rm -f ${quotedPath}`,
  sequence: (commands) => (commands.length === 1 ? commands[0]! : commands.map(grouped).join(' && ') || ':'),
};

/**
 * cmd.exe takes the \" of an inner quote for the end of the quotation, so an operator after an odd number of them gets
 * quotes of its own. The program drops those.
 */
function quotedForCmd(text: string): string {
  const guarded = inQuotes(text).split('\\"');
  const isExposed = (index: number): boolean => index % 2 === 1 && index < guarded.length - 1;
  return guarded
    .map((part, index) => (isExposed(index) ? part.replace(/(\\*)([&|<>^]+)/g, '$1$1"$2"') : part))
    .join('\\"');
}

/** The modules name a missing ranlib ":", which does nothing in sh but starts a label in cmd.exe. */
const isCommandOfCmd = (command: string): boolean => !command.startsWith(':');

function cmdShell(escape: (text: string) => string): Shell {
  const quoteIf = (special: RegExp, text: string): string =>
    escape(text === '' || special.test(text) ? quotedForCmd(text) : text);
  const quotePath = (path: string): string => quoteIf(windowsSpecialInPath, path.replaceAll('/', '\\'));
  return {
    isWindows: true,
    quote: (text) => quoteIf(windowsSpecial, text),
    quotePath,
    changeDirectory: (path) => `cd /D ${quotePath(path)}`,
    removeFile: (quotedPath) => `(if exist ${quotedPath} del /F /Q ${quotedPath})`,
    sequence: (commands) => `cmd.exe /S /C "${commands.filter(isCommandOfCmd).map(grouped).join(' && ') || 'cd .'}"`,
  };
}

export const windowsShell = cmdShell((text) => text);
/** For lines of a batch file, where a lone "%" would start a variable. */
export const batchFileShell = cmdShell((text) => text.replaceAll('%', '%%'));

/** Like `shell.quote`, but leaves $(NAME) for Make to replace. */
export function quoteKeepingMakeVariables(shell: Shell, text: string): string {
  if (shell.isWindows || !text.includes('$(')) return shell.quote(text);
  const parts = text.split(makeVariable);
  return parts.map((part, index) => (index % 2 === 1 || part === '' ? part : shell.quote(part))).join('');
}

/** Joins command-line fragments, skipping empty ones. */
export function joinFragments(fragments: readonly (string | undefined)[]): string {
  // Unlike join(), adding up copies nothing, and long results are often only measured.
  let line = '';
  for (const fragment of fragments) if (fragment) line += line === '' ? fragment : ` ${fragment}`;
  return line;
}
