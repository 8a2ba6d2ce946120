// `mortise-test --launch`, which CTEST_USE_LAUNCHERS puts before every step of a build.
import { exitCodeOf } from '../../build-steps/run-command.ts';
import type { Host } from '../../host/host.ts';
import { UsageError } from '../../language/errors.ts';

/** The options before "--" describe the step to a dashboard, so only the command matters. */
export function runLaunched(host: Host, args: readonly string[]): number {
  const divider = args.indexOf('--');
  if (divider < 0 || divider === args.length - 1) throw new UsageError('--launch needs a command after "--".');
  return exitCodeOf(host, args.slice(divider + 1));
}
