// Reads a build's output for its progress, and for the diagnostics of compilers, linkers and build tools.
import { stripVTControlCharacters } from 'node:util';
import type { Place, Problem } from '../protocol/state.ts';

const LINE_LIMIT = 4000;

const progress = /^\[(?:(\d+)\/(\d+)| *(\d+)%)\]/;
const worthReading = /error|warning|undefined|multiple def|cannot find|from |\*\*\*/;
const gnuDiagnostic = /^(.+?):(\d+)(?::(\d+))?: (?:fatal )?(error|warning): (.*)$/;
const msvcDiagnostic = /^ *(?:\d+>)?(.+?)\((\d+)(?:,(\d+))?[\d,-]*\) ?: (?:fatal )?(error|warning)(?: ?:)? (.*)$/;
/** MSBuild ends a diagnostic with its project, from whose folder the tool ran. */
const ofProject = / \[([A-Za-z]:\\(?:[^:]*\\)?)[^:\\]+proj\]$/;
const leadsHere = /^(?:(?:In file included| +) from (.+?):(\d+)(?::\d+)?[:,]|(.+?):(\d+):\d+: +required from .*)$/;
const placelessError =
  /(?:undefined reference to|multiple definition of|cannot find -l).*|^(?:[^ :]+|.* ): (?:fatal |[Cc]ommand line )?error[: ].*|^g?make.*\*\*\* No rule.*/;

export interface BuildObserver {
  onProgress(fraction: number): void;
  /** Files are as the tool named them. */
  onProblem(problem: Problem): void;
}

export class BuildOutput {
  private unfinished = '';
  private trail: Place[] = [];

  constructor(private readonly observer: BuildObserver) {}

  write(text: string): void {
    const lines = (this.unfinished + text).split(/[\r\n]+/);
    this.unfinished = lines.pop()!.slice(0, LINE_LIMIT);
    for (const line of lines)
      if (worthReading.test(line)) this.read(stripVTControlCharacters(line.slice(0, LINE_LIMIT)));
    const status = [...lines, this.unfinished].findLast((line) => progress.test(line));
    const [, done, total, percent] = progress.exec(status ?? '') ?? [];
    if (status) this.observer.onProgress(percent ? Number(percent) / 100 : Number(done) / Math.max(Number(total), 1));
  }

  private read(whole: string): void {
    const [suffix = '', projectFolder] = ofProject.exec(whole) ?? [];
    const line = whole.slice(0, whole.length - suffix.length);
    const step = leadsHere.exec(line);
    if (step) {
      this.trail.push({ file: (step[1] ?? step[3])!, line: Number(step[2] ?? step[4]) });
      return;
    }
    const [, file, row, column, severity, message] = gnuDiagnostic.exec(line) ?? msvcDiagnostic.exec(line) ?? [];
    if (file) {
      const isInProject = projectFolder !== undefined && !/^(?:[A-Za-z]:|[\\/])/.test(file);
      const place = {
        file: isInProject ? projectFolder + file : file,
        line: Number(row),
        column: column ? Number(column) : undefined,
      };
      this.observer.onProblem({
        severity: severity as Problem['severity'],
        message: message!,
        place,
        callStack: this.trail,
      });
      this.trail = [];
      return;
    }
    const [error] = placelessError.exec(line) ?? [];
    if (error) this.observer.onProblem({ severity: 'error', message: error, callStack: [] });
  }
}
