// What the project's own child processes gave in the last configure, so that explaining it need not run them again.
import { processKey, type ProcessRequest, type ProcessResult } from '../../host/processes.ts';
import type { Engine } from '../../model/engine.ts';

export function processRecordsFile(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/processes-1.json`;
}

class ProcessRecords {
  /** A command that ran several times has its results in order. */
  readonly results: Record<string, ProcessResult[]> = {};

  constructor(engine: Engine) {
    const file = processRecordsFile(engine.project.binaryDirectory);
    engine.atExit('run', () => engine.host.files.writeIfChanged(file, JSON.stringify(this.results), 0o600));
  }
}

export function recordProcess(engine: Engine, request: ProcessRequest, result: ProcessResult): void {
  const { mode, setup, invocation, host } = engine;
  if (mode !== 'project' || setup.outer || invocation?.file.startsWith(host.installation.root)) return;
  (engine.state(ProcessRecords).results[processKey(request)] ??= []).push(result);
}
