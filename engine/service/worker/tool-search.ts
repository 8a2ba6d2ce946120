// Looks for generators, toolchains and launchers, on a thread of its own so that a hanging compiler delays nothing.
import { Stopped } from '../../host/errors.ts';
import type { Context } from '../context.ts';
import { reasonFor } from '../refusal.ts';
import { EngineThread } from './engine-thread.ts';

export class ToolSearch {
  private current: { readonly thread: EngineThread; readonly ended: Promise<void> } | undefined;

  constructor(private readonly context: Context) {}

  /** Takes the place of a search that is under way. */
  start(): void {
    void this.stop();
    const thread = new EngineThread(this.context.options);
    this.current = { thread, ended: this.search(thread) };
  }

  async stop(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    current?.thread.stop();
    await current?.ended;
  }

  private async search(thread: EngineThread): Promise<void> {
    const { context } = this;
    const isWanted = (): boolean => this.current?.thread === thread;
    await context.environmentIsKnown;
    if (!isWanted()) return;
    const paths = context.settings.content.preferences.compilerPaths.map((path) => context.resolve(path));
    try {
      await thread.run('findTools', paths, context.environment, (event) => {
        if (event.type === 'tools' && isWanted()) context.store.set({ tools: event.tools });
      });
    } catch (error) {
      if (isWanted() && !(error instanceof Stopped)) context.store.notify('warning', reasonFor(error));
    } finally {
      thread.close();
    }
  }
}
