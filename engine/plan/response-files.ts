// Moves arguments into a file when a command line would be too long for the system.
import { createHash } from 'node:crypto';
import { intermediateDirectoryOf } from './artifacts.ts';
import type { Planner } from './planner.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { sharedInScope } from './scope.ts';
import { calledFromBatchFile } from './shell.ts';

export interface ResponseFile {
  readonly path: string;
  /** Stands for the arguments on the command line. */
  readonly argument: string;
}

/** cmd.exe takes 8,191 characters, and Linux 128 KiB for the one argument of "sh -c". Both leave room for the rest. */
export function longestArguments({ host }: Planner): number {
  if (host.paths.windows) return 6000;
  return host.machine.systemName === 'Darwin' ? 400_000 : 100_000;
}

/** Named by its content, so that the command changes whenever that does. */
function pathFor(resolved: ResolvedTarget, content: string, extension: string): string {
  return `${intermediateDirectoryOf(resolved)}/${createHash('md5').update(content, 'latin1').digest('hex').slice(0, 12)}${extension}`;
}

/** A command that runs `lines` from a script, for those that no build file can hold. */
export function scriptFor(resolved: ResolvedTarget, lines: readonly string[]): string {
  const { shell, supportFiles, usesBatchFiles } = resolved.planner;
  const forBatch = (line: string): string => calledFromBatchFile(usesBatchFiles ? line : line.replaceAll('%', '%%'));
  const script = shell.isWindows
    ? `@echo off\r\n${lines.map((line) => `${forBatch(line)} || exit /b 1\r\n`).join('')}`
    : `set -e\n${lines.join('\n')}\n`;
  const path = pathFor(resolved, script, shell.isWindows ? '.bat' : '.sh');
  supportFiles.set(path, script);
  return `${shell.isWindows ? 'call' : '/bin/sh'} ${shell.quotePath(path)}`;
}

const FORCE = 'CMAKE_NINJA_FORCE_RESPONSE_FILE';
const roomIn = sharedInScope(({ variables, planner }) =>
  (variables.get(FORCE) ?? planner.host.environment.get(FORCE)) === undefined ? longestArguments(planner) : 0,
);

/** Undefined when the arguments fit. `alongside` is the length of others on the same line. */
export function responseFileFor(
  resolved: ResolvedTarget,
  quotedArguments: string,
  flagVariable: string,
  alongside = 0,
): ResponseFile | undefined {
  const { planner, variables } = resolved;
  if (quotedArguments === '' || quotedArguments.length + alongside <= roomIn(resolved.scope)) return undefined;
  const path = pathFor(resolved, quotedArguments, '.rsp');
  // GNU tools read a backslash in the file as an escape, on Windows too.
  const keepsBackslashes = !planner.shell.isWindows || variables.isOn('MSVC');
  planner.supportFiles.set(path, `${keepsBackslashes ? quotedArguments : quotedArguments.replace(/\\(?!")/g, '/')}\n`);
  return { path, argument: (variables.get(flagVariable) ?? '@') + resolved.shellPath(path) };
}
