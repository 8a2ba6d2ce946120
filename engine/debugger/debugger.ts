// Stops a run at breakpoints, steps, assignments and diagnostics. It knows no protocol: a front end brings a `DebuggerClient`.
//
// The engine is synchronous, so a pause is a call of the client that returns when the run is to go on. Only the
// engines that are given to `attach` are watched. Those of compiler checks, of running ahead and of dry runs never are.
import type { Host } from '../host/host.ts';
import type { Diagnostic } from '../language/diagnostics.ts';
import type { Origin } from '../language/origin.ts';
import type { Invocation } from '../language/syntax.ts';
import type { VariableView } from '../language/variables.ts';
import type { Directory } from '../model/directory.ts';
import type { Engine } from '../model/engine.ts';
import { Assignments, type Assignment } from './assignments.ts';
import { Breakpoints, type Breakpoint } from './breakpoints.ts';

/** A command that is running, or about to. */
export interface Frame {
  readonly command: string;
  /** As written. */
  readonly args: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly engine: Engine;
  readonly directory: Directory;
  /** The scope that the command runs in. */
  readonly variables: VariableView;
}

export type PauseCause =
  | { readonly kind: 'step' | 'request' }
  | { readonly kind: 'breakpoint'; readonly breakpoints: readonly Breakpoint[] }
  | { readonly kind: 'assignment'; readonly assignment: Assignment }
  /** `text` is the diagnostic as it was printed. */
  | { readonly kind: 'diagnostic'; readonly diagnostic: Diagnostic; readonly text: string };

export interface Pause {
  readonly cause: PauseCause;
  /** Innermost first. They hold only until the run goes on. */
  readonly frames: readonly Frame[];
}

export type Resumption = 'continue' | 'step-in' | 'step-over' | 'step-out';

export interface DebuggerClient {
  /** Called before each command, so it must be quick. It may set breakpoints, ask for a pause, or detach. */
  poll(): void;
  pausesAt(diagnostic: Diagnostic): boolean;
  /** Returns when the run is to go on. */
  paused(pause: Pause): Resumption;
  breakpointPlaced(breakpoint: Breakpoint): void;
}

function frameOf(engine: Engine, { name, args, file, line }: Invocation): Frame {
  const { directory, variables } = engine;
  const written = args.map(({ text }) => text);
  return { command: name, args: written, file, line, engine, directory, variables: variables.viewOfScope() };
}

/** For a diagnostic of the generate step, when the commands that are to blame have long ended. */
function framesAt(engine: Engine, origin: Origin | undefined): Frame[] {
  const { directory } = engine;
  const frames: Frame[] = [];
  for (let place = origin; place; place = place.caller) {
    const { command, file, line } = place;
    frames.push({ command, args: [], file, line, engine, directory, variables: directory.variables });
  }
  return frames;
}

export class Debugger {
  readonly breakpoints: Breakpoints;
  readonly assignments = new Assignments((engine, assignment) => this.afterAssignment(engine, assignment));
  /** The latest command at each depth of calls, outermost first. Some depths have none. */
  private readonly stack: (Frame | undefined)[] = [];
  /** A step ends at the next command that is no deeper than this. */
  private stepDepth = -1;
  private isPauseRequested = false;
  private isAttached = true;

  constructor(
    host: Host,
    private readonly client: DebuggerClient,
  ) {
    this.breakpoints = new Breakpoints(host, (breakpoint) => client.breakpointPlaced(breakpoint));
  }

  /** Call it for each engine of the run, before that starts. */
  attach(engine: Engine): void {
    // Taking the method's place leaves no trace in the loop of a run without a debugger.
    const enter = engine.enter.bind(engine);
    engine.enter = (invocation) => {
      enter(invocation);
      if (this.isAttached) this.beforeCommand(engine, invocation);
    };
    this.assignments.attach(engine);
    engine.reporter.afterReport = (diagnostic, text) => {
      if (this.isAttached) this.afterDiagnostic(engine, diagnostic, text);
    };
  }

  /** Lets the run go on to its end. */
  detach(): void {
    this.isAttached = false;
  }

  /** Pauses before the next command. */
  requestPause(): void {
    this.isPauseRequested = true;
  }

  private beforeCommand(engine: Engine, invocation: Invocation): void {
    this.client.poll();
    this.record(engine, invocation);
    const breakpoints = this.breakpoints.at(invocation);
    // To a step, the branches of an if() are part of that command.
    const isBranch = invocation.key === 'else' || invocation.key === 'elseif';
    const endsStep = !isBranch && engine.frames.length <= this.stepDepth;
    if (breakpoints.length > 0) this.pause(engine, { kind: 'breakpoint', breakpoints }, this.runningFrames());
    else if (this.isPauseRequested) this.pause(engine, { kind: 'request' }, this.runningFrames());
    else if (endsStep) this.pause(engine, { kind: 'step' }, this.runningFrames());
  }

  private afterDiagnostic(engine: Engine, diagnostic: Diagnostic, text: string): void {
    this.client.poll();
    if (!this.client.pausesAt(diagnostic)) return;
    // A while() becomes the running command again without being entered.
    const { invocation } = engine;
    if (invocation) this.record(engine, invocation);
    const frames = invocation ? this.runningFrames() : framesAt(engine, diagnostic.origin);
    this.pause(engine, { kind: 'diagnostic', diagnostic, text }, frames);
  }

  private afterAssignment(engine: Engine, assignment: Assignment): void {
    // Loading the cache and applying -D are no command's doing.
    if (!engine.invocation) return;
    this.record(engine, engine.invocation);
    this.pause(engine, { kind: 'assignment', assignment }, this.runningFrames());
  }

  private record(engine: Engine, invocation: Invocation): void {
    this.stack.length = engine.frames.length;
    this.stack.push(frameOf(engine, invocation));
  }

  private runningFrames(): Frame[] {
    return this.stack.filter((frame) => frame !== undefined).reverse();
  }

  private pause(engine: Engine, cause: PauseCause, frames: readonly Frame[]): void {
    if (!this.isAttached) return;
    const resumption = this.client.paused({ cause, frames });
    // As in CMake, a step that a diagnostic has interrupted still comes to its end.
    if (cause.kind === 'diagnostic' && resumption === 'continue') return;
    const depth = engine.frames.length;
    this.stepDepth = { continue: -1, 'step-in': Infinity, 'step-over': depth, 'step-out': depth - 1 }[resumption];
    this.isPauseRequested = false;
  }
}
