// try_compile() of a whole project, which is configured, generated and built like any other.
import { loadCache, saveCache } from '../../cache/cache-file.ts';
import { generateBuildSystem } from '../../generators/generate.ts';
import { findGenerator } from '../../generators/index.ts';
import { describeStatus } from '../../host/processes.ts';
import { CommandError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { Project } from '../../model/project.ts';
import { readTopDirectory } from '../../model/read-directory.ts';
import type { Outcome } from './check-plan.ts';
import { configurationSetting, platformSettings } from './inherited-settings.ts';
import { nestedEngine, orFail } from './nested-engine.ts';

export interface ProjectCheck {
  /** Its result variable. */
  readonly name: string;
  readonly sourceDirectory: string;
  readonly binaryDirectory: string;
  readonly target: string | undefined;
  readonly definitions: Readonly<Record<string, string>>;
}

export function settingsForProject(engine: Engine): Record<string, string> {
  const settings = engine.policies.isNew('CMP0137') ? platformSettings(engine) : {};
  const includes = engine.variables.get('CMAKE_PROJECT_TOP_LEVEL_INCLUDES');
  const passesIncludes = includes && engine.project.properties.isOn('PROPAGATE_TOP_LEVEL_INCLUDES_TO_TRY_COMPILE');
  return passesIncludes ? { ...settings, CMAKE_PROJECT_TOP_LEVEL_INCLUDES: includes } : settings;
}

function configure(outer: Engine, { sourceDirectory, binaryDirectory, definitions }: ProjectCheck): Engine {
  const { host } = outer;
  const { files, workingDirectory } = host;
  if (!files.isFile(`${sourceDirectory}/CMakeLists.txt`)) {
    throw new CommandError(`There is no CMakeLists.txt in\n  ${sourceDirectory}`);
  }
  // Xcode would otherwise want a developer's certificate for a program of iOS.
  const unsigned = outer.project.generator?.buildsAppleProducts && { CMAKE_XCODE_ATTRIBUTE_CODE_SIGNING_ALLOWED: 'NO' };
  const settings = { ...unsigned, ...configurationSetting(outer), ...definitions, ...settingsForProject(outer) };
  const engine = nestedEngine(
    outer,
    settings,
    new Project(sourceDirectory, binaryDirectory, outer.project.generator),
    loadCache(files, binaryDirectory),
  );
  engine.cache.set('CMAKE_CACHEFILE_DIR', binaryDirectory, 'INTERNAL', 'The folder that this cache was made in.');
  files.makeDirectories(binaryDirectory);
  host.workingDirectory = binaryDirectory;
  try {
    orFail(engine, () => readTopDirectory(engine));
    saveCache(files, engine.cache, binaryDirectory);
    orFail(engine, () => generateBuildSystem(engine));
  } finally {
    host.workingDirectory = workingDirectory;
  }
  return engine;
}

/** Whether no custom command is given a path outside the project's own build folder. Mortise's own path does not count. */
function staysInItsFolder({ directories, targets, binaryDirectory }: Project, ownCommand: string): boolean {
  const ofTargets = [...targets.values()].flatMap(({ command, buildEvents }) => [
    ...(command ? [command] : []),
    ...Object.values(buildEvents).flat(),
  ]);
  const rules = [...directories.flatMap(({ customCommands }) => customCommands), ...ofTargets];
  const words = rules.flatMap(({ commandLines, workingDirectory = '' }) => [...commandLines.flat(), workingDirectory]);
  const isOwn = (word: string): boolean => word === ownCommand || word.startsWith(binaryDirectory);
  return words.every((word) => !word.includes('..') && (isOwn(word) || !/[/\\]/.test(word)));
}

export function buildProject(outer: Engine, check: ProjectCheck): Outcome {
  const { host, cache, project, variables } = configure(outer, check);
  const choices = {
    targets: check.target ? [check.target] : [],
    configuration: project.configurations[0],
    verbose: true,
  };
  const generator = findGenerator(project.generator!.name)!;
  const { argv, extraEnvironment } = generator.buildInvocation(variables.text('CMAKE_MAKE_PROGRAM'), choices, cache);
  const environment = host.environment.copy();
  for (const [name, value] of Object.entries(extraEnvironment)) environment.set(name, value);
  const directory = check.binaryDirectory;
  const isContained = staysInItsFolder(project, host.installation.command);
  const { statuses, stdout } = host.processes.run({
    commands: [argv],
    directory,
    environment,
    stderr: 'stdout',
    check: { isContained: () => isContained },
  });
  const status = statuses[0]!;
  const ending = status.kind === 'exited' ? '' : `${argv[0]} ${describeStatus(status)}\n`;
  return {
    exitCode: status.kind === 'exited' ? status.code : 1,
    output: `Building in ${directory}: ${argv.join(' ')}\n${stdout}${ending}`,
  };
}
