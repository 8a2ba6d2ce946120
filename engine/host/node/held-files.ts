// On Windows, a program that has a file open keeps others from writing, replacing or removing it. Virus scanners,
// indexers and editors open every new file for a moment, so such a refusal counts only once it has lasted.
const PATIENCE_MS = 5000;
const LONGEST_PAUSE_MS = 200;

/** Opening a held file gives EBUSY. Replacing one gives EPERM, and its folder is not empty until it is closed. */
const refusals = new Set(['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY']);

export function mayBeHeld(error: unknown): boolean {
  return process.platform === 'win32' && refusals.has((error as NodeJS.ErrnoException).code ?? '');
}

/** Tries `operation` until it works or time is up. `canPass` tells refusals that waiting may end from the others. */
export function onceReleased<T>(operation: () => T, canPass: (error: unknown) => boolean = mayBeHeld): T {
  let waitedMs = 0;
  for (let pauseMs = 5; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      return operation();
    } catch (error) {
      if (waitedMs >= PATIENCE_MS || !canPass(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    waitedMs += pauseMs;
  }
}

/** For opening a file, where EPERM means that the user may not. */
export function isBusy(error: unknown): boolean {
  return mayBeHeld(error) && (error as NodeJS.ErrnoException).code === 'EBUSY';
}
