// Real child processes. README.md beside this file says which request takes which way.
import { Stopped } from '../errors.ts';
import type { Processes, ProcessRequest, ProcessResult, RunningProcess } from '../processes.ts';
import type { Task, TaskFailure, Tasks } from '../tasks.ts';
import type { HelperLink } from './helper-link.ts';
import type { HelperReply } from './helper-protocol.ts';
import { jobFor, type Surroundings } from './jobs.ts';
import { nodeClock } from './node-clock.ts';
import type { ProcessServer } from './process-server.ts';
import { runInPlace } from './run-in-place.ts';

/** How often to look at the helper thread while waiting for the server. */
const TURN_MS = 5;

class HelperJob implements RunningProcess {
  result: ProcessResult | undefined;
  private readonly captured = { stdout: '', stderr: '' };

  constructor(
    private readonly onOutput: ProcessRequest['onOutput'],
    readonly kill: () => void,
  ) {}

  receive(reply: HelperReply): void {
    if (reply.type === 'ended') this.result = { statuses: reply.statuses, ...this.captured };
    else if (reply.type !== 'output') return;
    else if (this.onOutput) this.onOutput(reply.stream, reply.text);
    else this.captured[reply.stream] += reply.text;
  }
}

export class NodeProcesses implements Processes, Tasks {
  private readonly jobs = new Map<number, { receive(reply: HelperReply): void }>();

  constructor(
    private readonly host: Surroundings,
    private readonly helper: HelperLink,
    private readonly server: ProcessServer | undefined,
  ) {}

  run(request: ProcessRequest): ProcessResult {
    const served = this.server?.start(request);
    if (served) return this.resultOf(served);
    // Starting the helper costs more than most compiler runs, but only its processes can be stopped.
    const inPlace = this.helper.stopFlag || request.onOutput ? undefined : runInPlace(jobFor(this.host, request));
    return inPlace ?? this.resultOf(this.startOnHelper(request));
  }

  start(request: ProcessRequest): RunningProcess {
    return this.server?.start(request) ?? this.startOnHelper(request);
  }

  prepare(): void {
    if (!this.server?.connect()) this.helper.connect();
  }

  perform(task: Task, onOutput?: ProcessRequest['onOutput']): TaskFailure | undefined {
    const id = this.helper.newId();
    let outcome: { readonly failure: TaskFailure | undefined } | undefined;
    const receive = (reply: HelperReply): void => {
      if (reply.type === 'output') onOutput?.(reply.stream, reply.text);
      else if (reply.type === 'performed') outcome = reply;
    };
    this.jobs.set(id, { receive });
    this.helper.send({ type: 'perform', id, task });
    this.waitUntil(() => outcome !== undefined);
    return outcome!.failure;
  }

  waitUntil(isDone: () => boolean, timeoutMs = Infinity): void {
    const { server } = this;
    const deadline = nodeClock.now() + timeoutMs;
    for (;;) {
      const seen = Atomics.load(this.helper.replyCount, 0);
      this.deliverReplies();
      while (server?.isBusy && server.receive(0)) continue;
      this.throwIfStopped();
      const remaining = deadline - nodeClock.now();
      if (isDone() || remaining <= 0) return;
      if (server?.isBusy) server.receive(this.jobs.size > 0 ? Math.min(remaining, TURN_MS) : remaining);
      else Atomics.wait(this.helper.replyCount, 0, seen, remaining);
    }
  }

  /** Ends the helper thread. A process that is about to exit need not call this. */
  close(): void {
    this.helper.close();
  }

  private startOnHelper(request: ProcessRequest): RunningProcess {
    this.throwIfStopped();
    const id = this.helper.newId();
    const job = new HelperJob(request.onOutput, () => this.helper.send({ type: 'kill', id }));
    this.jobs.set(id, job);
    this.helper.send({ type: 'start', id, job: jobFor(this.host, request) });
    return job;
  }

  private resultOf(running: RunningProcess): ProcessResult {
    this.waitUntil(() => running.result !== undefined);
    return running.result!;
  }

  private deliverReplies(): void {
    for (let reply; (reply = this.helper.nextReply());) {
      this.jobs.get(reply.id)?.receive(reply);
      if (reply.type !== 'output') this.jobs.delete(reply.id);
    }
  }

  /** Waits for the helper to have ended every process, so that none outlives a Stop. */
  private throwIfStopped(): void {
    const { stopFlag } = this.helper;
    if (stopFlag && Atomics.load(stopFlag, 0) && this.jobs.size === 0) throw new Stopped();
  }
}
