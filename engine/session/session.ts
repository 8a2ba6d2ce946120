// The one door to the engine. Nothing throws through it for bad input: failures arrive as diagnostics.
import type { Declaration } from '../cache/cache.ts';
import type { BuildSystem } from '../generators/build-system.ts';
import { writeFileApiReplies } from '../generators/file-api/index.ts';
import { generateBuildSystem } from '../generators/generate.ts';
import { writeGraphviz } from '../generators/graphviz.ts';
import { lockFile } from '../host/file-lock.ts';
import { asSpelledOnDisk } from '../host/file-operations.ts';
import type { Host } from '../host/host.ts';
import type { EngineListener } from '../language/diagnostics.ts';
import { Reporter } from '../language/reporter.ts';
import { ScriptLibrary } from '../language/script-library.ts';
import type { Engine } from '../model/engine.ts';
import { buildCommandsFor, finishBuild, startBuild } from './building.ts';
import type { Direction } from './choices/history.ts';
import { ConfigureRun } from './configure-run.ts';
import { createScriptEngine } from './create-engine.ts';
import { guard } from './guard.ts';
import { installTree } from './installing.ts';
import type {
  BuildCommand,
  BuildRequest,
  ConfigureRequest,
  FinishedBuild,
  InstallRequest,
  ScriptRequest,
  StartedBuild,
  TargetSummary,
} from './requests.ts';
import { runScript } from './script-run.ts';
import { summarizeTargets } from './target-summaries.ts';
import { restoreCache } from './tree-edits.ts';

export class Session {
  private lastRun: ConfigureRun | undefined;
  private canGenerate = false;
  private generated: BuildSystem | undefined;

  /** A run changes its host's environment, so each takes a new host. Sharing `library` keeps files parsed. */
  constructor(
    private readonly host: Host,
    private readonly listener: EngineListener,
    private readonly library = new ScriptLibrary(host.installation.root),
  ) {}

  /** What the last `configure` read, whether or not it succeeded. */
  get engine(): Engine | undefined {
    return this.lastRun?.engine;
  }

  /** What the last `generate` planned, when it succeeded. */
  get system(): BuildSystem | undefined {
    return this.generated;
  }

  /** The exit code for a `configure` or `generate` that failed. */
  get failureCode(): number {
    return this.lastRun?.reporter.failureCode ?? 1;
  }

  /** Reads the project and saves the cache, also when the project fails. */
  configure(given: ConfigureRequest): boolean {
    const buildDirectory = asSpelledOnDisk(this.host, given.buildDirectory);
    const sourceDirectory = given.sourceDirectory && asSpelledOnDisk(this.host, given.sourceDirectory);
    const request = { ...given, buildDirectory, sourceDirectory };
    const reporter = new Reporter(this.listener);
    const started = this.host.clock.now();
    const run = (this.lastRun = new ConfigureRun(this.host, reporter, this.library, request));
    this.generated = undefined;
    this.canGenerate = this.withTreeLocked(reporter, request.buildDirectory, () => {
      if (!run.run() && run.engine) writeFileApiReplies(run.engine, undefined);
    });
    if (this.canGenerate) reporter.status(`Configuring done (${this.secondsSince(started)}s)`);
    else if (run.engine) reporter.status('Configuring incomplete, errors occurred!');
    return this.canGenerate;
  }

  /** Writes the build system for the last successful `configure`, once. */
  generate(): boolean {
    const run = this.lastRun;
    if (!run?.engine || !this.canGenerate) throw new Error('generate() needs a successful configure() first.');
    this.canGenerate = false;
    const { reporter, request } = run;
    const started = this.host.clock.now();
    let succeeded = this.withTreeLocked(reporter, request.buildDirectory, () => {
      if (run.catchUp()) this.generated = generateBuildSystem(run.engine!, request.planChoices);
      if (run.engine) writeFileApiReplies(run.engine, this.generated);
      if (this.generated && request.graphviz) this.drawGraph(this.generated, request.graphviz);
    });
    reporter.status(`Generating done (${this.secondsSince(started)}s)`);
    // A callback may itself configure or build the tree, so the lock has to be free.
    if (!request.isDryRun) succeeded &&= guard(reporter, () => run.instrumentation.afterGenerate(run.engine!));
    run.warnOfUnusedEntries();
    if (succeeded) reporter.status(`Build files have been written to: ${request.buildDirectory}`);
    else reporter.write('stderr', 'CMake Generate step failed.  Mend the errors above and configure again.\n');
    return succeeded;
  }

  /** Undoes the tree's last fresh start, or does it again. False after a diagnostic. */
  restore(buildDirectory: string, direction: Direction): boolean {
    const { files } = this.host;
    const step = (): unknown => restoreCache(files, buildDirectory, direction);
    const reporter = new Reporter(this.listener);
    // Taking the lock would make the folder.
    return files.isDirectory(buildDirectory)
      ? this.withTreeLocked(reporter, buildDirectory, step)
      : guard(reporter, step);
  }

  /** How the last `configure` declared each cache entry that it met. */
  declarations(): ReadonlyMap<string, Declaration> {
    return this.engine?.cache.declarations ?? new Map();
  }

  /** The targets of the last `generate`. */
  targets(): readonly TargetSummary[] {
    return this.generated ? summarizeTargets(this.generated) : [];
  }

  /** The files whose change makes the last `generate` stale. */
  inputs(): readonly string[] {
    return this.generated?.regeneration?.inputs ?? [];
  }

  /** Returns the exit code. */
  runScript(request: ScriptRequest): number {
    return runScript(this.host, new Reporter(this.listener), this.library, request);
  }

  /** What to run, in order, to build an existing tree. Undefined after a diagnostic. */
  buildCommands(request: BuildRequest): readonly BuildCommand[] | undefined {
    return this.guarded(() => buildCommandsFor(this.host, request));
  }

  /** The same, for a caller that goes on to run them and then calls `finishBuild`. */
  startBuild(request: BuildRequest): StartedBuild | undefined {
    return this.guarded((reporter) => startBuild(this.host, reporter, request));
  }

  finishBuild(build: FinishedBuild): void {
    this.guarded((reporter) => finishBuild(this.host, reporter, build));
  }

  /** Runs the tree's install script, as its "install" target does. Returns the exit code. */
  install(request: InstallRequest): number {
    const run = (script: ScriptRequest): number => this.runScript(script);
    return this.guarded((reporter) => installTree(this.host, reporter, request, run)) ?? 1;
  }

  /** Undefined after a diagnostic. */
  private guarded<Result>(step: (reporter: Reporter) => Result): Result | undefined {
    const reporter = new Reporter(this.listener);
    let result: Result | undefined;
    guard(reporter, () => (result = step(reporter)));
    return result;
  }

  private drawGraph(system: BuildSystem, file: string): void {
    const { project, reporter } = system.planner;
    const engine = createScriptEngine(this.host, reporter, project.binaryDirectory);
    const options = [project.binaryDirectory, project.sourceDirectory]
      .map((directory) => `${directory}/CMakeGraphVizOptions.cmake`)
      .find((path) => this.host.files.isFile(path));
    reporter.write('stdout', `Generate graphviz: ${file}\n`);
    if (options) engine.runFile(options);
    writeGraphviz(system, file, engine.variables);
  }

  /** Two runs in one tree take turns. True when the run has had no error. */
  private withTreeLocked(reporter: Reporter, buildDirectory: string, step: () => unknown): boolean {
    return guard(reporter, () => {
      const lock = `${buildDirectory}/CMakeCache.txt`;
      let release = lockFile(this.host, lock, 0);
      if (!release) reporter.status(`Waiting for another run in ${buildDirectory}`);
      release ??= lockFile(this.host, lock)!;
      try {
        step();
      } finally {
        release();
      }
    });
  }

  private secondsSince(started: number): string {
    return ((this.host.clock.now() - started) / 1000).toFixed(1);
  }
}
