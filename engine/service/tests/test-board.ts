// The tests of the open tree, each with its latest result and output.
import Anser from 'anser';
import { toText } from '../../host/bytes.ts';
import { NodeLauncher } from '../../host/node/node-launcher.ts';
import { truncate } from '../../testing/output.ts';
import { Report } from '../../testing/report.ts';
import { isFailure, type TestEvent } from '../../testing/results.ts';
import { planTests } from '../../testing/selection.ts';
import type { Suite } from '../../testing/suite.ts';
import { TestRun } from '../../testing/test-run.ts';
import type { Context } from '../context.ts';
import type { TestRow } from '../protocol/tests.ts';
import { decode, encode, encodeAll } from '../text.ts';
import { suiteOf, type SuiteRecord } from './read-tests.ts';

/** All rows travel together, so thousands of quick tests must not send them with every frame. */
const PUBLISH_MS = 100;
const SHOWN_OUTPUT_BYTES = 200_000;

interface Entry {
  row: TestRow;
  output: string;
}

export interface TestRequest {
  /** Undefined for all. */
  readonly names: readonly string[] | undefined;
  readonly jobs: number;
  readonly environment: Readonly<Record<string, string>>;
  print(text: string): void;
  onProgress(fraction: number): void;
}

export class TestBoard {
  private suite: Suite | undefined;
  private entries: Entry[] = [];
  private current: TestRun | undefined;
  private timer: NodeJS.Timeout | undefined;
  private revision = 0;

  constructor(private readonly context: Context) {}

  /** A test that is still there keeps its result. Without a record, all is forgotten. */
  show(record?: SuiteRecord): void {
    const isSameConfiguration = this.suite?.configuration === record?.configuration;
    const earlier = new Map(isSameConfiguration ? this.entries.map((entry) => [entry.row.name, entry]) : []);
    this.suite = record && suiteOf(encodeAll(record));
    this.entries = (this.suite?.tests ?? []).map(({ number, name, labels, isDisabled }) => {
      const { row, output = '' } = earlier.get(decode(name)) ?? {};
      const result = isDisabled || row?.state === 'disabled' ? undefined : row;
      const identity = { number, name: decode(name), labels: labels.map(decode) };
      return { row: { state: isDisabled ? 'disabled' : 'unknown', revision: 0, ...result, ...identity }, output };
    });
    this.publish();
  }

  outputOf(number: number): string {
    return Anser.ansiToText(toText(this.entries[number - 1]?.output ?? ''));
  }

  /** Runs tests of the suite that is shown. True when none has failed. */
  async run({ names, jobs, environment, print, onProgress }: TestRequest): Promise<boolean> {
    const suite = this.suite!;
    const host = this.context.hostWith(environment);
    const plan = planTests(suite, { names: names && new Set(names.map(encode)) });
    const report = new Report(suite, plan, {});
    const startedMs = host.clock.now();
    let ended = 0;
    this.current = new TestRun(host, new NodeLauncher(host.environment), suite, plan, { jobs }, (event) => {
      this.receive(event);
      if (event.type === 'started' || event.type === 'ended') print(toText(report.textOf(event)));
      if (event.type === 'ended') onProgress(++ended / plan.length);
    });
    for (const { test } of plan)
      this.change(test.number, { state: 'waiting', seconds: undefined, remark: undefined }, '');
    try {
      const results = await this.current.run();
      print(toText(report.summary(results, (host.clock.now() - startedMs) / 1000)));
      return !results.some(isFailure);
    } finally {
      this.current = undefined;
      for (const { row } of this.entries)
        if (row.state === 'waiting') this.change(row.number, { state: 'unknown' }, '');
      this.publish();
    }
  }

  stop(): void {
    this.current?.stop();
  }

  private receive(event: TestEvent): void {
    if (event.type === 'started') this.change(event.test.number, { state: 'running' }, '');
    else if (event.type === 'output') {
      const { number } = event.test;
      const output = this.entries[number - 1]!.output + event.text;
      this.change(number, {}, output.length > 2 * SHOWN_OUTPUT_BYTES ? output.slice(-SHOWN_OUTPUT_BYTES) : output);
    } else if (event.type === 'ended') {
      const { test, outcome, status, reason, seconds, output, command } = event.result;
      const remark = outcome === 'crashed' ? status : reason && toText(reason);
      const result = { state: outcome, remark, seconds: command && seconds };
      this.change(test.number, result, truncate(output, SHOWN_OUTPUT_BYTES, 'middle'));
    }
  }

  private change(number: number, changes: Partial<TestRow>, output: string): void {
    const entry = this.entries[number - 1]!;
    entry.row = { ...entry.row, ...changes, revision: ++this.revision };
    entry.output = output;
    this.timer ??= setTimeout(() => this.publish(), PUBLISH_MS);
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.context.store.set({ tests: this.entries.map(({ row }) => row) });
  }
}
