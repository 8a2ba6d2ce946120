// Plans the whole build, or one target of it.
import { isOn } from '../language/truth.ts';
import type { Directory } from '../model/directory.ts';
import type { Project } from '../model/project.ts';
import type { Target } from '../model/target.ts';
import { bundleStepsOf } from './apple/bundle-contents.ts';
import { bundleOf } from './apple/bundles.ts';
import type { ConfigurationPlan, TargetPlan } from './build-plan.ts';
import { compileStepsOf } from './compile/steps.ts';
import { deviceLinkOf } from './cuda/device-link.ts';
import { isGenerated, producersOf } from './custom/producers.ts';
import { actionOf, generatedInputsOf } from './custom/steps.ts';
import { addModuleBuilders } from './cxx-modules/imported-modules.ts';
import { moduleOrderingOf } from './cxx-modules/steps.ts';
import { fortranStepsOf } from './fortran/steps.ts';
import { addHeaderVerifiers } from './header-verification.ts';
import { linkStepOf } from './link/step.ts';
import type { Planner } from './planner.ts';
import { addQtRules } from './qt/rules.ts';
import { sourcesOf } from './resolve/sources.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { describeOrder, isBuilt, orderTargets } from './target-order.ts';
import { checkTarget } from './validation/targets.ts';
import { databaseCopySteps } from './windows/debug-databases.ts';

/** Gives targets what their directory has by its end. Call it once, before anything is evaluated. */
export function completeTargets(project: Project): void {
  for (const { targets, properties, variables, binaryDirectory, sourceDirectory } of project.directories) {
    const definitions = properties.items('COMPILE_DEFINITIONS');
    const passesOwnFolders = variables.isOn('CMAKE_INCLUDE_CURRENT_DIR_IN_INTERFACE');
    for (const target of targets.filter(({ isImported, type }) => !isImported && type !== 'UTILITY')) {
      for (const { value, origin } of target.isCompiled ? definitions : [])
        target.properties.append('COMPILE_DEFINITIONS', value, origin);
      if (passesOwnFolders && (target.type !== 'EXECUTABLE' || target.isExecutableWithExports)) {
        target.properties.append(
          'INTERFACE_INCLUDE_DIRECTORIES',
          `$<BUILD_INTERFACE:${binaryDirectory};${sourceDirectory}>`,
          target.origin,
        );
      }
    }
  }
}

/** Adds the targets and rules that properties ask for. True when it did, which voids what `planner` has worked out. */
export function addImpliedRules(planner: Planner): boolean {
  return [addHeaderVerifiers(planner), addQtRules(planner), addModuleBuilders(planner)].includes(true);
}

function assumedSourcesOf(resolved: ResolvedTarget): string[] {
  const { commands, targets } = producersOf(resolved);
  const { supportFiles, project } = resolved.planner;
  // No build makes these again, so a rule for one would only have `clean` remove it.
  const isWrittenNow = (path: string): boolean => supportFiles.has(path) || project.generatedFilePaths.has(path);
  return sourcesOf(resolved)
    .all.filter(
      ({ kind, path, properties }) => kind !== 'other' && (properties.isOn('GENERATED') || isGenerated(resolved, path)),
    )
    .map(({ path }) => path)
    .filter((path) => !commands.has(path) && !targets.has(path) && !isWrittenNow(path));
}

export function planTarget(resolved: ResolvedTarget, dependencies: readonly Target[] = []): TargetPlan {
  const { target } = resolved;
  const isSound = checkTarget(resolved);
  const customSteps = [
    ...generatedInputsOf(resolved).steps,
    ...(isSound ? fortranStepsOf(resolved).preparations : []),
    ...(bundleOf(resolved) ? bundleStepsOf(resolved) : []),
  ];
  const compiles = isSound && target.isCompiled ? compileStepsOf(resolved) : [];
  customSteps.push(...databaseCopySteps(resolved, compiles));
  const link = isSound && target.hasArtifact ? linkStepOf(resolved) : undefined;
  const action = actionOf(resolved);
  const products = link?.outputs ?? [
    ...compiles.map(({ object }) => object),
    ...customSteps.flatMap(({ outputs }) => outputs),
    ...(action?.outputs ?? []),
  ];
  return {
    resolved,
    customSteps,
    compiles,
    moduleOrdering: moduleOrderingOf(resolved, compiles),
    deviceLink: link && deviceLinkOf(resolved),
    link,
    action,
    assumedSources: assumedSourcesOf(resolved),
    products,
    dependencies,
  };
}

export function planConfiguration(planner: Planner, config: string): ConfigurationPlan {
  const built = planner.project.directories
    .flatMap(({ targets }) => targets.filter(isBuilt))
    .map((target) => planner.resolve(target, config));
  const order = orderTargets(built);
  if (planner.project.properties.isOn('GLOBAL_DEPENDS_DEBUG_MODE'))
    planner.reporter.write('stderr', describeOrder(order));
  return {
    config,
    targets: new Map(built.map((resolved) => [resolved.target, planTarget(resolved, order.get(resolved.target))])),
  };
}

/** Whether the "all" target of `top`, a directory at or above the target's, builds it. */
export function isInAll(resolved: ResolvedTarget, top: Directory): boolean {
  const stated = resolved.evaluatedProperty('EXCLUDE_FROM_ALL');
  if (stated !== undefined) return !isOn(stated);
  for (let directory = resolved.target.directory; directory !== top; directory = directory.parent!) {
    if (directory.properties.isOn('EXCLUDE_FROM_ALL')) return false;
  }
  return true;
}
