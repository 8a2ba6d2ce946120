// What a test needs before it can start: its program, its files and its environment.
import { modifyEnvironment } from '../host/environment-edits.ts';
import type { Host } from '../host/host.ts';
import { findProgramOnPath } from '../host/locations.ts';
import { directoryOf, nameOf } from '../host/paths.ts';
import type { DeclaredTest } from './suite.ts';

const usualConfigurations = ['Release', 'Debug', 'MinSizeRel', 'RelWithDebInfo'];

export const timeoutSignals = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'];
const LONGEST_GRACE_SECONDS = 60;

function timeoutFaultOf(test: DeclaredTest): string | undefined {
  const [signal, grace = 1] = [test.properties.get('TIMEOUT_SIGNAL_NAME'), test.numeric('TIMEOUT_SIGNAL_GRACE_PERIOD')];
  if (signal && !timeoutSignals.includes(signal))
    return `TIMEOUT_SIGNAL_NAME takes ${timeoutSignals.join(', ')}, not "${signal}".`;
  return grace > 0 && grace <= LONGEST_GRACE_SECONDS
    ? undefined
    : `TIMEOUT_SIGNAL_GRACE_PERIOD must be above 0 and at most ${LONGEST_GRACE_SECONDS} seconds.`;
}

/** Looks in `directory`, in its folder for the configuration, and on PATH. */
export function findTestProgram(host: Host, name: string, directory: string, config: string): string | undefined {
  const { paths, files } = host;
  const given = paths.resolve(directory, name);
  const folders = config ? [config] : usualConfigurations;
  for (const path of [given, ...folders.map((folder) => `${directoryOf(given)}/${folder}/${nameOf(given)}`)]) {
    if (files.isFile(path)) return path;
    if (paths.windows && files.isFile(`${path}.exe`)) return `${path}.exe`;
  }
  return name.includes('/') ? undefined : findProgramOnPath(host, name);
}

/** With the program's full path. Undefined when there is no such program. */
export function commandOf(host: Host, test: DeclaredTest, configuration: string): string[] | undefined {
  const [name = '', ...args] = test.command;
  const program = findTestProgram(host, name, host.paths.resolve(test.directory, test.workingDirectory), configuration);
  return program === undefined ? undefined : [program, ...args];
}

/** The variables that the test changes, or the fault in its properties. */
function variablesOf(host: Host, { properties }: DeclaredTest): Map<string, string | undefined> | string {
  const variables = new Map<string, string | undefined>();
  for (const assignment of properties.list('ENVIRONMENT')) {
    const [name = '', value] = assignment.split(/=(.*)/s);
    variables.set(name, value);
  }
  if (!properties.has('ENVIRONMENT_MODIFICATION')) return variables;
  const original = host.environment.copy();
  for (const [name, value] of variables) original.set(name, value);
  const modified = original.copy();
  for (const modification of properties.list('ENVIRONMENT_MODIFICATION')) {
    const fault = modifyEnvironment(modified, original, host.paths, modification);
    if (fault) return `ENVIRONMENT_MODIFICATION is wrong: ${fault}`;
    const name = modification.slice(0, modification.indexOf('='));
    variables.set(name, modified.get(name));
  }
  return variables;
}

export interface Preparation {
  readonly command: readonly string[];
  readonly directory: string;
  readonly variables: ReadonlyMap<string, string | undefined>;
}

/** A string says why the test cannot run. */
export function prepare(
  host: Host,
  test: DeclaredTest,
  configuration: string,
  howToChoose = 'Choose one with -C.',
): Preparation | string {
  const { files, paths } = host;
  if (test.command[0] === 'NOT_AVAILABLE')
    return configuration
      ? `The test does not exist in the configuration "${configuration}".`
      : `This tree has several configurations. ${howToChoose}`;
  const directory = paths.resolve(test.directory, test.workingDirectory);
  if (directory !== test.directory && !files.isDirectory(directory))
    return `The working directory does not exist: ${directory}`;
  const missing = test.properties.list('REQUIRED_FILES').find((file) => !files.exists(paths.resolve(directory, file)));
  if (missing !== undefined) return `Unable to find required file: ${missing}`;
  const command = commandOf(host, test, configuration);
  if (!command) return `Unable to find executable: ${test.command[0]}`;
  if (!files.canAccess(command[0]!, 'execute')) return `The test's program may not be run: ${command[0]}`;
  const variables = timeoutFaultOf(test) ?? variablesOf(host, test);
  return typeof variables === 'string' ? variables : { command, directory, variables };
}
