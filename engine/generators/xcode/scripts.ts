// Commands as Xcode's script phases. One phase serves all configurations, and its script chooses among them.
import { quoteForSh } from '../../host/sh-quoting.ts';
import { unique } from '../../language/lists.ts';
import type { Origin } from '../../language/origin.ts';
import { hashOf } from '../../language/hashes.ts';
import type { CommandStep, CustomStep } from '../../plan/build-plan.ts';
import type { Planner } from '../../plan/planner.ts';
import { withPrerequisitesFirst } from '../step-order.ts';
import type { PbxFields } from './pbxproj.ts';
import type { Phase } from './project-model.ts';
import { asText, followingSdk } from './setting-text.ts';
import type { VaryingValues } from './varying-values.ts';

/** What a phase does in each configuration in which it does anything. */
export type StepsByConfig = ReadonlyMap<string, CommandStep>;

/** Xcode hands its settings to a script as the environment. Quoting has put a backslash before the "$". */
function withSettingsFromEnvironment(line: string): string {
  return line.replace(/\\?\$\(([A-Z_][A-Z\d_]*)\)/g, '${$1}');
}

function linesOf(planner: Planner, { description, commands }: CommandStep): string[] {
  if (commands.length === 0) return [];
  // "set -e" would overlook a failure before "&&".
  const lines = commands.map((line) => `${withSettingsFromEnvironment(followingSdk(planner, line))} || exit`);
  return description === '' ? lines : [`printf '%s\\n' ${quoteForSh(description)}`, ...lines];
}

function scriptOf(planner: Planner, steps: StepsByConfig): string {
  const bodies = planner.project.configurations.map((config) => {
    const step = steps.get(config);
    return { config, lines: step ? linesOf(planner, step) : [] };
  });
  if (unique(bodies.map(({ lines }) => lines.join('\n'))).length === 1) return `${bodies[0]!.lines.join('\n')}\n`;
  const cases = bodies.flatMap(({ config, lines }) => [
    `${quoteForSh(config)})`,
    ...lines.map((line) => `  ${line}`),
    '  ;;',
  ]);
  return ['case "$CONFIGURATION" in', ...cases, 'esac\n'].join('\n');
}

/** `role` is "input" or "output". Paths that differ among the configurations go into a file list for each. */
function pathFields(planner: Planner, role: string, pathsOf: (config: string) => readonly string[]): PbxFields {
  const { configurations, binaryDirectory } = planner.project;
  const lists = configurations.map((config) => pathsOf(config).map((path) => asText(planner, path)));
  const texts = lists.map((list) => list.map((path) => `${path}\n`).join(''));
  if (unique(texts).length === 1) return { [`${role}Paths`]: lists[0] };
  const stem = `${binaryDirectory}/CMakeFiles/file-lists/${hashOf('MD5', texts.join('\0'))}`;
  configurations.forEach((config, index) =>
    planner.host.files.writeIfChanged(`${stem}-${config}.xcfilelist`, texts[index]!),
  );
  return { [`${role}FileListPaths`]: [`${asText(planner, stem)}-$(CONFIGURATION).xcfilelist`], [`${role}Paths`]: [] };
}

/** Xcode fails where the file is missing, so a configuration that writes none gets one that lists nothing. */
function dependencyFileOf(planner: Planner, steps: StepsByConfig, varying: VaryingValues): string | undefined {
  if ([...steps.values()].every(({ depfile }) => depfile === undefined)) return undefined;
  const { configurations, binaryDirectory } = planner.project;
  const writeEmpty = (): string => {
    const path = `${binaryDirectory}/CMakeFiles/file-lists/empty.d`;
    planner.host.files.writeIfChanged(path, 'nothing:\n');
    return path;
  };
  const files = configurations.map(
    (config) => [config, asText(planner, steps.get(config)?.depfile ?? writeEmpty())] as const,
  );
  return varying.textFor('DEPENDENCY_FILE', new Map(files));
}

function filesMadeBy(step: CommandStep | undefined): string[] {
  if (!step) return [];
  return [...(step.isSymbolic ? [] : step.outputs), ...step.byproducts];
}

export function scriptPhase(planner: Planner, name: string, steps: StepsByConfig, varying: VaryingValues): Phase {
  const fields = {
    alwaysOutOfDate: [...steps.values()].some(({ isSymbolic }) => isSymbolic) ? '1' : undefined,
    dependencyFile: dependencyFileOf(planner, steps, varying),
    ...pathFields(planner, 'input', (config) => steps.get(config)?.inputs ?? []),
    ...pathFields(planner, 'output', (config) => filesMadeBy(steps.get(config))),
    name,
    shellPath: '/bin/sh',
    shellScript: scriptOf(planner, steps),
    showEnvVarsInLog: '0',
  };
  return { isa: 'PBXShellScriptBuildPhase', name, fields };
}

/** A step that waits for one without a file of its own runs whenever that does, which is always. */
function withoutSymbolicInputs(steps: readonly CustomStep[]): CustomStep[] {
  const names = new Set(steps.flatMap(({ isSymbolic, outputs }) => (isSymbolic ? outputs : [])));
  return steps.map((step) => {
    if (!step.inputs.some((path) => names.has(path))) return step;
    const inputs = step.inputs.filter((path) => !names.has(path));
    return { ...step, inputs, isSymbolic: true, byproducts: filesMadeBy(step) };
  });
}

interface Rule {
  readonly steps: Map<string, CommandStep>;
  readonly prerequisites: Set<Rule>;
}

/** Matches the steps of the configurations up: those of one custom command have one origin, and keep their order. */
function rulesOf(stepsByConfig: ReadonlyMap<string, readonly CustomStep[]>): Rule[] {
  const byOrigin = new Map<Origin | undefined, Rule[]>();
  for (const [config, steps] of stepsByConfig) {
    const rules = withoutSymbolicInputs(steps).map((step) => {
      const siblings = byOrigin.get(step.origin) ?? [];
      byOrigin.set(step.origin, siblings);
      if (siblings.every((each) => each.steps.has(config)))
        siblings.push({ steps: new Map(), prerequisites: new Set() });
      const rule = siblings.find((each) => !each.steps.has(config))!;
      rule.steps.set(config, step);
      return rule;
    });
    const producers = new Map<string, Rule>();
    steps.forEach(({ outputs, byproducts }, index) =>
      [...outputs, ...byproducts].forEach((path) => producers.set(path, rules[index]!)),
    );
    steps.forEach(({ inputs }, index) => {
      for (const producer of inputs.flatMap((path) => producers.get(path) ?? []))
        rules[index]!.prerequisites.add(producer);
    });
  }
  return withPrerequisitesFirst([...byOrigin.values()].flat(), ({ prerequisites }) => prerequisites);
}

/** A phase for each custom command, in an order in which they can run. */
export function generatingPhases(
  planner: Planner,
  stepsByConfig: ReadonlyMap<string, readonly CustomStep[]>,
  varying: VaryingValues,
): Phase[] {
  const { host, project } = planner;
  return rulesOf(stepsByConfig).map(({ steps }) => {
    const [config, { outputs }] = [...steps][0]!;
    const name = `Generate ${host.paths.relative(project.binaryDirectory, outputs[0]!)}`;
    return { ...scriptPhase(planner, name, steps, varying), key: `${config}\n${name}` };
  });
}
