// Suits V8's optimising compiler to a run of a second or two.
import { setFlagsFromString } from 'node:v8';

/**
 * In Node 20 and Electron 25 it starts early and inlines deeply, which takes a core from the compiler checks and the page
 * for code that arrives too late to help. The flags belong to their versions of V8, and later ones may forbid any change.
 */
export function restrainOptimizer(): void {
  if (/^11\.[34]\./.test(process.versions.v8)) setFlagsFromString('--no-turbo-inlining --interrupt-budget=600000');
}
