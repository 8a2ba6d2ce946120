// The entry point of the bundle that performs tasks on the helper thread. Inside it, text is Unicode.
import { toBytes, toText } from '../host/bytes.ts';
import { reasonOf } from '../host/node/system-errors.ts';
import { transfer, TransferError } from '../host/node/transfer.ts';
import type { Task, TaskFailure, TaskOutput } from '../host/tasks.ts';
import { pack } from './archives/pack.ts';
import { unpack } from './archives/unpack.ts';

function inUnicode<Given extends Task>(task: Given): Given {
  const { environment: _alreadyUnicode, ...rest } = task as Given & { environment?: unknown };
  return { ...task, ...(JSON.parse(toText(JSON.stringify(rest))) as object) };
}

export async function performTask(
  given: Task,
  onOutput: TaskOutput,
  stop: AbortSignal,
): Promise<TaskFailure | undefined> {
  const task = inUnicode(given);
  const output: TaskOutput = (stream, text) => onOutput(stream, toBytes(text));
  try {
    if (task.kind === 'pack') await pack(task, output);
    else if (task.kind === 'unpack') await unpack(task, output, stop);
    else await transfer(task, output, stop);
    return undefined;
  } catch (error) {
    // The fault of a link lies where it is made, and not at what it points to.
    const { path: source, dest, syscall } = error as NodeJS.ErrnoException & { dest?: string };
    const path = syscall === 'symlink' ? dest : source;
    // Callers end the sentence.
    const reason = reasonOf(error).replace(/\.$/, '');
    const message = toBytes(reason + (path ? ` ("${path}")` : ''));
    return { message, code: error instanceof TransferError ? error.status : 1 };
  }
}
