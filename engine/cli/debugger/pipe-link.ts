// The engine's end of the thread that holds the debugger's pipe.
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { FromPipe, PipeSetup, ToPipe } from './messages.ts';

export class PipeLink {
  private readonly messageCount = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private received = 0;

  /** Takes Unicode text. */
  constructor(libraryDirectory: string, pipe: string, log: string | undefined) {
    const { port1, port2 } = new MessageChannel();
    const workerData: PipeSetup = { pipe, log, port: port2, messageCount: this.messageCount };
    new Worker(`${libraryDirectory}/debugger-pipe.cjs`, { workerData, transferList: [port2], execArgv: [] }).unref();
    this.port = port1;
  }

  send(message: ToPipe): void {
    this.port.postMessage(message);
  }

  /** Undefined when none has come within the time. */
  receive(timeoutMs: number): FromPipe | undefined {
    if (timeoutMs > 0) Atomics.wait(this.messageCount, 0, this.received, timeoutMs);
    if (Atomics.load(this.messageCount, 0) === this.received) return undefined;
    this.received++;
    return receiveMessageOnPort(this.port)!.message as FromPipe;
  }
}
