// What the end of a test's program means.
import type { ProcessStatus } from '../host/processes.ts';
import { exceptionOf } from '../host/windows/exit-codes.ts';
import { matchesRegex } from '../language/regex.ts';
import type { Verdict } from './results.ts';
import type { DeclaredTest } from './suite.ts';

const crashNames: Readonly<Record<string, string>> = {
  SIGSEGV: 'SEGFAULT',
  SIGILL: 'ILLEGAL',
  SIGFPE: 'NUMERICAL',
  SIGINT: 'INTERRUPT',
  SIGBUS: 'Bus error',
  SIGABRT: 'Subprocess aborted',
  SIGKILL: 'Subprocess killed',
  SIGTERM: 'Subprocess terminated',
};

function crashOf(status: ProcessStatus): string | undefined {
  if (status.kind === 'signalled') return crashNames[status.signal] ?? status.signal;
  const exception = exceptionOf(status);
  return exception?.signal ? crashNames[exception.signal] : exception?.name;
}

export function judge(test: DeclaredTest, status: ProcessStatus, output: string): Verdict {
  if (status.kind === 'timed-out') return { outcome: 'timeout', status: 'Timeout' };
  if (status.kind === 'unstartable') return { outcome: 'not-run', status: 'BAD_COMMAND', reason: status.reason };
  const crash = crashOf(status);
  if (crash !== undefined || status.kind !== 'exited') return { outcome: 'crashed', status: crash! };

  const { properties } = test;
  const matched = (property: string): string | undefined =>
    properties.list(property).find((pattern) => matchesRegex(pattern, output));
  if (status.code === test.numeric('SKIP_RETURN_CODE'))
    return { outcome: 'skipped', status: 'Skipped', reason: `SKIP_RETURN_CODE=${status.code}` };
  const skipping = matched('SKIP_REGULAR_EXPRESSION');
  if (skipping !== undefined) {
    const finding = `Skip regular expression found in output. Regex=[${skipping}]`;
    return { outcome: 'skipped', status: 'Skipped', reason: 'SKIP_REGULAR_EXPRESSION_MATCHED', finding };
  }

  const required = properties.list('PASS_REGULAR_EXPRESSION');
  const forbidden = matched('FAIL_REGULAR_EXPRESSION');
  const wanted = matched('PASS_REGULAR_EXPRESSION');
  let reason: string | undefined;
  let finding: string | undefined;
  if (forbidden !== undefined) {
    reason = `Error regular expression found in output. Regex=[${forbidden}]`;
    finding = reason;
  } else if (wanted !== undefined) {
    finding = `Required regular expression found. Regex=[${wanted}]`;
  } else if (required.length > 0) {
    // The report keeps to one line for each test.
    reason = `Required regular expression not found. Regex=[${required.join(';')}]`;
    finding = `Required regular expression not found. Regex=[${required.join('\n')}\n]`;
  }
  const succeeded = reason === undefined && (status.code === 0 || required.length > 0);
  return succeeded === properties.isOn('WILL_FAIL')
    ? { outcome: 'failed', status: 'Failed', reason, finding }
    : { outcome: 'passed', status: 'Passed', finding };
}

/** Whether the verdict could be a pass with an exit code other than 0. */
export function toleratesExitCodes({ properties }: DeclaredTest): boolean {
  return ['WILL_FAIL', 'PASS_REGULAR_EXPRESSION', 'SKIP_RETURN_CODE'].some((name) => properties.has(name));
}
