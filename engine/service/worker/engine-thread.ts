// Runs the engine beside the service, one job at a time. A thread that crashes or has to be ended is replaced.
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { Stopped } from '../../host/errors.ts';
import type { ServiceOptions } from '../context.ts';
import { Refusal } from '../refusal.ts';
import type { JobEvent } from './jobs.ts';
import type { JobInput, JobMessage, JobName, JobResult, ThreadMessage, ThreadSetup } from './thread-protocol.ts';

/** Time for the engine to end its child processes and save the cache. */
const STOP_GRACE_MS = 1000;
/** The language allows a thousand nested calls. */
const STACK_MB = 64;

interface Thread extends ThreadSetup {
  readonly worker: Worker;
  /** The other end of `inbox`. */
  readonly outbox: MessagePort;
}

interface Job {
  readonly onEvent: (event: JobEvent) => void;
  readonly resolve: (result: never) => void;
  readonly reject: (error: Error) => void;
}

export class EngineThread {
  private thread: Thread | undefined;
  private job: Job | undefined;

  constructor(private readonly options: ServiceOptions) {}

  /** Rejects with `Stopped` when the thread had to be ended. */
  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    environment: JobMessage['environment'],
    onEvent: Job['onEvent'] = () => {},
  ): Promise<JobResult<Name>> {
    const { worker, stopFlag } = (this.thread ??= this.start());
    Atomics.store(stopFlag, 0, 0);
    try {
      return await new Promise((resolve, reject) => {
        this.job = { onEvent, resolve, reject };
        worker.postMessage({ name, input, environment } satisfies JobMessage);
      });
    } finally {
      this.job = undefined;
    }
  }

  /** Leaves a message in the running job's `Inbox`. */
  tell(message: object): void {
    const { thread } = this;
    if (!thread) return;
    thread.outbox.postMessage(message);
    Atomics.add(thread.inboxCount, 0, 1);
    Atomics.notify(thread.inboxCount, 0);
  }

  stop(): void {
    const { thread, job } = this;
    if (!thread || !job) return;
    Atomics.store(thread.stopFlag, 0, 1);
    // A script that loops without starting a process never looks at the flag.
    setTimeout(() => this.job === job && this.close(), STOP_GRACE_MS).unref();
  }

  close(reason: Error = new Stopped()): void {
    void this.thread?.worker.terminate();
    this.thread = undefined;
    this.job?.reject(reason);
  }

  private start(): Thread {
    const { libraryDirectory, commandDirectory } = this.options;
    const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
    const { port1: outbox, port2: inbox } = new MessageChannel();
    const workerData: ThreadSetup = {
      libraryDirectory,
      commandDirectory,
      stopFlag: sharedNumber(),
      backlog: sharedNumber(),
      inbox,
      inboxCount: sharedNumber(),
    };
    const worker = new Worker(`${libraryDirectory}/engine-thread.cjs`, {
      workerData,
      transferList: [inbox],
      execArgv: [],
      // The helper thread inherits this, whatever it asks for. With tracking, its end would close the numbers of pipes
      // that streams have closed already, and which may by then be anyone's.
      trackUnmanagedFds: false,
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    const isCurrent = (): boolean => this.thread?.worker === worker;
    worker.on('message', (message: ThreadMessage) => isCurrent() && this.receive(message));
    worker.on('error', (error) => {
      const reason = `Mortise's engine crashed: ${error.message}\nYour settings are safe, and the next step starts a new engine.`;
      if (isCurrent()) this.close(new Refusal(reason));
    });
    return { ...workerData, worker, outbox };
  }

  private receive(message: ThreadMessage): void {
    if (message.type === 'result') return this.job?.resolve(message.result as never);
    if (message.type === 'failure') return this.job?.reject(new Refusal(message.reason));
    Atomics.sub(this.thread!.backlog, 0, 1);
    this.job?.onEvent(message.event);
  }
}
