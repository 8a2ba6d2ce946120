// Watching a run: --trace in its variants, cmake_language(TRACE) and --warn-uninitialized.
import { CommandError } from '../../language/errors.ts';
import { expandWhole } from '../../language/expansion.ts';
import type { Invocation } from '../../language/syntax.ts';
import type { Engine } from '../../model/engine.ts';
import type { EngineOptions, TraceOptions } from '../../model/options.ts';
import { DeferredCalls } from './deferred-calls.ts';

export interface ObservedOptions extends EngineOptions {
  /** Gets each engine of the run before it starts, apart from those of compiler checks. */
  readonly observe?: (engine: Engine) => void;
}

function describe(engine: Engine, invocation: Invocation, { expand, format }: TraceOptions): string {
  const { name, file, line, lastLine } = invocation;
  const args = invocation.args.map((argument) => (expand ? expandWhole(engine, argument) : argument.text));
  const deferred = engine.state(DeferredCalls).running;
  const defer = deferred?.invocation === invocation ? deferred.id : undefined;
  if (format === 'human') {
    return `${file}(${line})${defer ? `:DEFERRED:${defer}` : ''}:  ${name}(${args.map((text) => `${text} `).join('')})`;
  }
  let frame = 1;
  for (let caller = engine.caller; caller; caller = caller.caller) if (caller.command !== '') frame++;
  const place = {
    file,
    frame,
    global_frame: engine.frames.length,
    line,
    line_end: lastLine === line ? undefined : lastLine,
  };
  return JSON.stringify({ args, cmd: name, defer, ...place, time: engine.host.clock.now() / 1000 });
}

function startTracing(engine: Engine, options: TraceOptions): void {
  const { sources, redirect } = options;
  engine.tracer = (invocation) => {
    const { file } = invocation;
    if (sources.length > 0 && !sources.some((source) => file === source || file.endsWith(`/${source}`))) return;
    writeTrace(engine, redirect, describe(engine, invocation, options));
  };
}

function writeTrace({ host, reporter }: Engine, redirect: string | undefined, line: string): void {
  if (redirect === undefined) reporter.write('stderr', `${line}\n`);
  else host.files.append(redirect, `${line}\n`);
}

/** The cmake_language(TRACE ON) calls that are in force. Get it with `engine.state(TraceScopes)`. */
export class TraceScopes {
  private readonly expansions: boolean[] = [];

  constructor(private readonly engine: Engine) {}

  open(expand: boolean): void {
    this.expansions.push(expand);
    this.apply();
  }

  close(): void {
    if (this.expansions.pop() === undefined) throw new CommandError('There is no TRACE ON for this TRACE OFF.');
    this.apply();
  }

  private apply(): void {
    const { engine, expansions } = this;
    const { trace } = engine.options;
    const expand = Boolean(trace?.expand) || expansions.at(-1) === true;
    if (trace || expansions.length > 0) startTracing(engine, { format: 'human', sources: [], ...trace, expand });
    else engine.tracer = undefined;
  }
}

function warnOfUnsetReads(engine: Engine): void {
  const { project, options, host, variables } = engine;
  const isOwn = (file: string): boolean =>
    host.paths.contains(project.sourceDirectory, file) ||
    (host.paths.contains(project.binaryDirectory, file) && !file.includes('/CMakeFiles/'));
  engine.onUnsetRead = (name) => {
    if (variables.wasAssigned(name) || !(options.checkSystemVariables || isOwn(engine.origin?.file ?? ''))) return;
    engine.warning(`The variable "${name}" is used, but was never set.`, 'author');
  };
}

/** Starts what the engine's options ask for. Without them, watching costs nothing. */
export function installObservers(engine: Engine): void {
  const { trace, warnUninitialized, observe }: ObservedOptions = engine.options;
  observe?.(engine);
  if (warnUninitialized) warnOfUnsetReads(engine);
  if (!trace) return;
  if (engine.reporter.isFirstTime('trace')) {
    if (trace.redirect !== undefined) engine.host.files.overwrite(trace.redirect, '');
    if (trace.format === 'json-v1') writeTrace(engine, trace.redirect, '{"version":{"major":1,"minor":2}}');
  }
  startTracing(engine, trace);
}
