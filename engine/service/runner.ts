// Configures, generates, builds, runs, tests and packages: one step at a time, each after whatever it needs.
import { Stopped } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import { directoryOf, nameOf } from '../host/paths.ts';
import { formatPlainly } from '../language/diagnostic-format.ts';
import { environmentOf } from '../presets/settings.ts';
import type { BuildRequest } from '../session/requests.ts';
import type { Context } from './context.ts';
import { BuildOutput, type BuildObserver } from './output/build-output.ts';
import { Log } from './output/log.ts';
import { TreeFiles } from './output/object-sources.ts';
import { problemAt, Problems } from './output/problems.ts';
import { failureOf, Terminal, type Ending } from './output/terminal.ts';
import type { OpenProject } from './project/open-project.ts';
import { canWork } from './project/setup.ts';
import {
  buildRequestOf,
  configurationOf,
  configureRequestOf,
  programToRun,
  testTreeOf,
  type StepChoice,
} from './project/step-requests.ts';
import { ToolchainEnvironment } from './project/toolchain-environment.ts';
import type { Workspace } from './project/workspace.ts';
import type { BuildOptions, Step } from './protocol/schemas.ts';
import type { Activity } from './protocol/state.ts';
import { reasonFor, Refusal } from './refusal.ts';
import { buildAll, type Stepper } from './sequences.ts';
import { TestBoard } from './tests/test-board.ts';
import { decodeAll, encode, type InBytes } from './text.ts';
import { EngineThread } from './worker/engine-thread.ts';
import type { JobEvent } from './worker/jobs.ts';

type Variables = Readonly<Record<string, string>>;

/** A step failed, and the Problems or the Tests tab already says why. */
class Failed extends Error {}

/** An engine thread that was ended leaves its claim on the tree, and the claim names this process, which lives on. */
function releaseTreeLock({ files, machine }: InBytes<Host>, build: string): void {
  for (const { name } of decodeAll(files.list(encode(build))))
    if (name.includes(`.claim-${machine.processId}-`)) files.remove(encode(`${build}/${name}`));
}

export class Runner {
  readonly log: Log;
  readonly terminal = new Terminal();
  readonly tests: TestBoard;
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
    try {
      if (wanted === 'buildAll') await buildAll(this.workspace, this.stepper);
      else await this.runSteps(wanted, choice);
    } catch (error) {
      result = this.isStopping ? 'stopped' : 'failed';
      releaseTreeLock(this.context.host, this.workspace.project.build);
      if (this.isStopping) this.log.print('\nStopped.\n', 'warning');
      else if (!(error instanceof Failed)) this.fail(reasonFor(error));
    }
    const step = result === 'done' ? wanted : store.state.activity.running!.step;
    store.set({ activity: { outcome: { step, result, seconds: (performance.now() - started) / 1000 } } });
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
    const { target, tests, refreshesChecks } = choice;
    await this.context.environmentIsKnown;
    const { useCheckCache } = this.context.settings.content.preferences;
    const base = {
      ...(await this.toolchainEnvironment.of(project)),
      ...(refreshesChecks && { MORTISE_CHECK_CACHE: 'refresh' }),
      ...(!useCheckCache && { MORTISE_CHECK_CACHE: 'off' }),
    };
    project.presets = project.readPresets(project.presets.selected, base);
    project.reload();
    const environmentWith = (ofPreset: Variables = {}): Variables =>
      project.withEnvironmentEdits({ ...base, ...ofPreset });
    const environment = environmentWith(project.presets.settings?.environment);
    if (step === 'configure') return this.configure(project, environment, false);
    if (step === 'generate' || project.nextStep !== 'build' || project.hasNewerInputs)
      await this.configure(project, environment, true);
    const options = choice.options ?? project.record.buildOptions;
    if (step === 'generate') {
      await this.listTests(project, options, environment);
      return;
    }
    if (step === 'package' && !this.context.isFile(`${project.build}/CPackConfig.cmake`))
      throw new Refusal('This project describes no package. It can with include(CPack).');

    const program = step === 'run' ? programToRun(project, target) : undefined;
    const preset = project.presets.buildPreset(options.preset);
    const request = buildRequestOf(project, options, program?.target ?? (step === 'build' ? target : step));
    this.show(program || step === 'test' ? 'build' : step);
    const buildEnvironment = preset ? environmentWith(preset.environment) : environment;
    if (step === 'test') {
      const testPreset = project.presets.testPreset(options.testPreset);
      const configuration = configurationOf(project, options, testPreset?.configuration);
      await this.build({ ...request, targets: undefined, configuration }, buildEnvironment);
      return this.test(project, options, testPreset ? environmentWith(environmentOf(testPreset)) : environment, tests);
    }
    await this.build(request, buildEnvironment);
    if (step === 'build' && !choice.keepsTestList) await this.listTests(project, options, environment);
    if (!program) return;
    this.show('run');
    this.requireSuccess(program.argv, await this.execute(program.argv, directoryOf(program.argv[0]!), environment));
  }

  /** Generating always configures too, because the project's files may have changed since the last configure. */
  private async configure(project: OpenProject, environment: Variables, generate: boolean): Promise<void> {
    if (this.isStopping) throw new Stopped();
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
    const result = await this.engine.run('configure', request, environment, (event) => this.receive(event));

    project.learn(before, result.declarations);
    project.newNames = new Set([...project.saved.entries.keys()].filter((name) => !known.has(name)));
    if (!result.configured) throw new Failed();
    project.initialScripts = [];
    const { generator } = project.setup;
    if (canWork(this.context, generator)) this.context.updateSharedSettings(() => ({ lastGenerator: generator }));
    const cache = project.saved.digest;
    // An earlier generate still stands if this configure saw and left the same cache.
    project.remember({ configuredCache: cache, generated: generate ? undefined : earlier });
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

  private async build(request: BuildRequest, environment: Variables): Promise<void> {
    const started = await this.engine.run('startBuild', request, environment, (event) => this.receive(event));
    if (!started) throw new Failed();
    const { step } = this.context.store.state.activity.running!;
    const observer: BuildObserver = {
      onProgress: (fraction) => this.show(step, fraction),
      onProblem: (problem) => this.problems.add(problem),
      onRevision: (earlier, revised) => this.problems.revise(earlier, revised),
    };
    const output = new BuildOutput(observer, new TreeFiles(this.context, this.workspace.project));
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

  /** Without `onEvent`, a fault in the test files waits until the tests are run. */
  private async listTests(
    project: OpenProject,
    options: BuildOptions,
    environment: Variables,
    onEvent?: (event: JobEvent) => void,
  ): Promise<boolean> {
    const suite = await this.engine.run('readTests', testTreeOf(project, options), environment, onEvent);
    if (this.isStopping) throw new Stopped();
    this.tests.show(suite);
    return suite !== undefined;
  }

  private async test(
    project: OpenProject,
    options: BuildOptions,
    environment: Variables,
    names: StepChoice['tests'],
  ): Promise<void> {
    if (!(await this.listTests(project, options, environment, (event) => this.receive(event)))) throw new Failed();
    if (this.context.store.state.tests.length === 0)
      throw new Refusal('This project has no tests. It can declare some with enable_testing() and add_test().');
    this.show('test');
    const havePassed = await this.tests.run({
      names,
      environment,
      preset: project.presets.testPreset(options.testPreset),
      jobs: options.jobs || undefined,
      runCommand: async (argv, folder) => failureOf(await this.execute(argv, folder, environment)) === undefined,
      print: (text) => this.log.print(text),
      onProgress: (fraction) => this.show('test', fraction),
    });
    if (this.isStopping || !havePassed) throw new Failed();
  }

  private async execute(
    argv: readonly string[],
    folder: string,
    environment: Variables,
    onOutput?: (text: string) => void,
  ): Promise<Ending> {
    if (this.isStopping) throw new Stopped();
    this.printHeading(`> ${[nameOf(argv[0]!), ...argv.slice(1)].join(' ')}`);
    return this.terminal.run(argv, folder, environment, (text) => this.log.append(text), onOutput);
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
