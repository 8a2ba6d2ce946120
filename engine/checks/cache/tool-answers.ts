// Remembers what a tool says about itself, which depends on nothing but its program and its shared libraries.
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import type { CheckCache } from './check-cache.ts';
import { LOADER_CACHE } from './driver-inquiry.ts';
import type { DriverProfile } from './driver-profile.ts';
import { digestOf } from './fingerprints.ts';
import { NotUnderstood, orRefusal } from './refusal.ts';
import { relevantVariables, requireTrackedEnvironment } from './relevant-environment.ts';
import { wrongAnswer } from './verification.ts';
import { isNativeProgram } from './wrappers.ts';

/** Higher codes say that the program did not get to answer. */
const HIGHEST_EXIT_CODE = 1;

function isAnswer({ statuses: [status], stdout, stderr }: ProcessResult, mayBeEmpty: boolean): boolean {
  // Output that passes through a file is lost on a full disk.
  return status?.kind === 'exited' && status.code <= HIGHEST_EXIT_CODE && (mayBeEmpty || stdout + stderr !== '');
}

/** With a `driver`, the tool is that compiler, and may be a wrapper. */
export function askTool(
  { host, disk, states }: CheckCache,
  { commands, stdout, stderr, environment = host.environment }: ProcessRequest,
  run: () => ProcessResult,
  driver?: DriverProfile,
): ProcessResult {
  const program = commands[0]![0]!;
  const isTracked = !(orRefusal(() => requireTrackedEnvironment(environment)) instanceof NotUnderstood);
  const writesFile = typeof stdout === 'object' || typeof stderr === 'object';
  if (!isTracked || writesFile || !(driver || isNativeProgram(host, program))) return run();
  const parts = [program, LOADER_CACHE];
  const state = parts.map((path) => states.files.of(path));
  const key = digestOf(
    JSON.stringify([relevantVariables(environment), commands, stdout, stderr, state, driver?.digest]),
  );
  const stored = disk.load<ProcessResult>(key)?.content;
  if (stored && disk.mode !== 'verify') return stored;
  const isSettled = parts.every((path) => states.files.isSettled(path, host.clock.now()));
  const result = run();
  if (stored && JSON.stringify(stored) !== JSON.stringify(result)) {
    disk.remove(key);
    throw wrongAnswer(
      commands[0]!.join(' '),
      'Its output',
      stored.stdout + stored.stderr,
      result.stdout + result.stderr,
    );
  }
  if (!stored && isSettled && isAnswer(result, commands[0]![1] === '-print-sysroot')) disk.save(key, result);
  return result;
}
