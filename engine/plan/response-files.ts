// Moves arguments into a file when a command line would be too long for the system.
import { createHash } from 'node:crypto';
import { isOn } from '../language/truth.ts';
import { memoizeInDirectory } from './directory-config.ts';
import type { Planner } from './planner.ts';
import { intermediateDirectoryOf } from './resolve/artifacts.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { calledFromBatchFile, joinFragments } from './shell.ts';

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
const roomIn = memoizeInDirectory(({ variables, planner }) =>
  (variables.get(FORCE) ?? planner.host.environment.get(FORCE)) === undefined ? longestArguments(planner) : 0,
);

function fits(resolved: ResolvedTarget, length: number): boolean {
  return length <= roomIn(resolved.directoryConfig);
}

function responseFileAt(
  resolved: ResolvedTarget,
  path: string,
  quotedArguments: string,
  flagVariable: string,
): ResponseFile {
  const { planner, variables } = resolved;
  // GNU tools read a backslash in the file as an escape, on Windows too.
  const keepsBackslashes = !planner.shell.isWindows || variables.isOn('MSVC');
  planner.supportFiles.set(path, `${keepsBackslashes ? quotedArguments : quotedArguments.replace(/\\(?!")/g, '/')}\n`);
  return { path, argument: (variables.get(flagVariable) ?? '@') + resolved.shellPath(path) };
}

/** Undefined when the arguments fit. `alongside` is the length of others on the same line. */
export function responseFileFor(
  resolved: ResolvedTarget,
  quotedArguments: string,
  flagVariable: string,
  alongside = 0,
): ResponseFile | undefined {
  if (quotedArguments === '' || fits(resolved, quotedArguments.length + alongside)) return undefined;
  return responseFileAt(resolved, pathFor(resolved, quotedArguments, '.rsp'), quotedArguments, flagVariable);
}

/**
 * One file for a link's objects and libraries, at the place where CMake has it under Ninja. Its name says nothing of
 * its content, so it has to be an input of the step. Undefined when they fit, or when `rules` need them apart.
 */
export function linkResponseFileFor(
  resolved: ResolvedTarget,
  language: string,
  rules: readonly string[],
  { objects, libraries }: { readonly objects: string; readonly libraries: string },
): ResponseFile | undefined {
  const { planner, variables, target, config } = resolved;
  const { generator, binaryDirectory } = planner.project;
  if (!generator?.runsFromTop || fits(resolved, objects.length + libraries.length)) return undefined;
  const takesBoth = (rule: string): boolean => rule.includes('<OBJECTS>') === rule.includes('<LINK_LIBRARIES>');
  const allowsLibraries = isOn(variables.get(`CMAKE_${language}_USE_RESPONSE_FILE_FOR_LIBRARIES`) ?? 'ON');
  if (libraries !== '' && !(allowsLibraries && rules.every(takesBoth))) return undefined;
  const path = `${binaryDirectory}/CMakeFiles/${target.name}${generator.isMultiConfig ? `.${config}` : ''}.rsp`;
  return responseFileAt(
    resolved,
    path,
    joinFragments([objects, libraries]),
    `CMAKE_${language}_RESPONSE_FILE_LINK_FLAG`,
  );
}
