// `mortise-test --launch`, which CTEST_USE_LAUNCHERS puts before every step of a build.
import { exitCodeOf } from '../../build-steps/run-command.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import { UsageError } from '../../language/errors.ts';
import { LAUNCH_FOLDER, runAndRecord } from '../../testing/dashboard/launches.ts';

/** The options before "--" describe the step, and matter only while a dashboard builds. */
export function runLaunched(host: Host, args: readonly string[]): number {
  const divider = args.indexOf('--');
  if (divider < 0 || divider === args.length - 1) throw new UsageError('--launch needs a command after "--".');
  const command = args.slice(divider + 1);
  const folder = host.environment.get(LAUNCH_FOLDER);
  if (!folder) return exitCodeOf(host, command);
  const { exitCode, stdout, stderr } = runAndRecord(host, folder, args.slice(0, divider), command);
  print('stdout', stdout);
  print('stderr', stderr);
  return exitCode;
}
