// What the -E commands have in common.
import fs from 'node:fs';
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';

export interface Tool {
  /** The arguments, for the help. */
  readonly usage: string;
  readonly summary: string;
  /** How many arguments it takes. */
  readonly least?: number;
  readonly most?: number;
  /** Returns the exit code; nothing means 0. A UsageError or a HostError is reported, and means 1. */
  run(host: Host, args: readonly string[]): number | void;
}

export type Tools = Readonly<Record<string, Tool>>;

export function complain(message: string): number {
  print('stderr', `CMake Error: ${message}\n`);
  return 1;
}

/** Goes on after an item that fails, as the system's own tools do. */
export function forEachItem(items: readonly string[], action: (item: string) => number | void): number {
  let code = 0;
  for (const item of items) {
    try {
      code = action(item) || code;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      code = complain(error.message);
    }
  }
  return code;
}

const CHUNK_SIZE = 1 << 16;

/** The content of a file, or of standard input for "-". */
export function* chunksOf({ files }: Host, name: string): Generator<Buffer> {
  if (name !== '-' && files.stat(name)?.kind === 'other') return yield Buffer.from(files.read(name), 'latin1');
  for (let offset = 0; ;) {
    const chunk = name === '-' ? readInput() : files.readRange(name, offset, CHUNK_SIZE);
    if (chunk.length === 0) return;
    offset += chunk.length;
    yield chunk;
  }
}

function readInput(): Buffer {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  for (;;) {
    try {
      return buffer.subarray(0, fs.readSync(0, buffer));
    } catch (error) {
      // Windows ends a pipe with an error, and a pipe that does not block may have nothing yet.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return buffer.subarray(0, 0);
    }
  }
}
