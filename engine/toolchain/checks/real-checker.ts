// Answers checks: from memory, from a job that was started ahead of time, or by running the compiler now.
import type { Host } from '../../host/host.ts';
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import { WatchedHost, type HostObserver } from '../../host/watched-host.ts';
import type { Engine } from '../../model/engine.ts';
import { LanguageProgress } from '../languages/enable.ts';
import { outermost, platformInfoDirectory } from '../languages/modules.ts';
import { ModuleMemory } from '../memory/module-memory.ts';
import { CheckerSlot, type Checker } from './checker.ts';
import { anticipateDrivers } from './forecast.ts';
import { identify } from './identification.ts';
import { RecipeBook } from './recipe-book.ts';
import { outcomeOf, type Artifact, type CheckRequest, type Outcome } from './recipe.ts';
import { Scout } from './scout.ts';
import { isFinderQuestion } from './self-description.ts';
import { buildProject, type ProjectCheck } from './whole-project.ts';
import { Workshop } from './workshop.ts';

class RealChecker implements Checker, HostObserver {
  private readonly recipes = new RecipeBook();
  private readonly workshop: Workshop;
  /** Remembering and running ahead need to hear of every change to the disk, so only a watched host allows them. */
  private readonly scout: Scout | undefined;
  private readonly host: Host;

  constructor(private readonly engine: Engine) {
    const watched = engine.host instanceof WatchedHost ? engine.host : undefined;
    const isPlain = !watched || !!engine.options.debugTryCompile;
    this.host = watched?.unwatched ?? engine.host;
    this.workshop = new Workshop(this.host, engine, isPlain);
    this.scout = isPlain ? undefined : new Scout(engine, watched, this.workshop);
    if (watched) watched.observer = this;
    if (isPlain) return;
    const modules = new ModuleMemory(engine, watched, this.workshop.memory);
    engine.state(LanguageProgress).remembering = (name, work) =>
      modules.run(name, () => {
        anticipateDrivers(engine, this.workshop, 1);
        work();
      });
  }

  checkSources(engine: Engine, request: CheckRequest): Outcome & { readonly directory: string } {
    const recipe = this.recipes.recipeFor(engine, request);
    const mayScout = engine === this.engine && !this.isEnablingLanguages;
    const { result, directory } = this.workshop.answer(recipe, mayScout ? this.scout : undefined);
    this.scout?.guesser.learn(engine, result);
    return { ...outcomeOf(recipe, result), directory };
  }

  checkProject(engine: Engine, check: ProjectCheck): Outcome {
    return buildProject(engine, check);
  }

  runProgram(program: Artifact, request: (path: string) => ProcessRequest): ProcessResult {
    const { files, processes } = this.host;
    const directory = this.newDirectory();
    const path = `${directory}/${program.name}`;
    // No process may start between opening and closing the file, or Linux finds it busy.
    this.beforeChange();
    files.write(path, program.content, 0o755);
    try {
      return processes.run(request(path));
    } finally {
      if (!this.engine.options.debugTryCompile) files.remove(directory);
    }
  }

  newDirectory(): string {
    return this.workshop.newDirectory();
  }

  beforeChange(path?: string): void {
    // The modules keep their notes on a compiler there, while its tests may be running already.
    const notes = this.isEnablingLanguages ? platformInfoDirectory(this.engine) : undefined;
    if (notes && path && this.host.paths.contains(notes, path)) this.workshop.memory.fingerprints.forgetBelow(notes);
    else if (!path?.endsWith('/CMakeConfigureLog.yaml') && this.workshop.beforeChange(path)) this.recipes.forget();
  }

  run(request: ProcessRequest): ProcessResult {
    const identified = this.isEnablingLanguages ? identify(this.engine, this.workshop, request) : undefined;
    if (identified) return identified;
    const { memory } = this.workshop;
    const runPlainly = (): ProcessResult => {
      memory.witness?.dependOn(undefined);
      this.beforeChange();
      return this.host.processes.run(request);
    };
    const isKept = !this.workshop.isPlain && isFinderQuestion(this.engine, request);
    const run = isKept ? (): ProcessResult => memory.askTool(request, runPlainly) : runPlainly;
    return this.scout ? this.scout.journal.record(request, run) : run();
  }

  finish(): void {
    if (this.engine.host instanceof WatchedHost) this.engine.host.observer = undefined;
    this.workshop.close();
  }

  private get isEnablingLanguages(): boolean {
    return this.engine.state(LanguageProgress).beingEnabled.size > 0;
  }
}

export function checkerOf(engine: Engine): Checker {
  const top = outermost(engine);
  return (top.state(CheckerSlot).checker ??= new RealChecker(top));
}

/** Runs a configure step. However it ends, no compiler outlives it. */
export function withChecks(engine: Engine, configure: () => void): void {
  const checker = new RealChecker(engine);
  engine.state(CheckerSlot).checker = checker;
  try {
    configure();
  } finally {
    checker.finish();
  }
}
