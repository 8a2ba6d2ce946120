// A check as the commands that answer it: a build plan, to be run straight on the compiler.
import { directoryOf, nameOf } from '../../host/paths.ts';
import type { Engine } from '../../model/engine.ts';
import { compileCommands } from '../../plan/compile/commands.ts';
import { completeTargets, planTarget } from '../../plan/plan-build.ts';
import { Planner } from '../../plan/planner.ts';
import { outermost } from '../../toolchain/languages/modules.ts';
import { declareTestProject, orFail, type PreparedEngines } from './nested-engine.ts';
import { TEST_TARGET, type TestProject } from './test-project.ts';

/** Stands for the folder that a check will get, so that equal checks have equal commands. */
export const UNNAMED_FOLDER = 'TryCompile-XXXXXX';

export interface Step {
  /** A line for the shell. */
  readonly command: string;
  /** Undefined for a tool other than a compiler's driver. */
  readonly language: string | undefined;
  /** The file that it compiles, if any. */
  readonly source: string | undefined;
  readonly links: boolean;
}

export interface CheckPlan {
  /** Where the steps run. */
  readonly directory: string;
  /** What to write first, by absolute path. */
  readonly files: Readonly<Record<string, string>>;
  readonly folders: readonly string[];
  readonly steps: readonly Step[];
  /** The path of the file to hand back, if one is wanted. */
  readonly artifact: string | undefined;
}

export interface Artifact {
  readonly name: string;
  readonly content: string;
  /** What it was built from. A guessed one has none. */
  readonly plan?: CheckPlan;
}

export interface Outcome {
  readonly exitCode: number;
  readonly output: string;
  readonly artifact?: Artifact;
}

/** What running a plan gave. */
export interface Result {
  readonly exitCode: number;
  /** The output of each step that ran. */
  readonly logs: readonly string[];
  readonly artifact: string | undefined;
}

export interface CheckRequest {
  /** Its result variable. */
  readonly name: string;
  readonly testProject: TestProject;
  readonly directory: string;
  /** Sources to write into the directory, by name. */
  readonly supplied: Readonly<Record<string, string>>;
  readonly needsArtifact: boolean;
}

export function scratchRoot(engine: Engine): string {
  return `${outermost(engine).project.binaryDirectory}/CMakeFiles/CMakeScratch`;
}

export function scratchDirectory(engine: Engine): string {
  return `${scratchRoot(engine)}/${UNNAMED_FOLDER}`;
}

function planOf({ host, reporter, project }: Engine): CheckPlan {
  const directory = project.binaryDirectory;
  completeTargets(project);
  const planner = new Planner(host, reporter, project);
  const resolved = planner.resolve(project.targets.get(TEST_TARGET)!, project.configurations[0]!);
  const { compiles, deviceLink, link } = planTarget(resolved);
  const steps = compiles.flatMap((step): Step[] => {
    const { source, settings } = step;
    const commands = compileCommands(resolved, step, settings.plainCommands());
    return commands.map((command) => ({ command, language: settings.language, source, links: false }));
  });
  for (const command of deviceLink?.commands ?? [])
    steps.push({ command, language: 'CUDA', source: undefined, links: false });
  const links = resolved.target.type === 'EXECUTABLE';
  for (const command of link?.commands ?? []) {
    steps.push({ command, language: links ? link!.language : undefined, source: undefined, links });
  }
  const outputs = [...compiles.map(({ object }) => object), ...(link?.outputs ?? [])];
  const folders = [...new Set(outputs.map(directoryOf))];
  return { directory, files: Object.fromEntries(planner.supportFiles), folders, steps, artifact: link?.outputs[0] };
}

/** The `supplied` sources are not on the disk yet, and need not ever be when the answer is known. */
export function planCheck(
  outer: Engine,
  prepared: PreparedEngines,
  testProject: TestProject,
  directory: string,
  supplied: readonly string[],
): CheckPlan {
  const engine = prepared.take(outer, testProject.setup, directory);
  for (const language of testProject.setup.languages)
    engine.variables.set(`CMAKE_${language}_LINK_DEPENDS_USE_LINKER`, 'FALSE');
  for (const path of supplied) engine.project.generatedPaths.add(path);
  declareTestProject(engine, testProject);
  return orFail(engine, () => planOf(engine));
}

/** Modules read the commands and their output, much as a verbose build tool prints them. */
export function outcomeOf(plan: CheckPlan, { exitCode, logs, artifact }: Result): Outcome {
  const { steps, directory, artifact: path } = plan;
  const transcript = logs.map((log, index) => `[${index + 1}/${steps.length}] ${steps[index]!.command}\n${log}`);
  return {
    exitCode,
    output: `Building in '${directory}'\n\n${transcript.join('')}\n`,
    artifact: artifact === undefined ? undefined : { name: nameOf(path!), content: artifact, plan },
  };
}
