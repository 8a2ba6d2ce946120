// Moves arguments into a file when a command line would be too long for the system.
import { createHash } from 'node:crypto';
import { isAscii, UTF8_BOM } from '../host/bytes.ts';
import { batchFileOf } from '../host/windows/batch-files.ts';
import { LONGEST_CMD_LINE } from '../host/windows/command-lines.ts';
import { isOn } from '../language/truth.ts';
import type { DirectoryConfig } from './directory-config.ts';
import { memoizeShared } from './memoize.ts';
import type { Planner } from './planner.ts';
import { MAKE_DOLLAR, withoutMake } from './raw-text.ts';
import { intermediateDirectoryOf } from './resolve/artifacts.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { joinFragments } from './shell.ts';
import { calledFromBatchFile } from './windows/cmd-lines.ts';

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

/** On cmd.exe's command line, "%" stands for itself unless it names a variable that is set. */
function fromCommandLine({ host }: Planner, line: string): string {
  const isSet = (reference: string): boolean => host.environment.get(reference.slice(1, -1)) !== undefined;
  return line.replace(/%\w+%|%/g, (found) => (isSet(found) ? found : found.replaceAll('%', '%%')));
}

export interface Script {
  readonly path: string;
  readonly text: string;
  /** Runs it. */
  readonly command: string;
}

function batchScriptOf(resolved: ResolvedTarget, lines: readonly string[]): Script {
  const { planner } = resolved;
  const escaped = planner.usesBatchFiles ? lines : lines.map((line) => fromCommandLine(planner, line));
  const { text, variables } = batchFileOf(escaped.map((line) => `${calledFromBatchFile(line)} || exit /b 1`));
  const path = pathFor(resolved, text, '.bat');
  if (lines.some((line) => line.length > LONGEST_CMD_LINE) && planner.reporter.isFirstTime(path)) {
    planner.reporter.warning(
      `A command of "${resolved.target.name}" is longer than the ${LONGEST_CMD_LINE} characters that cmd.exe takes. ` +
        'Divide it, or pass its arguments in a file.',
    );
  }
  const settings = [...variables].map(([name, letters]) => `set "${name}=${letters}"`);
  // Only after "call" does cmd.exe's "&&" heed an "exit /b". Generators of batch files add it themselves.
  const start = (planner.usesBatchFiles ? '' : 'call ') + planner.shell.quotePath(path);
  return { path, text, command: [...settings, start].join(' && ') };
}

function posixScriptOf(resolved: ResolvedTarget, lines: readonly string[]): Script {
  // "set -e" would overlook a failure after "!" or before "&&".
  const [open, close] = resolved.planner.project.generator?.commandsShareShell ? '{}' : '()';
  const text = lines.map((line) => `${open} ${line}\n${close} || exit\n`).join('');
  const path = pathFor(resolved, text, '.sh');
  return { path, text, command: `/bin/sh ${resolved.planner.shell.quotePath(path)}` };
}

export function scriptOf(resolved: ResolvedTarget, lines: readonly string[]): Script {
  return (resolved.planner.shell.isWindows ? batchScriptOf : posixScriptOf)(resolved, lines);
}

/** A command that runs `lines` from a script, for those that no build file can hold. */
export function scriptFor(resolved: ResolvedTarget, lines: readonly string[]): string {
  const { path, text, command } = scriptOf(resolved, lines.map(withoutMake));
  resolved.planner.supportFiles.set(path, text);
  return command;
}

const FORCE = 'CMAKE_NINJA_FORCE_RESPONSE_FILE';
const roomIn = memoizeShared(({ variables, planner }: DirectoryConfig) =>
  (variables.get(FORCE) ?? planner.host.environment.get(FORCE)) === undefined ? longestArguments(planner) : 0,
);

function fits(resolved: ResolvedTarget, length: number): boolean {
  return length <= roomIn(resolved.directoryConfig);
}

/** GCC before 13 uses the ANSI code page. Later ones and Clang use UTF-8. */
function hasAnsiCompiler({ variables }: ResolvedTarget): boolean {
  return ['C', 'CXX', 'Fortran'].some(
    (language) =>
      variables.get(`CMAKE_${language}_COMPILER_ID`) === 'GNU' &&
      parseInt(variables.text(`CMAKE_${language}_COMPILER_VERSION`)) < 13,
  );
}

function forWindowsTools(resolved: ResolvedTarget, quotedArguments: string): string {
  const { planner, variables } = resolved;
  const text = planner.usesBatchFiles ? quotedArguments.replaceAll('%%', '%') : quotedArguments;
  // Without the mark, Microsoft's tools read the ANSI code page.
  if (variables.isOn('MSVC')) return isAscii(text) ? text : UTF8_BOM + text;
  // GNU tools read a backslash in the file as an escape, on Windows too.
  const slashed = text.replace(/\\(?!")/g, '/');
  return hasAnsiCompiler(resolved) ? planner.host.machine.codePages.encode(slashed, 'ansi') : slashed;
}

function responseFileAt(
  resolved: ResolvedTarget,
  path: string,
  quotedArguments: string,
  flagVariable: string,
): ResponseFile {
  const { planner, variables } = resolved;
  planner.supportFiles.set(
    path,
    `${planner.shell.isWindows ? forWindowsTools(resolved, quotedArguments) : quotedArguments}\n`,
  );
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
  // Make expands nothing in a file.
  if (quotedArguments.includes(MAKE_DOLLAR)) return undefined;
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
