// The tests of the open tree, each with its latest result and output.
import Anser from 'anser';
import { toText } from '../../host/bytes.ts';
import { NodeLauncher } from '../../host/node/node-launcher.ts';
import type { Preset } from '../../presets/catalog.ts';
import { TestChoices } from '../../session/test-choices.ts';
import { TestSession } from '../../session/test-session.ts';
import { truncate } from '../../testing/output.ts';
import type { TestEvent } from '../../testing/results.ts';
import type { Suite } from '../../testing/suite.ts';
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
  /** Undefined leaves it to the preset and the environment. Without those, tests run one at a time. */
  readonly jobs: number | undefined;
  /** As the engine holds it. */
  readonly preset: Preset<'test'> | undefined;
  readonly environment: Readonly<Record<string, string>>;
  print(text: string): void;
  onProgress(fraction: number): void;
  runCommand(argv: readonly string[], directory: string): Promise<boolean>;
}

export class TestBoard {
  private suite: Suite | undefined;
  private entries: Entry[] = [];
  private current: TestSession | undefined;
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
  async run(request: TestRequest): Promise<boolean> {
    let ended = 0;
    const session = new TestSession(this.suite!, this.choicesFor(request), {
      commandLine: [this.context.host.installation.testCommand],
      createLauncher: (surroundings) => new NodeLauncher(surroundings),
      print: (_, text) => request.print(toText(text)),
      runCommand: (argv, directory) => request.runCommand(argv.map(decode), decode(directory)),
      onEvent: (event) => {
        this.receive(event);
        if (event.type === 'ended' && event.isFinal) request.onProgress(++ended / session.plan.length);
      },
    });
    this.current = session;
    for (const { test } of session.plan)
      this.change(test.number, { state: 'waiting', seconds: undefined, remark: undefined }, '');
    try {
      return (await session.perform()) === 0;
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

  private choicesFor({ names, jobs, environment, preset }: TestRequest): TestChoices {
    const choices = new TestChoices(this.context.hostWith(environment));
    choices.host.workingDirectory = this.suite!.directory;
    choices.applyDefaults(preset);
    // The log keeps a line for each test.
    choices.report.isCompact = false;
    if (jobs !== undefined) choices.run.jobs = jobs;
    if (names) choices.chooseOnly(names.map(encode));
    return choices;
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
