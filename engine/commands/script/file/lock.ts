// file(LOCK).
import { lockFile } from '../../../host/file-lock.ts';
import { directoryOf } from '../../../host/paths.ts';
import { FatalError } from '../../../language/errors.ts';
import { parseInteger } from '../../../language/integers.ts';
import { Signature } from '../../../language/signature.ts';
import type { Engine } from '../../../model/engine.ts';
import { form } from '../subcommands.ts';

const signature = new Signature({
  DIRECTORY: 'flag',
  RELEASE: 'flag',
  GUARD: 'value',
  RESULT_VARIABLE: 'value',
  TIMEOUT: 'value',
});
const guards = new Map([
  ['FUNCTION', 'function'],
  ['FILE', 'file'],
  ['PROCESS', 'run'],
] as const);

class HeldLocks {
  private readonly releases = new Map<string, () => void>();

  constructor(private readonly engine: Engine) {}

  /** Returns why it failed, if it did. */
  take(path: string, until: 'function' | 'file' | 'run', timeoutMs: number): string | undefined {
    const { engine, releases } = this;
    if (releases.has(path)) return 'File already locked';
    if (until === 'function' && !engine.frames.includes(until)) return 'GUARD FUNCTION needs a function around it';
    const release = lockFile(engine.host, path, timeoutMs);
    if (!release) return 'Timeout reached';
    releases.set(path, release);
    engine.atExit(until, () => releases.get(path) === release && this.release(path));
    return undefined;
  }

  release(path: string): undefined {
    this.releases.get(path)?.();
    this.releases.delete(path);
    return undefined;
  }
}

export const lock = form('file(LOCK <path> [<option>...])', (engine, args) => {
  const { DIRECTORY, RELEASE, GUARD = 'PROCESS', RESULT_VARIABLE, TIMEOUT } = signature.parseStrictly(args, 2);
  const until = guards.get(GUARD as 'FILE');
  if (!until) throw new FatalError(`GUARD takes FUNCTION, FILE or PROCESS, not "${GUARD}".`);
  const seconds = TIMEOUT === undefined ? Infinity : (parseInteger(TIMEOUT) ?? -1);
  if (seconds < 0) throw new FatalError(`TIMEOUT takes a whole number of seconds, not "${TIMEOUT}".`);
  const path = engine.sourcePath(DIRECTORY ? `${args[1]}/cmake.lock` : args[1]!);
  engine.host.files.makeDirectories(directoryOf(path));
  if (engine.host.files.isDirectory(path))
    throw new FatalError(`This is a folder, which needs the option DIRECTORY:\n  ${path}`);
  engine.host.files.append(path, '');
  const locks = engine.state(HeldLocks);
  const failure = RELEASE ? locks.release(path) : locks.take(path, until, seconds * 1000);
  if (RESULT_VARIABLE) engine.variables.set(RESULT_VARIABLE, failure ?? '0');
  else if (failure) throw new FatalError(`This cannot be locked:\n  ${path}\n${failure}.`);
});
