// This process's own output.
import fs from 'node:fs';
import type { OutputStream } from '../processes.ts';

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
