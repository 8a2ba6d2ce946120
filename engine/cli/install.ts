// `mortise --install`, which runs a build tree's install script.
import type { Host } from '../host/host.ts';
import { permissionBits } from '../language/permissions.ts';
import type { CacheEdit } from '../session/requests.ts';
import { Session } from '../session/session.ts';
import { printEvent, UsageError } from './console.ts';

const usage = `Usage: mortise --install <build-dir> [<option>...]
  --config <name>        The configuration to install, in a tree that has several
  --component <name>     Install only this component; may be repeated
  --prefix <dir>         Install here, and not in CMAKE_INSTALL_PREFIX
  --strip                Strip programs and libraries
  --default-directory-permissions <u=rwx,g=rx,o=rx>
  -j, --parallel <jobs>  Accepted for compatibility; the scripts run in turn
  -v, --verbose          Show the debug output of the scripts`;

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

interface InstallChoices {
  readonly variables: Map<string, string>;
  readonly components: string[];
  isVerbose: boolean;
}

function readChoices(host: Host, args: readonly string[]): InstallChoices {
  const choices: InstallChoices = { variables: new Map(), components: [], isVerbose: false };
  const { variables } = choices;
  const setPrefix = (path: string): unknown =>
    variables.set('CMAKE_INSTALL_PREFIX', host.paths.resolve(host.workingDirectory, path));
  const withValue = new Map<string, (value: string) => unknown>([
    ['--config', (name) => variables.set('CMAKE_INSTALL_CONFIG_NAME', name)],
    ['--component', (name) => choices.components.push(name)],
    ['--prefix', setPrefix],
    [
      '--default-directory-permissions',
      (text) => variables.set('CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS', permissionList(text)),
    ],
    ['-j', checkJobs],
    ['--parallel', checkJobs],
  ]);
  for (let at = 0; at < args.length; at++) {
    const [, flag = '', attached] = /^(-j(?=.)|[^=]*)(?:=?(.+))?/s.exec(args[at]!)!;
    if (flag === '--strip') variables.set('CMAKE_INSTALL_DO_STRIP', '1');
    else if (flag === '-v' || flag === '--verbose') choices.isVerbose = true;
    else if (!withValue.has(flag)) throw new UsageError(`Unknown argument ${args[at]}\n${usage}`);
    else {
      const value = attached ?? args[++at];
      if (value === undefined) throw new UsageError(`${flag} needs a value.\n${usage}`);
      withValue.get(flag)!(value);
    }
  }
  return choices;
}

function checkJobs(text: string): void {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`The number of jobs must be 1 or more, not "${text}".`);
}

/** `args` are those after "--install". Returns the exit code. */
export function runInstall(host: Host, args: readonly string[]): number {
  const [directory, ...options] = args;
  if (!directory || directory.startsWith('-')) throw new UsageError(`Name the build tree to install.\n${usage}`);
  const { variables, components, isVerbose } = readChoices(host, options);
  const file = host.paths.resolve(host.workingDirectory, `${directory}/cmake_install.cmake`);
  if (!host.files.isFile(file))
    throw new UsageError(`There is no install script at\n  ${file}\nConfigure and build first.`);
  for (const component of components.length > 0 ? components : [undefined]) {
    if (component !== undefined) variables.set('CMAKE_INSTALL_COMPONENT', component);
    const cacheEdits = [...variables].map(([name, value]): CacheEdit => ({
      kind: 'define',
      name,
      type: 'UNINITIALIZED',
      value,
    }));
    const commandLine = [host.installation.command, '-P', file];
    const code = new Session(host, printEvent).runScript({
      file,
      commandLine,
      cacheEdits,
      options: { debugOutput: isVerbose },
    });
    if (code !== 0) return code;
  }
  return 0;
}
