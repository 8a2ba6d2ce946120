// The top Makefile, which orders the targets, and the one in each subdirectory, which forwards to it.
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
import type { Regeneration } from '../regeneration.ts';
import { standardTargets } from '../standard-targets.ts';
import { FILE_GOALS, FileGoals, formatForwarding } from './file-goals.ts';
import { echo, escapeCommand, escapePath, formatPhonyRule, formatRule, PREAMBLE } from './syntax.ts';
import { UnitFile } from './unit-files.ts';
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

export class Makefiles {
  private readonly planner: Planner;
  private readonly configuration: ConfigurationPlan;
  private readonly uses: Map<CustomStep, StepUse>;
  /** The steps that several targets need. Each is a goal of its own, so that it runs once. */
  private readonly sharedGoals = new Map<CustomStep, string>();
  private readonly sharedOutputs = new Set<string>();
  private readonly fileGoals = new Map<Directory, FileGoals>();
  private readonly settings: string;
  private readonly stepCount: number;
  private stepsAnnounced = 0;
  private text = '';

  constructor(private readonly system: BuildSystem) {
    const { planner, configurations } = system;
    this.planner = planner;
    this.configuration = configurations[0]!;
    this.uses = customStepUses(this.configuration);
    const shell = planner.shell.isWindows ? 'cmd.exe' : '/bin/sh';
    this.settings = `SHELL := ${shell}\n${planner.project.root.variables.isOn('CMAKE_VERBOSE_MAKEFILE') ? '' : '$(VERBOSE).SILENT:\n'}`;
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
    for (const directory of project.directories) {
      const goals = this.addDirectory(directory);
      const fileGoals = PREAMBLE + this.settings + this.fileGoals.get(directory)!.format();
      host.files.writeIfChanged(`${directory.binaryDirectory}/${FILE_GOALS}`, forHostsMake(planner, fileGoals));
      if (!directory.parent) continue;
      const forwarding = this.forwardingMakefile(directory, goals);
      host.files.writeIfChanged(`${directory.binaryDirectory}/Makefile`, forHostsMake(planner, forwarding));
    }
    if (this.system.regeneration) this.addRegeneration(this.system.regeneration);
    const forwarding = formatForwarding([...project.targets.keys()]);
    const text = `${PREAMBLE}${this.settings}.DEFAULT_GOAL := all\n${forwarding}${this.text}`;
    // Written even when unchanged: it must be newer than what it was made from.
    host.files.write(`${project.binaryDirectory}/Makefile`, forHostsMake(planner, text));
  }

  /** `property` is the global one that may turn such messages off. */
  private withProgress(description: string, property: 'RULE_MESSAGES' | 'TARGET_MESSAGES'): string {
    const { properties, root } = this.planner.project;
    const setting = properties.get(property) ?? root.variables.get(`CMAKE_${property}`);
    if (setting !== undefined && isOff(setting)) return '';
    const percent = Math.min(100, Math.round((100 * this.stepsAnnounced) / Math.max(1, this.stepCount)));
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
    const { shell } = this.planner;
    return `$(MAKE) ${escapeCommand(['-C', directory, ...args].map(shell.quote).join(' '))}`;
  }

  /** Writes the unit, and returns the recipe that runs it. */
  private run({ resolved }: TargetPlan, path: string, fill: (unit: UnitFile) => void): string[] {
    const unit = new UnitFile(resolved, path, this.announce, this.sharedOutputs);
    fill(unit);
    return unit.write(this.settings) ? [this.submake(resolved.commandDirectory, '-f', resolved.commandPath(path))] : [];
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
        // The inputs of a custom target are in place by now, and some are only names.
        for (const step of [plan.deviceLink, link, action && { ...action, inputs: [] }]) if (step) unit.addStep(step);
      }),
    ];
    const waitsFor = [...plan.dependencies.map((target) => this.goalOf(target)), ...shared];
    this.text += formatPhonyRule(this.goalOf(resolved.target), waitsFor, [
      ...recipe,
      this.withProgress(`Built target ${name}`, 'TARGET_MESSAGES'),
    ]);
    this.text += formatPhonyRule(name, [this.goalOf(resolved.target)]) + formatPhonyRule(`${name}/fast`, [], recipe);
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
    const additional = directory.parent ? [] : additionalCleanFiles(planner, configuration);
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
    const listed = [...goals, ...below.map(({ resolved }) => resolved.target.name)];
    this.text += formatPhonyRule(
      named('help'),
      [],
      [
        echo(this.planner.shell, 'The targets of this Makefile:'),
        ...listed.map((name) => echo(this.planner.shell, `... ${name}`)),
        this.submake(directory.binaryDirectory, '-f', FILE_GOALS, 'help'),
      ],
    );
    if (!directory.parent && directory.policies.isNew('CMP0171')) this.addCodegen();
    return [...goals, 'help'];
  }

  private addCodegen(): void {
    const { root } = this.planner.project;
    const steps = [...this.uses].filter(
      ([step, { holders }]) => step.isCodegen && holders.some(({ resolved }) => isInAll(resolved, root)),
    );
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
    this.text += formatPhonyRule('codegen', unique(waitsFor), recipe);
  }

  /** Make brings its own makefile up to date first, and starts again if that changed it. */
  private addRegeneration({ command, inputs, products, globCheck }: Regeneration): void {
    const watched = inputs.map(escapePath);
    this.text += formatRule(
      'Makefile',
      [...watched, ...(globCheck ? [escapePath(globCheck.stamp)] : [])],
      [escapeCommand(command)],
    );
    this.text += `.PRECIOUS: Makefile\n.PHONY: always\n${watched.map((input) => formatRule(input, [])).join('')}`;
    const lossChecks = products()
      .filter((path) => !/[\n;]/.test(path))
      .map((path) => `PRODUCT := ${escapePath(path)}\nMakefile: $(if $(wildcard $(PRODUCT)),,always)\n`);
    this.text += `ifndef MAKE_RESTARTS\n${lossChecks.join('')}endif\n`;
    if (globCheck) this.text += formatRule(escapePath(globCheck.stamp), ['always'], [escapeCommand(globCheck.command)]);
  }

  private forwardingMakefile({ binaryDirectory }: Directory, goals: readonly string[]): string {
    const { project, host } = this.planner;
    const prefix = host.paths.contains(project.binaryDirectory, binaryDirectory)
      ? host.paths.relative(project.binaryDirectory, binaryDirectory)
      : binaryDirectory;
    const own = goals.map((goal) =>
      formatPhonyRule(goal, [], [this.submake(project.binaryDirectory, `${prefix}/${goal}`)]),
    );
    // A target's name may be that of a file here, so every goal is passed on whether it exists or not.
    const others = `OTHERS := $(filter-out $(FILES) ${goals.join(' ')},$(MAKECMDGOALS))\n.PHONY: $(OTHERS)\n$(OTHERS):\n\t${this.submake(project.binaryDirectory)} $@\n`;
    return `${PREAMBLE}${this.settings}.DEFAULT_GOAL := all\n.NOTPARALLEL:\n${formatForwarding([...project.targets.keys()])}${own.join('')}${others}`;
  }
}
