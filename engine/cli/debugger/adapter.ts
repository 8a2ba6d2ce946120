// Drives a `Debugger` by the Debug Adapter Protocol, in the dialect that CMake's clients expect.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../debugger/breakpoints.ts';
import {
  Debugger,
  type DebuggerClient,
  type Pause,
  type PauseCause,
  type Resumption,
} from '../../debugger/debugger.ts';
import { cmakeVersion } from '../../generators/file-api/kinds.ts';
import { toBytes, toText } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import type { Diagnostic } from '../../language/diagnostics.ts';
import { THREAD_ID, type FromPipe } from './messages.ts';
import { PauseView, Refusal, type Counting } from './pause-view.ts';
import type { PipeLink } from './pipe-link.ts';
import type { Arguments, Request } from './requests.ts';

/** How long a client gets to disconnect after the run has ended. */
const FAREWELL_MS = 5000;

/** Editors store the user's choice by these names. No diagnostic of ours belongs to the last three. */
const exceptionFilters: readonly DebugProtocol.ExceptionBreakpointsFilter[] = [
  { filter: 'FATAL_ERROR', label: 'Fatal error', default: true },
  { filter: 'WARNING', label: 'Warning', default: false },
  { filter: 'AUTHOR_ERROR', label: 'Error (dev)', default: true },
  { filter: 'AUTHOR_WARNING', label: 'Warning (dev)', default: false },
  { filter: 'DEPRECATION_ERROR', label: 'Deprecation error', default: true },
  { filter: 'DEPRECATION_WARNING', label: 'Deprecation warning', default: false },
  { filter: 'INTERNAL_ERROR', label: 'Internal error', default: true },
  { filter: 'MESSAGE', label: 'Other messages', default: false },
  { filter: 'LOG', label: 'Debug log', default: false },
];

const filterNames = {
  general: { error: 'FATAL_ERROR', warning: 'WARNING' },
  author: { error: 'AUTHOR_ERROR', warning: 'AUTHOR_WARNING' },
  deprecation: { error: 'DEPRECATION_ERROR', warning: 'DEPRECATION_WARNING' },
};

const resumptions = { continue: 'continue', next: 'step-over', stepIn: 'step-in', stepOut: 'step-out' } as const;

function filterOf({ category, severity }: Diagnostic): string {
  return filterNames[category][severity];
}

/** On a terminal, one more empty line sets a diagnostic off from what follows. */
function withoutSpacing(diagnostic: string): string {
  return toText(diagnostic).replace(/\n$/, '');
}

function describeCause(cause: PauseCause): DebugProtocol.StoppedEvent['body'] {
  switch (cause.kind) {
    case 'step':
      return { reason: 'step' };
    case 'request':
      return { reason: 'pause' };
    case 'breakpoint':
      return { reason: 'breakpoint', hitBreakpointIds: cause.breakpoints.map(({ id }) => id) };
    case 'assignment':
      return { reason: 'data breakpoint' };
    case 'diagnostic':
      return { reason: 'exception', description: 'Pause on exception', text: withoutSpacing(cause.text) };
  }
}

export class Adapter implements DebuggerClient {
  readonly debugger: Debugger;
  private filters = exceptionFilters.filter((each) => each.default).map((each) => each.filter);
  private counting: Counting = { line: 1, column: 1 };
  private phase: 'setting-up' | 'running' | 'ended' | 'closed' = 'setting-up';
  /** Set for as long as the run is paused. */
  private view: PauseView | undefined;
  private resumption: Resumption = 'continue';
  private lastId = 0;

  constructor(
    host: Host,
    private readonly link: PipeLink,
  ) {
    this.debugger = new Debugger(host, this);
  }

  /** Returns once the client has set its breakpoints, or has gone. */
  start(): void {
    this.serveWhile(() => this.phase === 'setting-up');
    this.sendEvent('thread', { reason: 'started', threadId: THREAD_ID });
  }

  finish(exitCode: number): void {
    this.poll();
    if (this.phase === 'closed') return;
    this.phase = 'ended';
    this.sendEvent('thread', { reason: 'exited', threadId: THREAD_ID });
    this.sendEvent('exited', { exitCode });
    this.sendEvent('terminated', {});
    this.serveWhile(() => this.phase === 'ended', FAREWELL_MS);
  }

  poll(): void {
    this.serveWhile(() => this.phase !== 'closed', 0);
  }

  pausesAt(diagnostic: Diagnostic): boolean {
    return this.filters.includes(filterOf(diagnostic));
  }

  paused(pause: Pause): Resumption {
    this.view = new PauseView(pause, this.counting, () => ++this.lastId);
    this.sendEvent('stopped', { ...describeCause(pause.cause), threadId: THREAD_ID, allThreadsStopped: true });
    this.serveWhile(() => this.view !== undefined);
    return this.resumption;
  }

  breakpointPlaced(breakpoint: Breakpoint): void {
    this.sendEvent('breakpoint', { reason: 'changed', breakpoint: this.describeBreakpoint(breakpoint) });
  }

  private sendEvent(event: string, body: object): void {
    this.link.send({ type: 'event', event, body });
  }

  private serveWhile(holds: () => boolean, patienceMs = Infinity): void {
    while (holds()) {
      const message = this.link.receive(patienceMs);
      if (message) this.handle(message);
      else if (patienceMs < Infinity) return;
    }
  }

  private handle(message: FromPipe): void {
    if (message.type === 'request') this.serve(message.request);
    else if (message.type === 'pause') this.debugger.requestPause();
    else if (message.type === 'complaint') print('stderr', `${toBytes(message.text)}\n`);
    else if (message.type === 'closed') this.close();
  }

  private close(): void {
    if (this.phase !== 'ended') print('stderr', 'The debugger has disconnected, so the run goes on without it.\n');
    this.phase = 'closed';
    this.view = undefined;
    this.debugger.detach();
  }

  private serve(request: Request): void {
    try {
      this.link.send({ type: 'answer', request, body: this.perform(request) ?? {} });
      if (request.command === 'initialize') this.sendEvent('initialized', {});
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.link.send({ type: 'refusal', request, reason: error.message });
    }
  }

  /** Returns the body of the response, if that has one. */
  private perform({ command, arguments: args }: Request): object | void {
    switch (command) {
      case 'initialize':
        return this.initialize(args);
      case 'configurationDone':
        if (this.phase === 'setting-up') this.phase = 'running';
        return;
      case 'setBreakpoints':
        return this.setBreakpoints(args);
      case 'setExceptionBreakpoints':
        this.filters = args.filters;
        return;
      case 'exceptionInfo':
        return this.exceptionInfo();
      case 'stackTrace':
        return this.pausedView().stackTrace(args);
      case 'scopes':
        return this.pausedView().scopes(args);
      case 'variables':
        return this.pausedView().variables(args);
      case 'evaluate':
        return this.pausedView().evaluate(args);
      case 'continue':
      case 'next':
      case 'stepIn':
      case 'stepOut':
        return this.resume(resumptions[command]);
      default:
      // The run has been launched already.
    }
  }

  private initialize({ linesStartAt1 = true, columnsStartAt1 = true }: Arguments<'initialize'>): object {
    this.counting = { line: Number(linesStartAt1), column: Number(columnsStartAt1) };
    const { major, minor, patch, string: full } = cmakeVersion;
    return {
      cmakeVersion: { major, minor, patch, full },
      exceptionBreakpointFilters: exceptionFilters,
      supportsConfigurationDoneRequest: true,
      supportsExceptionInfoRequest: true,
      supportsValueFormattingOptions: true,
    };
  }

  private setBreakpoints({ source, breakpoints }: Arguments<'setBreakpoints'>): object {
    const lines = breakpoints.map(({ line }) => line + 1 - this.counting.line);
    const set = this.debugger.breakpoints.set(toBytes(source.path), lines);
    return { breakpoints: set.map((breakpoint) => this.describeBreakpoint(breakpoint)) };
  }

  private describeBreakpoint({ id, file, line, isPlaced }: Breakpoint): DebugProtocol.Breakpoint {
    return { id, line: line - 1 + this.counting.line, source: { path: toText(file) }, verified: isPlaced };
  }

  private exceptionInfo(): DebugProtocol.ExceptionInfoResponse['body'] {
    const { cause } = this.pausedView().pause;
    if (cause.kind !== 'diagnostic') throw new Refusal('The run is not paused at an error or a warning.');
    return { exceptionId: filterOf(cause.diagnostic), description: withoutSpacing(cause.text), breakMode: 'always' };
  }

  private resume(resumption: Resumption): void {
    this.pausedView();
    this.resumption = resumption;
    this.view = undefined;
  }

  private pausedView(): PauseView {
    if (!this.view) throw new Refusal('The run is not paused.');
    return this.view;
  }
}
