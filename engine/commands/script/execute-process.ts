// execute_process().
import { strip } from '../../host/bytes.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import {
  describeStatus,
  type OutputSink,
  type OutputStream,
  type ProcessRequest,
  type ProcessStatus,
} from '../../host/processes.ts';
import { PiecewiseDecoder, type CodePage } from '../../host/windows/code-pages.ts';
import { exceptionOf } from '../../host/windows/exit-codes.ts';
import { CommandError, FatalError } from '../../language/errors.ts';
import { leadingNumber } from '../../language/reals.ts';
import { Signature, type ParsedArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { recordProcess } from './process-records.ts';

const keywords = {
  COMMAND: 'lists',
  WORKING_DIRECTORY: 'value',
  TIMEOUT: 'value',
  RESULT_VARIABLE: 'value',
  RESULTS_VARIABLE: 'value',
  OUTPUT_VARIABLE: 'value',
  ERROR_VARIABLE: 'value',
  INPUT_FILE: 'value',
  OUTPUT_FILE: 'value',
  ERROR_FILE: 'value',
  OUTPUT_QUIET: 'flag',
  ERROR_QUIET: 'flag',
  COMMAND_ECHO: 'value',
  OUTPUT_STRIP_TRAILING_WHITESPACE: 'flag',
  ERROR_STRIP_TRAILING_WHITESPACE: 'flag',
  ENCODING: 'value',
  ECHO_OUTPUT_VARIABLE: 'flag',
  ECHO_ERROR_VARIABLE: 'flag',
  COMMAND_ERROR_IS_FATAL: 'value',
} as const;
const signature = new Signature(keywords);
type Options = ParsedArguments<typeof keywords>;

/** Projects compare results with these texts. */
const signalResults: Readonly<Record<string, string>> = {
  SIGSEGV: 'Segmentation fault',
  SIGABRT: 'Subprocess aborted',
  SIGKILL: 'Subprocess killed',
  SIGTERM: 'Subprocess terminated',
  SIGINT: 'User interrupt',
  SIGILL: 'Illegal instruction',
  SIGFPE: 'Floating-point exception',
  SIGBUS: 'Bus error',
};

export function resultText(status: ProcessStatus): string {
  const exception = exceptionOf(status);
  // In CMake, the text for a code that has no name ends in a line break.
  if (exception) return exception.signal ? exception.name : `${exception.name}\n`;
  if (status.kind === 'exited') return String(status.code);
  if (status.kind === 'signalled') return signalResults[status.signal] ?? status.signal;
  if (status.kind === 'timed-out') return 'Process terminated due to timeout';
  return status.reason.charAt(0).toLowerCase() + status.reason.slice(1);
}

/** The option's value, else that of the variable that gives its default. */
function choice(engine: Engine, name: string, given: string | undefined, allowed: readonly string[]): string {
  const chosen = given || engine.variables.text(`CMAKE_EXECUTE_PROCESS_${name}`) || 'NONE';
  if (allowed.includes(chosen)) return chosen;
  const source = given ? name : `CMAKE_EXECUTE_PROCESS_${name}`;
  throw new CommandError(`${source} takes ${allowed.join(', ')}, not "${chosen}".`);
}

function timeoutOf(text: string | undefined): number | undefined {
  if (!text) return undefined;
  const seconds = leadingNumber(text);
  if (Number.isNaN(seconds)) throw new CommandError(`TIMEOUT takes a number of seconds, not "${text}".`);
  return seconds >= 0 ? seconds * 1000 : undefined;
}

function sinkOf(file: string | undefined, isQuiet: boolean): OutputSink {
  return file ? { file } : isQuiet ? 'discard' : 'capture';
}

/** A file that is out of reach does not keep the command from running. */
function reachable(
  engine: Engine,
  options: Options,
  keyword: `${'INPUT' | 'OUTPUT' | 'ERROR'}_FILE`,
): string | undefined {
  const { files, paths, workingDirectory } = engine.host;
  const file = options[keyword];
  if (!file) return undefined;
  const path = paths.resolve(paths.resolve(workingDirectory, options.WORKING_DIRECTORY ?? ''), file);
  const needed = keyword === 'INPUT_FILE' ? path : directoryOf(path);
  if (files.exists(needed) || /^nul:?$/i.test(file)) return file;
  // CMake says nothing here, so a warning would fail projects that pass under -Werror=dev.
  const place = `${engine.origin?.file}:${engine.origin?.line}`;
  engine.reporter.status(`The command at ${place} runs without its ${keyword}, because ${needed} does not exist`);
  return undefined;
}

function requestOf(engine: Engine, options: Options): ProcessRequest {
  const { COMMAND: commands = [], OUTPUT_VARIABLE, ERROR_VARIABLE } = options;
  const [INPUT_FILE, OUTPUT_FILE, ERROR_FILE] = (['INPUT_FILE', 'OUTPUT_FILE', 'ERROR_FILE'] as const).map((keyword) =>
    reachable(engine, options, keyword),
  );
  if (commands.length === 0) throw new CommandError('execute_process() needs a COMMAND.');
  if (commands.some((command) => command.length === 0)) throw new CommandError('COMMAND needs a program after it.');
  const stdout = sinkOf(OUTPUT_FILE, options.OUTPUT_QUIET);
  const stderr = sinkOf(ERROR_FILE, options.ERROR_QUIET);
  const sharesVariable = stdout === 'capture' && stderr === 'capture' && OUTPUT_VARIABLE === ERROR_VARIABLE;
  const isMerged = ERROR_FILE ? ERROR_FILE === OUTPUT_FILE : sharesVariable && Boolean(OUTPUT_VARIABLE);
  // In place of a missing file the command gets no input. With ours it would wait for the terminal.
  const otherInput = options.INPUT_FILE ? undefined : 'inherit';
  return {
    commands,
    directory: options.WORKING_DIRECTORY,
    stdin: INPUT_FILE ? { file: INPUT_FILE } : otherInput,
    stdout,
    stderr: isMerged ? 'stdout' : stderr,
    timeoutMs: timeoutOf(options.TIMEOUT),
  };
}

const interpreters = /^(?:\w{0,2}sh|env|g?make|perl|python[\d.]*)$/;

/** Scripts write to /dev/stderr and its kin. The queries of the standard modules never do, and must be quick. */
function mayReopenOutput({ host, invocation }: Engine, { commands, directory = '' }: ProcessRequest): boolean {
  const { files, paths, installation, workingDirectory } = host;
  const isScript = (program: string): boolean => {
    if (!program.includes('/') || program === installation.command) return false;
    const path = paths.resolve(paths.resolve(workingDirectory, directory), program);
    return files.isFile(path) && files.canAccess(path, 'read') && files.readRange(path, 0, 2).toString() === '#!';
  };
  if (paths.windows || invocation?.file.startsWith(installation.root)) return false;
  return commands.some(
    (words) =>
      interpreters.test(nameOf(words[0]!)) ||
      words.some((word) => /\/dev\/(?:std|fd\/)|\/proc\/self\/fd/.test(word)) ||
      isScript(words[0]!),
  );
}

function cleaned(output: string, stripsEnd: boolean): string {
  const text = output.replaceAll('\r\n', '\n').replaceAll('\0', '');
  return stripsEnd ? strip(`.${text}`).slice(1) : text;
}

/** The code page of each ENCODING. Output in the others is taken as it is. */
const encodings = new Map<string, CodePage | undefined>([
  ['NONE', undefined],
  ['UTF-8', undefined],
  ['UTF8', undefined],
  ['AUTO', 'console'],
  ['ANSI', 'ansi'],
  ['OEM', 'oem'],
]);

function codePageOf({ host, policies }: Engine, { ENCODING = '' }: Options): CodePage | undefined {
  if (!host.paths.windows) return undefined;
  if (encodings.has(ENCODING)) return encodings.get(ENCODING);
  return policies.isNew('CMP0176') ? undefined : 'console';
}

/** Runs the request, shows what is not wanted in a variable as it comes, and stores the rest. */
function runAndStore(engine: Engine, request: ProcessRequest, options: Options): readonly ProcessStatus[] {
  const { host, reporter, variables } = engine;
  const { OUTPUT_VARIABLE, ERROR_VARIABLE, ECHO_OUTPUT_VARIABLE, ECHO_ERROR_VARIABLE } = options;
  const isMerged = request.stderr === 'stdout';
  const isShown = {
    stdout:
      request.stdout === 'capture' && (!OUTPUT_VARIABLE || ECHO_OUTPUT_VARIABLE || (isMerged && ECHO_ERROR_VARIABLE)),
    stderr: request.stderr === 'capture' && (!ERROR_VARIABLE || ECHO_ERROR_VARIABLE),
  };
  const captured = { stdout: '', stderr: '' };
  const store = (stream: OutputStream, text: string): void => {
    if (stream === 'stdout' ? OUTPUT_VARIABLE : ERROR_VARIABLE) captured[stream] += text;
    if (isShown[stream] && text !== '') reporter.write(stream, text);
  };
  const page = codePageOf(engine, options);
  const newDecoder = (): PiecewiseDecoder | undefined =>
    page && new PiecewiseDecoder((bytes) => host.machine.codePages.decode(bytes, page));
  const decoders = { stdout: newDecoder(), stderr: newDecoder() };
  const onOutput = (stream: OutputStream, text: string): void => store(stream, decoders[stream]?.add(text) ?? text);
  // Following the output costs a thread. A query, whose answer goes to a variable, ends soon and can do without.
  const isLive = isShown.stdout || ECHO_ERROR_VARIABLE || (isShown.stderr && !OUTPUT_VARIABLE);
  const reopensOutput = mayReopenOutput(engine, request);
  const result = host.processes.run({ ...request, reopensOutput, ...(isLive && { onOutput }) });
  for (const stream of ['stdout', 'stderr'] as const) {
    onOutput(stream, result[stream]);
    store(stream, decoders[stream]?.finish() ?? '');
  }
  // With no time at all, not even the quickest program is in time.
  const statuses: readonly ProcessStatus[] =
    request.timeoutMs === 0 ? result.statuses.map(() => ({ kind: 'timed-out' })) : result.statuses;
  recordProcess(engine, request, { statuses, ...captured });
  if (ERROR_VARIABLE) variables.set(ERROR_VARIABLE, cleaned(captured.stderr, options.ERROR_STRIP_TRAILING_WHITESPACE));
  if (OUTPUT_VARIABLE && (OUTPUT_VARIABLE !== ERROR_VARIABLE || request.stdout === 'capture')) {
    variables.set(OUTPUT_VARIABLE, cleaned(captured.stdout, options.OUTPUT_STRIP_TRAILING_WHITESPACE));
  }
  return statuses;
}

export function executeProcess(engine: Engine, args: readonly string[]): void {
  const options = signature.parseStrictly(args);
  const { RESULT_VARIABLE, RESULTS_VARIABLE, ENCODING } = options;
  const request = requestOf(engine, options);
  const echo = choice(engine, 'COMMAND_ECHO', options.COMMAND_ECHO, ['STDERR', 'STDOUT', 'NONE']);
  const fatalByDefault = RESULT_VARIABLE || RESULTS_VARIABLE ? 'NONE' : undefined;
  const fatal = choice(engine, 'COMMAND_ERROR_IS_FATAL', options.COMMAND_ERROR_IS_FATAL ?? fatalByDefault, [
    'ANY',
    'LAST',
    'NONE',
  ]);
  if (ENCODING !== undefined && !encodings.has(ENCODING)) {
    engine.warning(`The ENCODING "${ENCODING}" is unknown, and is ignored.`, 'author');
  }
  for (const command of echo === 'NONE' ? [] : request.commands) {
    engine.reporter.write(echo === 'STDOUT' ? 'stdout' : 'stderr', `'${command.join("' '")}'\n`);
  }
  const statuses = runAndStore(engine, request, options);
  // A pipeline that ran out of time has one result.
  const broken = statuses.find(({ kind }) => kind === 'timed-out');
  const results = (broken ? [broken] : statuses).map(resultText);
  if (RESULT_VARIABLE) engine.variables.set(RESULT_VARIABLE, results.at(-1));
  if (RESULTS_VARIABLE) engine.variables.set(RESULTS_VARIABLE, results.join(';'));
  const failures = statuses.flatMap((status, index) => {
    const counts =
      fatal === 'ANY' || (fatal === 'LAST' && (index === statuses.length - 1 || status.kind === 'unstartable'));
    return counts && resultText(status) !== '0' ? [`  ${request.commands[index]![0]} ${describeStatus(status)}`] : [];
  });
  if (failures.length > 0) throw new FatalError(`A command failed:\n${failures.join('\n')}`);
}
