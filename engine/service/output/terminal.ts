// Runs a program in a pseudo-terminal, so that it keeps its colours and its status line and can be typed at.
import type { IPty } from '@lydell/node-pty';
import { killProcessTree } from '../../host/node/process-tree.ts';

export class Terminal {
  private program: IPty | undefined;
  private size = { cols: 120, rows: 24 };

  /** Resolves to how the program ended; "" is success. */
  async run(
    [file, ...args]: readonly string[],
    cwd: string,
    env: Readonly<Record<string, string>>,
    onOutput: (text: string) => void,
  ): Promise<string> {
    // Loaded on first use, because a native module is slow to load.
    const { spawn } = await import('@lydell/node-pty');
    const program = spawn(file!, args, { ...this.size, name: 'xterm-256color', cwd, env });
    this.program = program;
    program.onData(onOutput);
    const { exitCode, signal } = await new Promise<{ exitCode: number; signal?: number }>(program.onExit);
    this.program = undefined;
    return signal ? `was ended by signal ${signal}` : exitCode ? `exited with code ${exitCode}` : '';
  }

  resize(cols: number, rows: number): void {
    this.size = { cols, rows };
    this.program?.resize(cols, rows);
  }

  type(keys: string): void {
    this.program?.write(keys);
  }

  stop(): void {
    if (this.program) killProcessTree(this.program.pid);
  }
}
