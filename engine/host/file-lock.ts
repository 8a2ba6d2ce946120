// Advisory locks between processes. Node has no flock(), so each contender leaves a claim beside the file, named after
// its process, and holds the lock if it then sees no other live claim. Two that see each other both step back.
// A claim's name is never used twice, so anyone may remove one whose process is gone: a kill leaves nothing stuck.
import type { Host } from './host.ts';
import { directoryOf, joinPath, nameOf } from './paths.ts';

const RETRY_MS = 40;

/** Whether a file of this name stands for a file(LOCK), and not for the lock on a build tree. */
export function isClaimOnProjectLock(name: string): boolean {
  return /^\..*\.claim-\d+-/.test(name) && !name.startsWith('.CMakeCache.txt.');
}

function hasRival({ files, machine }: Host, directory: string, prefix: string, own: string): boolean {
  return files.list(directory).some(({ name }) => {
    if (name === own || !name.startsWith(prefix)) return false;
    const [id, stamp] = name.slice(prefix.length).split('-');
    const present = machine.processStamp(Number(id));
    if (present !== undefined && (present === stamp || present === '' || stamp === '')) return true;
    files.remove(joinPath(directory, name));
    return false;
  });
}

/** Returns the function that releases the lock, or undefined when the time ran out. `path` is absolute. */
export function lockFile(host: Host, path: string, timeoutMs = Infinity): (() => void) | undefined {
  const { files, machine, clock } = host;
  const directory = directoryOf(path);
  const prefix = `.${nameOf(path)}.claim-`;
  const own = `${prefix}${machine.processId}-${machine.processStamp(machine.processId)}-${Math.random().toString(36).slice(2)}`;
  const release = (): void => files.remove(joinPath(directory, own));
  const deadline = clock.now() + timeoutMs;
  files.makeDirectories(directory);
  for (;;) {
    files.overwrite(joinPath(directory, own), '');
    if (!hasRival(host, directory, prefix, own)) return release;
    release();
    if (clock.now() >= deadline) return undefined;
    host.processes.waitUntil(() => false, RETRY_MS * (0.5 + Math.random()));
  }
}
