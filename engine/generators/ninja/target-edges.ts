// The edges that build the project's own targets, for one configuration.
import { LONGEST_CMD_LINE } from '../../host/windows/command-lines.ts';
import { unique } from '../../language/lists.ts';
import type { Target } from '../../model/target.ts';
import type {
  CommandStep,
  CompileSettings,
  ConfigurationPlan,
  CustomStep,
  SourceSlot,
  TargetPlan,
} from '../../plan/build-plan.ts';
import { slotValue } from '../../plan/compile/commands.ts';
import type { Planner } from '../../plan/planner.ts';
import { intermediateDirectoryOf, supportDirectoryOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { longestArguments, scriptOf } from '../../plan/response-files.ts';
import { fillTemplate } from '../../plan/rule-template.ts';
import { exposedSteps } from '../../plan/side-effects.ts';
import { commandDependenciesOf } from '../../plan/target-order.ts';
import { shownIncludePrefix } from '../../plan/windows/compilers.ts';
import { needsCmd } from '../../plan/windows/cmd-lines.ts';
import { customStepUses } from '../build-system.ts';
import { escapePath, escapeValue, type NinjaFile } from './syntax.ts';

const slotVariables: Readonly<Record<SourceSlot, string>> = {
  SOURCE: '$in',
  PREPROCESSED: '$in',
  OBJECT: '$out',
  DEP_TARGET: '$out',
  DEP_FILE: '$out.d',
  OBJECT_FILE_DIR: '${OBJECT_FILE_DIR}',
  SCANNED_OBJECT: '${SCANNED_OBJECT}',
};
const boundSlots = ['OBJECT_FILE_DIR', 'SCANNED_OBJECT'] as const;

interface CompileRule {
  readonly rule: string;
  /** The placeholders that each edge has to bind. */
  readonly slots: readonly SourceSlot[];
}

/** What a line for sh may have beyond the arguments that would move to a response file. */
const LINE_ROOM = 25_000;

/** The outputs that a custom target generates for its sources. Those that its command depends on come with that. */
function looseEndsOf(action: CustomStep, steps: readonly CustomStep[]): string[] {
  const read = new Set([action, ...steps].flatMap(({ inputs }) => inputs));
  const isRead = ({ outputs, inputs }: CustomStep): boolean =>
    outputs.some((path) => read.has(path) && !inputs.includes(path));
  return steps.filter((step) => !isRead(step)).map(({ outputs }) => outputs[0]!);
}

export class TargetEdges {
  private readonly top: string;
  private readonly names = new Map<Target, { readonly all: string; readonly ready: string }>();

  constructor(
    private readonly file: NinjaFile,
    private readonly planner: Planner,
    readonly configuration: ConfigurationPlan,
    /** For a cross-configuration: the edges of the file's own one, which are written first. */
    private readonly native?: TargetEdges,
  ) {
    this.top = `${planner.buildRoot}/`;
  }

  /** Relative inside the build tree. */
  readonly path = (path: string): string => escapePath(path.startsWith(this.top) ? path.slice(this.top.length) : path);

  /** Names everything that building the target means. */
  nodeOf(target: Target): string {
    return this.namesOf(target).all;
  }

  write(): void {
    for (const [step, { dependencies, holders }] of customStepUses(this.configuration)) {
      const needs = dependencies.map((target) =>
        step.moduleProviders?.includes(target) ? this.readinessOf(target) : this.nodeOf(target),
      );
      const earlier = [...needs, ...this.nativeNeedsOf(holders[0]!)];
      if (!this.isLeftToAnother(step))
        this.command(holders[0]!, step, earlier, true, step.isSymbolic && step.byproducts.length === 0);
    }
    for (const plan of this.configuration.targets.values()) this.target(plan);
    for (const { assumedSources, dependencies } of this.configuration.targets.values()) {
      // Waiting for the dependencies lets one of them write the file first.
      for (const path of assumedSources.filter((each) => !this.file.produces(escapePath(each)))) {
        const bindings = { COMMAND: this.commandLine([]), DESC: escapeValue(`Waiting for ${path}`), restat: '1' };
        this.file.edge({ rule: 'run', outputs: [escapePath(path)], orderOnly: this.nodesOf(dependencies), bindings });
      }
    }
  }

  /** Escaped. */
  commandLine(commands: readonly string[]): string {
    return escapeValue(this.joined(commands));
  }

  /** On Windows, a line that needs no shell is run without one. */
  private joined(commands: readonly string[]): string {
    const { shell } = this.planner;
    return shell.isWindows && commands.length === 1 && !needsCmd(commands[0]!)
      ? commands[0]!
      : shell.sequence(commands);
  }

  /** Commands that each fit the shell's line, such as a link and its POST_BUILD steps, may not fit it together. */
  private fitted(resolved: ResolvedTarget, commands: readonly string[]): readonly string[] {
    const { shell, host } = this.planner;
    if (commands.length < 2) return commands;
    const fits = shell.isWindows
      ? shell.sequence(commands).length < LONGEST_CMD_LINE
      : commands.reduce((length, line) => length + line.length + ' && '.length, 0) <
        longestArguments(this.planner) + LINE_ROOM;
    if (fits) return commands;
    const { path, text, command } = scriptOf(resolved, commands);
    host.files.writeIfChanged(path, text);
    return [command];
  }

  private namesOf(target: Target): { readonly all: string; readonly ready: string } {
    let names = this.names.get(target);
    if (!names) {
      const { resolved } = this.configuration.targets.get(target)!;
      const folder = this.path(this.native ? intermediateDirectoryOf(resolved) : supportDirectoryOf(resolved));
      this.names.set(target, (names = { all: `${folder}/all`, ready: `${folder}/ready` }));
    }
    return names;
  }

  private nodesOf(targets: readonly Target[]): string[] {
    return targets.map((target) => this.nodeOf(target));
  }

  private nativeNeedsOf({ resolved }: TargetPlan): string[] {
    return this.native?.nodesOf(commandDependenciesOf(resolved)) ?? [];
  }

  /** Configurations may share a custom command, which the file has once. */
  private isLeftToAnother({ outputs }: CommandStep): boolean {
    return this.native !== undefined && this.file.produces(this.path(outputs[0]!));
  }

  /** Compiling needs a library's generated headers, but not the library itself. */
  private readinessOf(target: Target): string {
    const isLibrary = target.isCompiled && target.type !== 'EXECUTABLE';
    return isLibrary ? this.namesOf(target).ready : this.nodeOf(target);
  }

  private target(plan: TargetPlan): void {
    const { file } = this;
    const { resolved, link, action, customSteps } = plan;
    const node = this.nodeOf(resolved.target);
    const dependencies = this.nodesOf(plan.dependencies).concat(this.nativeNeedsOf(plan));
    const generated = customSteps.map(({ outputs }) => this.path(outputs[0]!));
    file.line(`\n# ${resolved.target.name}`);
    if (resolved.target.isCompiled) {
      const { ready } = this.namesOf(resolved.target);
      const exposed = exposedSteps(resolved, customSteps).map(({ outputs }) => this.path(outputs[0]!));
      file.alias(ready, [], [...plan.dependencies.map((target) => this.readinessOf(target)), ...exposed]);
      const hidesSome = exposed.length < generated.length;
      if (hidesSome) file.alias(`${ready}-private`, [], [ready, ...generated]);
      this.compiles(plan, hidesSome ? `${ready}-private` : ready);
    }
    if (plan.moduleOrdering) this.command(plan, plan.moduleOrdering, [], true);
    if (plan.deviceLink) this.command(plan, plan.deviceLink, [...dependencies, ...generated], false);
    if (link) this.command(plan, link, [...dependencies, ...generated], link.byproducts.length > 0);
    if (action && !this.isLeftToAnother(action))
      this.command(
        plan,
        { ...action, inputs: [...action.inputs, ...looseEndsOf(action, customSteps)] },
        dependencies,
        true,
      );
    file.alias(node, plan.products.map(this.path), link ? undefined : dependencies);
  }

  private compileRule(settings: CompileSettings, plan: TargetPlan): CompileRule {
    const { commands, language, headerReport, pool } = settings;
    const name = this.file.newRuleName('compile');
    const used: SourceSlot[] = [];
    // On Windows, Ninja quotes $in and $out for a program, but not for a cmd.exe that may come first.
    const bindsAll = this.planner.shell.isWindows && plan.compiles.some(({ source }) => /[&^()]/.test(source));
    const variableFor = (slot: SourceSlot): string => {
      used.push(slot);
      return bindsAll ? `\${${slot}}` : slotVariables[slot];
    };
    const lines = commands.map((template) => fillTemplate(template, variableFor, escapeValue));
    const prefix = headerReport === 'msvc' ? shownIncludePrefix(plan.resolved.variables, language) : undefined;
    this.file.declare('rule', name, {
      command: this.joined(lines),
      description: plan.compiles.some(({ scan }) => scan?.settings === settings)
        ? 'Scanning $in for imports'
        : `Building ${language} object $out`,
      deps: headerReport,
      depfile: headerReport === 'gcc' ? '$out.d' : undefined,
      msvc_deps_prefix: prefix ? escapeValue(prefix) : undefined,
      pool: pool || undefined,
    });
    return { rule: name, slots: bindsAll ? unique(used) : boundSlots.filter((slot) => used.includes(slot)) };
  }

  private compiles(plan: TargetPlan, ready: string): void {
    const rules = new Map<CompileSettings, CompileRule>();
    const orderOnly = [ready];
    const scans = plan.moduleOrdering ? plan.compiles.flatMap(({ scan }) => scan ?? []) : [];
    for (const step of plan.compiles.concat(scans)) {
      const { settings } = step;
      if (!rules.has(settings)) rules.set(settings, this.compileRule(settings, plan));
      const { rule, slots } = rules.get(settings)!;
      const order = step.order && this.path(step.order);
      if (!order && slots.length + step.extraInputs.length + step.extraOutputs.length === 0) {
        this.file.plainEdge(rule, this.path(step.object), escapePath(step.source), ready);
        continue;
      }
      this.file.edge({
        rule,
        outputs: [this.path(step.object)],
        implicitOutputs: step.extraOutputs.map(this.path),
        inputs: [step.preprocessed ? this.path(step.preprocessed) : escapePath(step.source)],
        implicitInputs: step.extraInputs.map(this.path),
        orderOnly: order ? [ready, order] : orderOnly,
        bindings:
          slots.length === 0 && !order
            ? undefined
            : {
                dyndep: order,
                ...Object.fromEntries(slots.map((slot) => [slot, escapeValue(slotValue(plan.resolved, step, slot))])),
              },
      });
    }
  }

  /** With `countsAsChanged`, what depends on the step runs again although its output, a mere name, never appears. */
  private command(
    { resolved }: TargetPlan,
    step: CommandStep,
    orderOnly: readonly string[],
    mayLeaveOutputs: boolean,
    countsAsChanged = false,
  ): void {
    const { file } = this;
    const outputs = step.outputs.map(this.path);
    const inputs = step.inputs.map(this.path).filter((input) => !outputs.includes(input));
    // Compilers report headers by their absolute path, so generated files need that name as well.
    const absolute = mayLeaveOutputs
      ? [...step.outputs, ...step.byproducts].filter((path) => path.startsWith(this.top)).map(escapePath)
      : [];
    const implicitOutputs = [...step.byproducts.map(this.path), ...absolute].filter((path) => !file.produces(path));
    if (step.commands.length === 0) return file.edge({ rule: 'phony', outputs, implicitOutputs, inputs, orderOnly });
    const bindings = {
      COMMAND: this.commandLine(this.fitted(resolved, step.commands)),
      DESC: escapeValue(step.description),
      depfile: step.depfile && escapeValue(step.depfile),
      pool: step.usesTerminal ? 'console' : step.pool || undefined,
      restat: mayLeaveOutputs && !countsAsChanged ? '1' : undefined,
    };
    file.edge({ rule: 'run', outputs, implicitOutputs, inputs, orderOnly, bindings });
  }
}
