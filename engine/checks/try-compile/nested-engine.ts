// The engines that configure test projects. Running the platform's modules is most of their work, so the state after
// project() is computed once for each set-up, and copied for each check.
import { Cache } from '../../cache/cache.ts';
import { FatalError, Halt } from '../../language/errors.ts';
import { PolicySet } from '../../language/policies.ts';
import { Reporter } from '../../language/reporter.ts';
import { Invocation } from '../../language/syntax.ts';
import { CMAKE_VERSION } from '../../language/versions.ts';
import { Engine } from '../../model/engine.ts';
import { Project } from '../../model/project.ts';
import type { Properties } from '../../model/properties.ts';
import { LanguageProgress } from '../../toolchain/languages/enable.ts';
import { outermost, platformInfoDirectory } from '../../toolchain/languages/modules.ts';
import type { Setup } from './inherited-settings.ts';
import type { Call, TestProject } from './test-project.ts';

const sharedEntry = /^CMAKE_(?:GENERATOR.*|MAKE_PROGRAM|C?(?:TEST_|PACK_)?COMMAND|ROOT|SUPPRESS_DEVELOPER_WARNINGS)$/;

/** A test project's errors and warnings reach the user, but not its status messages. */
function quietReporter({ reporter: outer }: Engine): Reporter {
  const reporter = new Reporter((event) => {
    if (event.type === 'diagnostic' || (event.type === 'output' && event.stream === 'stderr')) outer.listener(event);
  });
  reporter.sourceDirectory = outer.sourceDirectory;
  Object.assign(reporter.treatment, outer.treatment);
  return reporter;
}

function createEngine(outer: Engine, cache: Cache, project: Project): Engine {
  return new Engine({ ...outer.setup, cache, project, outer, options: {}, reporter: quietReporter(outer) });
}

export function nestedEngine(
  outer: Engine,
  definitions: Setup['definitions'],
  project: Project,
  cache = new Cache(),
): Engine {
  for (const { name, value, type, help } of outer.cache.all()) {
    if (sharedEntry.test(name)) cache.set(name, outer.variables.get(name) ?? value, type, help);
  }
  cache.set('CMAKE_MAKE_PROGRAM', outer.variables.get('CMAKE_MAKE_PROGRAM'), 'FILEPATH', 'The build tool.');
  cache.set('CMAKE_HOME_DIRECTORY', project.sourceDirectory, 'INTERNAL', 'The folder of the test project.');
  for (const [name, value] of Object.entries(definitions))
    cache.set(name, value, 'UNINITIALIZED', 'From try_compile().');
  return createEngine(outer, cache, project);
}

/** Runs a step of a test project. If that fails, so does the project that asked. */
export function orFail<Result>(nested: Engine, step: () => Result): Result {
  try {
    const result = step();
    if (nested.reporter.errorCount === 0) return result;
  } catch (error) {
    if (error instanceof FatalError) nested.reporter.error(error.message, error.origin);
    else if (!(error instanceof Halt)) throw error;
  }
  throw new FatalError('The test project of this check has the error above, so the check has no answer.');
}

function runCalls(engine: Engine, calls: readonly Call[]): void {
  const file = engine.directory.listFile;
  for (const [name, ...words] of calls) {
    const args = words.map((text) => ({ text, kind: 'bracket' as const, line: 1 }));
    engine.runStatement(new Invocation(name, name, args, file, 1));
  }
}

function runSetup(outer: Engine, setup: Setup, directory: string): Engine {
  // No build tool stands between the plan and the shell.
  const generator = {
    ...outer.project.generator!,
    runsFromTop: true,
    hasMakeVariables: false,
    runsBatchFiles: false,
    buildsAppleProducts: false,
    moduleScanning: 'skipped' as const,
  };
  const engine = nestedEngine(outer, setup.definitions, new Project(directory, directory, generator));
  const current = PolicySet.forVersion(CMAKE_VERSION, () => 'NEW');
  engine.policyStack.update(() => setup.oldPolicies.reduce((policies, id) => policies.with(id, 'OLD'), current));
  engine.variables.set('CMAKE_MINIMUM_REQUIRED_VERSION', CMAKE_VERSION);
  orFail(engine, () => runCalls(engine, [['project', 'CMAKE_TRY_COMPILE', ...setup.languages]]));
  return engine;
}

function copyProperties(from: Properties, to: Properties): void {
  for (const name of from.names()) to.setItems(name, from.items(name));
}

/** The copy shares the cache, which declaring a target leaves alone. */
function copyOf(outer: Engine, original: Engine): Engine {
  const { directory, project, variables } = original;
  const engine = createEngine(
    outer,
    original.cache,
    new Project(project.sourceDirectory, project.binaryDirectory, project.generator),
  );
  for (const name of [...engine.variables.names(), ...variables.names()])
    engine.variables.set(name, variables.getNormal(name));
  engine.policyStack.update(() => original.policies);
  for (const language of project.languages) engine.project.languages.add(language);
  copyProperties(project.properties, engine.project.properties);
  copyProperties(directory.properties, engine.directory.properties);
  engine.directory.systemIncludes.push(...directory.systemIncludes);
  engine.directory.definitionFlags = directory.definitionFlags;
  return engine;
}

/** A toolchain file may read any environment variable. */
export function setupKey({ host }: Engine, setup: Setup, directory: string): string {
  return JSON.stringify([setup, directory, [...host.environment.entries()]]);
}

/** A toolchain file or a file of rules may read anything. */
function ranOnlyStandardFiles(engine: Engine): boolean {
  const folders = [engine.host.installation.root, platformInfoDirectory(engine)];
  return [...engine.project.inputFiles].every((file) => folders.some((folder) => file.startsWith(`${folder}/`)));
}

export class PreparedEngines {
  private readonly bySetup = new Map<string, Engine>();

  /** To be called before the disk changes. The standard modules look only for other modules, in CMAKE_MODULE_PATH. */
  forget(path: string | undefined): void {
    const isSource = path !== undefined && /\.(?:c|cc|cpp|cxx|h)$/.test(path);
    for (const [key, engine] of this.bySetup) {
      const mayAddModule = !isSource && engine.variables.text('CMAKE_MODULE_PATH') !== '';
      if (mayAddModule || !ranOnlyStandardFiles(engine)) this.bySetup.delete(key);
    }
  }

  /** An engine that has run project() and that the caller may change. */
  take(outer: Engine, setup: Setup, directory: string): Engine {
    const key = setupKey(outer, setup, directory);
    const known = this.bySetup.get(key);
    if (known) return copyOf(outer, known);
    const engine = runSetup(outer, setup, directory);
    // While a compiler is being tested its description still changes, and a toolchain file's targets are not copied.
    const isSettled = outermost(outer).state(LanguageProgress).beingEnabled.size === 0;
    if (!isSettled || engine.directory.targets.length > 0) return engine;
    this.bySetup.set(key, engine);
    return copyOf(outer, engine);
  }
}

/** Reads the rest of the test project. */
export function declareTestProject(engine: Engine, { variables, calls }: TestProject): void {
  for (const [name, value] of Object.entries(variables)) engine.variables.set(name, value);
  // The program must land where the check looks for it, whatever the toolchain file or CMAKE_FLAGS say.
  for (const kind of ['RUNTIME', 'ARCHIVE']) {
    engine.variables.set(`CMAKE_${kind}_OUTPUT_DIRECTORY`, engine.project.binaryDirectory);
  }
  const workaround = `${engine.host.installation.root}/Modules/Internal/HeaderpadWorkaround.cmake`;
  const needsWorkaround = engine.variables.isOn('APPLE');
  orFail(engine, () => runCalls(engine, needsWorkaround ? [['include', workaround], ...calls] : calls));
  engine.directory.policies = engine.policies;
  engine.directory.isFinished = true;
}
