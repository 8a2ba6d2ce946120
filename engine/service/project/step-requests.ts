// What the project's settings mean for each step.
import { findGenerator } from '../../generators/index.ts';
import type { BuildSettings } from '../../presets/settings.ts';
import type { BuildRequest, ConfigureRequest } from '../../session/requests.ts';
import type { BuildOptions } from '../protocol/schemas.ts';
import { Refusal } from '../refusal.ts';
import type { OpenProject } from './open-project.ts';
import { treeState } from './project-state.ts';

/** What a step is to run, where it can run several things. */
export interface StepChoice {
  readonly target?: string;
  readonly tests?: readonly string[];
  readonly workflow?: string;
  /** In a workflow, tests and packages take the tree as the earlier steps left it. */
  readonly skipsBuild?: boolean;
  /** Compiler checks use no stored answer. */
  readonly refreshesChecks?: boolean;
  /** A configure runs in the debugger of CMake code. */
  readonly isDebugged?: boolean;
  /** In place of those that the user has set for the tree. */
  readonly options?: BuildOptions;
  /** The Tests tab goes on showing another tree's. */
  readonly keepsTestList?: boolean;
}

export function configureRequestOf(project: OpenProject): ConfigureRequest {
  const { obstacle } = project.context.store.state.project;
  if (obstacle) throw new Refusal(obstacle);
  const { generator, platform, toolset } = project.setup;
  const preset = project.presets.settings;
  const { dev, deprecated, devAsErrors, deprecatedAsErrors, ...options } = {
    ...preset?.warnings,
    ...project.record.switches,
  };
  return {
    sourceDirectory: project.source,
    buildDirectory: project.build,
    generator,
    platform: platform || undefined,
    toolset: toolset || undefined,
    cacheEdits: project.initialScripts.map((file) => ({ kind: 'script', file })),
    // It counts only when a compiler that was changed by hand empties the cache.
    keepsChoices: true,
    warnings: { dev, deprecated, devAsErrors, deprecatedAsErrors },
    options: { ...preset?.options, ...options },
  };
}

/** Undefined unless the generator is a multi-configuration one. */
export function configurationOf(
  project: OpenProject,
  options: BuildOptions,
  ofTestPreset?: string,
): string | undefined {
  const { configurations } = treeState(project);
  const ofBuildPreset = project.presets.buildPreset(options.preset)?.configuration;
  const wanted = options.configuration || ofTestPreset || ofBuildPreset;
  return configurations.find((name) => name === wanted) ?? configurations[0];
}

export function testTreeOf(
  project: OpenProject,
  options = project.record.buildOptions,
): { directory: string; configuration: string } {
  const ofPreset = project.presets.testPreset(options.testPreset)?.configuration;
  return { directory: project.build, configuration: configurationOf(project, options, ofPreset) ?? ofPreset ?? '' };
}

/** The user's own options win over the build preset's. */
export function buildRequestOf(project: OpenProject, options: BuildOptions, only?: string): BuildRequest {
  const { target, jobs, verbose } = options;
  const preset: BuildSettings = project.presets.buildPreset(options.preset) ?? {};
  const chosen = only ?? project.record.targets.find(({ name }) => name === target)?.name;
  const { terminalArguments = [] } = findGenerator(project.setup.generator)?.capabilities ?? {};
  return {
    buildDirectory: project.build,
    targets: chosen ? [chosen] : preset.targets,
    configuration: configurationOf(project, options),
    jobs: jobs || preset.jobs,
    usesAllCores: true,
    verbose: verbose || preset.verbose,
    cleanFirst: preset.cleanFirst && only === undefined,
    toolArguments: [...terminalArguments, ...(preset.toolArguments ?? [])],
  };
}
