// The command-line programs' streams and start-up.
import { toBytes } from '../host/bytes.ts';
import { HostError } from '../host/errors.ts';
import { NodeHost } from '../host/node/node-host.ts';
import { print } from '../host/node/standard-streams.ts';
import type { EngineEvent } from '../language/diagnostics.ts';
import { CommandError, FatalError, UsageError } from '../language/errors.ts';
import { Reporter } from '../language/reporter.ts';

export function printEvent(event: EngineEvent): void {
  if (event.type === 'output') print(event.stream, event.text);
  else if (event.type === 'diagnostic') print('stderr', event.text);
}

/** Runs a program's `main` with its arguments as byte strings, and exits with its code. */
export async function runProgram(main: (host: NodeHost, args: string[]) => number | Promise<number>): Promise<void> {
  // The packaged application's launchers set this, so that builds call back through them.
  const commandDirectory = process.env.MORTISE_COMMAND_DIRECTORY;
  try {
    process.exit(
      await main(new NodeHost({ libraryDirectory: __dirname, commandDirectory }), process.argv.slice(2).map(toBytes)),
    );
  } catch (error) {
    if (error instanceof FatalError) new Reporter(printEvent).error(error.message, error.origin, error.remedy);
    else if ([UsageError, CommandError, HostError].some((kind) => error instanceof kind))
      print('stderr', `CMake Error: ${(error as Error).message}\n`);
    else throw error;
    process.exit(1);
  }
}
