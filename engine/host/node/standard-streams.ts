// This process's own output.
import fs from 'node:fs';
import tty from 'node:tty';
import type { OutputStream } from '../processes.ts';

/** A Windows console would read plain bytes in its own code page. Node's stream hands it Unicode, and at once too. */
function isWindowsConsole(descriptor: number): boolean {
  return process.platform === 'win32' && tty.isatty(descriptor);
}

/** Writes at once, so that our output and that of child processes stay in order. */
export function print(stream: OutputStream, bytes: string | Uint8Array): void {
  const buffer = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes;
  const descriptor = stream === 'stdout' ? 1 : 2;
  for (let written = 0; written < buffer.length;) {
    try {
      if (isWindowsConsole(descriptor)) return void process[stream].write(buffer);
      written += fs.writeSync(descriptor, buffer, written);
    } catch (error) {
      // A reader that has gone, as with "| head", must not break off a configure half way.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}
