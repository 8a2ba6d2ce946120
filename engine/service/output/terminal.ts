// Runs a program in a pseudo-terminal, so that it keeps its colours and its status line and can be typed at.
import fs from 'node:fs';
import type { IPty } from '@lydell/node-pty';
import { Environment } from '../../host/environment.ts';
import { killProcessTree } from '../../host/node/process-tree.ts';
import type { ConsoleScreen } from './console-screen.ts';

/** What node-pty has on Unix beyond its declared interface. */
interface UnixPty extends IPty {
  readonly fd: number;
  on(event: 'end', listener: () => void): void;
}

/** Node takes a program's hang-up for the end of its output, while the last of that may still wait in the terminal. */
function readRest(descriptor: number): string {
  const pieces: Buffer[] = [];
  try {
    for (let piece, length; (length = fs.readSync(descriptor, (piece = Buffer.alloc(4096)))) > 0;)
      pieces.push(piece.subarray(0, length));
  } catch {
    // A terminal that is empty and has no program left answers with an error.
  }
  return Buffer.concat(pieces).toString();
}

export interface Ending {
  readonly exitCode: number;
  readonly signal?: number;
}

export class Terminal {
  private program: IPty | undefined;
  private screen: ConsoleScreen | undefined;
  private size = { cols: 120, rows: 24 };

  /** `onOutput` receives what a terminal is to draw, and `onWritten` the same as the lines that the program wrote. */
  async run(
    [file, ...args]: readonly string[],
    cwd: string,
    env: Readonly<Record<string, string>>,
    onOutput: (text: string) => void,
    onWritten?: (text: string) => void,
  ): Promise<Ending> {
    // Loaded on first use, because a native module is slow to load.
    const { spawn } = await import('@lydell/node-pty');
    const isWindows = process.platform === 'win32';
    const { ConsoleScreen } = isWindows ? await import('./console-screen.ts') : {};
    // Of "Path" and "PATH", Windows would take the first, where the later one is meant.
    const variables = isWindows ? Environment.fromRecord(env, true).toRecord() : env;
    const program = spawn(file!, args, { ...this.size, name: 'xterm-256color', cwd, env: variables });
    const screen = ConsoleScreen && onWritten && new ConsoleScreen(this.size, onWritten);
    this.program = program;
    this.screen = screen;
    const receive = (text: string): void => {
      onOutput(text);
      if (screen) screen.write(text);
      else onWritten?.(text);
    };
    program.onData(receive);
    const unix = isWindows ? undefined : (program as UnixPty);
    unix?.on('end', () => receive(readRest(unix.fd)));
    const ending = await new Promise<Ending>(program.onExit);
    this.program = undefined;
    this.screen = undefined;
    await screen?.finish();
    return ending;
  }

  resize(cols: number, rows: number): void {
    this.size = { cols, rows };
    this.screen?.resize(cols, rows);
    try {
      this.program?.resize(cols, rows);
    } catch {
      // The program has ended, and we have yet to hear of it.
    }
  }

  type(keys: string): void {
    this.program?.write(keys);
  }

  stop(): void {
    if (this.program) killProcessTree(this.program.pid);
  }
}
