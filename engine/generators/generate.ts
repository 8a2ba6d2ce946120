// The generate step: plans the build, then writes every file that follows from the plan.
import type { Engine } from '../model/engine.ts';
import { configurationChoicesOf } from '../plan/cross-configurations.ts';
import { applyLateAdditions } from '../plan/custom/producers.ts';
import { addImpliedRules, completeTargets, planConfiguration } from '../plan/plan-build.ts';
import { Planner, type PlanChoices } from '../plan/planner.ts';
import { writeSupportFiles } from '../plan/support-files.ts';
import { checkProject } from '../plan/validation/project.ts';
import type { BuildSystem } from './build-system.ts';
import { writeCompileCommands } from './compile-commands.ts';
import { writeExports } from './export/index.ts';
import { declareGeneratedFiles, writeGeneratedFiles } from './generated-files.ts';
import { findGenerator } from './index.ts';
import { writeInstallScripts } from './install/index.ts';
import { withPresenceCheck } from './presence-check.ts';
import { planRegeneration } from './regeneration.ts';
import { writeLabels } from './labels.ts';
import { writeTestFiles } from './test-files.ts';

function planCrossConfigurations(main: Planner): BuildSystem['crossConfigurations'] {
  const { host, reporter, project, choices } = main;
  const { cross } = configurationChoicesOf(main);
  return new Map(
    (cross.length > 0 ? project.configurations : []).map((commandConfig) => {
      const planner = new Planner(host, reporter, project, choices, commandConfig);
      const others = cross.filter((config) => config !== commandConfig);
      const plans = others.map((config) => planConfiguration(planner, config));
      for (const [path, content] of planner.supportFiles)
        if (!main.supportFiles.has(path)) main.supportFiles.set(path, content);
      return [commandConfig, plans];
    }),
  );
}

/** Undefined after an error, which leaves the previous build files as they were. */
export function generateBuildSystem(
  { host, reporter, project }: Engine,
  choices?: PlanChoices,
): BuildSystem | undefined {
  const errorsBefore = reporter.errorCount;
  const hasFailed = (): boolean => reporter.errorCount > errorsBefore;
  const progress = (fraction: number): void => reporter.listener({ type: 'progress', step: 'generate', fraction });
  completeTargets(project);
  const firstLook = new Planner(host, reporter, project, choices);
  applyLateAdditions(firstLook);
  checkProject(firstLook);
  declareGeneratedFiles(firstLook);
  const planner = addImpliedRules(firstLook) ? new Planner(host, reporter, project, choices) : firstLook;
  const configurations = project.configurations.map((config) => planConfiguration(planner, config));
  const crossConfigurations = planCrossConfigurations(planner);
  progress(0.6);
  writeGeneratedFiles(planner);
  writeExports(planner);
  writeInstallScripts(planner);
  writeTestFiles(planner);
  writeLabels(planner);
  if (hasFailed()) return undefined;
  progress(0.8);
  writeSupportFiles(planner);
  writeCompileCommands(planner, configurations);
  const regeneration = withPresenceCheck(planner, planRegeneration(planner));
  const system = { planner, configurations, crossConfigurations, regeneration };
  findGenerator(project.generator!.name)!.write(system);
  progress(1);
  return hasFailed() ? undefined : system;
}
