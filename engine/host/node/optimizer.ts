// Suits V8's compilers to a run of a second or two.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpus } from 'node:os';
import { setFlagsFromString } from 'node:v8';

let isBacktrackingLimited = false;

/**
 * Has regular expressions that are compiled from now on switch to V8's engine of linear time once they have backtracked
 * for long. A changed flag voids Node's own code cache, so this waits until a pattern needs it.
 */
export function limitBacktracking(): void {
  // Node allows a change at any time. Electron may forbid it in versions that have not been tried.
  if (isBacktrackingLimited || (process.versions.electron && !process.versions.v8.startsWith('11.'))) return;
  isBacktrackingLimited = true;
  setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  setFlagsFromString('--regexp-backtracks-before-fallback=10000000');
}

/**
 * In Node 20 and Electron 25 it starts early and inlines deeply, which takes a core from the compiler checks and the page
 * for code that arrives too late to help. The flags belong to their versions of V8, and later ones may forbid any change.
 */
export function restrainOptimizer(): void {
  if (!/^11\.[34]\./.test(process.versions.v8)) return;
  // Naming these loads their modules, while Node's code cache still holds.
  Object.freeze([spawn, createHash, cpus]);
  // V8 11.4 counts calls instead, and complains on stderr of a flag that it does not know.
  const hasBudget = process.versions.v8.startsWith('11.3.');
  const patience = hasBudget ? '--interrupt-budget=250000' : '--invocation-count-for-turbofan=4500';
  setFlagsFromString(`--no-turbo-inlining ${patience}`);
}
