// What the command-line programs add to the records of an instrumented build tree.
import { cacheFileOf } from '../cache/cache-file.ts';
import { toBytes } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { ownArguments } from '../host/node/handover.ts';
import { print } from '../host/node/standard-streams.ts';
import { UsageError } from '../language/errors.ts';
import { recorderFor } from '../session/recording.ts';

/** `mortise-test --collect-instrumentation`. */
export function collectByHand(host: Host, args: readonly string[]): number {
  if (args.length !== 1) throw new UsageError('The form is: mortise-test --collect-instrumentation <build tree>');
  const directory = host.paths.resolve(host.workingDirectory, args[0]!);
  if (!host.files.isFile(cacheFileOf(directory)))
    throw new UsageError(`This is not a configured build tree:\n  ${directory}`);
  recorderFor(host, directory, print)?.reach('manual');
  return 0;
}

/** How this very run of one of our programs was started. */
export function ownCommandLine(): string[] {
  return [toBytes(process.argv[1]!), ...ownArguments()];
}
