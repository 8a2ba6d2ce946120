// cmd.exe reads a batch file in the console's code page, which may lack a letter of the user's name, and which the
// programs of a parallel build share, so that none may change it. The batch files that we write are therefore ASCII.
import { createHash } from 'node:crypto';
import { isAscii } from '../bytes.ts';
import type { Environment } from '../environment.ts';
import type { Host } from '../host.ts';
import type { ProcessRequest } from '../processes.ts';

interface BatchFile {
  readonly text: string;
  /** The text names these variables, which whoever runs it must set. Their values are Unicode all the way. */
  readonly variables: ReadonlyMap<string, string>;
}

/** Names a variable in place of each run of letters beyond ASCII, and adds it to `variables`. */
export function withVariablesForLetters(line: string, variables: Map<string, string>): string {
  return line.replace(/[\x80-\xff]+/g, (letters) => {
    // Named by the value, so that a script and its caller cannot disagree. Short, because a line's length is limited.
    const name = `M_${createHash('md5').update(letters, 'latin1').digest('hex').slice(0, 6)}`;
    variables.set(name, letters);
    return `%${name}%`;
  });
}

/** Each "%" in the lines is escaped already, or meant for cmd.exe. */
export function batchFileOf(lines: readonly string[]): BatchFile {
  const variables = new Map<string, string>();
  return { text: withVariablesForLetters(['@echo off', ...lines, ''].join('\r\n'), variables), variables };
}

/** Writes the lines to a batch file in `directory`, and returns the request that runs it there. */
export function prepareBatchFile(
  host: Host,
  directory: string,
  name: string,
  lines: readonly string[],
  inherited: Environment = host.environment,
): ProcessRequest & { readonly environment: Environment } {
  // Nothing is inherited, so it gets a console of its own. Programs that follow its code page then print UTF-8.
  const { text, variables } = batchFileOf(['"%SystemRoot%\\System32\\chcp.com" 65001 >nul', ...lines]);
  const environment = inherited.copy();
  for (const [variable, letters] of variables) environment.set(variable, letters);
  host.files.write(`${directory}/${name}`, text);
  return { commands: [[`.\\${name}`]], isShellLine: true, directory, environment };
}

/**
 * Spells `path`, without quotes, for a batch file in `folder` that users start. The way from there is usually ASCII,
 * since both lie in the same home folder. Failing that, it is in the code page that a console starts with.
 */
export function pathInLauncher({ paths, machine }: Host, folder: string, path: string): string {
  const escaped = (text: string): string => paths.toNative(text).replaceAll('%', '%%');
  if (isAscii(path)) return escaped(path);
  const way = paths.relative(folder, path);
  return isAscii(way) ? `%~dp0${escaped(way)}` : machine.codePages.encode(escaped(path), 'oem');
}
