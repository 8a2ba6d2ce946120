// Infers the choices in a tree that another program made or changed, on a thread of its own, while the window goes on.
import { Stopped } from '../../host/errors.ts';
import type { Context } from '../context.ts';
import { reasonFor } from '../refusal.ts';
import { EngineThread } from '../worker/engine-thread.ts';
import type { OpenProject } from './open-project.ts';
import { ToolchainEnvironment } from './toolchain-environment.ts';

export class ChoiceFinder {
  private readonly thread: EngineThread;
  private readonly toolchainEnvironment: ToolchainEnvironment;
  private queue: Promise<void> = Promise.resolve();
  /** The only project that is still worth the work. */
  private wanted: OpenProject | undefined;

  /** `onFound` is called when a project's choices have changed. */
  constructor(
    private readonly context: Context,
    private readonly onFound: () => void,
  ) {
    this.thread = new EngineThread(context.options);
    this.toolchainEnvironment = new ToolchainEnvironment(this.thread);
  }

  /** Resolves when nothing is left to find out, which for most trees is at once. */
  examine(project: OpenProject): Promise<void> {
    if (project !== this.wanted) this.thread.stop();
    this.wanted = project;
    if (!project.choices.needsInference) return Promise.resolve();
    return (this.queue = this.queue.then(() => this.infer(project)));
  }

  async close(): Promise<void> {
    this.wanted = undefined;
    this.thread.stop();
    await this.queue;
  }

  private async infer(project: OpenProject): Promise<void> {
    if (project !== this.wanted || !project.choices.needsInference) return;
    const { digest } = project.saved;
    try {
      await this.context.environmentIsKnown;
      const base = await this.toolchainEnvironment.of(project);
      if (project !== this.wanted) return;
      const environment = project.withEnvironmentEdits({ ...base, ...project.presets.settings?.environment });
      const folders = { buildDirectory: project.build, sourceDirectory: project.source || undefined };
      project.choices.learn(digest, await this.thread.run('inferChoices', folders, environment));
    } catch (error) {
      if (error instanceof Stopped || project !== this.wanted) return;
      project.choices.learn(digest, undefined);
      this.context.store.notify('warning', `The choices in this tree could not be worked out. ${reasonFor(error)}`);
    } finally {
      this.thread.close();
    }
    if (project === this.wanted) this.onFound();
  }
}
