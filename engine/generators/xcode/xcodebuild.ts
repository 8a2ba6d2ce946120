// The commands that build a tree.
import type { Cache } from '../../cache/cache.ts';
import type { FileSystem } from '../../host/file-system.ts';
import type { BuildChoices, BuildInvocation } from '../generator.ts';
import { ALL_BUILD, standardNames } from './project-model.ts';

/** Does what ZERO_CHECK does. Below the top binary directory. */
export const CHECK_SCRIPT = 'CMakeFiles/check-build-system.sh';

const destinations: Readonly<Record<string, string>> = {
  iphoneos: 'iOS',
  iphonesimulator: 'iOS Simulator',
  appletvos: 'tvOS',
  appletvsimulator: 'tvOS Simulator',
  watchos: 'watchOS',
  watchsimulator: 'watchOS Simulator',
  xros: 'visionOS',
  xrsimulator: 'visionOS Simulator',
};

/** "test" means RUN_TESTS, unless the project has a target of that name itself. */
function targetsOf({ targets = [] }: BuildChoices, hasTarget: (name: string) => boolean): string[] {
  if (targets.length === 0 || targets.includes('clean')) return [ALL_BUILD];
  return targets.map((name) => (Object.hasOwn(standardNames, name) && !hasTarget(name) ? standardNames[name]! : name));
}

function invocation(
  program: string,
  choices: BuildChoices,
  container: string[],
  place: string[],
  selection: string[],
): BuildInvocation {
  const { targets = [], configuration, jobs, verbose, toolArguments = [] } = choices;
  const argv = [
    program,
    ...container,
    targets.includes('clean') ? 'clean' : 'build',
    '-configuration',
    configuration || 'Debug',
    ...place,
    '-parallelizeTargets',
    ...(typeof jobs === 'number' ? ['-jobs', String(jobs)] : []),
    ...(verbose ? [] : ['-hideShellScriptEnvironment']),
    ...selection,
    ...toolArguments,
  ];
  return { argv, extraEnvironment: {} };
}

export function projectInvocation(
  program: string,
  choices: BuildChoices,
  cache: Cache,
  hasTarget: (name: string) => boolean = () => false,
): BuildInvocation {
  const selection = targetsOf(choices, hasTarget).flatMap((name) => ['-target', name]);
  return invocation(program, choices, ['-project', `${cache.value('CMAKE_PROJECT_NAME')}.xcodeproj`], [], selection);
}

/** A workspace beside the project, such as CocoaPods makes, is built in its place, by one scheme at a time. */
export function buildSequence(
  program: string,
  choices: BuildChoices,
  cache: Cache,
  files: FileSystem,
  directory: string,
): BuildInvocation[] {
  const name = cache.value('CMAKE_PROJECT_NAME');
  // xcodebuild reads the project before ZERO_CHECK can renew it.
  const isChecked = files.isFile(`${directory}/${CHECK_SCRIPT}`) && !choices.targets?.includes('clean');
  const check = isChecked ? [{ argv: ['/bin/sh', CHECK_SCRIPT], extraEnvironment: {} }] : [];
  const hasTarget = (target: string): boolean =>
    files.readIfPresent(`${directory}/${name}.xcodeproj/project.pbxproj`)?.includes(`productName = ${target};`) ??
    false;
  if (!files.isDirectory(`${directory}/${name}.xcworkspace`))
    return [...check, projectInvocation(program, choices, cache, hasTarget)];
  const sdk = cache.value('CMAKE_OSX_SYSROOT')?.toLowerCase() ?? '';
  const platform = Object.entries(destinations).find(([each]) => `/${sdk}`.includes(`/${each}`))?.[1] ?? 'MacOS';
  const place = choices.toolArguments?.includes('-destination') ? [] : ['-destination', `generic/platform=${platform}`];
  const builds = targetsOf(choices, hasTarget).map((target) =>
    invocation(program, choices, ['-workspace', `${name}.xcworkspace`], place, ['-scheme', target]),
  );
  return [...check, ...builds];
}
