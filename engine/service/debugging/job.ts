// The debugger's client on an engine thread. A pause blocks the thread, which then only takes the service's orders.
// All text here is byte strings.
import type { ObservedOptions } from '../../commands/script/observers.ts';
import type { Assignment } from '../../debugger/assignments.ts';
import type { Breakpoint } from '../../debugger/breakpoints.ts';
import {
  Debugger,
  type DebuggerClient,
  type Pause,
  type PauseCause,
  type Resumption,
} from '../../debugger/debugger.ts';
import type { Diagnostic } from '../../language/diagnostics.ts';
import type { ConfigureRequest } from '../../session/requests.ts';
import type { Session } from '../../session/session.ts';
import type { Stops } from '../protocol/debugging.ts';
import type { JobContext } from '../worker/jobs.ts';
import type { DebugStart, OrderMessage, Report } from './messages.ts';
import { inspect } from './values.ts';

function describeAssignment({ name, effect, value = '' }: Assignment): string {
  const sentences = {
    cached: `The entry ${name} is set to "${value}"`,
    kept: `The entry ${name} is declared, and keeps "${value}"`,
    set: `The variable ${name} is set to "${value}"`,
    removed: `${name} is removed`,
  };
  return sentences[effect];
}

function describeCause(cause: PauseCause): string {
  if (cause.kind === 'assignment') return describeAssignment(cause.assignment);
  if (cause.kind === 'diagnostic') return cause.diagnostic.message;
  return cause.kind === 'breakpoint' ? 'Paused at a breakpoint' : 'Paused';
}

class WindowClient implements DebuggerClient {
  readonly debugger: Debugger;
  private stops: Stops = { breakpoints: [], names: [] };
  /** The line that the window knows each breakpoint by. */
  private readonly shownLines = new Map<Breakpoint, number>();

  constructor(
    private readonly context: JobContext,
    private readonly start: DebugStart,
  ) {
    this.debugger = new Debugger(context.host, this);
    this.setStops(start.stops);
    if (start.stops.breakpoints.length + start.stops.names.length === 0) this.debugger.requestPause();
  }

  poll(): void {
    const { inbox } = this.context;
    for (let order = inbox.take(); order; order = inbox.take()) this.obey(order as OrderMessage, undefined);
  }

  pausesAt({ severity }: Diagnostic): boolean {
    return severity === 'error';
  }

  paused(pause: Pause): Resumption {
    const { cause } = pause;
    // An error of the whole run, such as an unknown generator, has no place to show.
    if (pause.frames.length === 0) return 'continue';
    const frames = pause.frames.map(({ file, line, command }) => ({ file, line, command }));
    this.report({
      kind: 'paused',
      pause: { reason: describeCause(cause), isError: cause.kind === 'diagnostic', frames },
      assigned: cause.kind === 'assignment' ? cause.assignment.name : undefined,
    });
    let resumption: Resumption | undefined;
    while (!resumption) resumption = this.obey(this.context.inbox.wait() as OrderMessage, pause);
    return resumption;
  }

  breakpointPlaced(breakpoint: Breakpoint): void {
    const { file, line } = breakpoint;
    const from = this.shownLines.get(breakpoint)!;
    if (from !== line) this.report({ kind: 'moved', file, from, to: line });
    this.shownLines.set(breakpoint, line);
  }

  private obey(order: OrderMessage, pause: Pause | undefined): Resumption | undefined {
    if (order.run !== this.start.run) return undefined;
    if (order.kind === 'resume') return order.how;
    if (order.kind === 'stops') this.setStops(order.stops);
    else if (order.kind === 'pause') this.debugger.requestPause();
    else {
      const frame = pause?.frames[order.inspection.frame];
      const values = frame ? inspect(frame, order.inspection, this.stops.names) : [];
      this.report({ kind: 'inspected', id: order.id, values });
    }
    return undefined;
  }

  private setStops(stops: Stops): void {
    const files = new Set([...this.stops.breakpoints, ...stops.breakpoints].map(({ file }) => file));
    this.stops = stops;
    this.shownLines.clear();
    for (const file of files) {
      const lines = stops.breakpoints.filter((breakpoint) => breakpoint.file === file).map(({ line }) => line);
      this.debugger.breakpoints.set(file, lines).forEach((breakpoint, index) => {
        this.shownLines.set(breakpoint, lines[index]!);
        this.breakpointPlaced(breakpoint);
      });
    }
    this.debugger.assignments.set(stops.names);
  }

  private report(report: Report): void {
    this.context.emit({ type: 'debug', report });
  }
}

/** It leaves no profile, whose times would be those of the pauses. */
export function configureDebugged(
  context: JobContext,
  session: Session,
  request: ConfigureRequest,
  start: DebugStart,
): boolean {
  const client = new WindowClient(context, start);
  const options: ObservedOptions = { ...request.options, observe: (engine) => client.debugger.attach(engine) };
  return session.configure({ ...request, options });
}
