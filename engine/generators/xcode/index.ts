// The Xcode generator.
import { directoryOf } from '../../host/paths.ts';
import type { Directory } from '../../model/directory.ts';
import type { BuildSystem } from '../build-system.ts';
import type { Generator } from '../generator.ts';
import { writeRegenerationStamp } from '../regeneration.ts';
import { isExcluded, isTopDirectory, isWithin } from '../top-directories.ts';
import type { XcodeProject } from './project-file.ts';
import { checkedProjectFile, writeProjectFolder } from './project-folder.ts';
import { ZERO_CHECK, type XcodeTarget } from './project-model.ts';
import { CONFIG_FOLDER } from './setting-text.ts';
import { runnersOfSharedSteps } from './shared-steps.ts';
import { actionTargets, allBuild, checkCommands, zeroCheck } from './standard-targets.ts';
import { xcodeTargetOf } from './targets.ts';
import { buildSequence, CHECK_SCRIPT, projectInvocation } from './xcodebuild.ts';

/** The top project has every target, so that any can be built by its name. Another has its own, and what they need. */
function projectOf(system: BuildSystem, top: Directory, own: ReadonlyMap<string, XcodeTarget>): XcodeProject {
  const shown = [...own.values()].filter(
    ({ directory }) => !top.parent || (isWithin(top, directory) && !isExcluded(top, directory)),
  );
  const all = allBuild(system, top);
  const needed = new Set([...shown.map(({ name }) => name), ...all.dependencies]);
  for (const name of needed) for (const next of own.get(name)!.dependencies) needed.add(next);
  const check = zeroCheck(system);
  const afterCheck = (target: XcodeTarget): XcodeTarget =>
    check.length > 0 ? { ...target, dependencies: [ZERO_CHECK, ...target.dependencies] } : target;
  const others = [...actionTargets(system.planner, top), ...[...needed].sort().map((name) => own.get(name)!)];
  return {
    name: top.variables.text(top.parent ? 'PROJECT_NAME' : 'CMAKE_PROJECT_NAME'),
    top,
    targets: [afterCheck(all), ...check, ...others.map(afterCheck)],
  };
}

function writeCheckScript(system: BuildSystem): void {
  const { host, project } = system.planner;
  const path = `${project.binaryDirectory}/${CHECK_SCRIPT}`;
  const lines = checkCommands(system).map((command) => `${command} || exit\n`);
  if (lines.length > 0) host.files.writeIfChanged(path, lines.join(''));
  else host.files.remove(path);
}

function write(system: BuildSystem): void {
  const { planner, configurations, regeneration } = system;
  const { project, reporter } = planner;
  const errorsBefore = reporter.errorCount;
  const runners = runnersOfSharedSteps(system);
  const own = new Map<string, XcodeTarget>();
  for (const target of configurations[0]!.targets.keys()) {
    const plans = configurations.map(({ targets }) => targets.get(target)!);
    if (own.has(target.name)) {
      const problem = `A second target is named "${target.name}", and Xcode does not support ALLOW_DUPLICATE_CUSTOM_TARGETS.`;
      plans[0]!.resolved.error(`${problem} Give each a name of its own.`);
    }
    own.set(target.name, xcodeTargetOf(plans, runners));
  }
  const isAlone = project.root.variables.isOn('CMAKE_XCODE_GENERATE_TOP_LEVEL_PROJECT_ONLY');
  const tops = isAlone ? [project.root] : project.directories.filter(isTopDirectory);
  const projects = tops.map((top) => projectOf(system, top, own));
  const texts = projects.map((each) => checkedProjectFile(planner, each));
  // An open Xcode keeps the projects that worked.
  if (reporter.errorCount > errorsBefore) return;
  projects.forEach((each, index) => writeProjectFolder(planner, each, texts[index]!));
  writeCheckScript(system);
  writeRegenerationStamp(planner, regeneration);
}

export const xcode: Generator = {
  capabilities: {
    name: 'Xcode',
    isMultiConfig: true,
    supportsToolset: true,
    supportsPlatform: false,
    configurationPlaceholder: CONFIG_FOLDER,
    buildToolModule: '',
    canUseBundledNinja: false,
    runsFromTop: false,
    hasMakeVariables: false,
    commandsShareShell: true,
    defaultConfigurations: 'Debug;Release;MinSizeRel;RelWithDebInfo',
    composesCommands: true,
    supportsCuda: false,
    usesXcodesCompilers: true,
    buildsAppleProducts: true,
  },
  description: 'Writes a project for Xcode (.xcodeproj).',
  mainFile: (projectName) => `${projectName}.xcodeproj/project.pbxproj`,
  documentOf: directoryOf,
  write,
  buildInvocation: (program, choices, cache) => projectInvocation(program, choices, cache),
  buildSequence,
};
