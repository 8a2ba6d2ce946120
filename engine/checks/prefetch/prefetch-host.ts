// The host on which a configure runs ahead. It starts nothing, and repeats what the real run's processes gave.
import { DryRunHost } from '../../host/dry-run-host.ts';
import { processKey, type Processes, type ProcessResult } from '../../host/processes.ts';
import type { Tasks } from '../../host/tasks.ts';
import type { WatchedHost } from '../../host/watched-host.ts';

const notRun: ProcessResult = { statuses: [{ kind: 'exited', code: 1 }], stdout: '', stderr: '' };

export class PrefetchHost extends DryRunHost {
  /** `results` is by `processKey`. A process that the real run has not met yet appears to fail. */
  constructor(
    real: WatchedHost,
    buildDirectory: string,
    private readonly results: ReadonlyMap<string, ProcessResult>,
  ) {
    super(real.unwatched, buildDirectory, real.initialEnvironment);
  }

  readonly processes: Processes = {
    run: (request) => this.results.get(processKey(request)) ?? notRun,
    start: () => ({ result: notRun, kill: () => {} }),
    waitUntil: () => {},
  };

  readonly tasks: Tasks = { perform: () => ({ code: 1, message: 'Not done while running ahead.' }) };
}
