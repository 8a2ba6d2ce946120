// The service behind a window. A transport connects it, and it validates whatever arrives.
import { Context, type ServiceOptions } from './context.ts';
import { Explanations } from './explain/explanations.ts';
import { createHandlers, type Handlers } from './handlers.ts';
import type { LaunchOptions } from './launch.ts';
import { openFirstProject } from './project/first-project.ts';
import { ProjectWatcher } from './project/project-watcher.ts';
import { TreeSurvey } from './project/tree-survey.ts';
import { Workspace } from './project/workspace.ts';
import type { ServiceMessage } from './protocol/messages.ts';
import { envelopeSchema, requestSchemas, type RequestName } from './protocol/requests.ts';
import { reasonFor, Refusal } from './refusal.ts';
import { Runner } from './runner.ts';
import { ToolSearch } from './worker/tool-search.ts';

export interface Connection {
  /** Takes a message from the window, whatever it holds. */
  receive(message: unknown): Promise<void>;
  close(): void;
}

export class Service {
  readonly context: Context;
  private readonly workspace: Workspace;
  private readonly runner: Runner;
  private readonly tools: ToolSearch;
  private readonly explanations: Explanations;
  private readonly survey: TreeSurvey;
  private readonly watcher: ProjectWatcher;
  private readonly handlers: Handlers;
  private readonly opened: Promise<void>;

  constructor(options: ServiceOptions, launch: LaunchOptions) {
    this.context = new Context(options);
    this.workspace = new Workspace(this.context, () => this.runner.forgetTree());
    this.runner = new Runner(this.context, this.workspace);
    this.tools = new ToolSearch(this.context);
    this.explanations = new Explanations(this.context, this.workspace);
    this.survey = new TreeSurvey(this.context, this.workspace, this.runner.tests);
    this.watcher = new ProjectWatcher(this.context, this.workspace, () => void this.runner.run('generate'));
    // The usual generator depends on the tools that there are.
    this.context.store.subscribe(({ tools }) => tools?.isSearching === false && this.workspace.publishEdits());
    this.handlers = createHandlers(this.context, this.workspace, this.runner, this.tools, this.explanations);
    this.opened = this.open(launch);
  }

  /** Rejects with an error that `reasonFor` can explain. */
  async request(name: string, parameters?: unknown): Promise<unknown> {
    if (!Object.hasOwn(requestSchemas, name)) throw new Refusal(`There is no request named "${name}".`);
    const checked = requestSchemas[name as RequestName].safeParse(parameters);
    if (!checked.success) {
      const { path, message } = checked.error.issues[0]!;
      throw new Refusal(
        `Cannot ${name}: ${path.findLast((key) => typeof key === 'string') ?? 'the request'} ${message}.`,
      );
    }
    await this.opened;
    return this.handlers[name as RequestName](checked.data as never);
  }

  connect(send: (message: ServiceMessage) => void): Connection {
    const { store } = this.context;
    const receive = async (message: unknown): Promise<void> => {
      const envelope = envelopeSchema.safeParse(message);
      if (!envelope.success) return;
      const { id, name, parameters } = envelope.data;
      const reply = await this.request(name, parameters).then(
        (result): ServiceMessage => ({ type: 'result', id, result }),
        (error): ServiceMessage => ({ type: 'refusal', id, reason: reasonFor(error) }),
      );
      // The window sees what a request changed before it sees the answer.
      store.flush();
      send(reply);
    };
    return { receive, close: store.subscribe((slices) => send({ type: 'state', slices })) };
  }

  /** Ends whatever is running. */
  async close(): Promise<void> {
    this.watcher.close();
    await Promise.all([
      this.workspace.close(),
      this.runner.close(),
      this.tools.stop(),
      this.explanations.close(),
      this.survey.close(),
    ]);
  }

  private async open(launch: LaunchOptions): Promise<void> {
    const { context } = this;
    // A preset's folder and condition may depend on the environment; otherwise the window need not wait for it.
    if (launch.preset) await context.environmentIsKnown;
    try {
      openFirstProject(context, this.workspace, launch);
    } catch (error) {
      context.store.notify('warning', reasonFor(error));
    }
    void context.environmentIsKnown.then(
      () => this.workspace.project.presets.files.length > 0 && this.workspace.refresh(),
    );
  }
}
