// Finds the targets and tests of a tree that this window did not generate, in the background and without writing to it.
import { findGenerator } from '../../generators/index.ts';
import { Stopped } from '../../host/errors.ts';
import type { Context } from '../context.ts';
import { reasonFor } from '../refusal.ts';
import type { TestBoard } from '../tests/test-board.ts';
import { EngineThread } from '../worker/engine-thread.ts';
import type { OpenProject } from './open-project.ts';
import { testTreeOf } from './step-requests.ts';
import { ToolchainEnvironment } from './toolchain-environment.ts';
import type { Workspace } from './workspace.ts';

const WATCH_MS = 1000;

/** Files of which a generate writes at least one. None for a tree that was never configured. */
function signsOfGenerate(project: OpenProject): string[] {
  if (!project.isConfigured) return [];
  const main = findGenerator(project.setup.generator)?.mainFile(project.value('CMAKE_PROJECT_NAME') ?? '');
  const names = ['cmake_install.cmake', 'CTestTestfile.cmake', 'CMakeFiles/Makefile2', ...(main ? [main] : [])];
  return names.map((name) => `${project.build}/${name}`);
}

export class TreeSurvey {
  /** What the window's targets and tests stand for, or will when `current` has ended. */
  private known: { readonly project: OpenProject; readonly stamp: string } | undefined;
  private current: { readonly thread: EngineThread; readonly ended: Promise<void> } | undefined;
  private hasStepRun = false;
  private readonly watcher = setInterval(() => this.check(), WATCH_MS).unref();
  private readonly unsubscribe: () => void;

  constructor(
    private readonly context: Context,
    private readonly workspace: Workspace,
    private readonly tests: TestBoard,
  ) {
    this.unsubscribe = context.store.subscribe(({ project, activity }) => (project ?? activity) && this.check());
  }

  async close(): Promise<void> {
    clearInterval(this.watcher);
    this.unsubscribe();
    await this.abandon();
  }

  private check(): void {
    const { context } = this;
    if (context.store.state.activity.running) {
      this.hasStepRun = true;
      void this.abandon();
      return;
    }
    const { project } = this.workspace;
    const signs = signsOfGenerate(project);
    const stamp = context.stampOf(signs);
    // The window's own steps keep both lists up to date.
    const isKnown = this.known?.project === project && (this.hasStepRun || this.known.stamp === stamp);
    this.hasStepRun = false;
    if (!isKnown) void this.abandon();
    this.known = { project, stamp };
    if (isKnown || context.store.state.project.obstacle || !signs.some((file) => context.isFile(file))) return;
    const thread = new EngineThread(context.options);
    this.current = { thread, ended: this.survey(project, thread) };
  }

  private async abandon(): Promise<void> {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    this.known = undefined;
    current.thread.stop();
    await current.ended;
  }

  private async survey(project: OpenProject, thread: EngineThread): Promise<void> {
    const { context, workspace } = this;
    const isWanted = (): boolean =>
      this.current?.thread === thread && workspace.project === project && !context.store.state.activity.running;
    try {
      await context.environmentIsKnown;
      const base = await new ToolchainEnvironment(thread).of(project);
      const environment = project.withEnvironmentEdits({ ...base, ...project.presets.settings?.environment });
      if (!isWanted()) return;
      const suite = await thread.run('peekAtTests', testTreeOf(project), environment);
      if (!isWanted()) return;
      if (suite) this.tests.show(suite);
      if (project.record.generated?.cache === project.saved.digest && !project.hasNewerInputs) return;
      const targets = await thread.run('peekAtTargets', project.build, environment);
      if (targets && isWanted()) workspace.remember({ targets });
    } catch (error) {
      if (isWanted() && !(error instanceof Stopped))
        context.store.notify('warning', `This tree's targets and tests cannot be listed yet. ${reasonFor(error)}`);
    } finally {
      if (this.current?.thread === thread) this.current = undefined;
      thread.close();
    }
  }
}
