// Turns the errors that end a step into diagnostics.
import { HostError, Stopped } from '../host/errors.ts';
import { CommandError, EnvironmentError, FatalError, Halt, UsageError } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';

/** Turns whatever ends a step early into a diagnostic. True when the run has had no error so far. */
export function guard(reporter: Reporter, step: () => unknown): boolean {
  try {
    step();
  } catch (error) {
    if (error instanceof EnvironmentError) reporter.failureCode = error.exitCode;
    if (error instanceof Stopped) reporter.errorCount++;
    else if (error instanceof FatalError) reporter.error(error.message, error.origin, error.remedy);
    else if (error instanceof CommandError || error instanceof HostError || error instanceof UsageError)
      reporter.error(error.message);
    else if (!(error instanceof Halt)) throw error;
  }
  return reporter.errorCount === 0;
}
