// The results of the project's own child processes, so that running ahead never has to repeat one.
import type { Processes, ProcessRequest, ProcessResult } from '../../host/processes.ts';

const notRun: ProcessResult = { statuses: [{ kind: 'exited', code: 1 }], stdout: '', stderr: '' };

export class ProcessJournal {
  private readonly results = new Map<string, ProcessResult>();

  /** Starts nothing. A process that the real run has not met yet appears to fail. */
  readonly replay: Processes = {
    run: (request) => this.results.get(keyOf(request)) ?? notRun,
    start: () => ({ result: notRun, kill: () => {} }),
    waitUntil: () => {},
  };

  record(request: ProcessRequest, run: () => ProcessResult): ProcessResult {
    const result = run();
    this.results.set(keyOf(request), result);
    return result;
  }
}

function keyOf({ commands, directory }: ProcessRequest): string {
  return JSON.stringify([commands, directory]);
}
