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
    const { path } = error as NodeJS.ErrnoException;
    const message = toBytes(reasonOf(error) + (path ? ` ("${path}")` : ''));
    return { message, code: error instanceof TransferError ? error.status : 1 };
  }
}
