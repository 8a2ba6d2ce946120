// The makefiles that do the work. Each is run by a make of its own once its dependencies are done, so it sees
// whatever those wrote, declared or not.
import { createHash } from 'node:crypto';
import { strip } from '../../host/bytes.ts';
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { CommandStep, CompileStep, CustomStep, TargetPlan } from '../../plan/build-plan.ts';
import { compileCommands } from '../../plan/compile/commands.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { calledFromBatchFile } from '../../plan/windows/cmd-lines.ts';
import { shownIncludePrefix } from '../../plan/windows/compilers.ts';
import { mortiseCommand } from '../regeneration.ts';
import { escapeCommand, escapePath, formatPhonyRule, formatRule, PREAMBLE } from './syntax.ts';
import { forHostsMake } from './windows-text.ts';

/** Prints a step's description with the share of the build that it completes. */
export type Announcer = (description: string) => string;

export class UnitFile {
  private text = '';
  private readonly goals: string[] = [];
  private readonly directories = new Set<string>();
  private readonly stamps = new Set<string>();

  constructor(
    private readonly resolved: ResolvedTarget,
    readonly path: string,
    private readonly announce: Announcer,
    /** Those of the steps that several targets share, which run from files of their own. */
    private readonly sharedOutputs: ReadonlySet<string>,
  ) {}

  private readonly name = (path: string): string => escapePath(this.resolved.commandPath(path));

  addCompiles({ compiles }: TargetPlan): void {
    const stamps = new Map<object, string>();
    for (const step of compiles) {
      const { settings, object } = step;
      if (!stamps.has(settings)) stamps.set(settings, this.stampFor(JSON.stringify(settings.commands)));
      const announcement = this.announce(`Building ${settings.language} object ${this.shown(object)}`);
      const inputs = [step.preprocessed ?? step.source, ...step.extraInputs, stamps.get(settings)!].map(this.name);
      this.text += formatRule(this.name(object), inputs, [announcement, ...this.commandsOf(step).map(this.recipeLine)]);
      for (const output of step.extraOutputs) this.text += formatRule(this.name(output), [this.name(object)], ['@:']);
      if (settings.headerReport) this.text += `-include ${this.name(`${object}.d`)}\n`;
      this.goals.push(this.name(object));
      this.directories.add(directoryOf(object));
    }
    for (const order of unique(compiles.flatMap((step) => step.order ?? [])))
      this.text += `include ${this.name(`${order}.make`)}\n`;
    // A header that is gone is a reason to compile again, and no error.
    if (compiles.length > 0) this.text += '.DEFAULT:\n\t@:\n';
  }

  addStep(step: CommandStep | CustomStep): void {
    const [first, ...others] = step.outputs.map(this.name) as [string, ...string[]];
    const marker = 'sharesJobServer' in step && step.sharesJobServer ? '+' : '';
    const recipe =
      step.commands.length === 0
        ? ['@:']
        : [this.announce(step.description), ...step.commands.map((line) => marker + this.recipeLine(line))];
    const inputs = [...step.inputs, ...(step.isSymbolic ? [] : [this.stampFor(step.commands.join('\n'))])].map(
      this.name,
    );
    // Only the first output has the recipe, so that a parallel make runs it once; losing another runs it too.
    const ifLost = others.map((name) => `$(if $(wildcard ${name.replaceAll(',', '?')}),,always)`);
    this.text += (step.isSymbolic ? formatPhonyRule : formatRule)(
      first,
      [...inputs.filter((name) => name !== first), ...ifLost],
      recipe,
    );
    for (const name of [...others, ...step.byproducts.map(this.name)]) this.text += formatRule(name, [first], ['@:']);
    // An output that is only a name never appears, and then counts as changed.
    for (const input of step.inputs) if (this.sharedOutputs.has(input)) this.text += formatRule(this.name(input), []);
    if (step.depfile) this.text += `-include ${this.name(step.depfile)}\n`;
    this.goals.push(first);
    for (const path of [...step.outputs, ...step.byproducts]) this.directories.add(directoryOf(path));
  }

  /** False when there is nothing to do, and so no file. */
  write(settings: string): boolean {
    const { planner } = this.resolved;
    const { files } = planner.host;
    if (this.goals.length === 0) return false;
    for (const directory of this.directories) files.makeDirectories(directory);
    const everything = formatPhonyRule('everything', unique(this.goals), ['@:']);
    const text = `${PREAMBLE}${settings}.DEFAULT_GOAL := everything\n${everything}.PHONY: always\n${this.text}`;
    files.writeIfChanged(this.path, forHostsMake(planner, text));
    const folder = this.stampFolder();
    for (const { name } of files.list(folder))
      if (!this.stamps.has(`${folder}/${name}`)) files.remove(`${folder}/${name}`);
    for (const stamp of this.stamps) files.writeIfChanged(stamp, '');
    return true;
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

  private readonly recipeLine = (line: string): string =>
    escapeCommand(this.resolved.planner.usesBatchFiles ? calledFromBatchFile(line) : line);

  /** Make looks only at times, so each command is stood for by a file that is new when the command is. */
  private stampFor(commands: string): string {
    const stamp = `${this.stampFolder()}/${createHash('md5').update(commands, 'latin1').digest('hex').slice(0, 12)}`;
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
