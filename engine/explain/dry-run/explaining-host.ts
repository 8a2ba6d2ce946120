// The host of a dry run that answers a question. Each process or download is judged first.
import { scratchRoot } from '../../checks/try-compile/check-plan.ts';
import { processRecordsFile } from '../../commands/script/process-records.ts';
import { DryRunHost } from '../../host/dry-run-host.ts';
import type { Host, Machine } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
import { processKey, type Processes, type ProcessRequest, type ProcessResult } from '../../host/processes.ts';
import type { Task, Tasks } from '../../host/tasks.ts';
import { FatalError } from '../../language/errors.ts';
import type { Origin } from '../../language/origin.ts';
import type { Engine } from '../../model/engine.ts';
import { LanguageProgress } from '../../toolchain/languages/enable.ts';
import { readNote } from '../tree-notes.ts';
import { isQuery, writesOutputFile } from './queries.ts';
import { canUseTempTree, mentionsFolder, TempTree } from './temp-tree.ts';

export interface Note {
  readonly text: string;
  readonly origin: Origin | undefined;
}

const nothingHappened: ProcessResult = { statuses: [{ kind: 'exited', code: 0 }], stdout: '', stderr: '' };
const fetchingModule = /\/Modules\/(?:FetchContent|ExternalProject)/;

function describeTask(task: Task): string {
  if ('url' in task) return `${task.kind}s ${task.url}`;
  return `${task.kind}s ${task.archive}`;
}

export class ExplainingHost extends DryRunHost {
  /** What the run left out. */
  readonly omissions: Note[] = [];
  /** Of that, the programs. */
  readonly programsLeftOut: string[] = [];
  /** What ended a strict run. */
  obstacle: Note | undefined;
  private readonly engines: Engine[] = [];
  private readonly recorded: Partial<Record<string, ProcessResult[]>>;

  /** A strict host ends the run at what it cannot do. Another goes on with what the last real configure got. */
  constructor(
    private readonly real: Host,
    private readonly build: string,
    private readonly isStrict: boolean,
  ) {
    super(real, build);
    // With one core no check runs ahead, which would be judged as if the project had made it.
    const cores = (): number => (this.isChecking || this.isEnablingLanguages ? 1 : real.machine.cores());
    this.machine = Object.assign(Object.create(real.machine) as Machine, { cores });
    this.recorded = readNote(real.files, processRecordsFile(build));
  }

  readonly processes: Processes = {
    run: (request) => this.run(request),
    start: (request) => ({ result: this.run(request), kill: () => {} }),
    waitUntil: (isDone, timeoutMs) => this.real.processes.waitUntil(isDone, timeoutMs),
  };

  readonly tasks: Tasks = { perform: (task) => this.leaveOut(describeTask(task)) };

  /** The running command tells whose process it is. */
  follow(engine: Engine): void {
    this.engines.push(engine);
  }

  refuse(deed: string): void {
    this.leaveOut(deed);
  }

  private get running(): Engine | undefined {
    return this.engines.findLast(({ invocation }) => invocation);
  }

  private get isChecking(): boolean {
    return /^_*try_(?:compile|run)$/.test(this.running?.invocation?.key ?? '');
  }

  private get isEnablingLanguages(): boolean {
    return this.engines.some((engine) => engine.state(LanguageProgress).beingEnabled.size > 0);
  }

  private run(request: ProcessRequest): ProcessResult {
    const invocation = this.running?.invocation;
    // Outside any command, a generator only brings its build tool's records up to date.
    if (!invocation) return nothingHappened;
    const isStandard = invocation.file.startsWith(this.installation.root) && !fetchingModule.test(invocation.file);
    const isOurs = isStandard || !/^_*exec(?:ute_process|_program)$/.test(invocation.key);
    if (writesOutputFile(request) || !(isOurs || isQuery(request, (program) => this.isProjectFile(program))))
      return this.replay(request);
    const { paths, real, build, isChecking } = this;
    if (isChecking && this.reachesOutOfTempTree(request)) return this.replay(request);
    if (request.check?.isContained() === false) return this.replay(request);
    if (request.check?.program) return this.runCheckProgram(request, request.check.program);
    const complete = { ...request, environment: request.environment ?? this.environment };
    const directory = paths.resolve(this.workingDirectory, request.directory ?? '.');
    // A query can run in the real tree, unless it names a file there or its folder exists only in memory.
    const isAboutTree = mentionsFolder(isOurs ? request : { commands: request.commands }, build);
    if (!isAboutTree && real.files.isDirectory(directory)) return real.processes.run({ ...complete, directory });
    if (!canUseTempTree(real, build)) return this.replay(request);
    const usual = isChecking ? scratchRoot(this.running!) : undefined;
    return new TempTree(real, this.files, build).run({ ...complete, directory: request.directory ? directory : usual });
  }

  /** The project's own code may write wherever it can, so it runs where no path that it knows leads to a tree. */
  private runCheckProgram(request: ProcessRequest, program: string): ProcessResult {
    const { real, build, files, paths } = this;
    const directory = request.directory ?? directoryOf(program);
    const trees = [this.running!.project.sourceDirectory, build];
    const environment = this.environment.copy();
    for (const [name, value] of this.environment.entries()) {
      if (!trees.some((tree) => value.includes(tree))) continue;
      // What the shell set, such as PWD, is of no concern to the program. What the project set may be.
      if (value !== real.environment.get(name)) return this.replay(request);
      const elsewhere = value.split(':').filter((entry) => !trees.some((tree) => entry.includes(tree)));
      environment.set(name, elsewhere.join(':') || undefined);
    }
    if (!canUseTempTree(real, build) || !paths.contains(build, directory)) return this.replay(request);
    const result = new TempTree(real, files, build).runWithoutLinks({ ...request, directory, environment }, program);
    return result ?? this.replay(request);
  }

  /** Whether a check works outside the build tree, or reads a source that was written there only in memory. */
  private reachesOutOfTempTree({ commands, directory = this.build }: ProcessRequest): boolean {
    const { paths, files, real, build } = this;
    // Questions to a compiler's driver are asked in the root.
    if (directory !== '/' && !paths.contains(build, directory)) return true;
    const text = commands.flat().join(' ');
    return [...files.produced].some(
      (path) =>
        !paths.contains(build, path) &&
        text.includes(path) &&
        files.readIfPresent(path) !== real.files.readIfPresent(path),
    );
  }

  private isProjectFile(program: string): boolean {
    const { paths, installation } = this;
    if (!paths.isAbsolute(program)) return program.includes('/');
    const trees = [this.running!.project.sourceDirectory, this.build];
    return program !== installation.command && trees.some((tree) => paths.contains(tree, program));
  }

  private replay(request: ProcessRequest): ProcessResult {
    const result = this.isStrict ? undefined : this.recorded[processKey(request)]?.shift();
    if (result) return result;
    const program = this.describe(request);
    this.programsLeftOut.push(program);
    this.leaveOut(`runs ${program}`);
    return nothingHappened;
  }

  private describe({ check, commands }: ProcessRequest): string {
    if (check?.program) return 'a try_run() program that may know the way to a tree';
    return this.isChecking ? 'a compiler check' : commands.map((words) => words.join(' ')).join(' | ');
  }

  private leaveOut(deed: string): undefined {
    const origin = this.running?.origin;
    if (this.isStrict) {
      const text = `The project ${deed}. That could change the source or build tree, so the preview stops here. Configure to see the outcome.`;
      this.obstacle ??= { text, origin };
      throw new FatalError(text);
    }
    this.omissions.push({ text: `The project ${deed}. That was left out, so the answer may be incomplete.`, origin });
    return undefined;
  }
}
