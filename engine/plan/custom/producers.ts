// Which custom command or target makes a file.
import { evaluateGenex } from '../../genex/evaluate.ts';
import { parseGenex, rewriteCalls } from '../../genex/syntax.ts';
import { splitList, unique } from '../../language/lists.ts';
import { extendCommand, nothingToExtend, type CustomCommand } from '../../model/custom-command.ts';
import type { Directory } from '../../model/directory.ts';
import type { Target } from '../../model/target.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export interface Producers {
  /** By output or byproduct. */
  readonly commands: ReadonlyMap<string, CustomCommand>;
  /** By byproduct of a custom target or a build event. */
  readonly targets: ReadonlyMap<string, Target>;
  /** A command also runs for a target that lists its main dependency as a source. */
  readonly byMainDependency: ReadonlyMap<string, CustomCommand>;
}

/** Evaluates a command's outputs or byproducts. */
export function evaluatePaths(
  planner: Planner,
  { directory, origin }: CustomCommand,
  paths: readonly string[],
  config: string,
): string[] {
  return paths.flatMap((stated) => {
    const path = planner.withConfigName(stated, config);
    if (!path.includes('$<')) return path;
    const context = planner.context(directory, config, origin);
    const names = splitList(evaluateInRoles(path, 'OUTPUT', (text) => evaluateGenex(text, context)));
    return names.map((name) => planner.host.paths.resolve(directory.binaryDirectory, name));
  });
}

/** Which of a custom command's two configurations an expression sees. They differ only in a cross-configuration. */
export type ConfigRole = 'OUTPUT' | 'COMMAND';

/** Evaluates each outermost expression in the role that $<OUTPUT_CONFIG> or $<COMMAND_CONFIG> picks, else in `usual`. */
export function evaluateInRoles(
  text: string,
  usual: ConfigRole,
  evaluate: (text: string, role: ConfigRole) => string,
): string {
  if (!text.includes('_CONFIG:')) return evaluate(text, usual);
  return rewriteCalls(parseGenex(text), ({ source }) => {
    const [opening, role] = /^\$<(OUTPUT|COMMAND)_CONFIG:/.exec(source) ?? [];
    return opening ? evaluate(`$<1:${source.slice(opening.length)}`, role as ConfigRole) : evaluate(source, usual);
  });
}

const makesOwnFilesInEachConfig = memoizeShared((planner: Planner, command: CustomCommand): boolean => {
  const paths = planner.project.configurations.flatMap((config) =>
    unique(evaluatePaths(planner, command, [...command.outputs, ...command.byproducts], config)),
  );
  return unique(paths).length === paths.length;
});

/** The target as the configuration sees it whose programs its custom commands run. */
export function commandSideOf(resolved: ResolvedTarget): ResolvedTarget {
  const { planner, target } = resolved;
  return planner.commandConfig === undefined ? resolved : planner.resolve(target, planner.commandConfig);
}

/** A command with a file that configurations share is left to the build file's own configuration. */
export function runnerOf(holder: ResolvedTarget, command: CustomCommand): ResolvedTarget {
  const other = commandSideOf(holder);
  return other === holder || makesOwnFilesInEachConfig(holder.planner, command) ? holder : other;
}

/** An output of any configuration names the command for all of them. */
export function applyLateAdditions(planner: Planner): void {
  const { directories, configurations } = planner.project;
  const everyOutput = (command: CustomCommand): string[] =>
    configurations.flatMap((config) => evaluatePaths(planner, command, command.outputs, config));
  for (const { customCommands, lateAdditions } of directories) {
    for (const addition of lateAdditions.splice(0)) {
      const named = everyOutput(addition);
      const rule = customCommands.findLast((command) => everyOutput(command).some((path) => named.includes(path)));
      if (rule) extendCommand(rule, addition);
      else planner.reporter.error(nothingToExtend(addition.outputs[0]!), addition.origin);
    }
  }
}

/** A rule may be stated twice, but not with other commands. One with a main dependency is filed under that. */
function competes(earlier: CustomCommand, later: CustomCommand): boolean {
  const isFiledAlike = earlier.outputs[0] === later.outputs[0] && !earlier.mainDependency && !later.mainDependency;
  return isFiledAlike && JSON.stringify(earlier.commandLines) !== JSON.stringify(later.commandLines);
}

function indexProducers({ planner, config }: DirectoryConfig, directory: Directory): Producers {
  const commands = new Map<string, CustomCommand>();
  const byMainDependency = new Map<string, CustomCommand>();
  const targets = new Map<string, Target>();
  for (const command of directory.customCommands) {
    for (const path of evaluatePaths(planner, command, [...command.outputs, ...command.byproducts], config)) {
      const earlier = commands.get(path);
      if (!earlier) commands.set(path, command);
      else if (competes(earlier, command))
        planner.reporter.errorOnce(
          `Another custom command, at line ${earlier.origin?.line}, already produces\n  ${path}`,
          command.origin,
        );
    }
    if (!command.mainDependency) continue;
    for (const base of [directory.sourceDirectory, directory.binaryDirectory])
      byMainDependency.set(planner.host.paths.resolve(base, command.mainDependency), command);
  }
  for (const target of directory.targets) {
    for (const command of [...(target.command ? [target.command] : []), ...Object.values(target.buildEvents).flat()]) {
      for (const path of evaluatePaths(planner, command, command.byproducts, config)) targets.set(path, target);
    }
  }
  return { commands, targets, byMainDependency };
}

const producersIn = memoizeShared(indexProducers);

/** Those of the target's own directory: a rule is visible nowhere else. */
export const producersOf = memoize(({ directoryConfig, target }) => producersIn(directoryConfig, target.directory));

export function isGenerated(resolved: ResolvedTarget, path: string): boolean {
  const { commands, targets } = producersOf(resolved);
  const { project, supportFiles } = resolved.planner;
  if (commands.size + targets.size + project.generatedPaths.size + supportFiles.size === 0) return false;
  return commands.has(path) || targets.has(path) || project.generatedPaths.has(path) || supportFiles.has(path);
}
