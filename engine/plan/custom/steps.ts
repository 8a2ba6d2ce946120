// Custom commands as build steps: those that a target's sources need, a custom target's own, and build events.
import { createHash } from 'node:crypto';
import { unique } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import type { CustomCommand } from '../../model/custom-command.ts';
import type { Target } from '../../model/target.ts';
import type { CustomStep } from '../build-plan.ts';
import { includeScanStart } from '../compile/include-scan.ts';
import { includesOf } from '../compile/includes.ts';
import { recordingLauncherOf } from '../instrumentation.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { withConfigFolder } from '../resolve/artifacts.ts';
import { pathsIn, sourcesOf } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { expandToText } from '../rule-template.ts';
import { ruleLauncherOf, toolPlaceholder } from '../tool-variables.ts';
import { EvaluatedCommand } from './evaluation.ts';
import { commandSideOf, producersOf, runnerOf } from './producers.ts';

function launcherFor(holder: ResolvedTarget, outputs: readonly string[] = []): string {
  const [output = ''] = outputs;
  const recorder = recordingLauncherOf(holder, { role: 'custom', outputs });
  const launcher = ruleLauncherOf(holder, 'RULE_LAUNCH_CUSTOM');
  const values: Readonly<Record<string, string>> = {
    OUTPUT: output && holder.shellPath(output),
    TARGET_NAME: holder.target.name,
    TARGET_TYPE: holder.target.type,
  };
  const own =
    launcher && `${expandToText(launcher, (name) => values[name] ?? toolPlaceholder(holder, name, 'COMPILE'))} `;
  return recorder ? `${recorder} -- ${own}` : own;
}

function ownDepfileFor({ planner }: ResolvedTarget, output: string): string {
  return `${planner.project.binaryDirectory}/CMakeFiles/d/${createHash('md5').update(output, 'latin1').digest('hex')}.d`;
}

/** A project's depfile has paths relative to its own directory, which build tools would misread. */
function depfileConversion(
  holder: ResolvedTarget,
  { depfile, command }: EvaluatedCommand,
  output: string,
): { depfile: string; command: string } | undefined {
  if (depfile === undefined) return undefined;
  const { project, shell } = holder.planner;
  const converted = ownDepfileFor(holder, output);
  const { directory, policies, origin } = command;
  const isOfInterest = directory.parent !== undefined || directory.variables.isOn('CMAKE_POLICY_WARNING_CMP0116');
  if (project.generator?.runsFromTop && isOfInterest && policies.status('CMP0116') === 'WARN')
    holder.warnOnce(
      unsetPolicyMessage('CMP0116', `Paths are taken from the top of the build tree in\n  ${depfile}`),
      origin,
    );
  const isFromTop = project.generator?.runsFromTop && !command.policies.isNew('CMP0116');
  const paths = [isFromTop ? project.binaryDirectory : command.directory.binaryDirectory, depfile, converted];
  const words = [...paths.map(shell.quotePath), shell.quote(holder.commandPath(output))];
  return {
    depfile: converted,
    command: `${toolPlaceholder(holder, 'CMAKE_COMMAND', 'COMPILE')} -E convert_depfile ${words.join(' ')}`,
  };
}

/** IMPLICIT_DEPENDS, which only Make has. The files need not be C, so no compiler is asked for their headers. */
function headerListing(
  holder: ResolvedTarget,
  { implicitDepends = [], directory }: CustomCommand,
  output: string,
): { depfile: string; command: string } | undefined {
  const { shell, project, host } = holder.planner;
  if (implicitDepends.length === 0 || !project.generator?.scansImplicitDepends) return undefined;
  const [first, ...otherSources] = implicitDepends.map(({ file }) =>
    host.paths.resolve(directory.sourceDirectory, file),
  );
  const folders = unique(
    implicitDepends.flatMap(({ language }) => includesOf(holder, language).map(({ value }) => value)),
  );
  const transforms = [holder.properties, directory.properties].flatMap((properties) =>
    properties.list('IMPLICIT_DEPENDS_INCLUDE_TRANSFORM'),
  );
  const scan = includeScanStart(holder, { folders, embedsFiles: false, definedNames: [], otherSources, transforms });
  const depfile = ownDepfileFor(holder, output);
  const words = [shell.quotePath(first!), shell.quotePath(depfile), shell.quote(holder.commandPath(output))];
  return { depfile, command: `${scan} ${words.join(' ')}` };
}

function stepFor(holder: ResolvedTarget, command: CustomCommand, symbolicOutput?: string): CustomStep {
  const evaluated = new EvaluatedCommand(holder, command);
  const { directory } = command;
  const outputs = symbolicOutput === undefined ? unique(evaluated.outputs) : [symbolicOutput];
  const conversion =
    depfileConversion(holder, evaluated, outputs[0] ?? '') ?? headerListing(holder, command, outputs[0] ?? '');
  const shown = outputs.map((path) => holder.planner.host.paths.relative(directory.binaryDirectory, path));
  return {
    outputs,
    byproducts: unique(evaluated.byproducts).filter((path) => !outputs.includes(path)),
    inputs: unique(evaluated.inputs),
    commands: [...evaluated.shellLines(launcherFor(holder, outputs)), ...(conversion ? [conversion.command] : [])],
    description:
      evaluated.comment ??
      (symbolicOutput === undefined ? `Generating ${shown.join(', ')}` : `Running ${holder.target.name}`),
    depfile: conversion?.depfile,
    isSymbolic:
      symbolicOutput !== undefined || outputs.some((path) => directory.sources.find(path)?.properties.isOn('SYMBOLIC')),
    usesTerminal: command.usesTerminal ?? false,
    pool: command.jobPool,
    origin: command.origin,
    isStated: true,
    usedTargets: evaluated.usedTargets,
    commandTargets: evaluated.commandTargets,
    dependsExplicitOnly: command.dependsExplicitOnly ?? false,
    owner: command.owner,
    isCodegen: command.codegen ?? false,
    sharesJobServer: command.jobServerAware ?? false,
  };
}

const stepsByConfig = memoizeShared<Planner, Map<string, CustomStep>, CustomCommand>(() => new Map());

/** The same object for every target that needs the command. */
function sharedStepFor(holder: ResolvedTarget, command: CustomCommand): CustomStep {
  const steps = stepsByConfig(holder.planner, command);
  if (!steps.has(holder.config)) steps.set(holder.config, stepFor(holder, command));
  return steps.get(holder.config)!;
}

/** What a custom target runs. Its output never exists, so it runs every time. */
export const actionOf = memoize((resolved): CustomStep | undefined => {
  const { command, directory, name } = resolved.target;
  if (!command) return undefined;
  const runner = runnerOf(resolved, command);
  if (runner !== resolved) return actionOf(runner);
  const step = stepFor(
    resolved,
    command,
    `${withConfigFolder(resolved, `${directory.binaryDirectory}/CMakeFiles`)}/${name}`,
  );
  const [before, after] = [buildEventsOf(resolved, ['PRE_BUILD', 'PRE_LINK']), buildEventsOf(resolved, ['POST_BUILD'])];
  return {
    ...step,
    commands: [...before.commands, ...step.commands, ...after.commands],
    description: describeWithEvents(before, step.description, after),
    byproducts: unique([...before.byproducts, ...step.byproducts, ...after.byproducts]),
    usesTerminal: before.usesTerminal || step.usesTerminal || after.usesTerminal,
  };
});

export interface BuildEvents {
  /** The last one returns to the target's command directory. */
  readonly commands: string[];
  readonly comments: string[];
  readonly byproducts: string[];
  readonly usedTargets: Target[];
  readonly commandTargets: Target[];
  readonly usesTerminal: boolean;
}

const noEvents: BuildEvents = {
  commands: [],
  comments: [],
  byproducts: [],
  usedTargets: [],
  commandTargets: [],
  usesTerminal: false,
};

export function buildEventsOf(
  resolved: ResolvedTarget,
  moments: readonly (keyof Target['buildEvents'])[],
): BuildEvents {
  const { buildEvents } = resolved.target;
  if (moments.every((moment) => buildEvents[moment].length === 0)) return noEvents;
  const events = moments
    .flatMap((moment) => buildEvents[moment])
    .filter((command) => runnerOf(resolved, command) === resolved)
    .map((command) => new EvaluatedCommand(resolved, command));
  const lines = events.flatMap((event) => event.shellLines(launcherFor(resolved)));
  return {
    commands: moments.includes('POST_BUILD')
      ? lines
      : [...lines, resolved.planner.shell.changeDirectory(resolved.commandDirectory)],
    comments: events.flatMap(({ comment }) => comment || []),
    byproducts: events.flatMap(({ byproducts }) => byproducts),
    usedTargets: events.flatMap(({ usedTargets }) => usedTargets),
    commandTargets: events.flatMap(({ commandTargets }) => commandTargets),
    usesTerminal: events.some(({ command }) => command.usesTerminal),
  };
}

export function describeWithEvents(before: BuildEvents, description: string, after: BuildEvents): string {
  return before === after
    ? description
    : [...before.comments, description, ...after.comments].filter(Boolean).join('; ');
}

export interface GeneratedInputs {
  readonly steps: readonly CustomStep[];
  /** Other targets that leave a needed file behind as a byproduct. */
  readonly producingTargets: readonly Target[];
}

const noInputs: GeneratedInputs = { steps: [], producingTargets: [] };

/** Follows a target's sources back through the rules that generate them and their inputs. */
export const generatedInputsOf = memoize((resolved): GeneratedInputs => {
  const { commands, targets, byMainDependency } = producersOf(resolved);
  if (commands.size + targets.size === 0) return noInputs;
  const steps = new Set<CustomStep>();
  const producingTargets = new Set<Target>();
  const sources = sourcesOf(resolved).all;
  const needed = new Set([
    ...sources.flatMap((source) => [source.path, ...pathsIn(resolved, source, 'OBJECT_DEPENDS')]),
    ...(actionOf(resolved)?.inputs ?? []),
  ]);
  const commandSide = commandSideOf(resolved);
  const use = (command: CustomCommand | undefined, holder = resolved): void => {
    const step = command && sharedStepFor(runnerOf(holder, command), command);
    if (!step || step.outputs.length === 0) return;
    steps.add(step);
    for (const input of step.inputs) needed.add(input);
  };
  for (const { path } of sources) use(byMainDependency.get(path));
  for (const path of needed) {
    if (commands.has(path)) use(commands.get(path));
    else if (commandSide !== resolved) use(producersOf(commandSide).commands.get(path), commandSide);
    const producer = commands.has(path) ? undefined : targets.get(path);
    if (producer) producingTargets.add(producer);
  }
  return { steps: [...steps], producingTargets: [...producingTargets] };
});
