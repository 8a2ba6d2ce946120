// try_run().
import { scratchDirectory, type Artifact } from '../../checks/try-compile/check-plan.ts';
import { checkerOf } from '../../checks/try-compile/real-checker.ts';
import { describeStatus, type ProcessRequest } from '../../host/processes.ts';
import { exceptionOf } from '../../host/windows/exit-codes.ts';
import { splitUnixCommand, splitWindowsCommand } from '../../language/shell-words.ts';
import { expectArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { recordProcess } from '../script/process-records.ts';
import { parseCheck, type CheckArguments } from './check-arguments.ts';
import { compile, logCheck, storeResult } from './try-compile.ts';

interface Run {
  /** A number, or a text when the program did not end by itself. */
  readonly exitCode: string;
  readonly stdout: string;
  /** Undefined when both streams went to `stdout`. */
  readonly stderr: string | undefined;
}

function wantsOneOutput(check: CheckArguments): boolean {
  return !!(check.OUTPUT_VARIABLE || check.RUN_OUTPUT_VARIABLE);
}

function runProgram(engine: Engine, check: CheckArguments, variable: string, program: Artifact): Run {
  const { host, variables } = engine;
  const directory = check.WORKING_DIRECTORY && engine.binaryPath(check.WORKING_DIRECTORY);
  if (directory) host.files.makeDirectories(directory);
  const emulator = variables.isOn('CMAKE_CROSSCOMPILING') ? variables.list('CMAKE_CROSSCOMPILING_EMULATOR') : [];
  const args = (host.paths.windows ? splitWindowsCommand : splitUnixCommand)(check.ARGS?.join(' ') ?? '');
  const isMerged = wantsOneOutput(check);
  const requestFor = (path: string): ProcessRequest => ({
    commands: [[...emulator, path, ...args]],
    directory,
    stderr: isMerged ? 'stdout' : 'capture',
  });
  const result = checkerOf(engine).runProgram(program, requestFor);
  // A dry run that may not start the program goes on with this.
  recordProcess(engine, requestFor(`${scratchDirectory(engine)}/${program.name}`), result);
  const { statuses, stdout, stderr } = result;
  const status = statuses[0]!;
  const hasEnded = status.kind === 'exited' && !exceptionOf(status);
  const exitCode = hasEnded ? String(status.code) : 'FAILED_TO_RUN';
  storeResult(engine, check, variable, exitCode);
  const ending = hasEnded ? '' : `The program ${describeStatus(status)}.\n`;
  return isMerged
    ? { exitCode, stdout: stdout + ending, stderr: undefined }
    : { exitCode, stdout, stderr: stderr + ending };
}

/** The results that the user has yet to supply, as a script for -C. */
class MissingResults {
  script = '# Fill in what each program gives on the target, then configure with -C and a copy of this file.\n';
}

function askForResults(engine: Engine, names: readonly string[], program: Artifact): void {
  const { cache, host, project } = engine;
  const missing = engine.state(MissingResults);
  const copy = `${project.binaryDirectory}/CMakeFiles/${names[0]}-${program.name}`;
  const file = `${project.binaryDirectory}/TryRunResults.cmake`;
  host.files.write(copy, program.content, 0o755);
  missing.script += `\n# ${copy}\n`;
  for (const name of names) {
    const placeholder = name.includes('__TRYRUN_OUTPUT') ? 'PLEASE_FILL_OUT-NOTFOUND' : 'PLEASE_FILL_OUT-FAILED_TO_RUN';
    const help = 'What the program of a try_run() gives on the target.';
    cache.set(name, placeholder, 'STRING', help, engine.origin).properties.set('ADVANCED', '1');
    missing.script += `set(${name} "${placeholder}" CACHE STRING "${help}" FORCE)\n`;
  }
  host.files.write(file, missing.script);
  engine.reporter.error(
    `try_run() cannot run a program for another system. Set CMAKE_CROSSCOMPILING_EMULATOR, or these cache entries:\n` +
      `${names.map((name) => `  ${name}\n`).join('')}This file has the program's path and a template:\n  ${file}`,
  );
}

function presetRun(engine: Engine, check: CheckArguments, variable: string, program: Artifact): Run {
  const { variables } = engine;
  const isSplit = !!(check.RUN_OUTPUT_STDOUT_VARIABLE || check.RUN_OUTPUT_STDERR_VARIABLE);
  const suffixes = isSplit ? ['_STDOUT', '_STDERR'] : wantsOneOutput(check) ? [''] : [];
  const outputs = suffixes.map((suffix) => `${variable}__TRYRUN_OUTPUT${suffix}`);
  const missing = [variable, ...outputs].filter((name) => variables.get(name) === undefined);
  if (missing.length > 0) askForResults(engine, missing, program);
  const [stdout = '', stderr] = missing.length > 0 ? [] : outputs.map((name) => variables.text(name));
  return { exitCode: variables.text(variable), stdout, stderr };
}

function storeOutputs({ variables }: Engine, check: CheckArguments, buildOutput: string, run: Run): void {
  const outputs = [
    [check.RUN_OUTPUT_VARIABLE, run.stdout],
    [check.RUN_OUTPUT_STDOUT_VARIABLE, run.stdout],
    [check.RUN_OUTPUT_STDERR_VARIABLE, run.stderr ?? ''],
    [check.OUTPUT_VARIABLE, buildOutput + run.stdout],
  ] as const;
  for (const [variable, text] of outputs) if (variable) variables.set(variable, text);
}

export function tryRun(engine: Engine, args: string[]): void {
  expectArguments(args, 'try_run(<run result> <compile result> SOURCES <source>... [<option>...])', 4);
  const { variables } = engine;
  const variable = args[0]!;
  const check = parseCheck(engine, args.slice(1), 'run');
  const compilation = compile(engine, check, true);
  if (check.COMPILE_OUTPUT_VARIABLE) variables.set(check.COMPILE_OUTPUT_VARIABLE, compilation.output);
  const logged = { variable, cached: !check.NO_CACHE };
  if (!compilation.artifact) return logCheck(engine, check, compilation, logged);
  const canRun = !variables.isOn('CMAKE_CROSSCOMPILING') || variables.text('CMAKE_CROSSCOMPILING_EMULATOR') !== '';
  const run = (canRun ? runProgram : presetRun)(engine, check, variable, compilation.artifact);
  storeOutputs(engine, check, compilation.output, run);
  logCheck(engine, check, compilation, {
    ...logged,
    stdout: { block: run.stdout },
    stderr: run.stderr === undefined ? undefined : { block: run.stderr },
    exitCode: /^\d+$/.test(run.exitCode) ? Number(run.exitCode) : run.exitCode,
  });
}
