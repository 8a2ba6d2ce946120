// Why a request was not carried out, in words for the window.
import { HostError } from '../host/errors.ts';
import { CommandError, FatalError, UsageError } from '../language/errors.ts';
import { decode, ofEngine } from './text.ts';

/** Their messages are byte strings. */
const engineErrors = [HostError, FatalError, CommandError, UsageError];

/** A request cannot be met. The message is for the user. */
export class Refusal extends Error {}

/** What to tell the user about anything that was thrown. */
export function reasonFor(error: unknown): string {
  if (engineErrors.some((kind) => error instanceof kind)) return decode(ofEngine((error as Error).message));
  return error instanceof Error ? error.message : String(error);
}
