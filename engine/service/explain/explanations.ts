// Answers a window's questions, one at a time. It has an engine thread of its own, so no step waits for an answer.
import { removalOf } from '../../explain/dry-run/removal.ts';
import { Stopped } from '../../host/errors.ts';
import type { CacheEdit } from '../../session/requests.ts';
import type { Context } from '../context.ts';
import type { OpenProject } from '../project/open-project.ts';
import { ToolchainEnvironment } from '../project/toolchain-environment.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Answers, Question, QuestionKind } from '../protocol/explanations.ts';
import type { Activity } from '../protocol/state.ts';
import { Refusal } from '../refusal.ts';
import { EngineThread } from '../worker/engine-thread.ts';

/** All that the next configure would change in the cache first: the user's edits, and what is new in the preset. */
function pendingEditsOf(project: OpenProject): CacheEdit[] {
  const names = new Set([...project.presetChanges.names, ...project.edits.pending.keys()]);
  const edits = [...names].flatMap((name): CacheEdit | [] => {
    const entry = project.edits.current(name);
    if (entry?.value === project.value(name)) return [];
    return entry ? { kind: 'define', name, type: entry.type, value: entry.value } : removalOf(name);
  });
  return [...edits, ...project.initialScripts.map((file) => ({ kind: 'script', file }) as const)];
}

export class Explanations {
  private readonly thread: EngineThread;
  private readonly toolchainEnvironment: ToolchainEnvironment;
  private queue: Promise<unknown> = Promise.resolve();
  private stopCount = 0;
  private lastOutcome: Activity['outcome'];

  constructor(
    private readonly context: Context,
    private readonly workspace: Workspace,
  ) {
    this.thread = new EngineThread(context.options);
    this.toolchainEnvironment = new ToolchainEnvironment(this.thread);
  }

  ask(question: Question): Promise<Answers[QuestionKind]> {
    const { stopCount } = this;
    const answer = this.queue
      .then(() => (stopCount === this.stopCount ? this.answer(question) : Promise.reject(new Stopped())))
      .catch((error: unknown) => Promise.reject(error instanceof Stopped ? new Refusal('Stopped.') : error));
    this.queue = answer.catch(() => {});
    return answer;
  }

  /** Gives up on every question that is waiting for its answer. */
  stop(): void {
    this.stopCount++;
    this.thread.stop();
  }

  async close(): Promise<void> {
    this.stop();
    await this.queue;
    this.thread.close();
  }

  private async answer(asked: Question): Promise<Answers[QuestionKind]> {
    const { context, thread } = this;
    await context.environmentIsKnown;
    const { project } = this.workspace;
    if (!project.isConfigured) throw new Refusal('Configure the project first.');
    const base = await this.toolchainEnvironment.of(project);
    const environment = project.withEnvironmentEdits({ ...base, ...project.presets.settings?.environment });
    const { outcome } = context.store.state.activity;
    const input = {
      question: asked.kind === 'compare' ? { ...asked, other: context.resolve(asked.other, project.source) } : asked,
      buildDirectory: project.build,
      edits: pendingEditsOf(project),
      findings: project.choices.findings,
      isAfterStep: outcome !== this.lastOutcome,
    };
    this.lastOutcome = outcome;
    const result = await thread.run('explain', input, environment);
    if ('refusal' in result) throw new Refusal(result.refusal);
    return result.answer;
  }
}
