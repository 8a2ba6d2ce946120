// Remembers what a tool says about itself, which depends on nothing but its program and its shared libraries.
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import type { CheckCache } from './check-cache.ts';
import { LOADER_CACHE } from './driver-inquiry.ts';
import { digestOf } from './fingerprints.ts';
import { NotUnderstood, orRefusal } from './refusal.ts';
import { relevantVariables, requireTrackedEnvironment } from './relevant-environment.ts';
import { wrongAnswer } from './verification.ts';
import { headOf } from './wrappers/launch.ts';

/** Higher codes say that the program did not get to answer. */
const HIGHEST_EXIT_CODE = 1;

function isAnswer({ statuses: [status], stdout, stderr }: ProcessResult, mayBeEmpty: boolean): boolean {
  // Output that passes through a file is lost on a full disk.
  return status?.kind === 'exited' && status.code <= HIGHEST_EXIT_CODE && (mayBeEmpty || stdout + stderr !== '');
}

/** With an `identity`, the tool is a compiler, and may be a wrapper. */
export function askTool(
  { host, disk, states }: CheckCache,
  { commands, stdout, stderr, environment = host.environment }: ProcessRequest,
  run: () => ProcessResult,
  identity?: string,
): ProcessResult {
  const program = commands[0]![0]!;
  const isTracked = !(orRefusal(() => requireTrackedEnvironment(environment)) instanceof NotUnderstood);
  const writesFile = typeof stdout === 'object' || typeof stderr === 'object';
  // On Windows and on a Mac, a tool on PATH often stands for another.
  if (!isTracked || writesFile || !(identity || headOf(host, program, 4) === '\x7fELF')) return run();
  const parts = [program, LOADER_CACHE];
  const state = parts.map((path) => states.files.of(path));
  const key = digestOf(JSON.stringify([relevantVariables(environment), commands, stdout, stderr, state, identity]));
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
