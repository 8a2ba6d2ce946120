// Configures, generates, builds, runs, tests and packages: one step at a time, each after whatever it needs.
import { Stopped } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import { nameOf } from '../host/paths.ts';
import { formatPlainly } from '../language/diagnostic-format.ts';
import type { BuildRequest } from '../session/requests.ts';
import type { Context } from './context.ts';
import { Debugging } from './debugging/debugging.ts';
import type { DebugStart } from './debugging/messages.ts';
import { BuildOutput, type BuildObserver } from './output/build-output.ts';
import { failureOf } from './output/endings.ts';
import { Log } from './output/log.ts';
import { TreeFiles } from './output/object-sources.ts';
import { problemAt, Problems } from './output/problems.ts';
import { Terminal, type Ending } from './output/terminal.ts';
import type { OpenProject } from './project/open-project.ts';
import { watchConfigure } from './project/project-watcher.ts';
import { canWork } from './project/setup.ts';
import { buildRequestOf, configureRequestOf, type StepChoice } from './project/step-requests.ts';
import { ToolchainEnvironment } from './project/toolchain-environment.ts';
import type { Workspace } from './project/workspace.ts';
import type { BuildOptions, Step } from './protocol/schemas.ts';
import type { Activity, Crash } from './protocol/state.ts';
import { reasonFor, Refusal } from './refusal.ts';
import { Failed, type Job, type Variables } from './steps/job.ts';
import { makePackages } from './steps/packaging.ts';
import { Crashed, runProgram } from './steps/running.ts';
import { buildAll, runWorkflow, type Stepper } from './steps/sequences.ts';
import { listTests, runTests } from './steps/testing.ts';
import { TestBoard } from './tests/test-board.ts';
import { decodeAll, encode, type InBytes } from './text.ts';
import { EngineThread } from './worker/engine-thread.ts';
import type { ConfigureResult, JobEvent } from './worker/jobs.ts';

/** An engine thread that was ended leaves its claim on the tree, and the claim names this process, which lives on. */
function releaseTreeLock({ files, machine }: InBytes<Host>, build: string): void {
  for (const { name } of decodeAll(files.list(encode(build))))
    if (name.includes(`.claim-${machine.processId}-`)) files.remove(encode(`${build}/${name}`));
}

export class Runner {
  readonly log: Log;
  readonly terminal = new Terminal();
  readonly tests: TestBoard;
  readonly debugging: Debugging;
  private readonly problems: Problems;
  private readonly engine: EngineThread;
  private readonly toolchainEnvironment: ToolchainEnvironment;
  private isStopping = false;
  private finished: Promise<void> = Promise.resolve();

  constructor(
    private readonly context: Context,
    private readonly workspace: Workspace,
  ) {
    this.log = new Log(context.store);
    this.tests = new TestBoard(context);
    this.problems = new Problems(context);
    this.engine = new EngineThread(context.options);
    this.debugging = new Debugging(context.store, this.engine);
    this.toolchainEnvironment = new ToolchainEnvironment(this.engine);
  }

  /** Resolves when the step has ended, however it did. */
  run(step: Step, choice: StepChoice = {}): Promise<void> {
    const { project } = this.workspace;
    if (this.context.store.state.activity.running) throw new Refusal('Another step is running.');
    if (project.source === '' || project.build === '') throw new Refusal('Choose a source and a build folder first.');
    this.clear();
    this.problems.keepConfigureWarnings();
    this.isStopping = false;
    this.show(step);
    // A step may end within one frame, and the window must still see it start.
    this.context.store.flush();
    return (this.finished = this.runToTheEnd(step, choice));
  }

  forgetTree(): void {
    this.clear();
    this.problems.clear();
    this.tests.show();
  }

  /** Forgets the last step's output and outcome. */
  private clear(): void {
    this.log.clear();
    this.context.store.set({ activity: {} });
  }

  stop(): Promise<void> {
    this.isStopping = true;
    this.engine.stop();
    this.terminal.stop();
    this.tests.stop();
    return this.finished;
  }

  async close(): Promise<void> {
    await this.stop();
    this.engine.close();
    this.log.close();
  }

  private async runToTheEnd(wanted: Step, choice: StepChoice): Promise<void> {
    const { store } = this.context;
    const started = performance.now();
    let result: NonNullable<Activity['outcome']>['result'] = 'done';
    let crash: Crash | undefined;
    try {
      if (wanted === 'buildAll') await buildAll(this.workspace, this.stepper);
      else if (wanted === 'workflow') await runWorkflow(this.workspace, this.stepper, choice.workflow);
      else await this.runSteps(wanted, choice);
    } catch (error) {
      result = this.isStopping ? 'stopped' : 'failed';
      if (error instanceof Crashed) crash = error.crash;
      releaseTreeLock(this.context.host, this.workspace.project.build);
      if (this.isStopping) this.log.print('\nStopped.\n', 'warning');
      else if (!(error instanceof Failed)) this.fail(reasonFor(error));
    }
    const step = result === 'done' ? wanted : store.state.activity.running!.step;
    store.set({ activity: { outcome: { step, result, seconds: (performance.now() - started) / 1000, crash } } });
    this.workspace.refresh();
    store.flush();
  }

  private get stepper(): Stepper {
    return {
      step: (step, choice) => this.runSteps(step, choice),
      announce: (title) => this.printHeading(title),
      forgetTests: () => this.tests.show(),
    };
  }

  private async runSteps(step: Step, choice: StepChoice): Promise<void> {
    const { project } = this.workspace;
    await this.context.environmentIsKnown;
    const { useCheckCache } = this.context.settings.content.preferences;
    const base = {
      ...(await this.toolchainEnvironment.of(project)),
      ...(choice.refreshesChecks && { MORTISE_CHECK_CACHE: 'refresh' }),
      ...(!useCheckCache && { MORTISE_CHECK_CACHE: 'off' }),
    };
    project.presets = project.readPresets(project.presets.selected, base);
    project.reload();
    const environmentWith = (ofPreset = project.presets.settings?.environment): Variables =>
      project.withEnvironmentEdits({ ...base, ...ofPreset });
    if (step === 'configure') return this.configure(project, environmentWith(), false, choice.isDebugged);
    if (step === 'generate' || project.nextStep !== 'build' || project.hasNewerInputs)
      await this.configure(project, environmentWith(), true);

    const job = this.jobIn(project, choice.options ?? project.record.buildOptions, environmentWith);
    if (step === 'test') return runTests(job, choice);
    if (step === 'package') return makePackages(job, choice);
    if (step === 'run' || step === 'debug') return runProgram(job, step, choice);
    if (step === 'clean' || step === 'install') return job.build(step, buildRequestOf(project, job.options, step));
    if (step === 'build') await job.build(step, buildRequestOf(project, job.options, choice.target));
    if (!choice.keepsTestList) await listTests(job);
  }

  private jobIn(project: OpenProject, options: BuildOptions, environmentWith: Job['environmentWith']): Job {
    const { engine, log, tests } = this;
    const job: Job = {
      project,
      options,
      environmentWith,
      engine,
      log,
      tests,
      build: (step, request) => this.build(job, step, request),
      execute: (argv, folder, environment) => this.execute(argv, folder, environment),
      receive: (event) => this.receive(event),
      show: (step, fraction) => this.show(step, fraction),
      throwIfStopped: () => this.throwIfStopped(),
    };
    return job;
  }

  /** Generating always configures too, because the project's files may have changed since the last configure. */
  private async configure(
    project: OpenProject,
    environment: Variables,
    generate: boolean,
    isDebugged = false,
  ): Promise<void> {
    this.throwIfStopped();
    this.show('configure');
    this.problems.clear();
    const { problem, selected } = project.presets;
    if (problem && selected !== undefined) {
      this.problems.add(problem);
      throw new Failed();
    }
    const request = { ...configureRequestOf(project), generate };
    const known = new Set(project.saved.entries.keys());
    project.save();
    const [before, earlier] = [project.saved, project.record.generated];
    project.needsConfigure();
    this.workspace.publish();
    const stampsAfter = watchConfigure(project);
    const start = (debug?: DebugStart): Promise<ConfigureResult> =>
      this.engine.run('configure', { ...request, debug }, environment, (event) => this.receive(event));
    const result = await (isDebugged ? this.debugging.watch(start) : start());

    project.learn(before, result.declarations);
    project.newNames = new Set([...project.saved.entries.keys()].filter((name) => !known.has(name)));
    const watched = stampsAfter(result.projectFiles, result.configured);
    if (!result.configured) {
      project.remember({ watched });
      throw new Failed();
    }
    project.initialScripts = [];
    const { generator } = project.setup;
    if (canWork(this.context, generator)) this.context.updateSharedSettings(() => ({ lastGenerator: generator }));
    const cache = project.saved.digest;
    // An earlier generate still stands if this configure saw and left the same cache.
    project.remember({ watched, configuredCache: cache, generated: generate ? undefined : earlier });
    if (!generate) return;
    if (!result.generated) throw new Failed();
    const name = await this.engine.run(
      'mainFile',
      { generator, project: project.value('CMAKE_PROJECT_NAME') ?? '' },
      environment,
    );
    const { targets, inputs } = result.generated;
    const inputsStamp = this.context.stampOf(inputs);
    project.remember({ targets, generated: { cache, inputs, inputsStamp, mainFile: `${project.build}/${name}` } });
    this.workspace.publish();
  }

  private async build({ project, options, environmentWith }: Job, step: Step, request: BuildRequest): Promise<void> {
    this.show(step);
    const environment = environmentWith(project.presets.buildPreset(options.preset)?.environment);
    const started = await this.engine.run('startBuild', request, environment, (event) => this.receive(event));
    if (!started) throw new Failed();
    const observer: BuildObserver = {
      onProgress: (fraction) => this.show(step, fraction),
      onProblem: (problem) => this.problems.add(problem),
      onRevision: (earlier, revised) => this.problems.revise(earlier, revised),
    };
    const output = new BuildOutput(observer, new TreeFiles(this.context, project));
    for (const command of started.commands) {
      const { argv, directory, extraEnvironment } = command;
      const variables = { ...environment, ...extraEnvironment };
      const ending = await this.execute(argv, directory, variables, (text) => output.write(text));
      const isLast = command === started.commands.at(-1) || failureOf(ending) !== undefined;
      if (isLast && started.start && !this.isStopping) {
        const finished = { ...started, commandLine: argv, exitCode: ending.signal ? 1 : ending.exitCode };
        await this.engine.run('finishBuild', finished, environment, (event) => this.receive(event));
      }
      this.requireSuccess(argv, ending);
    }
  }

  private async execute(
    argv: readonly string[],
    folder: string,
    environment: Variables,
    onOutput?: (text: string) => void,
  ): Promise<Ending> {
    this.throwIfStopped();
    this.printHeading(`> ${[nameOf(argv[0]!), ...argv.slice(1)].join(' ')}`);
    return this.terminal.run(argv, folder, environment, (text) => this.log.append(text), onOutput);
  }

  private throwIfStopped(): void {
    if (this.isStopping) throw new Stopped();
  }

  private printHeading(text: string): void {
    this.log.print(`${this.context.store.state.log.end > 0 ? '\n' : ''}${text}\n`, 'heading');
  }

  private requireSuccess(argv: readonly string[], ending: Ending): void {
    const failure = failureOf(ending);
    if (failure === undefined) return;
    if (this.problems.hasErrors) throw new Failed();
    throw new Refusal(`${nameOf(argv[0]!)} ${failure}. The terminal has its output.`);
  }

  private receive(event: JobEvent): void {
    if (event.type === 'output') this.log.print(event.text);
    else if (event.type === 'progress') this.show(event.step, event.fraction);
    else if (event.type === 'debug') this.debugging.receive(event.report);
    else if (event.type === 'diagnostic') {
      const { severity, message, origin, remedy } = event.diagnostic;
      // The event's own text is the command line's, and names options for which the window has buttons.
      this.log.print(`${formatPlainly(event.diagnostic, this.workspace.project.source)}\n\n`, severity);
      this.problems.add({ ...problemAt(severity, message, origin), remedy });
    }
  }

  private fail(reason: string): void {
    this.log.print(`${reason}\n`, 'error');
    const { obstacle, remedy } = this.context.store.state.project;
    this.problems.add({ ...problemAt('error', reason), remedy: reason === obstacle ? remedy : undefined });
  }

  private show(step: Step, fraction?: number): void {
    this.context.store.set({ activity: { running: { step, fraction } } });
  }
}
