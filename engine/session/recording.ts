// What building, installing and testing record in an instrumented build tree.
import { cacheFileOf } from '../cache/cache-file.ts';
import type { Host } from '../host/host.ts';
import type { ProcessRequest } from '../host/processes.ts';
import type { Work } from '../instrumentation/data.ts';
import { commandText, Recorder, type Moment } from '../instrumentation/recorder.ts';
import type { TestListener } from '../testing/results.ts';
import type { Suite } from '../testing/suite.ts';

/** A user's own queries apply to every build tree, but to no other folder. `onOutput` gets what callbacks print. */
export function recorderFor(host: Host, directory: string, onOutput: ProcessRequest['onOutput']): Recorder | undefined {
  return host.files.isFile(cacheFileOf(directory)) ? Recorder.of(host, directory, onOutput) : undefined;
}

export function testRecorder(recorder: Recorder, { directory, configuration }: Suite): TestListener {
  const starts = new Map<unknown, Moment>();
  return (event) => {
    if (event.type === 'launched') starts.set(event.test, recorder.now());
    if (event.type !== 'ended' || !event.result.command) return;
    const { test, command, exitCode = 1 } = event.result;
    const workingDir = test.properties.get('WORKING_DIRECTORY') ?? directory;
    const work: Work = {
      role: 'test',
      command: commandText(command),
      workingDir,
      testName: test.name,
      config: configuration,
    };
    recorder.record(work, exitCode, starts.get(test) ?? recorder.now());
  };
}
