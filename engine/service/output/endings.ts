// Puts the way that a program ended into words.
import os from 'node:os';
import { exceptionOf } from '../../host/windows/exit-codes.ts';
import type { Ending } from './terminal.ts';

interface CrashWords {
  readonly name: string;
  /** What usually lies behind it. It may be empty. */
  readonly cause: string;
}

const faults: Readonly<Record<string, CrashWords>> = {
  SIGSEGV: { name: 'Segmentation fault', cause: 'The usual causes are a null or stale pointer, and a full stack.' },
  SIGABRT: {
    name: 'Aborted',
    cause: 'The usual causes are a failed assertion, an uncaught exception, and a damaged heap.',
  },
  SIGFPE: { name: 'Arithmetic error', cause: 'It most likely divided an integer by zero.' },
  SIGILL: { name: 'Illegal instruction', cause: 'It reached a trap, or was built for another processor.' },
  SIGBUS: { name: 'Bus error', cause: 'It used a misaligned address, or a mapped file that has shrunk.' },
  SIGTRAP: { name: 'Trap', cause: 'It reached a breakpoint or a failed check, and no debugger was there.' },
  SIGSYS: { name: 'Bad system call', cause: '' },
};

/** These are no crashes, but codes that Windows gives before a program starts. */
const windowsRefusals: Readonly<Record<number, string>> = {
  0xc0000135: 'a DLL that it needs was not found',
  0xc0000139: 'a DLL that it needs lacks a function',
  0xc000007b: 'it or one of its DLLs is for another processor',
};

function signalNamed(number: number): string {
  return Object.entries(os.constants.signals).find(([, each]) => each === number)?.[0] ?? `signal ${number}`;
}

/** Undefined when the program exited, or was ended from outside. */
export function crashOf({ exitCode, signal }: Ending): CrashWords | undefined {
  if (signal) {
    const name = signalNamed(signal);
    const fault = faults[name];
    return fault && { ...fault, name: `${fault.name} (${name})` };
  }
  const exception = exceptionOf({ kind: 'exited', code: exitCode });
  if (!exception || exception.signal === 'SIGINT' || windowsRefusals[exitCode >>> 0]) return undefined;
  return { name: exception.name, cause: '' };
}

/** It follows the program's name. Undefined for a success. */
export function failureOf(ending: Ending): string | undefined {
  const { exitCode, signal } = ending;
  const crash = crashOf(ending);
  if (crash) return `crashed: ${crash.name}`;
  if (signal) return `was ended by ${signalNamed(signal)}`;
  const refusal = windowsRefusals[exitCode >>> 0];
  if (refusal) return `could not start, because ${refusal}`;
  return exitCode === 0 ? undefined : `exited with code ${exitCode}`;
}
