// The engine's end of the helper thread. The thread starts at the first request, and may serve one host after another.
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { HelperReply, HelperRequest, HelperSetup } from './helper-protocol.ts';

interface Running {
  readonly thread: Worker;
  readonly port: MessagePort;
}

export class HelperLink {
  readonly replyCount = new Int32Array(new SharedArrayBuffer(4));
  private running: Running | undefined;
  private requestCount = 0;

  constructor(
    private readonly libraryDirectory: string,
    readonly stopFlag?: Int32Array,
  ) {}

  newId(): number {
    return this.requestCount++;
  }

  connect(): MessagePort {
    return (this.running ??= this.start()).port;
  }

  send(request: HelperRequest): void {
    this.connect().postMessage(request);
  }

  nextReply(): HelperReply | undefined {
    return this.running && (receiveMessageOnPort(this.running.port)?.message as HelperReply | undefined);
  }

  close(): void {
    void this.running?.thread.terminate();
    this.running = undefined;
  }

  private start(): Running {
    const { port1, port2 } = new MessageChannel();
    const workerData: HelperSetup = { port: port2, replyCount: this.replyCount, stopFlag: this.stopFlag };
    const script = `${this.libraryDirectory}/helper-thread.cjs`;
    // Node would not notice that a stream has closed a descriptor, and close its number again.
    const thread = new Worker(script, { workerData, transferList: [port2], execArgv: [], trackUnmanagedFds: false });
    thread.unref();
    return { thread, port: port1 };
  }
}
