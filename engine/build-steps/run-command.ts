// Runs a command for a step that wraps it.
import type { Host } from '../host/host.ts';
import { describeStatus } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';

export function exitCodeOf({ processes }: Host, command: readonly string[], stdin?: 'inherit'): number {
  const status = processes.run({ commands: [command], stdin, stdout: 'inherit', stderr: 'inherit' }).statuses[0]!;
  if (status.kind !== 'exited') throw new UsageError(`"${command[0]}" ${describeStatus(status)}.`);
  return status.code;
}
