import type { Origin } from './origin.ts';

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
