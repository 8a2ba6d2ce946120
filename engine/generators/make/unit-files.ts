// The makefiles that do the work. Each is run by a make of its own once its dependencies are done, so it sees
// whatever those wrote, declared or not.
import { strip } from '../../host/bytes.ts';
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { CommandStep, CompileSettings, CompileStep, CustomStep, TargetPlan } from '../../plan/build-plan.ts';
import { compileCommands } from '../../plan/compile/commands.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { calledFromBatchFile } from '../../plan/windows/cmd-lines.ts';
import { shownIncludePrefix } from '../../plan/windows/compilers.ts';
import { mortiseCommand } from '../regeneration.ts';
import { hashOfText, type ChangedRules } from './changed-rules.ts';
import { hasMisreadFolders, hasMisreadHeaders, isMisread, useOfDepfile, watchedFolders } from './depfiles.ts';
import { ALWAYS, escapeCommand, escapePath, formatPhonyRule, formatRule } from './syntax.ts';
import { forHostsMake } from './windows-text.ts';

/** What the units of a build have in common. */
export interface UnitContext {
  readonly preamble: string;
  readonly changedRules: ChangedRules;
  /** Those of the steps that several targets share, which run from files of their own. */
  readonly sharedOutputs: ReadonlySet<string>;
  /** The line that prints a step's description with the share of the build that it completes. */
  announce(description: string): string;
}

const EVERYTHING = 'CMakeFiles/everything';
const UNKNOWN_GOAL = '$(if $(filter $@,$(MAKECMDGOALS)),$(error This file has no goal $@. Run make on the Makefile))';

/** Escaped, and safe as an argument of one of Make's functions. */
function ifExists(name: string, then: string, otherwise = ''): string {
  return `$(if $(wildcard ${name.replace(/(?<!\$)\((?!EQUALS)|(?<!\$\(EQUALS)\)|,/g, '?')}),${then},${otherwise})`;
}

export class UnitFile {
  private text = '';
  private readonly goals: string[] = [];
  private readonly directories = new Set<string>();
  private readonly stamps = new Set<string>();
  /** What the project's custom commands make. */
  private readonly generated: string[] = [];
  private readsDepfiles = false;

  constructor(
    private readonly resolved: ResolvedTarget,
    readonly path: string,
    private readonly context: UnitContext,
  ) {}

  private readonly name = (path: string): string => escapePath(this.resolved.commandPath(path));

  addCompiles({ compiles }: TargetPlan): void {
    const { resolved } = this;
    const shared = new Map<CompileSettings, { readonly stamp: string; readonly hasOddHeaders: boolean }>();
    for (const step of compiles) {
      const { settings, object, source } = step;
      if (!shared.has(settings)) {
        const stamp = this.stampFor(JSON.stringify(settings.commands));
        shared.set(settings, { stamp, hasOddHeaders: hasMisreadHeaders(resolved, settings) });
      }
      const { stamp, hasOddHeaders } = shared.get(settings)!;
      const depfile =
        settings.headerReport &&
        useOfDepfile(
          resolved,
          `${object}.d`,
          object,
          hasOddHeaders || isMisread(resolved, source),
          watchedFolders(resolved),
        );
      const announcement = this.context.announce(`Building ${settings.language} object ${this.shown(object)}`);
      const inputs = [source, ...step.extraInputs, stamp].map(this.name);
      const commands = this.commandsOf(step).concat(depfile?.commands ?? []);
      this.text += formatRule(this.name(object), inputs, [announcement, ...commands.map(this.recipeLine)]);
      for (const output of step.extraOutputs) this.text += formatRule(this.name(output), [this.name(object)], ['@:']);
      if (depfile) this.text += `-include ${this.name(depfile.included)}\n`;
      this.goals.push(this.name(object));
      this.directories.add(directoryOf(object));
    }
    for (const order of unique(compiles.flatMap((step) => step.order ?? [])))
      this.text += `include ${this.name(`${order}.make`)}\n`;
    // A header that is gone is a reason to compile again, and no error.
    if (compiles.length > 0) this.text += formatRule('.DEFAULT', [], [`@:${UNKNOWN_GOAL}`]);
  }

  addStep(step: CommandStep | CustomStep): void {
    const { resolved, context } = this;
    const isCustom = 'isStated' in step;
    const isStated = isCustom && step.isStated;
    const [first, ...others] = step.outputs.map(this.name) as [string, ...string[]];
    // What a custom command reads may lie anywhere.
    const mayBeMisread = (isStated && !resolved.planner.shell.isWindows) || hasMisreadFolders(resolved);
    const depfile = step.depfile ? useOfDepfile(resolved, step.depfile, step.outputs[0]!, mayBeMisread) : undefined;
    const mark = isCustom && step.sharesJobServer ? '+' : '';
    const change = this.changeCheckFor(step, isStated);
    const recipe = (): string[] => [
      context.announce(step.description),
      ...step.commands.map((line) => mark + this.recipeLine(line)),
      ...[...(depfile?.commands ?? []), ...change.commands].map(this.recipeLine),
    ];
    const inputs = step.inputs.map(this.name).filter((name) => name !== first);
    // Only the first output has the recipe, so that a parallel make runs it once; losing another runs it too.
    const ifLost = others.map((name) => ifExists(name, '', ALWAYS));
    this.text += (step.isSymbolic ? formatPhonyRule : formatRule)(
      first,
      [...inputs, ...change.prerequisites, ...ifLost],
      step.commands.length === 0 ? ['@:'] : recipe(),
    );
    for (const name of [...others, ...step.byproducts.map(this.name)]) this.text += formatRule(name, [first], ['@:']);
    // An output that is only a name never appears, and then counts as changed.
    for (const input of step.inputs)
      if (context.sharedOutputs.has(input)) this.text += formatRule(this.name(input), []);
    if (depfile) this.text += `-include ${this.name(depfile.included)}\n`;
    this.goals.push(first);
    // A project's commands make their own folders, and "cp -r" or "mkdir" would trip over one that is there.
    if (isStated) {
      this.generated.push(...step.outputs, ...step.byproducts);
      this.readsDepfiles ||= depfile !== undefined;
    } else
      for (const path of step.outputs.concat(isCustom ? step.byproducts : [])) this.directories.add(directoryOf(path));
  }

  /** False when there is nothing to do, and so no file. */
  write(): boolean {
    const { planner } = this.resolved;
    const { files } = planner.host;
    if (this.goals.length === 0) return false;
    for (const directory of this.directories) files.makeDirectories(directory);
    const text = [
      `${this.context.preamble}.DEFAULT_GOAL := ${EVERYTHING}\n.PHONY: ${ALWAYS}\n`,
      formatPhonyRule(EVERYTHING, unique(this.goals), ['@:']),
      this.text,
      this.readsDepfiles ? this.formatAbsoluteNames() : '',
    ];
    files.writeIfChanged(this.path, forHostsMake(planner, text.join('')));
    const folder = this.stampFolder();
    for (const { name } of files.list(folder))
      if (!this.stamps.has(`${folder}/${name}`)) files.remove(`${folder}/${name}`);
    for (const stamp of this.stamps) files.writeIfChanged(stamp, '');
    return true;
  }

  /** A dependency file has absolute paths, which Make takes for other files than the relative ones. */
  private formatAbsoluteNames(): string {
    const renamed = unique(this.generated).filter((path) => this.name(path) !== escapePath(path));
    return renamed.map((path) => formatRule(escapePath(path), [this.name(path)], ['@:'])).join('');
  }

  /** What runs the step again when its commands change, and the commands that say it has. */
  private changeCheckFor(step: CommandStep, isStated: boolean): { prerequisites: string[]; commands: string[] } {
    const { resolved } = this;
    if (step.isSymbolic || step.commands.length === 0) return { prerequisites: [], commands: [] };
    // Until a step has written its dependency file, nothing says that its outputs are current.
    if (!isStated || step.depfile)
      return { prerequisites: [this.name(this.stampFor(step.commands.join('\n')))], commands: [] };
    const marker = this.context.changedRules.check(step, this.stampFolder());
    if (marker === undefined) return { prerequisites: [], commands: [] };
    const removal = resolved.planner.shell.removeFile(resolved.shellPath(marker));
    return { prerequisites: [ifExists(this.name(marker), ALWAYS)], commands: [removal] };
  }

  private commandsOf(step: CompileStep): string[] {
    const { resolved } = this;
    const { language, headerReport } = step.settings;
    const commands = compileCommands(resolved, step);
    if (headerReport !== 'msvc') return commands;
    const prefix = strip(shownIncludePrefix(resolved.variables, language)) || 'Note: including file:';
    const recorder = mortiseCommand(
      resolved.planner,
      '-E',
      'record_includes',
      resolved.commandPath(step.object),
      prefix,
    );
    return [...commands.slice(0, -1), `${recorder} ${commands.at(-1)}`];
  }

  private readonly recipeLine = (line: string): string => {
    const { planner, commandDirectory } = this.resolved;
    if (planner.usesBatchFiles) return escapeCommand(calledFromBatchFile(line));
    // Make is there already. Without the "cd", a command may start with Make's own "@" or "-".
    const staying = line.startsWith('cd ') ? `${planner.shell.changeDirectory(commandDirectory)} && ` : undefined;
    return escapeCommand(staying && line.startsWith(staying) ? line.slice(staying.length) : line);
  };

  /** Make looks only at times, so each command is stood for by a file that is new when the command is. */
  private stampFor(commands: string): string {
    const stamp = `${this.stampFolder()}/${hashOfText(commands)}`;
    this.stamps.add(stamp);
    return stamp;
  }

  private stampFolder(): string {
    return this.path.replace(/\.make$/, '.commands');
  }

  private shown(path: string): string {
    const { host, project } = this.resolved.planner;
    return host.paths.relative(project.binaryDirectory, path);
  }
}
