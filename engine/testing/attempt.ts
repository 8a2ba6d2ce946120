// Runs one test once.
import type { Host } from '../host/host.ts';
import type { Launched, Launcher } from '../host/launcher.ts';
import { startTimer } from '../host/timers.ts';
import type { PiecewiseDecoder } from '../host/windows/code-pages.ts';
import { matchesRegex } from '../language/regex.ts';
import { BoundedOutput, decoderOfTestOutput } from './output.ts';
import { timeoutSignals, type Preparation } from './preparation.ts';
import type { TestListener, TestResult } from './results.ts';
import type { DeclaredTest } from './suite.ts';
import { judge } from './verdict.ts';

/** How much earlier output a TIMEOUT_AFTER_MATCH expression sees along with each new piece. */
const MATCH_WINDOW = 4096;

export interface AttemptSetup extends Preparation {
  readonly host: Host;
  readonly launcher: Launcher;
  readonly listener: TestListener;
  readonly timeoutSeconds: number | undefined;
  readonly isIsolated: boolean;
}

export class Attempt {
  readonly result: Promise<TestResult>;
  private readonly output = new BoundedOutput();
  private readonly launched: Launched;
  private readonly decoder: PiecewiseDecoder | undefined;
  private timer: NodeJS.Timeout | undefined;
  private interruption: 'timeout' | 'stop' | undefined;
  /** The seconds and the expressions of TIMEOUT_AFTER_MATCH, until one has matched. */
  private awaited: readonly string[];
  private recent = '';

  constructor(
    private readonly test: DeclaredTest,
    private readonly setup: AttemptSetup,
  ) {
    const { host, launcher, listener, command, directory, variables, timeoutSeconds, isIsolated } = setup;
    this.awaited = test.properties.list('TIMEOUT_AFTER_MATCH');
    const startedMs = host.clock.now();
    if (host.paths.windows) this.decoder = decoderOfTestOutput(host);
    const onOutput = (text: string): void => this.receive(this.decoder?.add(text) ?? text);
    this.launched = launcher.launch({ command, directory, variables, isIsolated, onOutput });
    listener({ type: 'launched', test, command, timeoutSeconds });
    this.expireAfter(timeoutSeconds);
    this.result = this.finish(startedMs);
  }

  stop(): void {
    this.interrupt('stop');
  }

  private async finish(startedMs: number): Promise<TestResult> {
    const { test, setup } = this;
    const status = await this.launched.status;
    this.receive(this.decoder?.finish() ?? '');
    clearTimeout(this.timer);
    const seconds = (setup.host.clock.now() - startedMs) / 1000;
    const output = this.output.toString();
    const facts = {
      test,
      seconds,
      output,
      startedMs,
      command: setup.command,
      variables: setup.variables,
      exitCode: status.kind === 'exited' ? status.code : undefined,
    };
    if (this.interruption === 'stop') return { ...facts, outcome: 'stopped', status: 'Stopped' };
    const verdict = judge(test, this.interruption ? { kind: 'timed-out' } : status, output);
    return { ...facts, ...verdict, reason: verdict.reason ?? (this.output.isFlooded ? 'Output flood.' : undefined) };
  }

  private receive(text: string): void {
    if (text === '') return;
    this.output.add(text);
    this.setup.listener({ type: 'output', test: this.test, text });
    const [seconds, ...patterns] = this.awaited;
    if (seconds === undefined) return;
    this.recent = this.recent.slice(-MATCH_WINDOW) + text;
    if (!patterns.some((pattern) => matchesRegex(pattern, this.recent))) return;
    this.awaited = [];
    this.expireAfter(Number(seconds));
  }

  private expireAfter(seconds: number | undefined): void {
    clearTimeout(this.timer);
    if (seconds) this.timer = startTimer(() => this.interrupt('timeout'), seconds * 1000);
  }

  private interrupt(cause: 'timeout' | 'stop'): void {
    const { launched, test } = this;
    const warning = timeoutSignals.find((name) => name === test.properties.get('TIMEOUT_SIGNAL_NAME'));
    this.interruption = cause;
    this.awaited = [];
    clearTimeout(this.timer);
    if (cause === 'stop' || !warning || !launched.signal) return launched.kill();
    launched.signal(warning);
    this.timer = startTimer(() => launched.kill(), (test.numeric('TIMEOUT_SIGNAL_GRACE_PERIOD') ?? 1) * 1000);
  }
}
