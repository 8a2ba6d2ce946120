// The one door to the engine. Nothing throws through it for bad input: failures arrive as diagnostics.
import { Cache, type Declaration } from '../cache/cache.ts';
import { cacheFileOf, loadCache, saveCache } from '../cache/cache-file.ts';
import { builtinsFor } from '../commands/index.ts';
import type { BuildSystem } from '../generators/build-system.ts';
import { generateBuildSystem } from '../generators/generate.ts';
import { HostError, Stopped } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import type { EngineListener } from '../language/diagnostics.ts';
import { CommandError, FatalError, Halt } from '../language/errors.ts';
import { Reporter } from '../language/reporter.ts';
import { ScriptLibrary } from '../language/script-library.ts';
import { Engine } from '../model/engine.ts';
import type { EngineOptions } from '../model/options.ts';
import { Project } from '../model/project.ts';
import { readTopDirectory } from '../model/read-directory.ts';
import { chooseGenerator, chooseSourceDirectory, generatorNamed, recordTreeFacts } from './build-tree.ts';
import { applyCacheEdits, applyWarningChoices } from './cache-edits.ts';
import type { BuildCommand, BuildRequest, ConfigureRequest, ScriptRequest, TargetSummary } from './requests.ts';

export class Session {
  /** The last configure, when it succeeded. */
  private configured: Engine | undefined;
  private declared: ReadonlyMap<string, Declaration> = new Map();
  private system: BuildSystem | undefined;

  /** A run changes its host's environment, so each takes a new host. Sharing `library` keeps files parsed. */
  constructor(
    private readonly host: Host,
    private readonly listener: EngineListener,
    private readonly library = new ScriptLibrary(host.installation.root),
  ) {}

  /** Reads the project and saves the cache, also when the project fails. */
  configure(request: ConfigureRequest): boolean {
    const reporter = new Reporter(this.listener);
    const started = this.host.clock.now();
    this.configured = undefined;
    let engine: Engine | undefined;
    if (!this.guard(reporter, () => (engine = this.openTree(request, reporter))) || !engine) return false;
    const opened: Engine = engine;
    this.declared = opened.cache.declarations;
    this.guard(reporter, () => readTopDirectory(opened));
    if (this.guard(reporter, () => saveCache(this.host.files, opened.cache, request.buildDirectory)))
      this.configured = opened;
    reporter.status(
      this.configured
        ? `Configuring done (${this.secondsSince(started)}s)`
        : 'Configuring incomplete, errors occurred!',
    );
    return this.configured !== undefined;
  }

  /** Writes the build system for the last successful `configure`. */
  generate(): boolean {
    const engine = this.configured;
    if (!engine) throw new Error('generate() needs a successful configure() first.');
    const { reporter, project } = engine;
    const started = this.host.clock.now();
    const succeeded = this.guard(reporter, () => (this.system = generateBuildSystem(engine)));
    reporter.status(`Generating done (${this.secondsSince(started)}s)`);
    if (succeeded) reporter.status(`Build files have been written to: ${project.binaryDirectory}`);
    else reporter.write('stderr', 'CMake Generate step failed.  Mend the errors above and configure again.\n');
    return succeeded;
  }

  /** How the last `configure` declared each cache entry that it met. */
  declarations(): ReadonlyMap<string, Declaration> {
    return this.declared;
  }

  /** The targets of the last `generate`. */
  targets(): readonly TargetSummary[] {
    const { planner, configurations = [] } = this.system ?? {};
    return [...(configurations[0]?.targets.keys() ?? [])].map((target) => {
      const files = target.hasArtifact
        ? configurations.map(({ config }) => [config, planner!.artifacts(target, config).main.path])
        : [];
      return { name: target.name, type: target.type, files: Object.fromEntries(files) };
    });
  }

  /** Returns the exit code. */
  runScript(request: ScriptRequest): number {
    const reporter = new Reporter(this.listener);
    const { workingDirectory } = this.host;
    reporter.sourceDirectory = workingDirectory;
    const cache = new Cache();
    const create = (): Engine =>
      this.createEngine(
        'script',
        reporter,
        cache,
        new Project(workingDirectory, workingDirectory, undefined),
        request.options,
      );
    let chosenCode: number | undefined;
    const succeeded = this.guard(reporter, () => {
      const engine = create();
      applyCacheEdits(engine, request.cacheEdits ?? [], create);
      applyWarningChoices(cache, reporter, request.warnings);
      engine.variables.set('CMAKE_SCRIPT_MODE_FILE', request.file);
      engine.variables.set('CMAKE_ARGC', String(request.commandLine.length));
      request.commandLine.forEach((word, index) => engine.variables.set(`CMAKE_ARGV${index}`, word));
      try {
        engine.runFile(request.file);
      } catch (error) {
        if (!(error instanceof Halt)) throw error;
        chosenCode = error.exitCode;
      }
    });
    return chosenCode ?? (succeeded ? 0 : 1);
  }

  /** What to run, in order, to build an existing tree. Undefined after a diagnostic. */
  buildCommands(request: BuildRequest): readonly BuildCommand[] | undefined {
    let commands: readonly BuildCommand[] | undefined;
    this.guard(new Reporter(this.listener), () => {
      const cache = loadCache(this.host.files, request.buildDirectory);
      const program = cache?.value('CMAKE_MAKE_PROGRAM');
      if (!cache || !program) throw new FatalError(`This is not a configured build tree:\n  ${request.buildDirectory}`);
      const generator = generatorNamed(cache.value('CMAKE_GENERATOR') ?? '');
      const runs = request.cleanFirst ? [{ ...request, targets: ['clean'] }, request] : [request];
      commands = runs.map((run) => ({
        directory: request.buildDirectory,
        ...generator.buildInvocation(program, run, cache),
      }));
    });
    return commands;
  }

  private openTree(request: ConfigureRequest, reporter: Reporter): Engine {
    const { host } = this;
    const { buildDirectory } = request;
    const cache = (request.fresh ? undefined : loadCache(host.files, buildDirectory)) ?? new Cache();
    const sourceDirectory = chooseSourceDirectory(host, cache, request);
    const { capabilities } = chooseGenerator(host, cache, request);
    reporter.sourceDirectory = sourceDirectory;
    if (request.fresh)
      for (const path of [cacheFileOf(buildDirectory), `${buildDirectory}/CMakeFiles`]) host.files.remove(path);
    recordTreeFacts(host, cache, sourceDirectory, buildDirectory);
    const redirects = cache.value('CMAKE_FIND_PACKAGE_REDIRECTS_DIR')!;
    host.files.remove(redirects);
    host.files.makeDirectories(redirects);

    const create = (mode: 'project' | 'script'): Engine =>
      this.createEngine(
        mode,
        reporter,
        cache,
        new Project(sourceDirectory, buildDirectory, capabilities),
        request.options,
      );
    const engine = create('project');
    applyCacheEdits(engine, request.cacheEdits ?? [], () => create('script'));
    applyWarningChoices(cache, reporter, request.warnings);
    return engine;
  }

  private createEngine(
    mode: 'project' | 'script',
    reporter: Reporter,
    cache: Cache,
    project: Project,
    options: EngineOptions = {},
  ): Engine {
    const { host, library } = this;
    return new Engine({ host, reporter, library, cache, mode, project, options, builtins: builtinsFor(mode) });
  }

  /** Turns whatever ends a step early into a diagnostic. True when the run has had no error. */
  private guard(reporter: Reporter, step: () => unknown): boolean {
    try {
      step();
    } catch (error) {
      if (error instanceof Stopped) reporter.errorCount++;
      else if (error instanceof FatalError) reporter.error(error.message, error.origin);
      else if (error instanceof CommandError || error instanceof HostError) reporter.error(error.message);
      else if (!(error instanceof Halt)) throw error;
    }
    return reporter.errorCount === 0;
  }

  private secondsSince(started: number): string {
    return ((this.host.clock.now() - started) / 1000).toFixed(1);
  }
}
