// The host on which a configure runs ahead. It starts nothing and waits for nothing: it repeats what the real run's
// processes gave, and ends the run at anything else.
import { DryRunHost } from '../../host/dry-run-host.ts';
import { processKey, type Processes, type ProcessResult } from '../../host/processes.ts';
import type { Tasks } from '../../host/tasks.ts';
import type { WatchedHost } from '../../host/watched-host.ts';
import { Halt } from '../../language/errors.ts';

const notRun: ProcessResult = { statuses: [{ kind: 'exited', code: 1 }], stdout: '', stderr: '' };
/** Reading a file cannot be interrupted. */
const LARGEST_FILE = 16 << 20;

export class PrefetchHost extends DryRunHost {
  override readonly largestFile = LARGEST_FILE;

  /** `results` is by `processKey`. A process that the real run has not met yet appears to fail. */
  constructor(
    private readonly real: WatchedHost,
    buildDirectory: string,
    private readonly results: ReadonlyMap<string, ProcessResult>,
    public deadline: number,
  ) {
    super(real.unwatched, buildDirectory, real.initialEnvironment);
  }

  readonly processes: Processes = {
    run: (request) => this.results.get(processKey(request)) ?? notRun,
    start: () => ({ result: notRun, kill: () => {} }),
    waitUntil: (isDone) => {
      // The engine polls in every loop, which is also how it hears of a Stop.
      this.real.processes.waitUntil(() => true, 0);
      this.beforeAccess();
      if (!isDone()) this.refuse();
    },
  };

  readonly tasks: Tasks = { perform: () => ({ code: 1, message: 'Not done while running ahead.' }) };

  refuse(): never {
    throw new Halt();
  }

  override beforeAccess(): void {
    if (this.clock.now() > this.deadline) throw new Halt();
  }
}
