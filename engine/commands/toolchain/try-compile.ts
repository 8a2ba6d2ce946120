// try_compile(), and the half of try_run() that compiles.
import { scratchDirectory, type Outcome } from '../../checks/try-compile/check-plan.ts';
import { scanHeaders } from '../../checks/try-compile/header-scan.ts';
import { checkerOf } from '../../checks/try-compile/real-checker.ts';
import { describeTestProject } from '../../checks/try-compile/test-project.ts';
import { settingsForProject } from '../../checks/try-compile/whole-project.ts';
import { HostError } from '../../host/errors.ts';
import { nameOf } from '../../host/paths.ts';
import { CommandError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { printDebugLog } from '../find/search-record.ts';
import { ConfigureLog, type LogValue } from '../script/configure-log.ts';
import { definitionsOf, parseCheck, propertyKeywords, type CheckArguments } from './check-arguments.ts';

export interface Compilation extends Outcome {
  readonly sourceDirectory: string;
  readonly binaryDirectory: string;
  readonly inherited: Readonly<Record<string, string>>;
}

/** The sources that the call itself supplies, by file name. */
function suppliedSources(engine: Engine, check: CheckArguments): Record<string, string> {
  const readers = {
    SOURCE_FROM_CONTENT: (content: string) => content,
    SOURCE_FROM_VAR: (variable: string) => engine.variables.text(variable),
    SOURCE_FROM_FILE: (path: string) => engine.host.files.read(engine.sourcePath(path)),
  };
  const supplied: Record<string, string> = {};
  for (const keyword of Object.keys(readers) as (keyof typeof readers)[]) {
    const words = check[keyword]?.flat() ?? [];
    if (words.length % 2 === 1) throw new CommandError(`${keyword} takes a file name and one more argument.`);
    for (let at = 0; at < words.length; at += 2) {
      const name = words[at]!;
      if (/^$|[/\\]/.test(name)) throw new CommandError(`${keyword} needs a file name without folders, not "${name}".`);
      supplied[name] = readers[keyword](words[at + 1]!);
    }
  }
  return supplied;
}

/**
 * Projects write check after check to one file in the build tree. A copy in the check's own folder compiles the same
 * unless its place matters, and lets such checks run side by side.
 */
function movableSource(
  { host, project, options }: Engine,
  sources: readonly string[],
): Record<string, string> | undefined {
  const [source = ''] = sources;
  if (sources.length !== 1 || options.debugTryCompile || !/\.(?:c|cc|cpp|cxx)$/.test(source)) return undefined;
  const text = host.paths.contains(project.binaryDirectory, source) ? host.files.readIfPresent(source) : undefined;
  if (text === undefined || text.includes('FILE__')) return undefined;
  const { quotedNames, isComputed, isOpaque } = scanHeaders(text);
  return quotedNames.length > 0 || isComputed || isOpaque ? undefined : { [nameOf(source)]: text };
}

function wantsStaticLibrary({ variables }: Engine): boolean {
  const type = variables.text('CMAKE_TRY_COMPILE_TARGET_TYPE') || 'EXECUTABLE';
  if (type === 'EXECUTABLE' || type === 'STATIC_LIBRARY') return type === 'STATIC_LIBRARY';
  throw new CommandError(`CMAKE_TRY_COMPILE_TARGET_TYPE must be EXECUTABLE or STATIC_LIBRARY, not "${type}".`);
}

function compileSources(engine: Engine, check: CheckArguments, willRun: boolean): Compilation {
  const { host, options, project } = engine;
  const type = check.SOURCES_TYPE?.flat().find((word) => word !== 'NORMAL');
  if (type) throw new CommandError(`Mortise supports only NORMAL as SOURCES_TYPE, not ${type}.`);
  const isStaticLibrary = !willRun && wantsStaticLibrary(engine);
  // The old form has one folder for all checks. Only someone who debugs a check gets to see which one was used.
  const shared = check.BINARY_DIR && `${host.paths.normalize(check.BINARY_DIR)}/CMakeFiles/CMakeTmp`;
  const directory = (options.debugTryCompile && shared) || scratchDirectory(engine);
  const existing = (check.SOURCES ?? []).map((source) => engine.sourcePath(source));
  const own = suppliedSources(engine, check);
  const moved = Object.keys(own).length === 0 ? movableSource(engine, existing) : undefined;
  const supplied = moved ?? own;
  const sources = [...(moved ? [] : existing), ...Object.keys(supplied).map((name) => `${directory}/${name}`)];
  if (sources.length === 0) throw new CommandError('The check has no source file.');
  const given = Object.entries(check).filter(([key, value]) => value && propertyKeywords.includes(key));
  const testProject = describeTestProject(engine, {
    sources,
    isStaticLibrary,
    definitions: definitionsOf(check),
    compileDefinitions: check.COMPILE_DEFINITIONS ?? [],
    linkOptions: check.LINK_OPTIONS ?? [],
    linkLibraries: check.LINK_LIBRARIES,
    properties: Object.fromEntries(given) as Record<string, string>,
  });
  const needsArtifact = willRun || check.COPY_FILE !== undefined;
  const request = { name: check.result, testProject, directory, supplied, needsArtifact };
  const answer = checkerOf(engine).checkSources(engine, request);
  for (const source of existing) if (!source.includes('CMakeTmp')) project.inputFiles.add(source);
  if (shared && !options.debugTryCompile) {
    if (!host.files.isDirectory(shared)) host.files.makeDirectories(shared);
    for (const { name } of host.files.list(shared)) host.files.remove(`${shared}/${name}`, 'anything');
  }
  return {
    ...answer,
    sourceDirectory: answer.directory,
    binaryDirectory: answer.directory,
    inherited: testProject.inherited,
  };
}

function compileProject(engine: Engine, check: CheckArguments): Compilation {
  if (!check.SOURCE_DIR) throw new CommandError('The check needs the source directory of the project to build.');
  const checker = checkerOf(engine);
  const sourceDirectory = engine.sourcePath(check.SOURCE_DIR);
  const binaryDirectory = check.BINARY_DIR ? engine.binaryPath(check.BINARY_DIR) : checker.newDirectory();
  if (binaryDirectory === engine.project.binaryDirectory) {
    throw new CommandError(`A test project needs a binary directory of its own, not\n  ${binaryDirectory}`);
  }
  const project = {
    name: check.result,
    sourceDirectory,
    binaryDirectory,
    target: check.TARGET,
    definitions: definitionsOf(check),
  };
  const outcome = checker.checkProject(engine, project);
  if (!check.BINARY_DIR && !engine.options.debugTryCompile) engine.host.files.remove(binaryDirectory, 'anything');
  return { ...outcome, sourceDirectory, binaryDirectory, inherited: settingsForProject(engine) };
}

function copyArtifact(
  engine: Engine,
  { COPY_FILE, COPY_FILE_ERROR }: CheckArguments,
  { artifact, exitCode }: Outcome,
): void {
  if (COPY_FILE === undefined) return;
  const { files, paths, workingDirectory } = engine.host;
  const isLost = exitCode === 0 && !artifact;
  let problem = isLost ? 'The compiler reported success, but wrote no file that COPY_FILE could copy.' : '';
  if (isLost && !COPY_FILE_ERROR) throw new CommandError(problem);
  try {
    if (artifact) files.write(paths.resolve(workingDirectory, COPY_FILE), artifact.content, 0o755);
  } catch (error) {
    if (!(error instanceof HostError) || !COPY_FILE_ERROR) throw error;
    problem = error.message;
  }
  if (COPY_FILE_ERROR) engine.variables.set(COPY_FILE_ERROR, problem);
}

export function storeResult(engine: Engine, check: CheckArguments, variable: string, value: string): void {
  if (check.NO_CACHE) engine.variables.set(variable, value);
  else engine.defineCacheEntry(variable, value, 'INTERNAL', 'The result of a check.', true);
}

export function compile(engine: Engine, check: CheckArguments, willRun: boolean): Compilation {
  const compilation = check.isProject ? compileProject(engine, check) : compileSources(engine, check, willRun);
  if (engine.options.debugTryCompile) {
    printDebugLog(engine, [
      `  The files of the check ${check.result} are kept in`,
      `    ${compilation.binaryDirectory}`,
    ]);
  }
  storeResult(engine, check, check.result, compilation.exitCode === 0 ? 'TRUE' : 'FALSE');
  if (check.OUTPUT_VARIABLE) engine.variables.set(check.OUTPUT_VARIABLE, compilation.output);
  copyArtifact(engine, check, compilation);
  return compilation;
}

export function logCheck(engine: Engine, check: CheckArguments, compilation: Compilation, runResult?: LogValue): void {
  if (check.NO_LOG) return;
  const inherited = Object.entries(compilation.inherited).sort(([a], [b]) => (a < b ? -1 : 1));
  engine.state(ConfigureLog).record(runResult ? 'try_run-v1' : 'try_compile-v1', {
    description: check.LOG_DESCRIPTION,
    directories: { source: compilation.sourceDirectory, binary: compilation.binaryDirectory },
    cmakeVariables: inherited.length > 0 ? Object.fromEntries(inherited) : undefined,
    buildResult: {
      variable: check.result,
      cached: !check.NO_CACHE,
      stdout: { block: compilation.output },
      exitCode: compilation.exitCode,
    },
    runResult,
  });
}

export function tryCompile(engine: Engine, args: string[]): void {
  expectArguments(args, 'try_compile(<result> SOURCES <source>... [<option>...])', 3);
  const check = parseCheck(engine, args, 'compile');
  logCheck(engine, check, compile(engine, check, false));
}
