// What the service and a configure that is being debugged say to each other.
import type { Resumption } from '../../debugger/debugger.ts';
import type { InspectedValue, Inspection, PauseState, Stops } from '../protocol/debugging.ts';

export interface DebugStart {
  /** Tells this run's orders from those that an earlier one never read. */
  readonly run: number;
  readonly stops: Stops;
}

export type Order =
  | { readonly kind: 'stops'; readonly stops: Stops }
  | { readonly kind: 'pause' }
  | { readonly kind: 'resume'; readonly how: Resumption }
  | { readonly kind: 'inspect'; readonly id: number; readonly inspection: Inspection };

export type OrderMessage = Order & Pick<DebugStart, 'run'>;

export type Report =
  | { readonly kind: 'paused'; readonly pause: Omit<PauseState, 'id'>; readonly assigned?: string }
  | { readonly kind: 'moved'; readonly file: string; readonly from: number; readonly to: number }
  | { readonly kind: 'inspected'; readonly id: number; readonly values: readonly InspectedValue[] };

export interface DebugEvent {
  readonly type: 'debug';
  readonly report: Report;
}
