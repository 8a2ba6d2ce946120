// What the command-line programs record in an instrumented build tree.
import { cacheFileOf } from '../cache/cache-file.ts';
import { toBytes } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import type { Role, Work } from '../instrumentation/data.ts';
import type { Hook } from '../instrumentation/queries.ts';
import { commandText, Recorder, type Moment } from '../instrumentation/recorder.ts';
import { UsageError } from '../language/errors.ts';
import type { TestListener } from '../testing/results.ts';
import type { Suite } from '../testing/suite.ts';

/** A user's own queries apply to every build tree, but to no other folder. */
export function recorderFor(host: Host, directory: string): Recorder | undefined {
  return host.files.isFile(cacheFileOf(directory)) ? Recorder.of(host, directory, print) : undefined;
}

/** This very run of one of our programs. */
export function thisRun(role: Role, workingDir: string): Work {
  return { role, workingDir, command: commandText(process.argv.slice(1).map(toBytes)) };
}

/** Returns the exit code of `action`. */
export function recorded(
  host: Host,
  directory: string,
  { role, before, after }: { readonly role: Role; readonly before?: Hook; readonly after: Hook },
  action: () => number,
): number {
  const recorder = recorderFor(host, directory);
  if (!recorder) return action();
  if (before) recorder.reach(before);
  const code = recorder.time(thisRun(role, directory), action);
  recorder.reach(after);
  return code;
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

/** `mortise-test --collect-instrumentation`. */
export function collectByHand(host: Host, args: readonly string[]): number {
  if (args.length !== 1) throw new UsageError('The form is: mortise-test --collect-instrumentation <build tree>');
  const directory = host.paths.resolve(host.workingDirectory, args[0]!);
  if (!host.files.isFile(cacheFileOf(directory)))
    throw new UsageError(`This is not a configured build tree:\n  ${directory}`);
  recorderFor(host, directory)?.reach('manual');
  return 0;
}
