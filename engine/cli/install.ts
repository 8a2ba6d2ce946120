// `mortise --install`, which runs a build tree's install script.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { resolveTypedPath } from '../host/typed-paths.ts';
import { UsageError } from '../language/errors.ts';
import { permissionBits } from '../language/permissions.ts';
import { Session } from '../session/session.ts';
import { wholeNumber } from '../session/setting-values.ts';
import { printEvent } from './console.ts';
import { ownCommandLine } from './instrumentation.ts';
import { formatOptions, parseOptions, type Grammar, type Option } from './options.ts';

const owners: Readonly<Record<string, string>> = { u: 'OWNER', g: 'GROUP', o: 'WORLD' };
const rights: Readonly<Record<string, string>> = { r: 'READ', w: 'WRITE', x: 'EXECUTE' };

function permissionList(text: string): string {
  const names = text.split(',').flatMap((clause) => {
    const letters = clause[1] === '=' ? Array.from(clause.slice(2)) : ['?'];
    return letters.map((letter) => `${owners[clause[0]!]}_${rights[letter]}`);
  });
  if (names.every((name) => permissionBits.has(name))) return names.join(';');
  throw new UsageError(`"${text}" should have the form u=rwx,g=rx,o=rx.`);
}

class InstallCommand {
  readonly variables = new Map<string, string>();
  readonly components: string[] = [];
  directory?: string;
  isVerbose = false;

  constructor(readonly host: Host) {}
}

function setting(
  name: string,
  change: (value: string, host: Host) => string = (value) => value,
): Option<InstallCommand>['apply'] {
  return ({ variables, host }, value) => variables.set(`CMAKE_INSTALL_${name}`, change(value, host));
}

function checkJobs(_: InstallCommand, text: string): void {
  if (wholeNumber(text, '--parallel') === 0) throw new UsageError('The number of jobs must be 1 or more.');
}

// prettier-ignore
const grammar: Grammar<InstallCommand> = {
  options: [
    { names: ['--config'], value: '<name>', summary: 'The configuration, where a tree has several', apply: setting('CONFIG_NAME') },
    { names: ['--component'], value: '<name>', summary: 'Install only this component; may be repeated', apply: (c, name) => c.components.push(name) },
    { names: ['--prefix'], value: '<folder>', summary: 'Install here, and not in CMAKE_INSTALL_PREFIX', apply: setting('PREFIX', (path, host) => resolveTypedPath(host, path)) },
    { names: ['--strip'], summary: 'Strip programs and libraries', apply: setting('DO_STRIP', () => '1') },
    { names: ['--default-directory-permissions'], value: '<u=rwx,g=rx,o=rx>', summary: 'For the folders that it makes', apply: setting('DEFAULT_DIRECTORY_PERMISSIONS', permissionList) },
    { names: ['--parallel', '-j'], value: '<jobs>', summary: 'Accepted for compatibility; the scripts run in turn', apply: checkJobs },
    { names: ['--verbose', '-v'], summary: 'Show the debug output of the scripts', apply: (c) => (c.isVerbose = true) },
  ],
  operand(command, word) {
    if (command.directory !== undefined) throw new UsageError(`"${word}" is not expected here. Say where to install with --prefix.`);
    command.directory = word;
  },
};

/** `args` are those after "--install". Returns the exit code. */
export function runInstall(host: Host, args: readonly string[]): number {
  const { directory, variables, components, isVerbose } = parseOptions(grammar, new InstallCommand(host), args);
  if (!directory) {
    print('stderr', `Usage: mortise --install <folder> [<option>...]\n\n${formatOptions(grammar.options)}`);
    return 1;
  }
  const buildDirectory = resolveTypedPath(host, directory);
  const request = { buildDirectory, variables, components, isVerbose, commandLine: ownCommandLine() };
  return new Session(host, printEvent).install(request);
}
