// A host that tells an observer before anything that may change the disk: a write, a task or a child process.
import type { Environment } from './environment.ts';
import type { FileSystem } from './file-system.ts';
import type { Host } from './host.ts';
import type { Processes, ProcessRequest, ProcessResult } from './processes.ts';
import type { Tasks } from './tasks.ts';

export interface HostObserver {
  /** Without a path, anything may change. */
  beforeChange(path?: string): void;
  beforeListing(directory: string): void;
  /** Stands in for `processes.run`. */
  run(request: ProcessRequest): ProcessResult;
}

/** Each method that writes, with the positions of the paths that it changes. A link's effect reaches further. */
// prettier-ignore
const writers = {
  replace: [0], overwrite: [0], append: [0], makeDirectories: [0], remove: [0], rename: [0, 1], copyFile: [1],
  makeSymlink: [], makeHardLink: [], setMode: [0], setModified: [0],
} satisfies Partial<Record<keyof FileSystem, number[]>>;

function isNeedless(files: FileSystem, method: string, path: string): boolean {
  if (method === 'makeDirectories') return files.isDirectory(path);
  return method === 'remove' && files.statLink(path) === undefined;
}

export class WatchedHost implements Host {
  observer: HostObserver | undefined;
  readonly files: FileSystem;
  readonly processes: Processes;
  readonly tasks: Tasks;
  readonly paths;
  readonly environment;
  readonly clock;
  readonly machine;
  /** As it was before the project changed it. */
  readonly initialEnvironment: Environment;

  constructor(
    readonly unwatched: Host,
    readonly installation = unwatched.installation,
  ) {
    this.paths = unwatched.paths;
    this.environment = unwatched.environment;
    this.clock = unwatched.clock;
    this.machine = unwatched.machine;
    this.initialEnvironment = unwatched.environment.copy();
    this.files = this.watchFiles(unwatched.files);
    this.tasks = {
      perform: (task, onOutput) => {
        this.observer?.beforeChange();
        return unwatched.tasks.perform(task, onOutput);
      },
    };
    this.processes = this.watchProcesses(unwatched.processes);
  }

  get workingDirectory(): string {
    return this.unwatched.workingDirectory;
  }

  set workingDirectory(directory: string) {
    this.unwatched.workingDirectory = directory;
  }

  private watchFiles(files: FileSystem): FileSystem {
    const overrides = Object.entries(writers).map(([method, positions]) => {
      const write = (...args: unknown[]): void => {
        if (isNeedless(files, method, args[0] as string)) return;
        if (positions.length === 0) this.observer?.beforeChange();
        for (const position of positions) this.observer?.beforeChange(args[position] as string);
        Reflect.apply(files[method as keyof typeof writers], files, args);
      };
      return [method, write];
    });
    const list: FileSystem['list'] = (directory) => {
      this.observer?.beforeListing(directory);
      return files.list(directory);
    };
    return Object.assign(Object.create(files) as FileSystem, Object.fromEntries(overrides), { list });
  }

  private watchProcesses(processes: Processes): Processes {
    return {
      run: (request) => (this.observer ?? processes).run(request),
      start: (request) => {
        this.observer?.beforeChange();
        return processes.start(request);
      },
      waitUntil: (isDone, timeoutMs) => processes.waitUntil(isDone, timeoutMs),
    };
  }
}
