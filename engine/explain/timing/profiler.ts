// Times the commands of a configure.
import { CheckJournal } from '../../checks/try-compile/check-journal.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { Invocation } from '../../language/syntax.ts';
import type { Engine } from '../../model/engine.ts';
import type { Span, SpanKind } from '../answers.ts';
import { readNote } from '../tree-notes.ts';

export interface TimedCall {
  readonly invocation: Invocation;
  /** What it is about, such as a check's result variable. */
  readonly subject: string;
  readonly depth: number;
  readonly start: number;
  end: number;
  kind: SpanKind;
  /** For a check: why the check cache had its answer, or did not. */
  explanation?: string;
}

/** The commands that take the time. They are few, so timing them all the time costs nothing. */
// prettier-ignore
const landmarks: Readonly<Record<string, SpanKind>> = {
  project: 'script', enable_language: 'script', add_subdirectory: 'script', include: 'script',
  find_package: 'search', find_library: 'search', find_path: 'search', find_file: 'search', find_program: 'search',
  execute_process: 'process', try_compile: 'check', try_run: 'check',
};

export class Profiler {
  /** In the order in which they began. */
  readonly calls: TimedCall[] = [];
  private depth = 0;

  /** Shorter calls are dropped, unless they are checks or hold one. */
  constructor(private readonly shortestMs = 0) {}

  timeLandmarks(engine: Engine): void {
    for (const name of Object.keys(landmarks)) {
      const command = engine.commands.get(name);
      if (!command) continue;
      const run: typeof command.run = (runner, args) => {
        const subject = args[name === 'execute_process' ? args.indexOf('COMMAND') + 1 : 0] ?? '';
        return this.time(engine, engine.invocation!, subject, () => command.run(runner, args));
      };
      engine.commands.set(name, { ...command, run });
    }
  }

  timeEveryCommand(engine: Engine): void {
    const run = engine.runStatement.bind(engine);
    engine.runStatement = (statement) =>
      statement instanceof Invocation
        ? this.time(engine, statement, statement.args[0]?.text ?? '', () => run(statement))
        : run(statement);
  }

  spans(): Span[] {
    const first = this.calls[0]?.start ?? 0;
    return this.calls.map(({ invocation: { file, line, name }, subject, kind, depth, start, end, explanation }) => ({
      name: `${name}(${subject.slice(subject.lastIndexOf('/') + 1, subject.lastIndexOf('/') + 81)})`,
      kind,
      explanation,
      start: start - first,
      duration: end - start,
      row: depth,
      frame: { file, line: Math.max(line, 0), command: name },
    }));
  }

  private time<Result>(engine: Engine, invocation: Invocation, subject: string, run: () => Result): Result {
    const { clock } = engine.host;
    const { entries } = engine.state(CheckJournal);
    const checksBefore = entries.length;
    const kind = Object.hasOwn(landmarks, invocation.key) ? landmarks[invocation.key]! : 'script';
    const call: TimedCall = { invocation, subject, kind, depth: this.depth++, start: clock.now(), end: 0 };
    this.calls.push(call);
    try {
      return run();
    } finally {
      this.depth--;
      call.end = clock.now();
      const check = (kind === 'check' || kind === 'process') && entries[checksBefore];
      if (check) call.explanation = check.explanation;
      if (check && check.source === 'cache') call.kind = 'cachedCheck';
      if (kind !== 'check' && call.end - call.start < this.shortestMs && this.calls.at(-1) === call) this.calls.pop();
    }
  }
}

function profileFileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/profile-1.json`;
}

export function saveProfile(files: FileSystem, buildDirectory: string, profiler: Profiler): void {
  if (profiler.calls.length > 0)
    files.write(profileFileOf(buildDirectory), JSON.stringify({ spans: profiler.spans() }));
}

export function loadProfile(files: FileSystem, buildDirectory: string): readonly Span[] {
  return readNote<{ spans: Span[] }>(files, profileFileOf(buildDirectory)).spans ?? [];
}
