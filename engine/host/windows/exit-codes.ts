// Windows has no signals. A program that crashes exits with the code of its exception, which starts with 0xC.
import type { ProcessStatus } from '../processes.ts';

export interface WindowsException {
  /** Projects compare the results of execute_process() with these texts. */
  readonly name: string;
  /** The signal that the same fault raises elsewhere. */
  readonly signal: 'SIGSEGV' | 'SIGILL' | 'SIGFPE' | 'SIGINT' | undefined;
}

const exceptions: Readonly<Record<number, WindowsException>> = {
  0xc0000005: { name: 'Access violation', signal: 'SIGSEGV' },
  0xc0000006: { name: 'In-page error', signal: 'SIGSEGV' },
  0xc0000008: { name: 'Invalid handle', signal: 'SIGSEGV' },
  0xc000001d: { name: 'Illegal instruction', signal: 'SIGILL' },
  0xc0000025: { name: 'Noncontinuable exception', signal: 'SIGSEGV' },
  0xc0000026: { name: 'Invalid disposition', signal: 'SIGSEGV' },
  0xc000008c: { name: 'Array bounds exceeded', signal: 'SIGSEGV' },
  0xc000008d: { name: 'Floating-point exception (denormal operand)', signal: 'SIGFPE' },
  0xc000008e: { name: 'Divide-by-zero', signal: 'SIGFPE' },
  0xc000008f: { name: 'Floating-point exception (inexact result)', signal: 'SIGFPE' },
  0xc0000090: { name: 'Invalid floating-point operation', signal: 'SIGFPE' },
  0xc0000091: { name: 'Floating-point overflow', signal: 'SIGFPE' },
  0xc0000092: { name: 'Floating-point stack check failed', signal: 'SIGFPE' },
  0xc0000093: { name: 'Floating-point underflow', signal: 'SIGFPE' },
  0xc0000094: { name: 'Integer divide-by-zero', signal: 'SIGFPE' },
  0xc0000095: { name: 'Integer overflow', signal: 'SIGFPE' },
  0xc0000096: { name: 'Privileged instruction', signal: 'SIGILL' },
  0xc00000fd: { name: 'Stack overflow', signal: 'SIGSEGV' },
  0xc000013a: { name: 'User interrupt', signal: 'SIGINT' },
  0xc00002b4: { name: 'Floating-point exception (multiple faults)', signal: 'SIGFPE' },
  0xc00002b5: { name: 'Floating-point exception (multiple traps)', signal: 'SIGFPE' },
};

/** Undefined unless the program crashed on Windows. */
export function exceptionOf(status: ProcessStatus): WindowsException | undefined {
  if (status.kind !== 'exited' || status.code >>> 28 !== 0xc) return undefined;
  const code = status.code >>> 0;
  return exceptions[code] ?? { name: `Exit code 0x${code.toString(16)}`, signal: undefined };
}
