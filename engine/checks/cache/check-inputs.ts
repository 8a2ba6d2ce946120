// Finds what an answer rests on: every file that its commands read, and every place where they may have looked in vain.
import { prerequisitesOf } from '../../formats/depfile.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isBookkeeping } from '../try-compile/bookkeeping.ts';
import type { Result } from '../try-compile/check-plan.ts';
import type { Job } from '../try-compile/job.ts';
import { requireFollowable } from './driver-command.ts';
import { withoutTemporaryNames } from './driver-inquiry.ts';
import { isRefusalOfOption, requireUnderstoodFailure } from './failures.ts';
import { ABSENT } from './fingerprints.ts';
import type { Input, InputKind, InputStates } from './input-states.ts';
import { refuse } from './refusal.ts';
import { mayLeaveRoots, traitsOf, type SourceTraits, type SourceTraitsCache } from './source-traits.ts';
import type { DriverStep, TrackedPlan } from './tracked-plan.ts';

const lookup =
  /^(?:attempt to open (.*) (succeeded|failed)|(?:opened|cannot find) script file (.*)|found \S+ at (.*))$/gm;
const THIN_ARCHIVE = '!<thin>\n';
/** An ELF file, an ordinary archive or LLVM's bitcode. Linkers take anything else for a script. */
const binaryInput = /^(?:\x7fELF|!<arch>\n|BC\xc0\xde)/;
const leavingRoots: SourceTraits = { asksForPath: true, definesPath: false, asksByMacro: false };

/** What the option -l makes a linker look for. */
function fileNamesOf(option: string): string[] {
  const name = option.slice('-l'.length);
  return name.startsWith(':') ? [name.slice(1)] : [`lib${name}.so`, `lib${name}.a`];
}

/** Gathers the inputs of one job, while the disk is as the job saw it. It refuses whatever it cannot account for. */
export class InputCollector {
  private readonly inputs = new Map<string, Input>();

  constructor(
    private readonly host: Host,
    private readonly states: InputStates,
    private readonly traits: SourceTraitsCache,
    private readonly tracked: TrackedPlan,
    private readonly job: Job,
  ) {}

  collect({ exitCode, logs, artifact }: Result): Input[] {
    const { plan, drivers, archivers } = this.tracked;
    if (!this.job.hasRoom()) refuse('the disk is full');
    const lacksOutput =
      exitCode === 0 && (logs.length < plan.steps.length || (plan.artifact && artifact === undefined));
    if (logs.length === 0 || lacksOutput) refuse('a part of its output is missing');
    if (logs.some((log) => log.includes('\0'))) refuse('its output is no text');
    if (exitCode !== 0) this.examineFailure(exitCode, logs);
    for (const program of archivers) this.addRead(program);
    for (const [index, log] of logs.entries()) {
      const step = drivers[index];
      if (!step) continue;
      this.add('driver', String(index));
      const { source, links } = plan.steps[index]!;
      if (source !== undefined) this.examineCompiling(index, step, source, log);
      if (links) this.examineLinking(index, step);
    }
    if (artifact !== undefined && this.job.artifactHolds(this.states.tree.path)) this.add('tree', '');
    // Only the preprocessor takes time, so a lookup comes to it last.
    const isSlow = ([kind]: Input): number => Number(kind === 'preprocessed');
    return [...this.inputs.values()].sort((a, b) => isSlow(a) - isSlow(b));
  }

  private examineFailure(exitCode: number, logs: readonly string[]): void {
    const { language, links } = this.tracked.plan.steps[logs.length - 1]!;
    if (language === undefined) refuse('making its archive failed');
    requireUnderstoodFailure(exitCode, logs.at(-1)!, links ? 'linker' : 'compiler');
  }

  private examineCompiling(index: number, { command, driver }: DriverStep, source: string, log: string): void {
    const rule = this.job.report(index, 'headers');
    if (!rule && isRefusalOfOption(log)) return;
    if (!rule?.endsWith('\n')) refuse('the compiler did not list the headers that it read');
    const { paths } = this.host;
    const { plan } = this.tracked;
    // A header that is missing is listed as it was asked for.
    const headers = prerequisitesOf(rule).filter((path) => !this.isOwn(path) && path !== source);
    const texts = [...Object.values(plan.files), ...command.args.map((word) => word.replace(/^-D/, '#define '))];
    if (!(source in plan.files)) texts.push(this.host.files.read(source));
    const traits = [...texts.map((text) => traitsOf(text, 'it')), ...headers.map((path) => this.addHeader(path, log))];

    const forced = command.forcedHeaders.filter((path) => !this.isOwn(path));
    const searched = [
      ...command.includeDirectories,
      ...driver.includeDirectories,
      ...[source, ...forced].map(directoryOf),
    ];
    const roots = unique(searched.filter((folder) => !this.isOwn(folder)));
    const prefixes = roots.map((root) => paths.normalize(root));
    const isBelowRoot = (path: string): boolean => prefixes.some((root) => paths.contains(root, paths.normalize(path)));
    const staysBelowRoots = !mayLeaveRoots(traits) && headers.every(isBelowRoot);
    if (staysBelowRoots && roots.every((root) => this.canSurvey(root))) {
      for (const root of roots) this.addFolders(root);
      return;
    }
    this.add('preprocessed', String(index));
    for (const path of forced) for (const suffix of ['.gch', '.pch']) this.addPlace(path + suffix);
  }

  /** The folders of a build tree are new in each tree, and never at rest. */
  private canSurvey(root: string): boolean {
    const { paths } = this.host;
    const tree = this.states.tree.path;
    const folder = paths.normalize(root);
    return !paths.contains(tree, folder) && !paths.contains(folder, tree) && this.states.folders.of(root) !== undefined;
  }

  private addFolders(root: string): void {
    for (const path of this.states.folders.of(root)!.paths) this.states.files.requireSettled(path, this.job.startedAt);
    this.add('folders', root);
  }

  private addHeader(path: string, log: string): SourceTraits {
    const { files, paths } = this.host;
    const { tree } = this.states;
    const kind = files.stat(path)?.kind;
    // The preprocessor's output will tell whether it is still missing.
    if (!kind && log.includes(path)) return leavingRoots;
    if (kind !== 'file' || !files.canAccess(path, 'read')) refuse(`the header ${path} is no readable file`);
    if (isBookkeeping(tree.path, path)) refuse(`it reads ${path}`);
    if (!paths.contains(tree.path, path)) {
      this.addRead(path);
      return this.traits.of(path, this.states.files.of(path));
    }
    this.add('generated', tree.hide(path));
    return { ...traitsOf(files.read(path), path), ...leavingRoots };
  }

  private examineLinking(index: number, { command, driver }: DriverStep): void {
    const report = this.job.report(index, 'inputs') ?? '';
    for (const path of command.files) this.addPlace(path);
    if (driver.linkerReport === 'lookups') {
      this.examineLookups(report);
      // GNU ld names each place that it tries, but a driver may keep from it a folder that does not exist.
      for (const folder of command.libraryDirectories) if (!this.host.files.exists(folder)) this.addPlace(folder);
      return;
    }
    this.examineDependencyFile(report);
    for (const folder of command.libraryDirectories) this.addPlace(folder);
    // A link that leads nowhere comes to life without a change to its folder.
    const names = command.linkerWords.filter((word) => word.startsWith('-l')).flatMap(fileNamesOf);
    for (const folder of [...command.libraryDirectories, ...driver.libraryDirectories])
      for (const name of names) this.addPlace(`${folder}/${name}`);
  }

  private examineLookups(report: string): void {
    const lookups = [...report.matchAll(lookup)];
    if (!lookups.some(([, , verdict]) => verdict === 'succeeded')) refuse('the linker did not list what it read');
    for (const [, tried, verdict, script, needed] of lookups) {
      if (verdict === 'succeeded') this.addLinked(tried!);
      else this.addPlace(tried ?? script ?? needed!);
    }
  }

  private examineDependencyFile(report: string): void {
    const { files } = this.host;
    // These linkers do not escape a blank.
    const listed = report.match(/^.*(?=:$)/gm) ?? [];
    if (listed.length === 0) refuse('the linker did not list what it read');
    for (const path of listed) {
      const head = this.addLinked(files.exists(path) ? path : prerequisitesOf(`x: ${path}`).join(' '));
      if (head === undefined || binaryInput.test(head)) continue;
      if (/SEARCH_DIR|INCLUDE|\.\.\//.test(files.readIfPresent(path) ?? 'INCLUDE'))
        refuse(`the linker script ${path} searches further folders`);
      // A script's files are looked for beside it first.
      this.addPlace(directoryOf(path));
    }
  }

  /** Returns how the file starts, unless it is one of the job's own. */
  private addLinked(path: string): string | undefined {
    const { files } = this.host;
    // Link-time optimization hands the linker objects that are gone by now.
    const isTemporary = !files.exists(path) && (withoutTemporaryNames(path) !== path || /lto/.test(path));
    if (this.isOwn(path) || isTemporary) return undefined;
    this.addRead(path);
    const head = files.readRange(path, 0, THIN_ARCHIVE.length).toString('latin1');
    if (head === THIN_ARCHIVE) refuse(`${path} is a thin archive, whose members are not tracked`);
    return head;
  }

  private addRead(path: string): void {
    if (this.host.files.stat(path)?.kind !== 'file' || this.states.files.of(path) === ABSENT)
      refuse(`it read ${path}, which is no regular file now`);
    this.addPlace(path);
  }

  private addPlace(path: string): void {
    if (this.isOwn(path)) return;
    this.states.files.requireSettled(path, this.job.startedAt);
    this.add('file', path);
  }

  private add(kind: InputKind, subject: string): void {
    this.inputs.set(`${kind} ${subject}`, [kind, subject, this.states.of(this.tracked, kind, subject)]);
  }

  /** What is in the job's own folder follows from its plan. */
  private isOwn(path: string): boolean {
    const { directory } = this.tracked.plan;
    const isInside = this.host.paths.contains(directory, path);
    if (isInside) requireFollowable(`.${path.slice(directory.length)}`);
    return isInside || !requireFollowable(path).startsWith('/');
  }
}
