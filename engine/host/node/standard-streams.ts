// This process's own output.
import fs from 'node:fs';
import tty from 'node:tty';
import type { OutputStream } from '../processes.ts';

const descriptors = { stdout: 1, stderr: 2 };

/** A Windows console would read plain bytes in its own code page. Node's stream hands it Unicode, and at once too. */
function windowsConsoleOf(stream: OutputStream): NodeJS.WriteStream | undefined {
  return process.platform === 'win32' && tty.isatty(descriptors[stream]) ? process[stream] : undefined;
}

// Found now: the first message may be that of a recursion, with no stack left to load Node's modules.
const consoles = { stdout: windowsConsoleOf('stdout'), stderr: windowsConsoleOf('stderr') };

/** Writes at once, so that our output and that of child processes stay in order. */
export function print(stream: OutputStream, bytes: string | Uint8Array): void {
  const buffer = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes;
  const windowsConsole = consoles[stream];
  if (windowsConsole) return void windowsConsole.write(buffer);
  for (let written = 0; written < buffer.length;) {
    try {
      written += fs.writeSync(descriptors[stream], buffer, written);
    } catch (error) {
      if (error instanceof RangeError) throw error;
      // A reader that has gone, as with "| head", must not break off a configure half way.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}
