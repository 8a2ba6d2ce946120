// The kinds of error, by how much of a run each ends.
import type { Origin } from './origin.ts';
import type { Remedy } from './remedies.ts';

/**
 * A command cannot do what it was asked. The interpreter reports the message at the command's place.
 * A script ends there; a project leaves the enclosing function, carries on to show more errors, and generates nothing.
 */
export class CommandError extends Error {}

/** An error after which nothing more runs. Without `origin` it is reported at the current command. */
export class FatalError extends Error {
  constructor(
    message: string,
    readonly origin?: Origin,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

/** A fault of the environment, for which no line of a script is to blame. It ends the run with a code of its own. */
export class EnvironmentError extends FatalError {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

/** Unwinds the interpreter once the cause has been reported, or for `cmake_language(EXIT)`. */
export class Halt extends Error {
  constructor(readonly exitCode = 1) {
    super();
  }
}

/** The one Halt that a script has asked for. */
export class Exit extends Halt {}

/** Explains the limits of the JavaScript engine that a script can run into. Undefined for any other error. */
export function exhaustionOf(error: unknown): FatalError | undefined {
  if (!(error instanceof Error)) return undefined;
  if (/call stack size|Stack overflow/.test(error.message)) {
    return new FatalError('Calls or expressions are nested too deeply. Look for a recursion that never ends.');
  }
  const isTooLarge = /Invalid (?:string|array|typed array) length|allocation failed|too (?:large|long)/.test(
    error.message,
  );
  return isTooLarge ? new FatalError('A value has grown beyond the limit of 512 MiB.') : undefined;
}

/** The command line makes no sense. */
export class UsageError extends Error {}
