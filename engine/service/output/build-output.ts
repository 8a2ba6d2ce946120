// Reads a build's output for its progress, and for the diagnostics of compilers, linkers and build tools.
import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util';
import type { Frame, Place, Problem } from '../protocol/state.ts';
import {
  announcesOutermostFirst,
  isInstantiationNote,
  readCompilerLine,
  readTextOfPlace,
  type CompilerLine,
} from './compiler-lines.ts';
import { LinkerLines, type LinkerLine } from './linker-lines.ts';
import {
  compilerProblem,
  linkerProblem,
  stepsOf,
  type CompilerDraft,
  type LinkerDraft,
  type ProjectFiles,
} from './problem-drafts.ts';

const LINE_LIMIT = 4000;

const progress = /^\[(?:(\d+)\/(\d+)| *(\d+)%)\]/;
/** Most lines of a verbose build are commands, which are long and say nothing. */
const worthReading = /error|warning|note|message|defin|cannot find|from |duplicate|:\s|:(?:\x1b\[\w*[mK])*$|^>>>|^ /i;
/** GCC and Clang quote the source beside a bar. */
const quotedSource = /^ *(?:\d+|\+\+\+)? \|(?: |$)/;
/** MSBuild starts a line with the number of its job. */
const jobNumber = /^ *\d+>/;
/** MSBuild ends a diagnostic with its project, from whose folder the tool ran. */
const ofProject = / \[([A-Za-z]:\\(?:[^:]*\\)?)([^:\\]+)\.\w+proj\]$/;
const placelessError =
  /cannot find -l.*|error adding symbols: .*|^(?:[^ :]+|.* ): (?:fatal |[Cc]ommand line )?error[: ].*|^g?make.*\*\*\* No rule.*/;

const unknownProject: ProjectFiles = { isOwn: () => true, sourceOf: () => undefined };

export interface BuildObserver {
  onProgress(fraction: number): void;
  /** Files are as the tool named them. */
  onProblem(problem: Problem): void;
  /** A problem is told at once. Lines that come later may add notes to it, or move it. */
  onRevision?(earlier: Problem, revised: Problem): void;
}

function inFolder(place: Place, folder: string | undefined): Place {
  const isRelative = !/^(?:[A-Za-z]:|[\\/])/.test(place.file);
  return folder !== undefined && isRelative ? { ...place, file: folder + place.file } : place;
}

export class BuildOutput {
  private unfinished = '';
  private linker = new LinkerLines();
  /** The last problem, which further lines may belong to, and what the observer knows of it. */
  private draft: CompilerDraft | LinkerDraft | undefined;
  private told: Problem | undefined;
  /** What leads to the next message. */
  private includes: Frame[] = [];
  private context: Frame[] = [];
  private lonePlace: Place | undefined;
  /** GCC and Clang give the steps of an instantiation once, for all the errors in it. */
  private lastInFunction: CompilerDraft | undefined;

  constructor(
    private readonly observer: BuildObserver,
    private readonly files = unknownProject,
  ) {}

  write(text: string): void {
    const lines = (this.unfinished + text).split(/[\r\n]+/);
    this.unfinished = lines.pop()!.slice(0, LINE_LIMIT);
    for (const line of lines) {
      if (progress.test(line)) this.leaveFunction();
      else if (worthReading.test(line)) this.read(stripVTControlCharacters(line.slice(0, LINE_LIMIT)));
    }
    if (lines.length > 0) this.tell();
    const status = [...lines, this.unfinished].findLast((line) => progress.test(line));
    const [, done, total, percent] = progress.exec(status ?? '') ?? [];
    if (status) this.observer.onProgress(percent ? Number(percent) / 100 : Number(done) / Math.max(Number(total), 1));
  }

  private read(whole: string): void {
    if (quotedSource.test(whole)) return;
    const [suffix = '', projectFolder, project] = ofProject.exec(whole) ?? [];
    const line = whole.slice(0, whole.length - suffix.length).replace(jobNumber, '');
    const ofLinker = this.linker.read(line);
    if (ofLinker) return this.takeFromLinker(ofLinker, project);
    const { lonePlace } = this;
    this.lonePlace = undefined;
    const ofCompiler = readCompilerLine(line) ?? (lonePlace && readTextOfPlace(line, lonePlace));
    if (ofCompiler) return this.takeFromCompiler(ofCompiler, projectFolder);
    const [error] = placelessError.exec(line) ?? [];
    if (!error) return;
    this.linker = new LinkerLines();
    this.begin({ message: error, mentions: [] });
  }

  private takeFromCompiler(line: CompilerLine, folder: string | undefined): void {
    if (line.kind === 'function') return this.leaveFunction();
    const place = inFolder(line.place, folder);
    switch (line.kind) {
      case 'place':
        this.lonePlace = place;
        return;
      case 'include':
        this.includes = line.isHeading ? [place, ...this.includes] : [...this.includes, place];
        return;
      case 'context':
        this.context.push({ ...place, remark: line.text });
        return;
      case 'note':
        this.addNote(line.text, place);
        break;
      default:
        this.beginDiagnostic(line.kind, line.text, place);
    }
    this.includes = [];
    this.context = [];
  }

  private beginDiagnostic(severity: Problem['severity'], message: string, place: Place): void {
    const { lastInFunction: last, includes, context } = this;
    const earlierSteps = last?.place.file === place.file ? stepsOf(last) : [];
    this.lastInFunction = { severity, message, place, includes, instantiations: context, earlierSteps, notes: [] };
    this.begin(this.lastInFunction);
  }

  private addNote(text: string, place: Place): void {
    const { draft } = this;
    if (!draft || !('notes' in draft)) return;
    if (announcesOutermostFirst(text)) draft.listsOutermostFirst = true;
    // After another note, the steps are those of that note's candidate.
    else if (!isInstantiationNote(text) || this.isAboutCandidates(draft)) draft.notes.push({ message: text, place });
    else if (draft.listsOutermostFirst) draft.instantiations.unshift({ ...place, remark: text });
    else draft.instantiations.push({ ...place, remark: text });
  }

  private isAboutCandidates({ notes }: CompilerDraft): boolean {
    return notes.some(({ message }) => message.startsWith('candidate'));
  }

  private takeFromLinker(line: LinkerLine, project: string | undefined): void {
    if (line.kind === 'error') return this.begin({ message: line.text, mentions: [...line.mentions], project });
    if (!this.draft || !('mentions' in this.draft)) return;
    const { mentions } = this.draft;
    if (line.kind === 'mention') mentions.push(line.mention);
    if (line.kind !== 'object') return;
    const last = mentions.pop();
    if (last) mentions.push({ ...last, site: { ...line.site, place: last.site.place } });
  }

  private leaveFunction(): void {
    this.context = [];
    this.lastInFunction = undefined;
  }

  private begin(draft: CompilerDraft | LinkerDraft): void {
    this.tell();
    this.draft = draft;
    this.told = undefined;
  }

  private tell(): void {
    const { draft, told, files, observer } = this;
    if (!draft) return;
    const problem = 'mentions' in draft ? linkerProblem(draft, files) : compilerProblem(draft, files);
    if (isDeepStrictEqual(problem, told)) return;
    this.told = problem;
    if (told) observer.onRevision?.(told, problem);
    else observer.onProblem(problem);
  }
}
