// The ctest_*() commands of a dashboard script.
import { cacheFileOf } from '../../cache/cache-file.ts';
import { findGenerator } from '../../generators/index.ts';
import { directoryOf } from '../../host/paths.ts';
import { CommandError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { expectArguments, Signature } from '../../language/signature.ts';
import { build, configure } from '../../testing/dashboard/building.ts';
import { measureCoverage } from '../../testing/dashboard/coverage.ts';
import { newTag, readTag, writeTag, type Tag } from '../../testing/dashboard/dashboard.ts';
import { modelNamed, type Model } from '../../testing/dashboard/parts.ts';
import { update } from '../../testing/dashboard/update.ts';
import { commonKeywords, outcomeOf, type ScriptCommand, type ScriptState } from './script-state.ts';
import { submitFiles, uploadFiles } from './submit-commands.ts';
import { runTestsOfScript } from './test-commands.ts';

const startSignature = new Signature({ GROUP: 'value', TRACK: 'value', APPEND: 'flag', QUIET: 'flag' });

function checkOut(state: ScriptState, source: string): void {
  const { host, variables } = state.engine;
  const line = variables.get('CTEST_CHECKOUT_COMMAND');
  if (!line) return;
  const directory = directoryOf(source);
  host.files.makeDirectories(directory);
  const result = host.processes.run({ commands: [[line]], isShellLine: true, directory, stderr: 'stdout' });
  const [status] = result.statuses;
  if (status?.kind !== 'exited' || status.code !== 0)
    throw new CommandError(`CTEST_CHECKOUT_COMMAND failed:\n${result.stdout}`);
}

function latestTag({ engine }: ScriptState, directory: string, model?: Model, group?: string): Tag {
  const file = `${directory}/Testing/TAG`;
  const latest = readTag(engine.host, directory, model);
  if (!latest) throw new CommandError(`APPEND finds no dashboard and model to go on with in\n  ${file}`);
  const remark = (what: string): void => engine.reporter.write('stderr', `${file} has the ${what}.\n`);
  if (model && model !== latest.model) remark(`model ${latest.model}, which stays in place of ${model}`);
  if (group && group !== latest.group) remark(`group ${latest.group}, which gives way to ${group}`);
  return { ...latest, group: group ?? latest.group };
}

const start: ScriptCommand = (state, args) => {
  const { engine } = state;
  const { host, variables } = engine;
  const options = startSignature.parse(args);
  if (options.withoutValue.length > 0) throw new CommandError(`${options.withoutValue[0]} needs a value after it.`);
  const [modelName, givenSource, givenBuild] = options.unparsed;
  expectArguments(
    options.unparsed,
    'ctest_start(<model> [<source> [<binary>]] [GROUP <group>] [APPEND])',
    options.APPEND ? 0 : 1,
    3,
  );
  const source = state.folder(givenSource, 'CTEST_SOURCE_DIRECTORY');
  const directory = state.folder(givenBuild, 'CTEST_BINARY_DIRECTORY');
  variables.set('CTEST_SOURCE_DIRECTORY', source);
  variables.set('CTEST_BINARY_DIRECTORY', directory);
  checkOut(state, source);
  if (!host.files.isDirectory(source)) throw new CommandError(`The source folder does not exist:\n  ${source}`);
  const settings = [directory, source]
    .map((folder) => `${folder}/CTestConfig.cmake`)
    .find((file) => host.files.isFile(file));
  if (settings) engine.runFile(settings);
  const model = modelName === undefined ? undefined : modelNamed(modelName);
  const group = options.GROUP ?? options.TRACK;
  state.tag = options.APPEND
    ? latestTag(state, directory, model, group)
    : newTag(host, state.tree(directory), model!, group);
  if (!options.APPEND) writeTag(host, directory, state.tag);
  state.dashboard({ QUIET: options.QUIET }).introduce();
};

const configureSignature = new Signature({ ...commonKeywords, SOURCE: 'value', OPTIONS: 'value' });

function configureLine(state: ScriptState, source: string | undefined, options: readonly string[]): string {
  const { host, variables } = state.engine;
  const stated = variables.get('CTEST_CONFIGURE_COMMAND');
  if (stated) return stated;
  const generator = variables.get('CTEST_CMAKE_GENERATOR');
  if (!generator) throw new CommandError('Set CTEST_CMAKE_GENERATOR or CTEST_CONFIGURE_COMMAND first.');
  const ifSet = (prefix: string, variable: string): string[] =>
    variables.get(variable) ? [prefix + variables.get(variable)] : [];
  const isMultiConfig = findGenerator(generator)?.capabilities.isMultiConfig;
  return state.lineOf([
    host.installation.command,
    ...options,
    ...(isMultiConfig ? [] : ifSet('-DCMAKE_BUILD_TYPE:STRING=', 'CTEST_CONFIGURATION_TYPE')),
    ...(variables.isOn('CTEST_USE_LAUNCHERS') ? ['-DCTEST_USE_LAUNCHERS:BOOL=TRUE'] : []),
    `-G${generator}`,
    ...ifSet('-A', 'CTEST_CMAKE_GENERATOR_PLATFORM'),
    ...ifSet('-T', 'CTEST_CMAKE_GENERATOR_TOOLSET'),
    `-S${state.folder(source, 'CTEST_SOURCE_DIRECTORY')}`,
  ]);
}

const configureProject: ScriptCommand = (state, args) => {
  state.perform(configureSignature, args, (options) => {
    const ConfigureCommand = configureLine(state, options.SOURCE, splitList(options.OPTIONS));
    const dashboard = state.dashboard(options, { ConfigureCommand });
    dashboard.host.files.makeDirectories(dashboard.tree.directory);
    return outcomeOf(configure(dashboard));
  });
};

const buildSignature = new Signature({
  ...commonKeywords,
  CONFIGURATION: 'value',
  PARALLEL_LEVEL: 'value',
  FLAGS: 'value',
  PROJECT_NAME: 'value',
  TARGET: 'value',
  NUMBER_ERRORS: 'value',
  NUMBER_WARNINGS: 'value',
});

function buildLine(state: ScriptState, options: ReturnType<typeof buildSignature.parse>): string {
  const { host, variables } = state.engine;
  const configuration =
    options.CONFIGURATION ||
    variables.get('CTEST_BUILD_CONFIGURATION') ||
    variables.get('CTEST_CONFIGURATION_TYPE') ||
    'Release';
  const target = options.TARGET || variables.get('CTEST_BUILD_TARGET');
  const flags = options.FLAGS || variables.get('CTEST_BUILD_FLAGS');
  const words = [host.installation.command, '--build', '.', '--config', configuration];
  if (options.PARALLEL_LEVEL) words.push('--parallel', options.PARALLEL_LEVEL);
  if (target) words.push('--target', target);
  return variables.get('CTEST_BUILD_COMMAND') || state.lineOf(words) + (flags ? ` -- ${flags}` : '');
}

const buildProject: ScriptCommand = (state, args) => {
  const { variables } = state.engine;
  state.perform(buildSignature, args, (options) => {
    const MakeCommand = buildLine(state, options);
    const { exitCode, errors, warnings } = build(state.dashboard(options, { MakeCommand }));
    if (options.NUMBER_ERRORS) variables.set(options.NUMBER_ERRORS, String(errors));
    if (options.NUMBER_WARNINGS) variables.set(options.NUMBER_WARNINGS, String(warnings));
    return outcomeOf(exitCode);
  });
};

const coverageSignature = new Signature({ ...commonKeywords, LABELS: 'optional-list' });

const coverage: ScriptCommand = (state, args) => {
  state.perform(coverageSignature, args, (options) =>
    outcomeOf(measureCoverage(state.dashboard(options), options.LABELS) ? 0 : -1),
  );
};

const updateSignature = new Signature({ ...commonKeywords, SOURCE: 'value' });

const updateSources: ScriptCommand = (state, args) => {
  state.perform(updateSignature, args, (options) => {
    const SourceDirectory = state.folder(options.SOURCE, 'CTEST_SOURCE_DIRECTORY');
    const count = update(state.dashboard(options, { SourceDirectory }));
    return { code: count, isError: count < 0 };
  });
};

const emptyBuildTree: ScriptCommand = ({ engine: { host } }, args) => {
  expectArguments(args, 'ctest_empty_binary_directory(<folder>)', 1, 1);
  const directory = host.paths.resolve(host.workingDirectory, args[0]!);
  if (host.files.list(directory).length === 0) return;
  if (!host.files.isFile(cacheFileOf(directory))) {
    throw new CommandError(`This has no CMakeCache.txt, so it is no build tree and is left as it is:\n  ${directory}`);
  }
  if (host.files.isFile(`${directory}/CMakeLists.txt`)) {
    throw new CommandError(`This holds a project's sources too, and is left as it is:\n  ${directory}`);
  }
  host.files.remove(directory);
};

const readCustomFiles: ScriptCommand = ({ engine }, args) => {
  const { paths, files, workingDirectory } = engine.host;
  expectArguments(args, 'ctest_read_custom_files(<folder>...)', 1);
  for (const folder of args) {
    const candidates = ['cmake', 'ctest'].map((ending) =>
      paths.resolve(workingDirectory, `${folder}/CTestCustom.${ending}`),
    );
    const file = candidates.find((path) => files.isFile(path));
    if (file) engine.runFile(file);
  }
};

const sleep: ScriptCommand = ({ engine }, args) => {
  const numbers = args.map(Number);
  if ((args.length !== 1 && args.length !== 3) || numbers.some(Number.isNaN)) {
    throw new CommandError('The form is ctest_sleep(<seconds>) or ctest_sleep(<start> <duration> <now>).');
  }
  const [first = 0, duration = 0, now = 0] = numbers;
  engine.host.processes.waitUntil(() => false, (first + duration - now) * 1000);
};

export const scriptCommands: Readonly<Record<string, ScriptCommand>> = {
  ctest_start: start,
  ctest_update: updateSources,
  ctest_configure: configureProject,
  ctest_build: buildProject,
  ctest_test: (state, args) => runTestsOfScript(state, 'Test', args),
  ctest_memcheck: (state, args) => runTestsOfScript(state, 'MemCheck', args),
  ctest_coverage: coverage,
  ctest_submit: submitFiles,
  ctest_upload: uploadFiles,
  ctest_empty_binary_directory: emptyBuildTree,
  ctest_read_custom_files: readCustomFiles,
  ctest_sleep: sleep,
};
