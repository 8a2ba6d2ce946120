// Runs a compiler with /showIncludes for Make, which unlike Ninja cannot read the headers from its output.
import { formatDepfile } from '../formats/depfile.ts';
import { strip } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { describeStatus } from '../host/processes.ts';
import { decodeUnlessUtf8 } from '../host/windows/code-pages.ts';
import { UsageError } from '../language/errors.ts';

/** `prefix` starts each line that names a header, in the compiler's language. */
export function recordIncludes(host: Host, [object, prefix, ...command]: readonly string[]): number {
  const { files, paths, processes, workingDirectory } = host;
  const { statuses, stdout } = processes.run({ commands: [command], stderr: 'stdout' });
  const status = statuses[0]!;
  if (status.kind !== 'exited') throw new UsageError(`"${command[0]}" ${describeStatus(status)}.`);
  const lines = decodeUnlessUtf8(host.machine.codePages, stdout, 'console').split(/(?<=\n)/);
  print('stdout', lines.filter((line) => !line.startsWith(prefix!)).join(''));
  const headers = lines
    .filter((line) => line.startsWith(prefix!))
    .map((line) => paths.resolve(workingDirectory, strip(line.slice(prefix!.length))));
  if (status.code === 0) files.write(`${object}.d`, formatDepfile(object!, headers));
  return status.code;
}
