// A host on which a run changes nothing. Running ahead and the answers to "why?" and "what if?" both configure on one.
import { DryRunDisk, type DryRunLimits } from './dry-run-disk.ts';
import type { Environment } from './environment.ts';
import type { Host, Machine } from './host.ts';
import { MemoryFiles } from './memory-files.ts';
import type { Processes } from './processes.ts';
import type { Tasks } from './tasks.ts';

/**
 * Writes stay in memory, and only regular files are read. Each kind of dry run says what becomes of processes and
 * tasks, which could write for real.
 */
export abstract class DryRunHost implements Host, DryRunLimits {
  abstract readonly processes: Processes;
  abstract readonly tasks: Tasks;
  readonly paths: Host['paths'];
  readonly clock: Host['clock'];
  readonly installation: Host['installation'];
  readonly environment: Environment;
  readonly files: MemoryFiles;
  readonly largestFile: number = Infinity;
  machine: Machine;
  workingDirectory: string;

  constructor(real: Host, buildDirectory: string, environment = real.environment) {
    this.paths = real.paths;
    this.clock = real.clock;
    this.installation = real.installation;
    this.machine = real.machine;
    this.workingDirectory = real.workingDirectory;
    this.environment = environment.copy();
    this.files = new MemoryFiles(new DryRunDisk(real.files, this), (path) =>
      this.paths.resolve(this.workingDirectory, path),
    );
    // The log is long, and appending to it would copy all of it into memory again and again.
    this.files.remove(`${buildDirectory}/CMakeFiles/CMakeConfigureLog.yaml`);
  }

  abstract refuse(deed: string): void;

  beforeAccess(): void {}
}
