// One configure step: opens the build tree, reads the project, and saves the cache.
import { cacheFileOf } from '../cache/cache-file.ts';
import { withChecks } from '../checks/try-compile/real-checker.ts';
import type { Generator } from '../generators/generator.ts';
import type { Host, Installation } from '../host/host.ts';
import { WatchedHost } from '../host/watched-host.ts';
import type { Reporter } from '../language/reporter.ts';
import type { ScriptLibrary } from '../language/script-library.ts';
import type { Engine } from '../model/engine.ts';
import { Project } from '../model/project.ts';
import { readTopDirectory } from '../model/read-directory.ts';
import { ChangedCompilers } from '../toolchain/languages/compilers.ts';
import { chooseProjectFile, installationFor, recordTreeFacts } from './build-tree.ts';
import { adoptEnvironmentDefaults, applyCacheEdits, applyWarningChoices, runPreloadScripts } from './cache-edits.ts';
import { followDefaultFlags } from './choices/flags.ts';
import { openTree } from './choices/fresh-start.ts';
import { saveTree } from './choices/record-file.ts';
import { ChoiceRecord } from './choices/record.ts';
import { adoptDeclaredTypes, changePreset } from './choices/recorders.ts';
import { createEngine } from './create-engine.ts';
import { GeneratorChoice } from './generator-choice.ts';
import { guard } from './guard.ts';
import { InstrumentedRun } from './instrumented-run.ts';
import type { CacheEdit, ConfigureRequest } from './requests.ts';

/** How often one run starts afresh because a compiler has changed. */
const MAX_RESTARTS = 2;

export class ConfigureRun {
  /** Set once the tree is open. */
  engine: Engine | undefined;
  readonly instrumentation: InstrumentedRun;
  private record = new ChoiceRecord();
  private installation: Installation | undefined;
  private saved: string | undefined;
  private unused = new Set<string>();

  constructor(
    private readonly host: Host,
    readonly reporter: Reporter,
    private readonly library: ScriptLibrary,
    readonly request: ConfigureRequest,
  ) {
    this.instrumentation = new InstrumentedRun(host);
  }

  /** The cache is saved also when the project fails. */
  run(request = this.request, restarts = 0): boolean {
    const { host, reporter } = this;
    this.engine = undefined;
    guard(reporter, () => (this.engine = this.open(request)));
    const engine = this.engine as Engine | undefined;
    if (!engine) return false;
    guard(reporter, () => this.read(engine));
    const changed = engine.state(ChangedCompilers).entries;
    if (changed.size > 0 && restarts < MAX_RESTARTS)
      return this.run(this.afterCompilerChange(engine, changed), restarts + 1);
    if (changed.size > 0) {
      reporter.error(
        `The project changes ${[...changed.keys()].join(' and ')} in every run, so configuring would never end. ` +
          'Choose compilers before the first project(), with -D, or in a toolchain file.',
      );
    }
    engine.cache.set(
      'CMAKE_NUMBER_OF_MAKEFILES',
      String(engine.project.directories.length),
      'INTERNAL',
      'How many directories the project has.',
    );
    for (const { name, value } of engine.cache.all()) {
      if (value?.includes('\n'))
        reporter.warning(`The cache cannot hold a line break, so the value of ${name} is saved only up to its first.`);
    }
    return guard(reporter, () => {
      const tree = { cache: engine.cache, record: this.record };
      adoptDeclaredTypes(host, tree);
      this.saved = saveTree(host.files, request.buildDirectory, tree);
      if (reporter.errorCount === 0) this.instrumentation.afterConfigure(engine);
    });
  }

  /** Reads the project again if another run has changed the cache since, because build files must match it. */
  catchUp(): boolean {
    const { buildDirectory, sourceDirectory, options } = this.request;
    const isCurrent = this.host.files.readIfPresent(cacheFileOf(buildDirectory)) === this.saved;
    return isCurrent || this.run({ buildDirectory, sourceDirectory, options });
  }

  /** Call it after generating, which reads variables too. */
  warnOfUnusedEntries(): void {
    if (this.unused.size === 0) return;
    const names = [...this.unused].sort().map((name) => `  ${name}\n`);
    // vcpkg searches its logs for this heading, and reads the names below it.
    this.reporter.warning(`Manually-specified variables were not used by the project:\n${names.join('')}`);
  }

  private open(given: ConfigureRequest): Engine {
    const { host, reporter, library } = this;
    // A restart for a changed compiler finds the cache gone.
    const installation = (this.installation ??= installationFor(host, given.buildDirectory));
    const tree = openTree(host, given);
    const { cache, record, request, sourceDirectory } = tree;
    const { buildDirectory, cacheEdits = [], options = {} } = request;
    this.record = record;
    // A new tree has to identify its compilers.
    if (!cache.has('CMAKE_PLATFORM_INFO_INITIALIZED') && host.machine.cores() > 1) host.processes.prepare?.();
    const choice = new GeneratorChoice(host, cache, request);
    reporter.sourceDirectory = sourceDirectory;
    chooseProjectFile(reporter, cache, request);
    recordTreeFacts(installation, cache, sourceDirectory, buildDirectory);
    tree.commit();
    if (request.fresh && !given.fresh)
      reporter.status('This preset has another toolchain, so the tree starts afresh with your choices');
    const redirects = cache.value('CMAKE_FIND_PACKAGE_REDIRECTS_DIR')!;
    host.files.remove(redirects);
    host.files.makeDirectories(redirects);

    const setup = { reporter, library, cache, options };
    const projectFor = ({ capabilities }: Generator): Project =>
      new Project(sourceDirectory, buildDirectory, capabilities);
    const defined = cacheEdits.flatMap((edit) =>
      edit.kind === 'define' && cache.entry(edit.name)?.value !== edit.value ? edit.name : [],
    );
    this.unused = new Set(request.warnUnused ? defined : []);
    cache.unread = this.unused.size > 0 ? this.unused : undefined;
    const scriptEngine = (): Engine => {
      const preloader = createEngine({ ...setup, host, mode: 'script', project: projectFor(choice.generator) });
      preloader.stopsAtFailure = false;
      return preloader;
    };
    changePreset(tree, request, reporter);
    applyCacheEdits({ cache, host, reporter }, cacheEdits, scriptEngine, record);
    followDefaultFlags(cache, record);
    runPreloadScripts(host, [sourceDirectory, buildDirectory], scriptEngine);
    const project = projectFor(choice.afterEdits(reporter));
    const engine = createEngine({ ...setup, host: new WatchedHost(host, installation), mode: 'project', project });
    adoptEnvironmentDefaults(engine);
    applyWarningChoices(cache, reporter, request.warnings);
    for (const name of this.unused) if (!cache.has(name)) this.unused.delete(name);
    return engine;
  }

  private read(engine: Engine): void {
    try {
      withChecks(engine, () => readTopDirectory(engine));
    } finally {
      engine.finish();
    }
  }

  /** Everything detected is void with another compiler, so the tree starts afresh, as it does in CMake. */
  private afterCompilerChange({ cache, project }: Engine, changed: ReadonlyMap<string, string>): ConfigureRequest {
    const listed = [...changed].map(([name, value]) => `${name}= ${value}\n`).join('');
    const note = this.request.keepsChoices
      ? 'Your choices are kept.'
      : 'To get your choices back, run with --undo-fresh, and then change the compiler with --keep-choices.';
    this.reporter.write(
      'stderr',
      `The compiler has changed, so the cache is emptied and the project is configured again.\n${listed}\n${note}\n`,
    );
    const compilers = [...changed].map(([name, value]): CacheEdit => ({
      kind: 'define',
      name,
      type: 'FILEPATH',
      value,
      by: this.record.choices.get(name)?.by,
    }));
    return {
      ...this.request,
      sourceDirectory: project.sourceDirectory,
      generator: project.generator!.name,
      projectFile: cache.value('CMAKE_LIST_FILE_NAME'),
      toolset: cache.value('CMAKE_GENERATOR_TOOLSET') || undefined,
      platform: cache.value('CMAKE_GENERATOR_PLATFORM') || undefined,
      cacheEdits: [...(this.request.cacheEdits ?? []), ...compilers],
      fresh: true,
    };
  }
}
