// The command-line programs' streams and start-up.
import fs from 'node:fs';
import { toBytes } from '../host/bytes.ts';
import { HostError } from '../host/errors.ts';
import { NodeHost } from '../host/node/node-host.ts';
import type { OutputStream } from '../host/processes.ts';
import type { EngineEvent } from '../language/diagnostics.ts';
import { CommandError, FatalError } from '../language/errors.ts';
import { Reporter } from '../language/reporter.ts';

/** Writes at once, so that our output and that of child processes stay in order. */
export function print(stream: OutputStream, bytes: string | Uint8Array): void {
  const buffer = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes;
  for (let written = 0; written < buffer.length;) {
    try {
      written += fs.writeSync(stream === 'stdout' ? 1 : 2, buffer, written);
    } catch (error) {
      // A reader that has gone, as with "| head", must not break off a configure half way.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}

export function printEvent(event: EngineEvent): void {
  if (event.type === 'output') print(event.stream, event.text);
  else if (event.type === 'diagnostic') print('stderr', event.text);
}

/** The command line makes no sense. */
export class UsageError extends Error {}

/** Runs a program's `main` with its arguments as byte strings, and exits with its code. */
export async function runProgram(main: (host: NodeHost, args: string[]) => number | Promise<number>): Promise<void> {
  // The packaged application's launchers set this, so that builds call back through them.
  const commandDirectory = process.env.MORTISE_COMMAND_DIRECTORY;
  try {
    process.exit(
      await main(new NodeHost({ libraryDirectory: __dirname, commandDirectory }), process.argv.slice(2).map(toBytes)),
    );
  } catch (error) {
    if (error instanceof FatalError) new Reporter(printEvent).error(error.message, error.origin);
    else if ([UsageError, CommandError, HostError].some((kind) => error instanceof kind))
      print('stderr', `CMake Error: ${(error as Error).message}\n`);
    else throw error;
    process.exit(1);
  }
}
