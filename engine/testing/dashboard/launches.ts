// With CTEST_USE_LAUNCHERS, each step of a build that prints or fails leaves a record, so that Build.xml has it whole.
import type { Host } from '../../host/host.ts';
import { describeStatus } from '../../host/processes.ts';
import { hashOf } from '../../language/hashes.ts';

/** The environment variable by which the step Build asks for records. */
export const LAUNCH_FOLDER = 'CTEST_LAUNCH_LOGS';

export interface Launch {
  /** What the module CTestUseLaunchers says of the step, by option: "--target-name", "--source" and so on. */
  readonly facts: Readonly<Record<string, string | undefined>>;
  readonly command: readonly string[];
  readonly directory: string;
  readonly endedMs: number;
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** An option whose value is empty is followed by the next option. */
function factsOf(options: readonly string[]): Launch['facts'] {
  const pairs = options.flatMap((word, index) => {
    const value = options[index + 1];
    return word.startsWith('--') && value && !value.startsWith('--') ? [[word, value]] : [];
  });
  return Object.fromEntries(pairs);
}

export function runAndRecord(
  host: Host,
  folder: string,
  options: readonly string[],
  command: readonly string[],
): Launch {
  const { statuses, stdout, stderr } = host.processes.run({ commands: [command], stdin: 'inherit' });
  const status = statuses[0]!;
  const launch = {
    facts: factsOf(options),
    command,
    directory: host.workingDirectory,
    endedMs: host.clock.now(),
    exitCode: status.kind === 'exited' ? status.code : 1,
    stdout,
    stderr: status.kind === 'exited' ? stderr : `${stderr}"${command[0]}" ${describeStatus(status)}.\n`,
  };
  if (launch.exitCode !== 0 || stdout !== '' || stderr !== '') {
    const name = hashOf('MD5', [launch.directory, ...command].join('\n'));
    host.files.write(`${folder}/${name}.json`, JSON.stringify(launch));
  }
  return launch;
}

/** In the order that they ended. */
export function recordedLaunches({ files }: Host, folder: string): Launch[] {
  const records = files.list(folder).filter(({ name }) => name.endsWith('.json'));
  const launches = records.map(({ name }) => JSON.parse(files.read(`${folder}/${name}`)) as Launch);
  return launches.sort((left, right) => left.endedMs - right.endedMs);
}
