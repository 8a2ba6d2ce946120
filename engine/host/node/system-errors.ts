// Node's errors, in words for users.
import { getSystemErrorMap } from 'node:util';
import { HostError } from '../errors.ts';

/** Where Node's words differ from the C library's, which users know. */
const usualReasons: Readonly<Record<string, string>> = {
  EISDIR: 'Is a directory',
  EIO: 'Input/output error',
  EEXIST: 'File exists',
  EXDEV: 'Invalid cross-device link',
  ...(process.platform === 'win32' && { EBUSY: 'Another program has it open' }),
};

export function reasonOf(error: unknown): string {
  const { errno, code = '', message = 'Unknown error' } = error as NodeJS.ErrnoException;
  // zlib's numbers overlap those of the system.
  if (/^Z_\w+_ERROR$/.test(code)) return `The compressed data is damaged (${message})`;
  const reason = usualReasons[code] ?? ((errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message);
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}

/** Runs `operation`, and names `action` in the HostError if it fails. */
export function attempt<T>(action: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw new HostError(action, reasonOf(error), (error as NodeJS.ErrnoException).code ?? 'UNKNOWN');
  }
}
