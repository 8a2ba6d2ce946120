// Starts programs through waiting shells where that changes nothing for them, and directly otherwise.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { toText } from '../bytes.ts';
import type { Environment } from '../environment.ts';
import type { Launch, Launched, Launcher } from '../launcher.ts';
import type { ProcessStatus } from '../processes.ts';
import { OutputPipes } from './output-pipes.ts';
import { PersistentShell } from './persistent-shell.ts';
import { statusOf } from './pipeline.ts';
import { killProcessTree } from './process-tree.ts';
import { reasonOf } from './system-errors.ts';

/** How long the output of an ended program may stay open, which it does when a child lives on. */
const LINGER_MS = 1000;
const isPosix = process.platform !== 'win32';

/** A shell drops or resets the others, and macOS hides DYLD_* from it. */
const survivesShell = (name: string): boolean => /^(?!DYLD_|(?:IFS|OPTIND|PPID|UID|EUID)$)[A-Za-z_]\w*$/.test(name);

function killGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // Nothing is left of it.
  }
}

function hasGroup(leader: number): boolean {
  try {
    return isPosix && process.kill(-leader, 0);
  } catch {
    return false;
  }
}

export class NodeLauncher implements Launcher {
  private readonly idleShells: PersistentShell[] = [];
  /** The process groups in which isolated programs left something running. */
  private readonly leftovers: number[] = [];
  private readonly canUseShells: boolean;
  private readonly pipes = new OutputPipes();

  constructor(private readonly environment: Environment) {
    this.canUseShells = isPosix && [...environment.entries()].every(([name]) => survivesShell(name));
  }

  launch(request: Launch): Launched {
    const fitsShell = this.canUseShells && !request.isIsolated && [...request.variables.keys()].every(survivesShell);
    try {
      return fitsShell ? this.launchInShell(request) : this.launchDirectly(request);
    } catch (error) {
      return { status: Promise.resolve({ kind: 'unstartable', reason: reasonOf(error) }), kill: () => undefined };
    }
  }

  close(killsLeftovers: boolean): void {
    const shells = this.idleShells.splice(0).filter(({ isUsable }) => isUsable);
    const groups = [...this.leftovers.splice(0), ...shells.flatMap(({ child }) => child.pid ?? [])];
    if (killsLeftovers) groups.forEach(killGroup);
    for (const shell of shells) shell.close();
    this.pipes.close();
  }

  private launchInShell(request: Launch): Launched {
    const idle = this.idleShells.pop();
    const shell = idle?.isUsable ? idle : new PersistentShell(this.environment.toRecord(), this.pipes.take());
    const { pid } = shell.child;
    return {
      status: shell.run(request).then((status) => {
        if (shell.isUsable) this.idleShells.push(shell);
        else if (pid !== undefined) killGroup(pid);
        return status;
      }),
      kill() {
        if (pid !== undefined && shell.isUsable) killProcessTree(pid);
        shell.isUsable = false;
      },
    };
  }

  private launchDirectly({ command, directory, variables, onOutput }: Launch): Launched {
    const environment = this.environment.copy();
    for (const [name, value] of variables) environment.set(name, value);
    const [program = '', ...args] = command.map(toText);
    const pipe = this.pipes.take();
    const output = pipe?.writing ?? 'pipe';
    const child = spawn(program, args, {
      cwd: toText(directory),
      env: environment.toRecord(),
      stdio: ['ignore', output, output],
      detached: isPosix,
      windowsHide: true,
    });
    if (pipe) fs.closeSync(pipe.writing);
    const streams = pipe ? [pipe.reader] : [child.stdout!, child.stderr!];
    const drained = Promise.all(streams.map((stream) => new Promise((resolve) => stream.on('close', resolve))));
    for (const stream of streams) stream.on('data', (chunk: Buffer) => onOutput(chunk.toString('latin1')));
    let linger: NodeJS.Timeout | undefined;
    child.on('exit', () => (linger = setTimeout(() => streams.forEach((stream) => stream.destroy()), LINGER_MS)));
    const status = new Promise<ProcessStatus>((resolve) => {
      child.on('error', (error) => resolve({ kind: 'unstartable', reason: reasonOf(error) }));
      child.on('close', async (code, signal) => {
        await drained;
        clearTimeout(linger);
        if (child.pid !== undefined && hasGroup(child.pid)) this.leftovers.push(child.pid);
        resolve(statusOf(code, signal));
      });
    });
    return {
      status,
      kill: () => child.pid !== undefined && killProcessTree(child.pid),
      signal: isPosix ? (name) => child.kill(name as NodeJS.Signals) : undefined,
    };
  }
}
