// -E instrument: runs one command of an instrumented build, and records it.
import type { Host } from '../host/host.ts';
import type { Role } from '../instrumentation/data.ts';
import { commandText, Recorder } from '../instrumentation/recorder.ts';
import { UsageError } from '../language/errors.ts';
import { exitCodeOf } from './run-command.ts';

export function runInstrumented(host: Host, [buildDirectory, role, ...args]: readonly string[]): number {
  const options: [name: string, value: string | undefined][] = [];
  while (args.length > 0 && args[0] !== '--') options.push([args.shift()!, args.shift()]);
  const command = args.slice(1);
  if (command.length === 0) throw new UsageError('The command must follow "--".');
  const run = (): number => exitCodeOf(host, command, 'inherit');
  const valuesOf = (wanted: string): string[] =>
    options.flatMap(([name, value = '']) => (name === wanted ? value : []));
  const work = {
    role: role as Role,
    command: commandText(command),
    workingDir: host.workingDirectory,
    target: valuesOf('--target')[0],
    source: valuesOf('--source')[0],
    language: valuesOf('--language')[0],
    config: valuesOf('--config')[0],
    outputs: valuesOf('--output'),
  };
  // The queries may be gone since the build files were written.
  return Recorder.of(host, buildDirectory!)?.time(work, run) ?? run();
}
