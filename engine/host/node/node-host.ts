// The host for the machine that we run on.
import { toBytes } from '../bytes.ts';
import { Environment } from '../environment.ts';
import { asSpelledOnDisk } from '../file-operations.ts';
import type { Clock, Host, Installation, Machine } from '../host.ts';
import { Paths } from '../paths.ts';
import type { Tasks } from '../tasks.ts';
import { givenEnvironment, ownWorkingDirectory } from './handover.ts';
import { HelperLink } from './helper-link.ts';
import { locateInstallation } from './installation.ts';
import { nodeClock } from './node-clock.ts';
import { NodeFileSystem } from './node-file-system.ts';
import { nodeMachine } from './node-machine.ts';
import { NodeProcesses } from './node-processes.ts';
import { ProcessServer } from './process-server.ts';

/** In Node's terms: Unicode text and native paths. */
export interface NodeHostOptions {
  /** The folder of the running bundle, dist/lib. */
  readonly libraryDirectory: string;
  /** Where the launchers that builds call back are, when not in dist. */
  readonly commandDirectory?: string;
  readonly environment?: Record<string, string | undefined>;
  readonly workingDirectory?: string;
  /** Shared memory: another thread stores 1 to end all child processes, and the engine then throws `Stopped`. */
  readonly stopFlag?: Int32Array;
  /** Spares each of a series of hosts the start of a helper thread. It brings its own stop flag. */
  readonly helper?: HelperLink;
  /** Lets a process of its own start the programs. The owner has to close `server`, and Stop does not reach them. */
  readonly hasServer?: boolean;
}

export class NodeHost implements Host {
  readonly paths = new Paths(process.platform === 'win32');
  readonly files = new NodeFileSystem(this.paths, () => this.workingDirectory);
  readonly clock: Clock = nodeClock;
  readonly machine: Machine;
  readonly environment: Environment;
  readonly processes: NodeProcesses;
  readonly server: ProcessServer | undefined;
  readonly tasks: Tasks;
  readonly installation: Installation;
  workingDirectory: string;

  constructor(options: NodeHostOptions) {
    const tidy = (path: string): string => asSpelledOnDisk(this, this.paths.normalize(path));
    const fromNative = (path: string): string => tidy(toBytes(path));
    this.machine = nodeMachine(options.libraryDirectory);
    const { environment, workingDirectory } = options;
    this.environment = environment ? Environment.fromRecord(environment, this.paths.windows) : givenEnvironment();
    const directory = workingDirectory === undefined ? tidy(ownWorkingDirectory()) : fromNative(workingDirectory);
    this.workingDirectory = this.asTheShellSpellsIt(directory);
    const commandDirectory = options.commandDirectory && fromNative(options.commandDirectory);
    this.installation = locateInstallation(this, fromNative(options.libraryDirectory), commandDirectory);
    const helper = options.helper ?? new HelperLink(options.libraryDirectory, options.stopFlag);
    this.server = options.hasServer ? new ProcessServer(this) : undefined;
    this.tasks = this.processes = new NodeProcesses(this, helper, this.server);
  }

  /** Someone who entered a folder through a symbolic link expects that spelling in the build tree. */
  private asTheShellSpellsIt(directory: string): string {
    const logical = this.environment.get('PWD');
    if (!logical?.startsWith('/') || logical === directory) return directory;
    return this.files.realPath(logical) === directory ? this.paths.normalize(logical) : directory;
  }
}
