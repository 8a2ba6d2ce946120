// The makefile that orders the targets and has each directory's goals.
import { unique } from '../../language/lists.ts';
import { isOff } from '../../language/truth.ts';
import type { Directory } from '../../model/directory.ts';
import type { Target } from '../../model/target.ts';
import type { ConfigurationPlan, CustomStep, TargetPlan } from '../../plan/build-plan.ts';
import { isInAll } from '../../plan/plan-build.ts';
import type { Planner } from '../../plan/planner.ts';
import { supportDirectoryOf } from '../../plan/resolve/artifacts.ts';
import { additionalCleanFiles, customStepUses, targetsBelow, type BuildSystem, type StepUse } from '../build-system.ts';
import { removalByScript } from '../cleaning.ts';
import { standardTargets } from '../standard-targets.ts';
import { ChangedRules } from './changed-rules.ts';
import { formatSubdirectoryMakefile, formatTopMakefile, ORDER_FILE } from './entry-files.ts';
import { FILE_GOALS, FileGoals, formatForwarding } from './file-goals.ts';
import { echo, escapeCommand, escapePath, formatPhonyRule, preambleOf, submake } from './syntax.ts';
import { UnitFile, type UnitContext } from './unit-files.ts';
import { forHostsMake } from './windows-text.ts';

/** In an order that a serial make would build them in. */
function inBuildOrder({ targets }: ConfigurationPlan): TargetPlan[] {
  const ordered = new Set<TargetPlan>();
  const pending = [...targets.values()].reverse();
  for (let plan = pending.at(-1); plan; plan = pending.at(-1)) {
    const waiting = plan.dependencies.map((target) => targets.get(target)!).filter((each) => !ordered.has(each));
    if (waiting.length === 0) ordered.add(pending.pop()!);
    else pending.push(...waiting.reverse());
  }
  return [...ordered];
}

/** Leaves out the libraries that a target only links. */
function namedDependenciesOf({ resolved: { target }, dependencies }: TargetPlan): Target[] {
  const named = new Set(target.dependencies.map(({ value }) => target.directory.findTarget(value)));
  return dependencies.filter((each) => target.type === 'UTILITY' || named.has(each));
}

export class Makefiles {
  private readonly planner: Planner;
  private readonly configuration: ConfigurationPlan;
  private readonly uses: Map<CustomStep, StepUse>;
  /** The steps that several targets need. Each is a goal of its own, so that it runs once. */
  private readonly sharedGoals = new Map<CustomStep, string>();
  private readonly sharedOutputs = new Set<string>();
  private readonly fileGoals = new Map<Directory, FileGoals>();
  private readonly context: UnitContext;
  private readonly stepCount: number;
  private stepsAnnounced = 0;
  private text = '';

  constructor(private readonly system: BuildSystem) {
    const { planner, configurations } = system;
    this.planner = planner;
    this.configuration = configurations[0]!;
    this.uses = customStepUses(this.configuration);
    this.context = {
      preamble: preambleOf(planner),
      changedRules: new ChangedRules(planner),
      sharedOutputs: this.sharedOutputs,
      announce: this.announce,
    };
    const plans = [...this.configuration.targets.values()].filter(({ resolved }) =>
      isInAll(resolved, planner.project.root),
    );
    this.stepCount = plans.reduce(
      (sum, plan) =>
        sum +
        plan.compiles.length +
        plan.customSteps.length +
        (plan.deviceLink ? 1 : 0) +
        (plan.link || plan.action?.commands.length ? 1 : 0),
      0,
    );
  }

  write(): void {
    const { planner } = this;
    const { project, host } = planner;
    for (const [step, { holders }] of this.uses)
      if (holders.length > 1) this.sharedGoals.set(step, `CMakeFiles/shared/${this.sharedGoals.size}`);
    for (const { outputs } of this.sharedGoals.keys()) for (const path of outputs) this.sharedOutputs.add(path);
    for (const [step, goal] of this.sharedGoals) this.addSharedStep(step, goal);
    for (const directory of project.directories) this.fileGoals.set(directory, new FileGoals());
    inBuildOrder(this.configuration).forEach((plan) => this.addTarget(plan));
    const { preamble, changedRules } = this.context;
    changedRules.save();
    const textOf = (rules: string): string => forHostsMake(planner, preamble + rules);
    for (const [index, directory] of project.directories.entries()) {
      const { binaryDirectory, parent } = directory;
      const goals = this.addDirectory(directory);
      host.files.writeIfChanged(`${binaryDirectory}/${FILE_GOALS}`, textOf(this.fileGoals.get(directory)!.format()));
      if (!parent) continue;
      const forwarding = formatSubdirectoryMakefile(planner, this.plainPrefixFor(directory, index, goals), goals);
      host.files.writeIfChanged(`${binaryDirectory}/Makefile`, textOf(forwarding));
    }
    const order = `.DEFAULT_GOAL := all\n${formatForwarding([...project.targets.keys()])}${this.text}`;
    host.files.writeIfChanged(`${project.binaryDirectory}/${ORDER_FILE}`, textOf(order));
    // Written even when unchanged: it must be newer than what it was made from.
    host.files.write(
      `${project.binaryDirectory}/Makefile`,
      textOf(formatTopMakefile(planner, this.system.regeneration)),
    );
  }

  /** Not every folder's name can be part of a goal on a command line: "a=b/all" would set a variable. */
  private plainPrefixFor({ binaryDirectory }: Directory, index: number, goals: readonly string[]): string {
    const prefix = this.relative(binaryDirectory);
    if (/^[\w/][\w./+-]*$/.test(prefix)) return prefix;
    const plain = `CMakeFiles/directory/${index}`;
    for (const goal of goals) this.text += formatPhonyRule(`${plain}/${goal}`, [`${prefix}/${goal}`]);
    return plain;
  }

  /** `property` is the global one that may turn such messages off. */
  private withProgress(description: string, property: 'RULE_MESSAGES' | 'TARGET_MESSAGES'): string {
    const { properties, root } = this.planner.project;
    const setting = properties.get(property) ?? root.variables.get(`CMAKE_${property}`);
    if (setting !== undefined && isOff(setting)) return '';
    const percent = Math.min(100, Math.floor((100 * this.stepsAnnounced) / Math.max(1, this.stepCount)));
    return echo(this.planner.shell, `[${String(percent).padStart(3)}%] ${description}`);
  }

  private readonly announce = (description: string): string => {
    this.stepsAnnounced++;
    return this.withProgress(description, 'RULE_MESSAGES');
  };

  private goalOf(target: Target): string {
    return `${this.relative(supportDirectoryOf(this.configuration.targets.get(target)!.resolved))}/all`;
  }

  private relative(path: string): string {
    const top = `${this.planner.project.binaryDirectory}/`;
    return escapePath(path.startsWith(top) ? path.slice(top.length) : path);
  }

  private submake(directory: string, ...args: string[]): string {
    return submake(this.planner.shell, directory, ...args);
  }

  /** Writes the unit, and returns the recipe that runs it. */
  private run({ resolved }: TargetPlan, path: string, fill: (unit: UnitFile) => void): string[] {
    const unit = new UnitFile(resolved, path, this.context);
    fill(unit);
    return unit.write() ? [this.submake(resolved.commandDirectory, '-f', resolved.commandPath(path))] : [];
  }

  private addSharedStep(step: CustomStep, goal: string): void {
    const { holders, dependencies } = this.uses.get(step)!;
    const feeding = [...this.sharedGoals].filter(
      ([other]) => other !== step && [...other.outputs, ...other.byproducts].some((path) => step.inputs.includes(path)),
    );
    const recipe = this.run(holders[0]!, `${this.planner.project.binaryDirectory}/${goal}.make`, (unit) =>
      unit.addStep(step),
    );
    this.text += formatPhonyRule(
      goal,
      [...dependencies.map((target) => this.goalOf(target)), ...feeding.map(([, other]) => other)],
      recipe,
    );
  }

  private addTarget(plan: TargetPlan): void {
    const { resolved, customSteps, link, action } = plan;
    const { name } = resolved.target;
    const folder = supportDirectoryOf(resolved);
    const generation = this.run(plan, `${folder}/generate.make`, (unit) =>
      customSteps.forEach((step) => this.sharedGoals.has(step) || unit.addStep(step)),
    );
    const shared = customSteps.flatMap((step) => this.sharedGoals.get(step) ?? []);
    const sharing = shared.length > 0 ? [this.submake(this.planner.project.binaryDirectory, ...shared)] : [];
    this.fileGoals.get(resolved.target.directory)!.add(plan, [...sharing, ...generation]);
    const recipe = [
      ...generation,
      ...this.run(plan, `${folder}/build.make`, (unit) => {
        unit.addCompiles(plan);
        // What its own steps make is in place by now, and some of that is only names. Any other input has to exist.
        const made = new Set(action && customSteps.flatMap(({ outputs, byproducts }) => [...outputs, ...byproducts]));
        const running = action && { ...action, inputs: action.inputs.filter((path) => !made.has(path)) };
        for (const step of [plan.deviceLink, link, running]) if (step) unit.addStep(step);
      }),
    ];
    const waitsFor = [...plan.dependencies.map((target) => this.goalOf(target)), ...shared];
    this.text += formatPhonyRule(this.goalOf(resolved.target), waitsFor, [
      ...recipe,
      this.withProgress(`Built target ${name}`, 'TARGET_MESSAGES'),
    ]);
    this.text += formatPhonyRule(name, [this.goalOf(resolved.target)]);
    this.text += formatPhonyRule(`${name}/fast`, shared, recipe);
  }

  private cleanCommand(directory: Directory, plans: readonly TargetPlan[]): string {
    const { planner, configuration } = this;
    const keepsGenerated = ({ resolved }: TargetPlan): boolean =>
      resolved.target.directory.properties.isOn('CLEAN_NO_CUSTOM');
    const built = plans.flatMap((plan) => [
      ...plan.compiles.flatMap(({ object }) => [object, `${object}.d`]),
      ...[plan.deviceLink ?? [], plan.link ?? [], plan.action ?? [], keepsGenerated(plan) ? [] : plan.customSteps]
        .flat()
        .flatMap((step) => [...step.outputs, ...step.byproducts]),
    ]);
    const additional = additionalCleanFiles(planner, configuration, directory);
    const script = `${directory.binaryDirectory}/CMakeFiles/clean.cmake`;
    return escapeCommand(removalByScript(planner, script, unique([...built, ...additional])));
  }

  /** Returns the names of the goals that belong to the directory. */
  private addDirectory(directory: Directory): string[] {
    const { planner, configuration } = this;
    const named = (name: string): string => this.relative(`${directory.binaryDirectory}/${name}`);
    const below = targetsBelow(configuration, directory);
    const standard = standardTargets(planner, directory, configuration.config);
    this.text += formatPhonyRule(
      named('all'),
      below.filter(({ resolved }) => isInAll(resolved, directory)).map(({ resolved }) => this.goalOf(resolved.target)),
    );
    this.text += formatPhonyRule(named('clean'), [], [this.cleanCommand(directory, below)]);
    this.text += formatPhonyRule(named('preinstall'), [named('all')]) + formatPhonyRule(named('depend'), []);
    for (const { name, description, command, needsAll } of standard) {
      const recipe = [echo(this.planner.shell, description), escapeCommand(command)];
      this.text +=
        formatPhonyRule(named(name), needsAll ? [named('all')] : [], recipe) +
        formatPhonyRule(named(`${name}/fast`), [], recipe);
    }
    const goals = ['all', 'clean', 'depend', 'preinstall', ...standard.map(({ name }) => name)];
    if (planner.project.root.policies.isNew('CMP0171')) {
      this.addCodegen(named('codegen'), directory, below);
      goals.push('codegen');
    }
    const own = directory.parent ? below.filter(({ resolved }) => resolved.target.directory === directory) : below;
    const listed = [
      ...goals.filter((name) => name !== 'preinstall'),
      ...own.map(({ resolved }) => resolved.target.name),
    ];
    this.text += formatPhonyRule(
      named('help'),
      [],
      [
        echo(this.planner.shell, 'The targets of this Makefile:'),
        ...listed.map((name) => echo(this.planner.shell, `... ${name}`)),
        this.submake(directory.binaryDirectory, '-f', FILE_GOALS, 'help'),
      ],
    );
    const synonyms = {
      default_target: 'all',
      'clean/fast': 'clean',
      'preinstall/fast': 'depend',
      cmake_check_build_system: 'depend',
    };
    const free = Object.entries(synonyms).filter(([name]) => !planner.project.targets.has(name));
    for (const [name, meaning] of free) this.text += formatPhonyRule(named(name), [named(meaning)]);
    return [...goals, 'help', ...standard.map(({ name }) => `${name}/fast`), ...free.map(([name]) => name)];
  }

  private addCodegen(goal: string, directory: Directory, plans: readonly TargetPlan[]): void {
    const built = plans.filter(({ resolved }) => isInAll(resolved, directory));
    const wanted = unique(built.flatMap(({ customSteps }) => customSteps.filter(({ isCodegen }) => isCodegen)));
    const steps = wanted.map((step) => [step, this.uses.get(step)!] as const);
    const recipe = steps.flatMap(([step, { holders }]) => {
      const { resolved } = holders[0]!;
      const file = resolved.commandPath(`${supportDirectoryOf(resolved)}/generate.make`);
      return this.sharedGoals.has(step)
        ? []
        : this.submake(resolved.commandDirectory, '-f', file, resolved.commandPath(step.outputs[0]!));
    });
    const waitsFor = steps.flatMap(
      ([step, { dependencies }]) => this.sharedGoals.get(step) ?? dependencies.map((target) => this.goalOf(target)),
    );
    // Under Make, CMake also builds what a project orders by name, which is how older ones generate their sources.
    const named = built.flatMap(namedDependenciesOf).map((target) => this.goalOf(target));
    this.text += formatPhonyRule(goal, unique([...waitsFor, ...named]), recipe);
  }
}
