// Starts a run of some of the tests.
import { hasFailed, type TestRow } from '../../engine/service/protocol/tests.ts';
import { send, useService } from '../service/state.ts';

export function runTests(rows: readonly TestRow[]): void {
  void send('run', { step: 'test', tests: rows.map(({ name }) => name) });
}

export function runFailedTests(): void {
  runTests(useService.getState().tests.filter(hasFailed));
}
