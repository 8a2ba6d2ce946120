// The entry point of the helper thread, which does asynchronous work while the engine's thread waits.
import { createRequire } from 'node:module';
import { workerData } from 'node:worker_threads';
import type { PerformTask, Task } from '../tasks.ts';
import type { HelperReply, HelperRequest, HelperSetup, Job } from './helper-protocol.ts';
import { JobRunner } from './job-runner.ts';
import './plain-files.ts';
import { SpawnerLink } from './spawner-link.ts';

const STOP_POLL_MS = 25;
const { port, replyCount, stopFlag } = workerData as HelperSetup;
const runner = new JobRunner(reply);
const spawner = new SpawnerLink(`${__dirname}/spawner.cjs`, reply);
const stopWatches = new Map<number, NodeJS.Timeout | undefined>();

let currentTask: number | undefined;

function reply(message: HelperReply): void {
  if (message.type === 'ended') {
    clearInterval(stopWatches.get(message.id));
    stopWatches.delete(message.id);
  }
  port.postMessage(message);
  Atomics.add(replyCount, 0, 1);
  Atomics.notify(replyCount, 0);
}

function onStop(action: () => void): NodeJS.Timeout | undefined {
  return stopFlag && setInterval(() => Atomics.load(stopFlag, 0) && action(), STOP_POLL_MS);
}

function kill(id: number): void {
  runner.kill(id);
  spawner.kill(id);
}

function start(id: number, job: Job): void {
  stopWatches.set(
    id,
    onStop(() => kill(id)),
  );
  if (!spawner.start(id, job)) void runner.start(id, job);
}

async function perform(id: number, task: Task): Promise<void> {
  currentTask = id;
  // A bundle of its own, because the libraries for archives and downloads are large and seldom needed.
  const { performTask } = createRequire(__filename)('./tasks.cjs') as { performTask: PerformTask };
  const stop = new AbortController();
  const watch = onStop(() => stop.abort());
  const failure = await performTask(task, (stream, text) => reply({ type: 'output', id, stream, text }), stop.signal);
  clearInterval(watch);
  currentTask = undefined;
  reply({ type: 'performed', id, failure });
}

// The engine would wait for ever for a thread that has died, so a fault in a library fails the task at hand.
process.on('uncaughtException', (error) => {
  if (currentTask !== undefined)
    reply({ type: 'performed', id: currentTask, failure: { message: String(error), code: 1 } });
});

port.on('message', (request: HelperRequest) => {
  if (request.type === 'start') start(request.id, request.job);
  else if (request.type === 'perform') void perform(request.id, request.task);
  else if (request.type === 'kill') kill(request.id);
  else spawner.prepare();
});
