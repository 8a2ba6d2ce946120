// The command-line programs' streams and start-up.
import { toBytes } from '../host/bytes.ts';
import { HostError } from '../host/errors.ts';
import { commandDirectory, keepIgnoringSignals, ownArguments } from '../host/node/handover.ts';
import { NodeHost } from '../host/node/node-host.ts';
import { print } from '../host/node/standard-streams.ts';
import type { EngineEvent } from '../language/diagnostics.ts';
import { CommandError, exhaustionOf, FatalError, UsageError } from '../language/errors.ts';
import { Reporter } from '../language/reporter.ts';

export function printEvent(event: EngineEvent): void {
  if (event.type === 'output') print(event.stream, event.text);
  else if (event.type === 'diagnostic') print('stderr', event.text);
}

function describeUnexpected(error: unknown): string {
  if (process.env.MORTISE_STACK_TRACE) throw error;
  const exhaustion = exhaustionOf(error);
  if (exhaustion) return exhaustion.message;
  const advice = 'Please report it, with the output of a run that has MORTISE_STACK_TRACE=1 in its environment.';
  return `Mortise met a fault of its own: ${toBytes(String(error))}\n${advice}`;
}

function printFailure(error: unknown): void {
  if (error instanceof FatalError) new Reporter(printEvent).error(error.message, error.origin, error.remedy);
  else if ([UsageError, CommandError, HostError].some((kind) => error instanceof kind))
    print('stderr', `CMake Error: ${(error as Error).message}\n`);
  else print('stderr', `CMake Error: ${describeUnexpected(error)}\n`);
}

/** Runs a program's `main` with its arguments as byte strings, and exits with its code. */
export async function runProgram(main: (host: NodeHost, args: string[]) => number | Promise<number>): Promise<void> {
  keepIgnoringSignals();
  let host: NodeHost | undefined;
  let code = 1;
  try {
    host = new NodeHost({ libraryDirectory: __dirname, commandDirectory: commandDirectory(), hasServer: true });
    code = await main(host, ownArguments());
  } catch (error) {
    printFailure(error);
  }
  await host?.server?.close();
  process.exit(code);
}
