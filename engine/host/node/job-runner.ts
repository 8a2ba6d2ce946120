// Runs jobs as children of this process, and reports on each by its number.
import type { HelperReply, Job } from './helper-protocol.ts';
import { OutputPipes } from './output-pipes.ts';
import { Pipeline } from './pipeline.ts';

export class JobRunner {
  private readonly running = new Map<number, Pipeline>();
  private readonly pipes = new OutputPipes();

  constructor(private readonly reply: (message: HelperReply) => void) {}

  async start(id: number, job: Job): Promise<void> {
    const pipeline = new Pipeline(job, this.pipes, (stream, text) => this.reply({ type: 'output', id, stream, text }));
    this.running.set(id, pipeline);
    const statuses = await pipeline.run();
    this.running.delete(id);
    this.reply({ type: 'ended', id, statuses });
  }

  kill(id: number): void {
    this.running.get(id)?.kill();
  }

  killAll(): void {
    for (const pipeline of this.running.values()) pipeline.kill();
  }
}
