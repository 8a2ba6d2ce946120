// The tests of the open tree, each with its latest result and output.
import Anser from 'anser';
import { truncate } from '../../testing/output.ts';
import type { TestEvent } from '../../testing/results.ts';
import type { Context } from '../context.ts';
import type { TestRow } from '../protocol/tests.ts';
import { decode, decodeForDisplay, encode, encodeAll, ofEngine, type Bytes, type InBytes } from '../text.ts';
import { suiteOf, type SuiteRecord } from './read-tests.ts';
import { createTestSession, type WindowChoices } from './test-sessions.ts';

/** All rows travel together, so thousands of quick tests must not send them with every frame. */
const PUBLISH_MS = 100;
const SHOWN_OUTPUT_BYTES = 200_000;

const NO_OUTPUT = encode('');

/** Takes and gives byte strings. Of a flood it keeps the end. */
function appendOutput(earlier: string, piece: string): string {
  const output = earlier + piece;
  return output.length > 2 * SHOWN_OUTPUT_BYTES ? output.slice(-SHOWN_OUTPUT_BYTES) : output;
}

interface Entry {
  row: TestRow;
  /** As bytes, since a piece may end inside a character. */
  output: Bytes;
}

export interface TestRequest extends WindowChoices {
  readonly environment: Readonly<Record<string, string>>;
  print(text: string): void;
  onProgress(fraction: number): void;
  runCommand(argv: readonly string[], directory: string): Promise<boolean>;
}

export class TestBoard {
  private record: SuiteRecord | undefined;
  private entries: Entry[] = [];
  private current: { stop(): void } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private revision = 0;

  constructor(private readonly context: Context) {}

  /** A test that is still there keeps its result. Without a record, all is forgotten. */
  show(record?: SuiteRecord): void {
    const isSameConfiguration = this.record?.configuration === record?.configuration;
    const earlier = new Map(isSameConfiguration ? this.entries.map((entry) => [entry.row.name, entry]) : []);
    this.record = record;
    this.entries = (record ? suiteOf(record).tests : []).map(({ number, name, labels, isDisabled }) => {
      const { row, output = NO_OUTPUT } = earlier.get(name) ?? {};
      const result = isDisabled || row?.state === 'disabled' ? undefined : row;
      const identity = { number, name, labels };
      return { row: { state: isDisabled ? 'disabled' : 'unknown', revision: 0, ...result, ...identity }, output };
    });
    this.publish();
  }

  outputOf(number: number): string {
    return Anser.ansiToText(decodeForDisplay(this.entries[number - 1]?.output ?? NO_OUTPUT));
  }

  /** Runs tests of the suite that is shown. True when none has failed. */
  async run(request: TestRequest): Promise<boolean> {
    let ended = 0;
    const { names, jobs, preset, environment } = request;
    const host = this.context.hostWith(environment);
    const session = ofEngine(createTestSession)(host, encodeAll(this.record!), encodeAll({ names, jobs, preset }), {
      print: (_, text) => request.print(decodeForDisplay(text)),
      runCommand: (argv, directory) => request.runCommand(argv.map(decode), decode(directory)),
      onEvent: (event) => {
        this.receive(event);
        if (event.type === 'ended' && event.isFinal) request.onProgress(++ended / session.plan.length);
      },
    });
    this.current = session;
    for (const { test } of session.plan)
      this.change(test.number, { state: 'waiting', seconds: undefined, remark: undefined }, NO_OUTPUT);
    try {
      return (await session.perform()) === 0;
    } finally {
      this.current = undefined;
      for (const { row } of this.entries)
        if (row.state === 'waiting') this.change(row.number, { state: 'unknown' }, NO_OUTPUT);
      this.publish();
    }
  }

  stop(): void {
    this.current?.stop();
  }

  private receive(event: InBytes<TestEvent>): void {
    if (event.type === 'started') this.change(event.test.number, { state: 'running' }, NO_OUTPUT);
    else if (event.type === 'output') {
      const { number } = event.test;
      this.change(number, {}, ofEngine(appendOutput)(this.entries[number - 1]!.output, event.text));
    } else if (event.type === 'ended') {
      const { test, outcome, status, reason, seconds, output, command } = event.result;
      const remark = outcome === 'crashed' ? decode(status) : reason && decodeForDisplay(reason);
      const result = { state: outcome, remark, seconds: command && seconds };
      this.change(test.number, result, ofEngine(truncate)(output, SHOWN_OUTPUT_BYTES, 'middle'));
    }
  }

  private change(number: number, changes: Partial<TestRow>, output: Bytes): void {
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
