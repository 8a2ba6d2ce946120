// The engine's end of launcher/server.c, which describes the requests.
//
// To start a program, Node copies its own page tables and then faults on each page that it writes; to watch one, it
// needs the helper thread. Together they cost more than a compiler check does. A small program of our own needs neither.
import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { toText } from '../bytes.ts';
import type { OutputStream, ProcessRequest, ProcessResult, ProcessStatus, RunningProcess } from '../processes.ts';
import { inheritedDescriptors } from './handover.ts';
import type { Surroundings } from './jobs.ts';
import { restoringOrders, signalledBy } from './native-start.ts';
import { nodeClock } from './node-clock.ts';
import { killProcessTree } from './process-tree.ts';

const requests = { start: 0, wait: 1, abandon: 2 };
const replies = { nothing: 0, started: 1, output: 2, exited: 3, signalled: 4 };
const streamLetters = { inherit: 'i', discard: 'd', capture: 'c', stdout: 'o' };
const lostWithServer: ProcessStatus = { kind: 'signalled', signal: 'SIGKILL' };
const LONGEST_WAIT_MS = 60_000;

interface Reply {
  readonly kind: number;
  readonly id: number;
  readonly number: number;
  readonly bytes: string;
}

/** Node keeps a socket's descriptor to itself, so each of these may be missing. */
interface SocketHandle {
  readonly fd?: number;
  setBlocking?(isBlocking: boolean): number;
}

class ServedProcess implements RunningProcess {
  result: ProcessResult | undefined;
  hasTimedOut = false;
  private readonly captured = { stdout: '', stderr: '' };

  constructor(
    public deadline: number,
    private readonly onOutput: ProcessRequest['onOutput'],
    readonly kill: () => void,
  ) {}

  receive(stream: OutputStream, text: string): void {
    if (this.onOutput) this.onOutput(stream, text);
    else this.captured[stream] += text;
  }

  end(status: ProcessStatus): void {
    this.result = { statuses: [this.hasTimedOut ? { kind: 'timed-out' } : status], ...this.captured };
  }
}

/** Undefined for streams that the server does not offer. */
function streamsOf({ stdin, stdout = 'capture', stderr = 'capture' }: ProcessRequest): string | undefined {
  if (typeof stdin === 'object' || typeof stdout === 'object' || typeof stderr === 'object') return undefined;
  // Such a program is the whole purpose of the run, as a build is.
  if (stdout === 'inherit') return undefined;
  return streamLetters[stdin ?? 'discard'] + streamLetters[stdout] + streamLetters[stderr];
}

export class ProcessServer {
  private child: ChildProcess | undefined;
  private socket: number | undefined;
  private readonly running = new Map<number, ServedProcess>();

  constructor(private readonly host: Surroundings) {}

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  /** Starts the server, unless that has been tried. False when it cannot serve. */
  connect(): boolean {
    const { nativeLauncher } = this.host.installation;
    if (this.child || nativeLauncher === undefined || this.host.paths.windows) return this.socket !== undefined;
    const descriptor = Math.max(2, ...inheritedDescriptors()) + 1;
    const isPassed = (each: number): boolean => each <= 2 || inheritedDescriptors().includes(each);
    const passed = Array.from({ length: descriptor }, (_, each) => (isPassed(each) ? each : 'ignore'));
    const orders = ['--start-children', ...restoringOrders(), `S${descriptor}`];
    // It keeps our environment, so that a preloaded library that watches or redirects exec() sees the programs start.
    this.child = spawn(toText(nativeLauncher), orders, { cwd: '/', stdio: [...passed, 'pipe'] });
    this.child.on('error', () => undefined);
    const stream = this.child.stdio?.[descriptor] as { _handle?: SocketHandle } | null | undefined;
    const { _handle: handle } = stream ?? {};
    if (this.child.pid !== undefined && handle?.setBlocking?.(true) === 0) this.socket = handle.fd;
    return this.socket !== undefined;
  }

  /** Undefined when the request has to take another way. That includes a program that fails to start. */
  start(request: ProcessRequest): RunningProcess | undefined {
    const { paths, workingDirectory } = this.host;
    const streams = streamsOf(request);
    if (streams === undefined || request.commands.length !== 1 || !this.connect()) return undefined;
    const words = request.isShellLine ? ['/bin/sh', '-c', ...request.commands[0]!] : request.commands[0]!;
    const environment = request.environment ?? this.host.environment;
    const variables = Array.from(environment.entries(), ([name, value]) => `${name}=${value}`);
    const texts = [streams, paths.resolve(workingDirectory, request.directory ?? ''), ...words, ...variables];
    if (words.length === 0 || texts.some((text) => text.includes('\0'))) return undefined;
    // An idle server may have been killed, and an older launcher never was one.
    if (!this.isBusy && !this.ask(requests.abandon, 0)) return undefined;
    const id = this.ask(requests.start, words.length, variables.length, `${texts.join('\0')}\0`)?.id;
    if (id === 0) return undefined;
    // With no reply the program may have started, and must not run a second time.
    if (id === undefined)
      return { result: { statuses: [lostWithServer], stdout: '', stderr: '' }, kill: () => undefined };
    const deadline = nodeClock.now() + (request.timeoutMs ?? Infinity);
    const started: ServedProcess = new ServedProcess(deadline, request.onOutput, () => {
      if (!started.result) this.kill(id);
    });
    this.running.set(id, started);
    return started;
  }

  /** Delivers one piece of output or one result, if any comes in time. False if none did. It may return early. */
  receive(timeoutMs: number): boolean {
    const reply = this.ask(requests.wait, Math.ceil(Math.min(timeoutMs, this.timeToNextDeadline())));
    const running = reply && this.running.get(reply.id);
    if (running && reply.kind === replies.output) {
      running.receive(reply.number === 1 ? 'stdout' : 'stderr', reply.bytes);
    } else if (running) {
      this.running.delete(reply.id);
      running.end(reply.kind === replies.exited ? { kind: 'exited', code: reply.number } : signalledBy(reply.number));
      return true;
    }
    // Results come first, so a process that ended while the engine was busy does not count as late.
    this.killLateProcesses();
    return running !== undefined;
  }

  /** Waits for the server's end, because a container may have no first process that clears orphans away. */
  async close(): Promise<void> {
    const { child } = this;
    this.socket = undefined;
    if (child?.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    await new Promise((resolve) => child.on('exit', resolve).kill('SIGKILL'));
  }

  private timeToNextDeadline(): number {
    const now = nodeClock.now();
    return Math.max(0, Math.min(LONGEST_WAIT_MS, ...Array.from(this.running.values(), (each) => each.deadline - now)));
  }

  private killLateProcesses(): void {
    for (const [id, running] of this.running) {
      if (running.deadline > nodeClock.now()) continue;
      running.deadline = Infinity;
      running.hasTimedOut = true;
      this.kill(id);
    }
  }

  private kill(id: number): void {
    killProcessTree(id);
    this.ask(requests.abandon, id);
  }

  /** Undefined when the server has gone. Its processes then count as killed. */
  private ask(kind: number, first: number, second = 0, bytes = ''): Reply | undefined {
    try {
      const head = new Int32Array([kind, first, second, bytes.length]);
      const message = Buffer.concat([new Uint8Array(head.buffer), Buffer.from(bytes, 'latin1')]);
      for (let sent = 0; sent < message.length;) sent += fs.writeSync(this.socket!, message, sent);
      this.fill(head);
      const content = Buffer.allocUnsafe(head[3]!);
      this.fill(content);
      return { kind: head[0]!, id: head[1]!, number: head[2]!, bytes: content.toString('latin1') };
    } catch {
      this.socket = undefined;
      for (const running of this.running.values()) running.end(lostWithServer);
      this.running.clear();
      return undefined;
    }
  }

  private fill(buffer: NodeJS.ArrayBufferView): void {
    for (let filled = 0; filled < buffer.byteLength;) {
      const count = fs.readSync(this.socket!, buffer, filled, buffer.byteLength - filled, null);
      if (count === 0) throw new Error('The process server has gone.');
      filled += count;
    }
  }
}
