// Reads the CMakeLists.txt of the top directory and of subdirectories.
import { directoryOf } from '../host/paths.ts';
import { CommandError } from '../language/errors.ts';
import { Flow } from '../language/flow.ts';
import { Invocation, type Statement } from '../language/syntax.ts';
import { Directory, USUAL_LIST_NAME } from './directory.ts';
import type { Engine } from './engine.ts';

/** The name that --project-file chose, where the folder has such a file. */
function listNameIn({ cache, host }: Engine, folder: string): string {
  const chosen = cache.value('CMAKE_LIST_FILE_NAME') ?? USUAL_LIST_NAME;
  return chosen === USUAL_LIST_NAME || host.files.isFile(`${folder}/${chosen}`) ? chosen : USUAL_LIST_NAME;
}

function runListFile(engine: Engine, prepare: (statements: readonly Statement[]) => readonly Statement[]): void {
  const { directory, variables, host, project, invocation, caller, loopDepth } = engine;
  directory.listName = listNameIn(engine, directory.sourceDirectory);
  const { listFile } = directory;
  host.files.makeDirectories(`${directory.binaryDirectory}/CMakeFiles`);
  project.inputFiles.add(listFile);
  const hasNoParentFile = directory.parent
    ? engine.policies.isNew('CMP0198')
    : variables.get('CMAKE_POLICY_DEFAULT_CMP0198') === 'NEW';
  variables.set('CMAKE_PARENT_LIST_FILE', hasNoParentFile ? undefined : listFile);
  const outerDirectory = directory.parent ? directoryOf(variables.text('CMAKE_CURRENT_LIST_FILE')) : '';
  variables.set('CMAKE_CURRENT_LIST_FILE', listFile);
  variables.set('CMAKE_CURRENT_LIST_DIR', directory.sourceDirectory);
  // A directory's call stack starts afresh.
  Object.assign(engine, { invocation: undefined, caller: undefined, loopDepth: 0 });
  const script = engine.library.load(host.files, listFile);
  if (engine.accept(script)) {
    engine.call(engine.policies, 'strong', () => {
      if (engine.run(prepare(script.statements)) === Flow.Return) engine.propagate();
      for (let action; (action = directory.atEnd.shift());) action();
      // Projects from before cmake_language(DEFER) watch this variable to learn that a directory has ended.
      variables.set('CMAKE_CURRENT_LIST_DIR', outerDirectory);
      directory.policies = engine.policies;
      return Flow.Next;
    });
  }
  directory.variables = variables.snapshot();
  directory.isFinished = true;
  Object.assign(engine, { invocation, caller, loopDepth });
}

function withProjectCommand(engine: Engine, statements: readonly Statement[]): readonly Statement[] {
  const calls = (list: readonly Statement[]): boolean =>
    list.some((s) => (s instanceof Invocation ? s.key === 'project' : s.clauses.some(({ body }) => calls(body))));
  if (calls(statements)) return statements;
  const { listFile, origin } = engine.directory;
  const advice = 'Add project(<name>) after cmake_minimum_required(). Until then, project(Project) is assumed.';
  engine.reporter.warning(`The top CMakeLists.txt has no project() command. ${advice}`, origin, 'author');
  return [
    new Invocation('project', 'project', [{ text: 'Project', kind: 'unquoted', line: 0 }], listFile, 0),
    ...statements,
  ];
}

export function readTopDirectory(engine: Engine): void {
  runListFile(engine, (statements) => withProjectCommand(engine, statements));
  for (const action of engine.atConfigureEnd) action();
}

/** `prepare` may set the new directory's properties before its file is read. */
export function readSubdirectory(
  engine: Engine,
  sourceDirectory: string,
  binaryDirectory: string,
  prepare: (directory: Directory) => void,
): void {
  const { directory: parent, project, variables, host } = engine;
  const occupant = project.directories.find((other) => other.binaryDirectory === binaryDirectory);
  if (occupant) {
    throw new CommandError(
      `The binary directory\n  ${binaryDirectory}\nalready builds\n  ${occupant.sourceDirectory}\nName another one.`,
    );
  }
  if (!host.files.isFile(`${sourceDirectory}/${listNameIn(engine, sourceDirectory)}`)) {
    throw new CommandError(`There is no CMakeLists.txt in\n  ${sourceDirectory}`);
  }
  parent.variables = variables.viewOfScope();
  variables.enterScope();
  engine.directory = new Directory(
    project,
    host.paths,
    sourceDirectory,
    binaryDirectory,
    parent,
    variables,
    engine.policies,
  );
  try {
    variables.set('CMAKE_CURRENT_SOURCE_DIR', sourceDirectory);
    variables.set('CMAKE_CURRENT_BINARY_DIR', binaryDirectory);
    prepare(engine.directory);
    runListFile(engine, (statements) => statements);
  } finally {
    variables.leaveScope();
    parent.variables = variables;
    engine.directory = parent;
  }
}
