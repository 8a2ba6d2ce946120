// What the Tests tab shows.
import type { Outcome } from '../../testing/results.ts';

export type TestState = Outcome | 'unknown' | 'waiting' | 'running';

export interface TestRow {
  /** Tells tests of one name apart. */
  readonly number: number;
  readonly name: string;
  readonly labels: readonly string[];
  readonly state: TestState;
  /** Says more than the state: "SEGFAULT", or why the test did not run. */
  readonly remark?: string;
  readonly seconds?: number;
  /** Changes whenever the output does, which the window fetches for the test that it shows. */
  readonly revision: number;
}

export function hasFailed({ state }: TestRow): boolean {
  return state === 'failed' || state === 'timeout' || state === 'crashed' || state === 'not-run';
}
