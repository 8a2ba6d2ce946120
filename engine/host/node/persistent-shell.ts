// A waiting shell that starts programs, one at a time. Forking it costs a fraction of what forking Node does.
import { spawn, type ChildProcessByStdio, type StdioOptions } from 'node:child_process';
import fs from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import type { Launch } from '../launcher.ts';
import type { ProcessStatus } from '../processes.ts';
import { quoteForSh } from '../sh-quoting.ts';
import { openFileLimit } from './handover.ts';
import { signalledBy } from './native-start.ts';
import { reopenPipe } from './output-pipes.ts';
import { statusOf, unstartable } from './spawning.ts';

const SIGNAL_BASE = 128;

interface Turn {
  readonly request: Launch;
  readonly resolve: (status: ProcessStatus) => void;
  code?: number;
}

type Shell = ChildProcessByStdio<Writable, Readable | null, Readable>;

export class PersistentShell {
  readonly child: Shell;
  private output: Readable | undefined;
  isUsable = true;
  /** Settles once nothing that the last turn started can write into the output of the next. */
  quiet = Promise.resolve();
  /** Ends each turn's output, followed by an exit code of three digits. No program can guess it. */
  private readonly marker = `\x01${Math.random().toString(36).slice(2)}:`;
  private turn: Turn | undefined;
  private held = '';
  private remarks = '';

  /** With a `pipe` that each turn opens anew, its end shows that the turn has left no writer behind. */
  constructor(
    environment: Record<string, string>,
    private pipe: number | undefined,
  ) {
    const stdio: StdioOptions = pipe === undefined ? 'pipe' : ['pipe', 'ignore', 'pipe', pipe];
    this.child = spawn('/bin/sh', [], { env: environment, detached: true, stdio }) as Shell;
    if (this.child.stdout) this.listenTo(this.child.stdout);
    this.child.stderr.on('data', (chunk: Buffer) => {
      this.remarks += chunk.toString('latin1');
      this.settle();
    });
    // A write fails only once the shell has ended, which is handled below.
    this.child.stdin.on('error', () => undefined);
    this.child.on('error', (error) => this.breakDown(unstartable(error)));
    this.child.on('exit', (_, signal) => this.breakDown(statusOf(null, signal ?? 'SIGKILL')));
    const limit = openFileLimit();
    if (limit !== undefined) this.child.stdin.write(`ulimit -S -n ${limit}\n`);
  }

  run(request: Launch): Promise<ProcessStatus> {
    const { directory, variables, command } = request;
    const steps = [
      `cd ${quoteForSh(directory)}`,
      ...[...variables].map(([name, value]) =>
        value === undefined ? `unset ${name}` : `export ${name}=${quoteForSh(value)}`,
      ),
      `exec ${command.map(quoteForSh).join(' ')}`,
    ];
    const closing = `set -- $?; [ $1 -le ${SIGNAL_BASE} ] || echo '${this.marker}' >&2; printf '${this.marker}%03d' $1`;
    const turn = `(exec 2>&1 </dev/null 3<&-; ${steps.join(' && ')}); ${closing}`;
    if (this.pipe !== undefined) {
      const output = this.listenTo(reopenPipe(this.pipe));
      this.quiet = new Promise((resolve) => output.once('end', resolve));
    }
    this.child.stdin.write(this.pipe === undefined ? `${turn}\n` : `{ ${turn}; } >/proc/self/fd/3\n`, 'latin1');
    return new Promise((resolve) => (this.turn = { request, resolve }));
  }

  close(): void {
    this.isUsable = false;
    for (const stream of [this.child.stdin, this.output, this.child.stderr]) stream?.destroy();
    if (this.pipe !== undefined) fs.closeSync(this.pipe);
    this.pipe = undefined;
  }

  private listenTo(output: Readable): Readable {
    this.output = output;
    return output.on('data', (chunk: Buffer) => this.receive(chunk.toString('latin1')));
  }

  private receive(chunk: string): void {
    const { turn, marker } = this;
    if (!turn || turn.code !== undefined) return;
    const text = this.held + chunk;
    const found = text.indexOf(marker);
    // The marker may arrive in two parts, so whatever could be its start waits for the next chunk.
    const start = found >= 0 ? found : text.indexOf(marker[0]!, Math.max(0, text.length - marker.length));
    const output = start < 0 ? text : text.slice(0, start);
    this.held = text.slice(output.length);
    if (output !== '') turn.request.onOutput(output);
    if (found < 0 || this.held.length < marker.length + 3) return;
    turn.code = Number(this.held.slice(marker.length, marker.length + 3));
    this.held = '';
    this.settle();
  }

  /** A high code means a signal only if the shell remarked on one, as in "Segmentation fault". */
  private settle(): void {
    const code = this.turn?.code;
    if (code === undefined || (code > SIGNAL_BASE && !this.remarks.endsWith(`${this.marker}\n`))) return;
    const isSignalled = code > SIGNAL_BASE && !this.remarks.startsWith(this.marker);
    this.remarks = '';
    this.finish(isSignalled ? signalledBy(code - SIGNAL_BASE) : statusOf(code, null));
  }

  private breakDown(status: ProcessStatus): void {
    this.close();
    this.finish(status);
  }

  private finish(status: ProcessStatus): void {
    this.turn?.resolve(status);
    this.turn = undefined;
  }
}
