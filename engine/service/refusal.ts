import { HostError } from '../host/errors.ts';
import { FatalError } from '../language/errors.ts';
import { decode } from './text.ts';

/** A request cannot be met. The message is for the user. */
export class Refusal extends Error {}

/** What to tell the user about anything that was thrown. */
export function reasonFor(error: unknown): string {
  if (error instanceof HostError || error instanceof FatalError) return decode(error.message);
  return error instanceof Error ? error.message : String(error);
}
