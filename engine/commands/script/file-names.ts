// get_filename_component() and separate_arguments(), which both can pick a program out of a command line.
import { strip } from '../../host/bytes.ts';
import { asSpelledOnDisk } from '../../host/file-operations.ts';
import { expandHome } from '../../host/home.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { directoryOf, extensionOf, nameOf, Paths } from '../../host/paths.ts';
import { CommandError, FatalError } from '../../language/errors.ts';
import { splitUnixCommand, splitWindowsCommand } from '../../language/shell-words.ts';
import { Signature } from '../../language/signature.ts';
import { isNotFound } from '../../language/truth.ts';
import type { CommandTable, Engine } from '../../model/engine.ts';
import { expandQueriesInFileName } from '../find/registry.ts';
import { form } from './subcommands.ts';

/** The first word of a command line, and the rest as it was written. */
function splitOffFirstWord({ paths }: Host, line: string): [word: string, rest: string] {
  const first = paths.windows
    ? /^[\t-\r ]*(?:"[^"]*"?|[^\t-\r "])*/
    : /^[\t-\r ]*(?:\\.|"(?:\\.|[^"])*"|'[^']*'|[^\t-\r ])*/s;
  const written = first.exec(line)![0];
  return [(paths.windows ? splitWindowsCommand : splitUnixCommand)(written)[0] ?? '', line.slice(written.length)];
}

/** The program that a command line starts and its arguments; both empty when there is no such program. */
export function splitProgram(host: Host, line: string): [program: string, rest: string] {
  const whole = strip(line) === '' ? undefined : findProgramOnPath(host, line);
  if (whole !== undefined) return [whole, ''];
  const [word, rest] = splitOffFirstWord(host, line);
  const program = word !== '' && host.files.exists(word) ? word : word && findProgramOnPath(host, word);
  return program ? [program, rest] : ['', ''];
}

function absolute(engine: Engine, path: string, options: readonly string[]): string {
  // A drive counts as a root on every host here.
  if (/^[A-Za-z]:[\\/]/.test(path)) return new Paths(true).normalize(path);
  const base = options.includes('BASE_DIR') ? options[options.indexOf('BASE_DIR') + 1] : undefined;
  const { host } = engine;
  if (base === undefined) return engine.sourcePath(path);
  return host.paths.resolve(host.paths.resolve(host.workingDirectory, expandHome(host, base)), expandHome(host, path));
}

/** The name, divided at its first dot. */
function splitName(path: string): [stem: string, extension: string] {
  const name = nameOf(path);
  const dot = name.indexOf('.');
  return dot < 0 ? [name, ''] : [name.slice(0, dot), name.slice(dot)];
}

type Component = (path: string, engine: Engine, options: readonly string[]) => string;

const directory: Component = (path, { host }) => directoryOf(host.paths.withForwardSlashes(expandHome(host, path)));

const components = new Map<string, Component>([
  ['DIRECTORY', directory],
  ['PATH', directory],
  ['NAME', (path) => nameOf(path)],
  ['EXT', (path) => splitName(path)[1]],
  ['LAST_EXT', (path) => extensionOf(path)],
  ['NAME_WE', (path) => splitName(path)[0]],
  ['NAME_WLE', (path) => nameOf(path.slice(0, path.length - extensionOf(path).length))],
  ['ABSOLUTE', (path, engine, options) => asSpelledOnDisk(engine.host, absolute(engine, path, options))],
  [
    'REALPATH',
    (path, engine, options) => {
      const full = absolute(engine, path, options);
      return engine.host.files.realPath(full) ?? asSpelledOnDisk(engine.host, full);
    },
  ],
  ['PROGRAM', (line, { host }) => splitProgram(host, line)[0]],
]);

function getFilenameComponent(engine: Engine, args: readonly string[]): void {
  if (args.length < 3)
    throw new FatalError('The form is\n  get_filename_component(<out> <path> <component> [<option>...])');
  const out = args[0]!;
  const path = expandQueriesInFileName(engine, args[1]!);
  const name = args[2]!;
  const options = args.slice(3);
  const isCached = options.at(-1) === 'CACHE';
  if (isCached && !isNotFound(engine.variables.get(out) ?? 'NOTFOUND')) return;
  const component = components.get(name);
  if (!component) throw new FatalError(`"${name}" is no component. There are ${[...components.keys()].join(', ')}.`);
  const store = (variable: string, value: string): void => {
    if (isCached) engine.defineCacheEntry(variable, value, name === 'PATH' ? 'FILEPATH' : 'STRING', '');
    else engine.variables.set(variable, value);
  };
  const restVariable = name === 'PROGRAM' && options[0] === 'PROGRAM_ARGS' ? options[1] : undefined;
  const rest = restVariable && splitProgram(engine.host, path)[1];
  if (rest) store(restVariable, rest);
  store(out, component(path, engine, options));
}

const separateSignature = new Signature({
  UNIX_COMMAND: 'flag',
  WINDOWS_COMMAND: 'flag',
  NATIVE_COMMAND: 'flag',
  PROGRAM: 'flag',
  SEPARATE_ARGS: 'flag',
});

function separated(host: Host, args: readonly string[]): string[] {
  const { UNIX_COMMAND, WINDOWS_COMMAND, NATIVE_COMMAND, PROGRAM, SEPARATE_ARGS, unparsed } = separateSignature.parse(
    args,
    1,
  );
  if ([UNIX_COMMAND, WINDOWS_COMMAND, NATIVE_COMMAND].filter(Boolean).length !== 1) {
    throw new CommandError('Give exactly one of UNIX_COMMAND, WINDOWS_COMMAND and NATIVE_COMMAND.');
  }
  if (SEPARATE_ARGS && !PROGRAM) throw new CommandError('SEPARATE_ARGS works only with PROGRAM.');
  if (unparsed.length > 1) throw new CommandError(`"${unparsed[1]}" is not expected here. Quote the command line.`);
  const line = unparsed[0] ?? '';
  if (PROGRAM && !SEPARATE_ARGS) {
    const parts = splitProgram(host, line);
    return parts[0] === '' ? [] : parts;
  }
  const words =
    WINDOWS_COMMAND || (NATIVE_COMMAND && host.paths.windows) ? splitWindowsCommand(line) : splitUnixCommand(line);
  if (!PROGRAM || words.length === 0) return words;
  const program = findProgramOnPath(host, words[0]!);
  return program === undefined ? [] : [program, ...words.slice(1)];
}

const separateArguments = form(
  'separate_arguments(<variable> [<mode> <command-line>...])',
  ({ variables, host }, args) => {
    const name = args[0]!;
    if (args.length > 1)
      variables.set(
        name,
        separated(host, args)
          .map((word) => word.replaceAll(';', '\\;'))
          .join(';'),
      );
    else if (variables.get(name) !== undefined) variables.set(name, variables.text(name).replaceAll(' ', ';'));
  },
);

export const fileNameCommands: CommandTable = {
  get_filename_component: getFilenameComponent,
  separate_arguments: separateArguments,
};
