// Evaluates one custom command for a configuration: its command lines, and the files and targets that it needs.
import { Observations } from '../../genex/context.ts';
import { evaluateGenex } from '../../genex/evaluate.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import { splitList } from '../../language/lists.ts';
import type { CustomCommand } from '../../model/custom-command.ts';
import { hasSourceExtension } from '../../model/source-file.ts';
import type { Target } from '../../model/target.ts';
import { fromBuildFileSyntax } from '../raw-text.ts';
import { artifactsOf } from '../resolve/artifacts.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { longestArguments, scriptFor } from '../response-files.ts';
import { isReservedWord, isShellOperator } from '../shell.ts';
import { commandSideOf, evaluateInRoles, evaluatePaths, isGenerated, type ConfigRole } from './producers.ts';

const mayChangeFolder = /(?:^|[\s;&])(?:cd|chdir|pushd|popd|source|call|eval|\.)\s/i;

export class EvaluatedCommand {
  /** Each a program and its arguments, unquoted. */
  readonly commandLines: string[][];
  readonly outputs: string[];
  readonly byproducts: string[];
  readonly inputs: string[] = [];
  readonly workingDirectory: string;
  readonly comment: string | undefined;
  readonly depfile: string | undefined;
  private readonly observed = new Observations();
  private readonly commandSide: ResolvedTarget;
  private readonly observedOnCommandSide: Observations;

  /** `holder` is any target that runs the command; it supplies the configuration. */
  constructor(
    private readonly holder: ResolvedTarget,
    readonly command: CustomCommand,
  ) {
    const { planner, config } = holder;
    this.commandSide = commandSideOf(holder);
    this.observedOnCommandSide = planner.commandConfig === undefined ? this.observed : new Observations();
    const inBinaryDirectory = (path: string): string =>
      planner.host.paths.resolve(command.directory.binaryDirectory, this.evaluate(path));
    this.outputs = evaluatePaths(planner, command, command.outputs, config);
    this.byproducts = evaluatePaths(planner, command, command.byproducts, config);
    this.commandLines = command.commandLines.map((line) => this.evaluateLine(line)).filter(([program]) => program);
    for (const text of command.depends) for (const name of splitList(this.evaluate(text))) this.addDependency(name);
    this.workingDirectory = inBinaryDirectory(command.workingDirectory ?? '');
    this.comment = command.comment === undefined ? undefined : this.evaluate(command.comment);
    this.depfile = command.depfile && this.evaluate(command.depfile) ? inBinaryDirectory(command.depfile) : undefined;
  }

  /** The targets that it runs or names. */
  get usedTargets(): Target[] {
    return [...(this.observed.dependencies ?? [])];
  }

  /** In a cross-configuration, those that it needs in the build file's own configuration instead. */
  get commandTargets(): Target[] {
    return this.observedOnCommandSide === this.observed ? [] : [...(this.observedOnCommandSide.dependencies ?? [])];
  }

  /** Lines for the shell, which enter the working directory. */
  shellLines(launcher = ''): string[] {
    const { planner } = this.holder;
    const lines = this.commandLines.map(([program = '', ...args]) => {
      const words = [this.spellProgram(program), ...args.map((word) => this.spellArgument(word))];
      return launcher + words.join(' ');
    });
    const entering = planner.shell.changeDirectory(this.workingDirectory);
    const isAwkward = lines.some((line) => line.includes('\n')) || lines.join('').length > longestArguments(planner);
    if (isAwkward) return [`${entering} && ${scriptFor(this.holder, lines)}`];
    // Other rules keep the spelling that existing trees have, since a changed command runs again.
    const carriesOver =
      planner.project.generator?.commandsShareShell && lines.some((line) => mayChangeFolder.test(line));
    return carriesOver ? [entering, ...lines] : lines.map((line) => `${entering} && ${line}`);
  }

  private spellProgram(program: string): string {
    const { planner } = this.holder;
    if (/^\$\(\w+\)$/.test(program) || isReservedWord(program)) return program;
    return planner.shell.isWindows ? planner.shell.quotePath(program) : planner.quoteArgument(program);
  }

  private spellArgument(word: string): string {
    const { planner } = this.holder;
    if (isShellOperator(word) || isReservedWord(word)) return word;
    if (this.command.verbatim) return planner.quoteArgument(word);
    const raw = fromBuildFileSyntax(planner, word);
    if (!planner.shell.isWindows) return raw.replaceAll(' ', '\\ ');
    return raw.includes(' ') && !raw.includes('"') ? `"${raw}"` : raw;
  }

  private evaluate(stated: string, usual: ConfigRole = 'OUTPUT'): string {
    const { holder, commandSide, command } = this;
    const text = holder.planner.withConfigName(stated, holder.config);
    if (!text.includes('$<')) return text;
    // A command with outputs may serve several targets, so only a target's own commands can refer to it.
    const head = command.outputs.length === 0 ? holder.target : undefined;
    return evaluateInRoles(text, usual, (part, role) => {
      const side = role === 'COMMAND' ? commandSide : holder;
      const observed = side === commandSide ? this.observedOnCommandSide : this.observed;
      const context = holder.planner.context(command.directory, side.config, command.origin);
      return evaluateGenex(part, { ...context, observed, head });
    });
  }

  private evaluateLine(line: readonly string[]): string[] {
    const words = line.flatMap((word, index) => {
      const value = this.evaluate(word, index === 0 ? 'COMMAND' : 'OUTPUT');
      return this.command.expandLists ? splitList(value) : value;
    });
    const program = this.command.directory.findTarget(words[0] ?? '');
    if (program?.type !== 'EXECUTABLE') return words;
    this.observedOnCommandSide.dependOn(program);
    const resolved = this.commandSide.peer(program);
    const isForeign = !program.isImported && this.holder.variables.isOn('CMAKE_CROSSCOMPILING');
    const emulator = isForeign ? resolved.evaluatedList('CROSSCOMPILING_EMULATOR') : [];
    // A program built for another system cannot run here, so the name is left to be found on PATH.
    return isForeign && emulator.length === 0
      ? words
      : [...emulator, artifactsOf(resolved).main.path, ...words.slice(1)];
  }

  /** A name means a target, a known source, a file in the source directory, or one in the binary directory. */
  private addDependency(name: string): void {
    const { holder, command } = this;
    const { paths } = holder.planner.host;
    const { directory } = command;
    const target = directory.findTarget(nameOf(name).replace(/\.exe$/, '')) ?? directory.findTarget(name);
    // A target's plain name means the command's configuration; a path says which one itself.
    const side = name.includes('/') ? holder : this.commandSide;
    const file = target?.hasArtifact ? artifactsOf(side.peer(target)).main.path : undefined;
    const isTargetMeant =
      target &&
      (!name.includes('/') || (file !== undefined && directoryOf(file) === directoryOf(paths.normalize(name))));
    if (isTargetMeant) {
      (side === this.commandSide ? this.observedOnCommandSide : this.observed).dependOn(target);
      if (file !== undefined) this.inputs.push(file);
      return;
    }
    const [inSource, inBinary] = [
      paths.resolve(directory.sourceDirectory, name),
      paths.resolve(directory.binaryDirectory, name),
    ];
    // Where both exist, CMake takes the generated file only if its name is that of a source or a header.
    const isInSource = isGenerated(holder, inBinary)
      ? !hasSourceExtension(name) && holder.planner.pathExists(inSource)
      : holder.planner.pathExists(inSource) || isGenerated(holder, inSource);
    this.inputs.push(isInSource ? inSource : inBinary);
  }
}
