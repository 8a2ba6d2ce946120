// The command-line programs' streams and start-up.
import { HostError } from '../host/errors.ts';
import { commandDirectory, keepIgnoringSignals, ownArguments } from '../host/node/handover.ts';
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
  keepIgnoringSignals();
  try {
    process.exit(await main(new NodeHost({ libraryDirectory: __dirname, commandDirectory }), ownArguments()));
  } catch (error) {
    if (error instanceof FatalError) new Reporter(printEvent).error(error.message, error.origin, error.remedy);
    else if ([UsageError, CommandError, HostError].some((kind) => error instanceof kind))
      print('stderr', `CMake Error: ${(error as Error).message}\n`);
    else throw error;
    process.exit(1);
  }
}
