// The entry point of the helper thread, which does asynchronous work while the engine's thread waits.
import { workerData } from 'node:worker_threads';
import type { HelperReply, HelperRequest, HelperSetup, Job } from './helper-protocol.ts';
import { Pipeline } from './pipeline.ts';

const STOP_POLL_MS = 25;
const { port, replyCount, stopFlag } = workerData as HelperSetup;
const running = new Map<number, Pipeline>();

function reply(message: HelperReply): void {
  port.postMessage(message);
  Atomics.add(replyCount, 0, 1);
  Atomics.notify(replyCount, 0);
}

async function run(id: number, job: Job): Promise<void> {
  const pipeline = new Pipeline(job, (stream, text) => reply({ type: 'output', id, stream, text }));
  running.set(id, pipeline);
  const watch = stopFlag && setInterval(() => Atomics.load(stopFlag, 0) && pipeline.kill(), STOP_POLL_MS);
  const statuses = await pipeline.run();
  clearInterval(watch);
  running.delete(id);
  reply({ type: 'ended', id, statuses });
}

port.on('message', (request: HelperRequest) => {
  if (request.type === 'start') void run(request.id, request.job);
  else running.get(request.id)?.kill();
});
