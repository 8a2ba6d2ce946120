// --debugger: waits for a client, and lets it watch a run.
import type { ObservedOptions } from '../../commands/script/observers.ts';
import { toBytes, toText } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import { UsageError } from '../../language/errors.ts';
import type { ConfigureCommand } from '../configure-options.ts';
import { Adapter } from './adapter.ts';
import { PipeLink } from './pipe-link.ts';

/** Node would cut a longer name short, and listen where no client looks. */
function checkPipeName({ paths, machine, files }: Host, pipe: string): void {
  if (paths.windows) {
    // CMake Tools doubles the later separators, which Windows accepts.
    if (/^[\\/]{2}[.?][\\/]+pipe[\\/]+./i.test(pipe)) return;
    throw new UsageError(`--debugger-pipe needs a name such as \\\\.\\pipe\\cmake, not "${pipe}".`);
  }
  const limit = machine.systemName === 'Linux' ? 107 : 103;
  if (pipe.length > limit) throw new UsageError(`The path of --debugger-pipe may have ${limit} bytes at most.`);
  if (files.exists(pipe)) throw new UsageError(`--debugger-pipe names ${pipe}, which exists already.`);
}

function waitFor(link: PipeLink, pipe: string): void {
  let message = link.receive(Infinity);
  while (!message) message = link.receive(Infinity);
  if (message.type === 'failed')
    throw new UsageError(`The debugger cannot listen at ${pipe}: ${toBytes(message.reason)}`);
}

/** Returns the exit code, which is that of `run`. */
export function runWithDebugger(command: ConfigureCommand, run: () => number): number {
  const { host, debuggerPipe: pipe, debuggerLog: log } = command;
  if (pipe === undefined) throw new UsageError('--debugger needs --debugger-pipe, to say where its client connects.');
  checkPipeName(host, pipe);
  if (log !== undefined) host.files.overwrite(log, '');
  const link = new PipeLink(toText(host.installation.libraryDirectory), toText(pipe), log && toText(log));
  waitFor(link, pipe);
  // Editors connect when they see the second line.
  print('stdout', 'Running with debugger on.\nWaiting for debugger client to connect...\n');
  waitFor(link, pipe);
  print('stdout', 'Debugger client connected.\n');

  const adapter = new Adapter(host, link);
  const options: ObservedOptions = { ...command.options, observe: (engine) => adapter.debugger.attach(engine) };
  command.options = options;
  adapter.start();
  let exitCode = 1;
  try {
    exitCode = run();
  } finally {
    adapter.finish(exitCode);
  }
  return exitCode;
}
