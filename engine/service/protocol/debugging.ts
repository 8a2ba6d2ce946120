// Debugging a configure in the window: where to stop, and what a pause shows.
import * as z from 'zod';
import { entryName, text } from './schemas.ts';
import type { Place } from './state.ts';

const stopsSchema = z.object({
  breakpoints: z.array(z.object({ file: text, line: z.int().min(1) })),
  /** The entries and variables at whose setting a run stops. */
  names: z.array(entryName),
});
export type Stops = z.infer<typeof stopsSchema>;

const inspectionSchema = z.object({
  /** The id of the pause. */
  pause: z.int(),
  frame: z.int().min(0),
  /** The indexes that lead to a collection. Empty for the top. */
  path: z.array(z.int().min(0)),
  /** The top is then what has this in its name. */
  filter: text,
});
export type Inspection = z.infer<typeof inspectionSchema>;

const resumptionSchema = z.enum(['continue', 'step-in', 'step-over', 'step-out']);

export const debuggingRequests = {
  setStops: stopsSchema.partial(),
  /** Configures, and pauses at the stops and at errors. With no stops, it pauses at the first command. */
  debugConfigure: z.undefined(),
  resumeConfigure: z.object({ how: resumptionSchema }),
  pauseConfigure: z.undefined(),
  inspectPause: inspectionSchema,
};

export interface InspectedValue {
  readonly name: string;
  readonly value: string;
  readonly hasMembers: boolean;
}

export interface PauseState {
  readonly id: number;
  readonly reason: string;
  readonly isError: boolean;
  /** Innermost first. */
  readonly frames: readonly Place[];
}

export interface DebuggingState extends Stops {
  /** Whether a configure is running in the debugger. */
  readonly isActive: boolean;
  readonly pause?: PauseState;
}
