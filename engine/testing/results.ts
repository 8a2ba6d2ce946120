// What a run of tests tells its listener.
import type { Annotations } from './annotations.ts';
import type { DeclaredTest } from './suite.ts';

export type Outcome = 'passed' | 'failed' | 'timeout' | 'crashed' | 'not-run' | 'skipped' | 'disabled' | 'stopped';

export interface Verdict {
  readonly outcome: Outcome;
  /** In ctest's words, which scripts look for: "Failed", "SEGFAULT", "Not Run"... */
  readonly status: string;
  /** Why, where the status does not say it all. */
  readonly reason?: string;
  /** What the test's regular expressions found, also for a pass. Dashboards know it as "Pass Reason" or "Fail Reason". */
  readonly finding?: string;
}

export interface TestResult extends Verdict {
  readonly test: DeclaredTest;
  readonly seconds: number;
  readonly output: string;
  /** Undefined unless its program exited. */
  readonly exitCode?: number;
  /** Undefined when it never started. */
  readonly command?: readonly string[];
  readonly startedMs?: number;
  /** The changes to its environment. */
  readonly variables?: ReadonlyMap<string, string | undefined>;
  readonly annotations?: Annotations;
}

export type TestEvent =
  | { readonly type: 'started'; readonly test: DeclaredTest }
  | {
      readonly type: 'launched';
      readonly test: DeclaredTest;
      readonly command: readonly string[];
      readonly timeoutSeconds: number | undefined;
    }
  | { readonly type: 'output'; readonly test: DeclaredTest; readonly text: string }
  /** `isFinal` is false when the test will be repeated. The first `round` is 1. */
  | { readonly type: 'ended'; readonly result: TestResult; readonly isFinal: boolean; readonly round: number };

export type TestListener = (event: TestEvent) => void;

export function isFailure({ outcome }: Pick<Verdict, 'outcome'>): boolean {
  return outcome !== 'passed' && outcome !== 'skipped' && outcome !== 'disabled';
}

/** With those that the test printed. */
export function labelsOf({ test, annotations }: TestResult): string[] {
  return [...new Set([...test.labels, ...(annotations?.labels ?? [])])].sort();
}

/** Why a test did not run, without the particulars. Dashboards group tests by this. */
export function causeOf({ reason, status }: TestResult): string {
  return reason?.split(': ')[0] ?? status;
}

const FAILED_SETUP = 'Failed test dependencies';

export function failedSetupReason(names: readonly string[]): string {
  return `${FAILED_SETUP}: ${names.join(' ')}`;
}

/** The test could not start for a fault in how it is declared or built, and not because another has failed. */
export function isUnrunnable(result: TestResult): boolean {
  return result.outcome === 'not-run' && causeOf(result) !== FAILED_SETUP;
}
