// message().
import { upperCase } from '../../host/bytes.ts';
import { formatPlace } from '../../language/diagnostic-format.ts';
import type { Diagnostic } from '../../language/diagnostics.ts';
import { CommandError, Halt } from '../../language/errors.ts';
import { joinFrom } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import { logLevels, type LogLevel } from '../../model/options.ts';
import { ConfigureLog } from './configure-log.ts';

export function currentLogLevel({ options, variables }: Engine): LogLevel {
  if (options.logLevel) return options.logLevel;
  const named = upperCase(variables.text('CMAKE_MESSAGE_LOG_LEVEL'));
  return logLevels.find((level) => level === named) ?? 'STATUS';
}

function indented({ variables, options }: Engine, text: string): string {
  const showsContext = options.logContext || variables.isOn('CMAKE_MESSAGE_CONTEXT_SHOW');
  const context = showsContext ? variables.list('CMAKE_MESSAGE_CONTEXT').join('.') : '';
  const prefix = (context && `[${context}] `) + variables.list('CMAKE_MESSAGE_INDENT').join('');
  return prefix === '' ? text : prefix + text.split('\n').join(`\n${prefix}`);
}

type Emit = (engine: Engine, text: string) => void;

const notice: Emit = (engine, text) => engine.reporter.write('stderr', `${indented(engine, text)}\n`);

/** The project of a try_compile() works in silence. */
const status: Emit = (engine, text) => {
  if (!engine.setup.outer) engine.reporter.status(indented(engine, text));
};

function report(
  engine: Engine,
  severity: Diagnostic['severity'],
  category: Diagnostic['category'],
  text: string,
): void {
  engine.reporter.report({ severity, category, message: text, origin: engine.origin });
}

const fatalError: Emit = (engine, text) => {
  report(engine, 'error', 'general', text);
  throw new Halt();
};

/** The project's own variables decide here, where for the engine's warnings only the cache does. */
const deprecation: Emit = (engine, text) => {
  const { variables } = engine;
  if (variables.isOn('CMAKE_ERROR_DEPRECATED')) {
    report(engine, 'error', 'deprecation', text);
    throw new Halt();
  }
  if (isOn(variables.get('CMAKE_WARN_DEPRECATED') || 'ON') && isShown(engine, 'WARNING')) {
    report(engine, 'warning', 'deprecation', text);
  }
};

const authorWarning: Emit = (engine, text) => {
  const { variables } = engine;
  if (!isOn(variables.get('CMAKE_SUPPRESS_DEVELOPER_ERRORS') || 'ON')) {
    report(engine, 'error', 'author', text);
    throw new Halt();
  }
  if (!variables.isOn('CMAKE_SUPPRESS_DEVELOPER_WARNINGS') && isShown(engine, 'WARNING')) {
    report(engine, 'warning', 'author', text);
  }
};

const checkStart: Emit = (engine, text) => {
  engine.state(ConfigureLog).pendingChecks.push(text);
  status(engine, text);
};

const checkResult: Emit = (engine, text) => {
  const check = engine.state(ConfigureLog).pendingChecks.pop();
  if (check !== undefined) status(engine, `${check} - ${text}`);
  else engine.warning('This result is ignored, because no message(CHECK_START) is waiting for one.', 'author');
};

const modes = new Map<string, readonly [LogLevel, Emit]>([
  ['FATAL_ERROR', ['ERROR', fatalError]],
  ['SEND_ERROR', ['ERROR', (engine, text) => report(engine, 'error', 'general', text)]],
  ['WARNING', ['WARNING', (engine, text) => report(engine, 'warning', 'general', text)]],
  ['AUTHOR_WARNING', ['ERROR', authorWarning]],
  ['DEPRECATION', ['ERROR', deprecation]],
  ['NOTICE', ['NOTICE', notice]],
  ['STATUS', ['STATUS', status]],
  ['VERBOSE', ['VERBOSE', status]],
  ['DEBUG', ['DEBUG', status]],
  ['TRACE', ['TRACE', status]],
  ['CHECK_START', ['STATUS', checkStart]],
  ['CHECK_PASS', ['STATUS', checkResult]],
  ['CHECK_FAIL', ['STATUS', checkResult]],
  [
    'CONFIGURE_LOG',
    ['ERROR', (engine, block) => engine.state(ConfigureLog).record('message-v1', { message: { block } })],
  ],
]);

function isShown(engine: Engine, level: LogLevel): boolean {
  return logLevels.indexOf(level) <= logLevels.indexOf(currentLogLevel(engine));
}

function showCallers({ origin, reporter }: Engine): void {
  for (let frame = origin; frame; frame = frame.caller) {
    reporter.write('stdout', `   Called from: ${formatPlace(frame, reporter.sourceDirectory)}\n`);
  }
}

export function message(engine: Engine, args: readonly string[]): void {
  if (args.length === 0) throw new CommandError('message() needs a text.');
  const mode = modes.get(args[0]!);
  const [level, emit] = mode ?? ['NOTICE', notice];
  if (!isShown(engine, level)) return;
  emit(engine, joinFrom(args, mode ? 1 : 0));
  if (engine.options.debugOutput && level !== 'ERROR' && level !== 'WARNING') showCallers(engine);
}
