// The one type for errors and warnings, and the channel that takes them and ordinary output to the user.
import type { OutputStream } from '../host/processes.ts';
import type { Origin } from './origin.ts';
import type { Remedy } from './remedies.ts';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** "author" is for a project's developers (-Wdev). */
  readonly category: 'general' | 'author' | 'deprecation';
  /** The cause, then what to do. A line that starts with a space keeps its layout; others are wrapped. */
  readonly message: string;
  readonly origin: Origin | undefined;
  readonly remedy?: Remedy;
}

/** All text is byte strings. */
export type EngineEvent =
  | { readonly type: 'output'; readonly stream: OutputStream; readonly text: string }
  /** `text` is the diagnostic as the command line prints it. */
  | { readonly type: 'diagnostic'; readonly diagnostic: Diagnostic; readonly text: string }
  /** `fraction` estimates how much of the step is done. */
  | { readonly type: 'progress'; readonly step: 'configure' | 'generate'; readonly fraction: number };

export type EngineListener = (event: EngineEvent) => void;

export type WarningTreatment = 'ignore' | 'warning' | 'error';
