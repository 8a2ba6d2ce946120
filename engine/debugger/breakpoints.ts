// The lines to stop at. A breakpoint gets its final line once its file runs, since the file may not exist before.
import { lowerCase } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { parseScript } from '../language/parser.ts';
import { Invocation, type Statement } from '../language/syntax.ts';

export interface Breakpoint {
  readonly id: number;
  /** As it was given. */
  readonly file: string;
  line: number;
  /** A command starts at `line`. */
  isPlaced: boolean;
}

interface SourceFile {
  breakpoints: readonly Breakpoint[];
  /** Where commands start, in order. Unknown until the file runs. */
  commandLines: readonly number[] | undefined;
}

function linesOf(statements: readonly Statement[]): number[] {
  return statements.flatMap((statement) => {
    if (statement instanceof Invocation) return statement.line;
    const clauses = statement.clauses.flatMap(({ head, body }) => [head.line, ...linesOf(body)]);
    return [...clauses, statement.end.line];
  });
}

/** Moves each breakpoint down to the next command, or up to the last. */
function place({ breakpoints, commandLines = [] }: SourceFile): void {
  if (commandLines.length === 0) return;
  for (const breakpoint of breakpoints) {
    breakpoint.line = commandLines.find((line) => line >= breakpoint.line) ?? commandLines.at(-1)!;
    breakpoint.isPlaced = true;
  }
}

export class Breakpoints {
  private readonly byRealPath = new Map<string, SourceFile>();
  private readonly byRunningName = new Map<string, SourceFile>();
  private count = 0;

  /** `onPlaced` hears of those that were set before their file ran. */
  constructor(
    private readonly host: Host,
    private readonly onPlaced: (breakpoint: Breakpoint) => void,
  ) {}

  /** Replaces all that the file has. */
  set(file: string, lines: readonly number[]): readonly Breakpoint[] {
    const source = this.sourceFile(file);
    source.breakpoints = lines.map((line) => ({ id: this.count++, file, line, isPlaced: false }));
    place(source);
    return source.breakpoints;
  }

  /** Those that a command which is about to run hits. */
  at({ file, line }: Invocation): Breakpoint[] {
    const source = this.byRunningName.get(file) ?? this.meet(file);
    return source.breakpoints.filter((breakpoint) => breakpoint.line === line);
  }

  private meet(file: string): SourceFile {
    const { files } = this.host;
    const source = this.sourceFile(file);
    this.byRunningName.set(file, source);
    // The code of cmake_language(EVAL) has a name, but no file.
    if (source.commandLines || !files.isFile(file)) return source;
    source.commandLines = linesOf(parseScript(files.read(file), file).statements);
    place(source);
    for (const breakpoint of source.breakpoints) if (breakpoint.isPlaced) this.onPlaced(breakpoint);
    return source;
  }

  /** An editor and a project may spell one file differently: through a link, or in another case on Windows. */
  private sourceFile(file: string): SourceFile {
    const { files, paths, workingDirectory } = this.host;
    const absolute = paths.resolve(workingDirectory, file);
    const real = files.realPath(absolute) ?? absolute;
    const key = paths.windows ? lowerCase(real) : real;
    if (!this.byRealPath.has(key)) this.byRealPath.set(key, { breakpoints: [], commandLines: undefined });
    return this.byRealPath.get(key)!;
  }
}
