// Answers the questions that the standard modules put to a compiler and its tools while they identify them.
//
// The modules still draw every conclusion, so the findings are theirs by construction. Only the processes are saved:
// a compilation becomes a plan like any check's, and a tool's account of itself is kept with the tool's fingerprint.
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import type { Engine } from '../../model/engine.ts';
import { posixShell } from '../../plan/shell.ts';
import { NotUnderstood } from '../cache/refusal.ts';
import { askTool } from '../cache/tool-answers.ts';
import { prefetchNext, prefetchAbiCheck, preprocessingPlan } from '../prefetch/compiler-probes.ts';
import { noteCheck } from './check-journal.ts';
import { scratchDirectory, type CheckPlan } from './check-plan.ts';
import { hangingCompiler, type CheckRunner } from './check-runner.ts';
import { isSelfDescription } from './self-description.ts';

const identificationSource = /^CMake(C|CXX)CompilerId\.c(?:pp)?$/;
const libraryProbe = /\/Modules\/(CXX)-DetectStdlib\.h$/;
const driverQuestion = /^(?:--version|-print-sysroot|-print-resource-dir|-\?)$/;
const askingModule =
  /\/Modules\/(?:CMakeDetermine\w*Compiler\w*|Internal\/CMakeDetermineLinkerId|(?:Platform\/)?Linker\/\w+)\.cmake$/;

function exited(code: number, stdout: string): ProcessResult {
  return { statuses: [{ kind: 'exited', code }], stdout, stderr: '' };
}

function describeSystem({ host }: Engine, { commands }: ProcessRequest): ProcessResult | undefined {
  const option = /^(?:\/usr)?\/bin\/uname -([rm])$/.exec(commands[0]!.join(' '))?.[1];
  if (!option || host.machine.systemName !== 'Linux') return undefined;
  return exited(0, `${host.machine.facts()[option === 'r' ? 'release' : 'architecture']}\n`);
}

function planFor(engine: Engine, argv: readonly string[], folder: string | undefined): CheckPlan | undefined {
  const directory = scratchDirectory(engine);
  const command = argv.map(posixShell.quote).join(' ');
  const name = argv.at(-1)!;
  const language = identificationSource.exec(name)?.[1];
  if (language && !argv.includes('-c') && !argv.includes('-o')) {
    // The modules only look for texts in the result, and an object file holds them as well as a program does.
    const step = { command: `${command} -c -o a.out`, language, links: false };
    const source = `${directory}/${name}`;
    const files = { [source]: engine.host.files.read(`${folder}/${name}`) };
    return {
      directory,
      files,
      folders: [],
      steps: [{ ...step, source }],
      artifact: `${directory}/a.out`,
    };
  }
  const source = argv.find((word) => libraryProbe.test(word));
  return source === undefined ? undefined : preprocessingPlan(directory, command, source);
}

function compile(
  engine: Engine,
  runner: CheckRunner,
  { commands, directory }: ProcessRequest,
): ProcessResult | undefined {
  const plan = planFor(engine, commands[0]!, directory);
  if (!plan || runner.track(plan) instanceof NotUnderstood) return undefined;
  const driver = commands[0]!.slice(0, -1).map(posixShell.quote).join(' ');
  const language = plan.steps[0]!.language!;
  const trigger = plan.artifact ? { onAnswer: () => prefetchNext(engine, runner, driver, language) } : undefined;
  const answer = runner.answer(plan, trigger);
  noteCheck(engine, plan.artifact ? `CMAKE_${language}_COMPILER_ID` : 'CMAKE_CXX_STANDARD_LIBRARY', answer);
  const { exitCode, logs, artifact } = answer.result;
  if (artifact !== undefined) prefetchAbiCheck(engine, runner, driver, language);
  if (artifact !== undefined) engine.host.files.write(`${directory}/a.out`, artifact, 0o755);
  return plan.artifact && exitCode === 0 && artifact === undefined ? undefined : exited(exitCode, logs.join(''));
}

function identityOf({ checkCache }: CheckRunner, { variables }: Engine, words: readonly string[]): string | undefined {
  const language = ['C', 'CXX'].find((candidate) => variables.get(`CMAKE_${candidate}_COMPILER`) === words[0]);
  return language === undefined ? undefined : checkCache.identityOf(words, language, true);
}

function runWithLimit(runner: CheckRunner, request: ProcessRequest): ProcessResult {
  if (request.timeoutMs !== undefined) return runner.host.processes.run(request);
  const result = runner.host.processes.run({ ...request, timeoutMs: runner.limitMs });
  if (result.statuses[0]!.kind !== 'timed-out') return result;
  throw hangingCompiler(request.commands[0]!.join(' '), result.stdout + result.stderr, runner.limitMs);
}

/** Undefined for a process that is none of the modules' questions. */
export function identify(engine: Engine, runner: CheckRunner, request: ProcessRequest): ProcessResult | undefined {
  const file = engine.invocation?.file ?? '';
  if (file === `${engine.host.installation.root}/Modules/CMakeDetermineSystem.cmake`)
    return describeSystem(engine, request);
  if (!file.startsWith(engine.host.installation.root) || !askingModule.test(file)) return undefined;
  const [program = '', ...args] = request.commands[0]!;
  const run = (): ProcessResult => runWithLimit(runner, request);
  const isSimple = !runner.isPlain && request.commands.length === 1 && !request.onOutput;
  if (isSimple && isSelfDescription(runner.host, request)) return askTool(runner.checkCache, request, run);
  const compiled = isSimple ? compile(engine, runner, request) : undefined;
  if (compiled) return compiled;
  const identity =
    isSimple && driverQuestion.test(args.join(' ')) ? identityOf(runner, engine, [program, ...args]) : undefined;
  if (identity) return askTool(runner.checkCache, request, run, identity);
  runner.beforeChange();
  return run();
}
