// Runs Qt's rcc, and records the files that went into the result.
import { formatDepfile } from '../formats/depfile.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import { describeStatus, succeeded } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';

export function compileResources(
  { processes, files }: Host,
  [input, output, rcc, ...options]: readonly string[],
): void {
  const run = (...args: string[]): string => {
    const result = processes.run({ commands: [[rcc!, ...args, input!]], stderr: 'inherit' });
    if (!succeeded(result)) throw new UsageError(`"${rcc}", run for ${input}, ${describeStatus(result.statuses[0]!)}.`);
    return result.stdout;
  };
  files.makeDirectories(directoryOf(output!));
  run(...options, '-o', output!);
  const listed = files.read(input!).includes('<file') ? run('--list').split(/\r?\n/).filter(Boolean) : [];
  files.write(`${output}.d`, formatDepfile(output!, listed));
}
