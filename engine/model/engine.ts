// The interpreter together with the cache and the project that its commands build up.
import type { Cache, CacheType } from '../cache/cache.ts';
import { expandHome } from '../host/home.ts';
import {
  Interpreter,
  type CommandDefinition,
  type CommandFunction,
  type InterpreterSetup,
} from '../language/interpreter.ts';
import { splitList } from '../language/lists.ts';
import { isOff } from '../language/truth.ts';
import { Directory } from './directory.ts';
import type { EngineOptions } from './options.ts';
import type { Project } from './project.ts';
import { defineStandardVariables } from './standard-variables.ts';

export type Command = CommandFunction<Engine>;

/** Built-in commands by lower-case name. One given as `{ raw }` expands `engine.invocation` itself. */
export type CommandTable = Readonly<Record<string, Command | { readonly raw: Command }>>;

export interface EngineSetup extends InterpreterSetup {
  readonly cache: Cache;
  readonly project: Project;
  readonly builtins: CommandTable;
  readonly options: EngineOptions;
  /** The engine whose try_compile() this one serves. */
  readonly outer?: Engine;
}

export class Engine extends Interpreter {
  readonly cache: Cache;
  readonly project: Project;
  readonly options: EngineOptions;
  /** The directory being read. Script mode has one too. */
  directory: Directory;
  /** Run when the top directory has ended. */
  readonly atConfigureEnd: (() => void)[] = [];
  /** Set while find_package(GLOBAL) runs: imported targets are then visible everywhere. */
  importsGlobally = false;
  private readonly states = new Map<object, unknown>();

  constructor(readonly setup: EngineSetup) {
    super(setup);
    const { cache, project, options, builtins, host } = setup;
    this.cache = cache;
    this.project = project;
    this.options = options;
    for (const [name, command] of Object.entries(builtins)) {
      const run = (typeof command === 'function' ? command : command.raw) as CommandDefinition['run'];
      this.commands.set(name, { run, expandsItself: typeof command !== 'function' });
    }
    const { sourceDirectory, binaryDirectory } = project;
    this.directory = new Directory(
      project,
      host.paths,
      sourceDirectory,
      binaryDirectory,
      undefined,
      this.variables,
      this.policies,
    );
    defineStandardVariables(this);
  }

  /** This run's instance of a command family's own state, made on first use. It keeps the engine free of globals. */
  state<State>(kind: new (engine: Engine) => State): State {
    if (!this.states.has(kind)) this.states.set(kind, new kind(this));
    return this.states.get(kind) as State;
  }

  override hasTarget(name: string): boolean {
    return this.directory.findTarget(name) !== undefined;
  }

  override hasTest(name: string): boolean {
    return this.directory.tests.has(name);
  }

  override runFile(file: string, policyScope?: 'strong' | 'weak'): boolean {
    this.project.inputFiles.add(file);
    return super.runFile(file, policyScope);
  }

  /** Absolute against the current source directory. */
  sourcePath(path: string): string {
    return this.host.paths.resolve(this.directory.sourceDirectory, expandHome(this.host, path));
  }

  /** Absolute against the current binary directory. */
  binaryPath(path: string): string {
    return this.host.paths.resolve(this.directory.binaryDirectory, expandHome(this.host, path));
  }

  /** Looks for a file such as "FindZLIB.cmake" in CMAKE_MODULE_PATH and among the standard modules. */
  findModule(fileName: string): string | undefined {
    const { files, installation, paths, workingDirectory } = this.host;
    const standardDirectory = `${installation.root}/Modules/`;
    const standard = files.isFile(standardDirectory + fileName) ? standardDirectory + fileName : undefined;
    // Standard modules must get each other, not a project's outdated copy.
    if (standard && this.variables.text('CMAKE_CURRENT_LIST_FILE').startsWith(standardDirectory)) return standard;
    for (const directory of this.variables.list('CMAKE_MODULE_PATH')) {
      const candidate = paths.resolve(workingDirectory, `${expandHome(this.host, directory)}/${fileName}`);
      if (files.isFile(candidate)) return candidate;
    }
    return standard;
  }

  /** Gives a cache entry its type and help. A value that the user gave without a type wins, unless `force`. */
  defineCacheEntry(name: string, value: string, type: CacheType, help: string, force = false): void {
    const { paths, workingDirectory } = this.host;
    const existing = this.cache.entry(name);
    const isPath = type === 'PATH' || type === 'FILEPATH';
    let chosen = value;
    if (existing?.type === 'UNINITIALIZED' && existing.value !== undefined) {
      if (!force) chosen = existing.value;
      if (isPath)
        chosen = splitList(chosen)
          .map((path) => (isOff(path) ? path : paths.resolve(workingDirectory, expandHome(this.host, path))))
          .join(';');
    }
    if (isPath)
      chosen = splitList(chosen)
        .map((path) => paths.withForwardSlashes(expandHome(this.host, path)))
        .join(';');
    this.cache.set(name, chosen, type, help, this.origin);
    if (!this.policies.isNew('CMP0126')) this.variables.set(name, undefined);
  }
}
