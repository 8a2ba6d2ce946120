// Starts programs through waiting shells where that changes nothing for them, and directly otherwise.
import { isUtf8 } from '../bytes.ts';
import type { Launch, Launched, Launcher } from '../launcher.ts';
import { ignoredSignals, inheritedDescriptors } from './handover.ts';
import { jobFor, type Surroundings } from './jobs.ts';
import { OutputPipes } from './output-pipes.ts';
import { PersistentShell } from './persistent-shell.ts';
import { Pipeline } from './pipeline.ts';
import { killProcessTree } from './process-tree.ts';
import { unstartable } from './spawning.ts';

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
  /** Also those that stay aside, because a program that they ran has left something holding its output. */
  private readonly shells = new Set<PersistentShell>();
  /** The process groups in which isolated programs left something running. */
  private readonly leftovers: number[] = [];
  private readonly canUseShells: boolean;
  private readonly pipes = new OutputPipes();

  constructor(private readonly host: Surroundings) {
    const inheritsMore = inheritedDescriptors().length > 0 || ignoredSignals().length > 0;
    const variablesFit = [...host.environment.entries()].every(([name, value]) => survivesShell(name) && isUtf8(value));
    this.canUseShells = isPosix && !inheritsMore && variablesFit;
  }

  launch(request: Launch): Launched {
    const fitsShell = this.canUseShells && !request.isIsolated && [...request.variables.keys()].every(survivesShell);
    try {
      return fitsShell ? this.launchInShell(request) : this.launchDirectly(request);
    } catch (error) {
      return { status: Promise.resolve(unstartable(error)), kill: () => undefined };
    }
  }

  close(killsLeftovers: boolean): void {
    const shells = [...this.shells].filter(({ isUsable }) => isUsable);
    this.shells.clear();
    this.idleShells.length = 0;
    const groups = [...this.leftovers.splice(0), ...shells.flatMap(({ child }) => child.pid ?? [])];
    if (killsLeftovers) groups.forEach(killGroup);
    for (const shell of shells) shell.close();
    this.pipes.close();
  }

  private launchInShell(request: Launch): Launched {
    const idle = this.idleShells.pop();
    const shell = idle?.isUsable
      ? idle
      : new PersistentShell(this.host.environment.toRecord(), this.pipes.takeReusable());
    this.shells.add(shell);
    const { pid } = shell.child;
    return {
      status: shell.run(request).then((status) => {
        if (shell.isUsable) void shell.quiet.then(() => this.idleShells.push(shell));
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
    const environment = this.host.environment.copy();
    for (const [name, value] of variables) environment.set(name, value);
    const job = jobFor(this.host, {
      commands: [command],
      directory,
      environment,
      stderr: 'stdout',
      reopensOutput: true,
    });
    const pipeline = new Pipeline({ ...job, isIsolated: true }, this.pipes, (_, text) => onOutput(text));
    const status = pipeline.run().then((statuses) => {
      const id = pipeline.leader?.pid;
      if (id !== undefined && hasGroup(id)) this.leftovers.push(id);
      return statuses[0]!;
    });
    return {
      status,
      kill: () => pipeline.kill(),
      signal: isPosix ? (name) => pipeline.leader?.kill(name as NodeJS.Signals) : undefined,
    };
  }
}
