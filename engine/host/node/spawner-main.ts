// The entry point of the spawner, a small process that starts programs for a large one.
import type { ProcessOrder } from './helper-protocol.ts';
import { JobRunner } from './job-runner.ts';

// A reply fails only once the parent has gone, which is handled below.
const send = (message: object): unknown => process.send!(message, undefined, undefined, () => {});
const runner = new JobRunner(send);

process.on('message', (order: ProcessOrder) =>
  order.type === 'start' ? void runner.start(order.id, order.job) : runner.kill(order.id),
);
process.on('disconnect', () => {
  runner.killAll();
  process.exit();
});
send({ type: 'ready' });
