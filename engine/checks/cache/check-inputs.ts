// Finds what an answer rests on: every file that its commands read, and every place where they may have looked in vain.
import { prerequisitesOf } from '../../formats/depfile.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isBookkeeping } from '../try-compile/bookkeeping.ts';
import type { Result } from '../try-compile/check-plan.ts';
import type { Job } from '../try-compile/job.ts';
import { isRefusalOfOption, requireUnderstoodFailure } from './failures.ts';
import { InputList } from './input-list.ts';
import type { Input, InputStates } from './input-states.ts';
import { examineLinking, examineTool } from './link-inputs.ts';
import { includedHeadersIn } from './msvc/show-includes.ts';
import { refuse } from './refusal.ts';
import { mayLeaveRoots, traitsOf, type SourceTraits, type SourceTraitsCache } from './source-traits.ts';
import type { DriverStep, TrackedPlan } from './tracked-plan.ts';
import { commandBehindWrapper } from './wrappers/opaque-wrapper.ts';

const leavingRoots: SourceTraits = { asksForPath: true, definesPath: false, asksByMacro: false };

/** It refuses whatever it cannot account for. */
export class InputCollector {
  private readonly inputs: InputList;

  constructor(
    private readonly host: Host,
    private readonly states: InputStates,
    private readonly traits: SourceTraitsCache,
    private readonly tracked: TrackedPlan,
    private readonly job: Job,
  ) {
    this.inputs = new InputList(host, states, tracked, job.startedAt);
  }

  collect({ exitCode, logs, artifact }: Result): Input[] {
    const { plan, steps } = this.tracked;
    if (!this.job.hasRoom()) refuse('the disk is full');
    const lacksOutput =
      exitCode === 0 && (logs.length < plan.steps.length || (plan.artifact && artifact === undefined));
    if (logs.length === 0 || lacksOutput) refuse('a part of its output is missing');
    if (logs.some((log) => log.includes('\0'))) refuse('its output is no text');
    if (exitCode !== 0) this.examineFailure(exitCode, logs);
    for (const [index, log] of logs.entries()) {
      const step = steps[index]!;
      if (step.kind === 'tool') examineTool(this.inputs, step, log);
      else this.examineDriver(index, step, log);
    }
    if (artifact !== undefined && this.states.tree.isIn(this.job.visibleArtifact())) this.inputs.add('tree', '');
    return this.inputs.all();
  }

  private examineFailure(exitCode: number, logs: readonly string[]): void {
    const { language, links } = this.tracked.plan.steps[logs.length - 1]!;
    if (language === undefined) refuse('making its archive failed');
    requireUnderstoodFailure(exitCode, logs.at(-1)!, links ? 'linker' : 'compiler');
  }

  private examineDriver(index: number, step: DriverStep, log: string): void {
    const { source, links } = this.tracked.plan.steps[index]!;
    const { driver } = step;
    let { command } = step;
    this.inputs.add('driver', String(index));
    if (driver.wrapperOptions) {
      this.inputs.add('commands', String(index));
      command = commandBehindWrapper(this.host, command, driver, this.states.commandsOf(this.tracked, index), links);
    }
    if (source !== undefined) this.examineCompiling(index, { ...step, command }, source, log);
    if (links) examineLinking(this.inputs, command, driver, this.job.report(index, 'inputs') ?? '', log);
  }

  /** A header that is missing may be listed as it was asked for. Undefined when the compiler had no need to read any. */
  private headersOf(index: number, { command }: DriverStep, log: string): string[] | undefined {
    if (command.style === 'msvc') return includedHeadersIn(this.job.report(index, 'log')!);
    const rule = this.job.report(index, 'headers');
    if (!rule && isRefusalOfOption(log)) return undefined;
    if (!rule?.endsWith('\n')) refuse('the compiler did not list the headers that it read');
    return prerequisitesOf(rule);
  }

  private examineCompiling(index: number, step: DriverStep, source: string, log: string): void {
    const { command, driver } = step;
    const { inputs } = this;
    const { paths } = this.host;
    const { plan } = this.tracked;
    const isForeign = (path: string): boolean => !inputs.isOwn(path);
    const listed = this.headersOf(index, step, log);
    if (!listed) return;
    const headers = unique(listed).filter((path) => isForeign(path) && path !== source);
    const forced = command.forcedHeaders.filter(isForeign);
    const texts = [...Object.values(plan.files), ...command.definitions.map((definition) => `#define ${definition}`)];
    if (!(source in plan.files)) texts.push(this.host.files.read(source));
    const traits = [...texts.map((text) => traitsOf(text, 'it')), ...headers.map((path) => this.addHeader(path, log))];

    const searched = [
      ...command.includeDirectories,
      ...driver.includeDirectories,
      ...[source, ...forced].map(directoryOf),
    ];
    const folders = unique(searched).filter(isForeign);
    const frameworks = unique([...command.frameworkDirectories, ...driver.frameworkDirectories]).filter(isForeign);
    const prefixes = [...folders, ...frameworks].map((root) => paths.normalize(root));
    const isBelowRoot = (path: string): boolean => prefixes.some((root) => paths.contains(root, paths.normalize(path)));
    const staysBelowRoots = !mayLeaveRoots(traits) && headers.every(isBelowRoot);
    const canSurvey = (): boolean =>
      folders.every((root) => this.states.canSurvey('folders', root)) &&
      frameworks.every((root) => this.states.canSurvey('frameworks', root));
    if (staysBelowRoots && canSurvey()) {
      for (const root of folders) inputs.addFolders('folders', root);
      for (const root of frameworks) inputs.addFolders('frameworks', root);
      return;
    }
    inputs.add('preprocessed', String(index));
    for (const path of forced) for (const suffix of ['.gch', '.pch']) inputs.addPlace(path + suffix);
  }

  private addHeader(path: string, log: string): SourceTraits {
    const { files, paths } = this.host;
    const { tree, files: fingerprints } = this.states;
    // The preprocessor's output will tell whether it is still missing.
    if (!fingerprints.isFile(path) && !files.exists(path) && log.includes(path)) return leavingRoots;
    if (!fingerprints.isFile(path)) refuse(`the header ${path} is no regular file`);
    if (isBookkeeping(tree.path, path)) refuse(`it reads ${path}`);
    if (!paths.contains(tree.path, path)) {
      this.inputs.addRead(path);
      return this.traits.of(path, fingerprints.of(path));
    }
    if (!files.canAccess(path, 'read')) refuse(`the header ${path} cannot be read`);
    this.inputs.add('generated', tree.hide(path));
    return { ...traitsOf(files.read(path), path), ...leavingRoots };
  }
}
