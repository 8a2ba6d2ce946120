// Runs statements. It knows the language alone; engine/model extends it with the cache and the project.
//
// Control flow is a value: each statement returns a `Flow` (next, break, continue, return or failed), which blocks and
// calls look at. Exceptions are only for errors. `runStatement` turns a CommandError into `Flow.Failed`, and anything
// fatal into a diagnostic followed by `Halt`, which unwinds the whole run.
//
// What a failed statement ends follows CMake: a script, all of it; in a project, the function or macro that it is in,
// while a file or a block goes on.
//
// A call changes four things, which `enterFrame` and `leaveFrame` keep in step: the running command, the chain of
// callers (`Origin`), the policy scope and the list of frames. Variable scopes are the caller's business, since a macro
// and include() have none.
import { lowerCase } from '../host/bytes.ts';
import { HostError } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import { checkClosing, openBlock, runBlock } from './blocks.ts';
import type { Diagnostic } from './diagnostics.ts';
import { CommandError, EnvironmentError, exhaustionOf, FatalError, Halt } from './errors.ts';
import { expandArguments } from './expansion.ts';
import { Flow } from './flow.ts';
import { isBlockCommand } from './nesting.ts';
import { runFlat, type OpenBlock } from './open-blocks.ts';
import { originOfFile, type Origin } from './origin.ts';
import { PolicyStack, unsetPolicyMessage, type PolicyId, type PolicySet } from './policies.ts';
import type { Reporter } from './reporter.ts';
import type { ScriptLibrary } from './script-library.ts';
import { didYouMean } from './suggestions.ts';
import { Invocation, type Argument, type Block, type Script, type Statement } from './syntax.ts';
import { Variables, type CacheValues, type Slot } from './variables.ts';

/** From this many nested calls on, blocks run in the way that spares the stack. */
const FLAT_DEPTH = 40;
const POLL_INTERVAL = 4096;
const DEFAULT_RECURSION_LIMIT = 1000;
const SHALLOW_DEPTH = 8;

export type CommandFunction<Runner> = (runner: Runner, args: string[]) => Flow | void;

export interface CommandDefinition {
  readonly run: CommandFunction<Interpreter>;
  /** It gets no `args`, and reads `invocation` itself. */
  readonly expandsItself: boolean;
  /** Unset for a built-in command. */
  readonly kind?: 'function' | 'macro';
}

export type FrameKind = 'file' | 'function' | 'macro';

export interface InterpreterSetup {
  readonly host: Host;
  readonly reporter: Reporter;
  readonly library: ScriptLibrary;
  readonly cache: CacheValues;
  /** A script ends at its first error; a project goes on. */
  readonly mode: 'project' | 'script';
}

export class Interpreter {
  readonly host: Host;
  readonly reporter: Reporter;
  readonly library: ScriptLibrary;
  readonly mode: 'project' | 'script';
  readonly variables: Variables;
  readonly policyStack = new PolicyStack();
  /** By lower-case name. */
  readonly commands = new Map<string, CommandDefinition>();
  readonly macroNames: string[] = [];
  /** Those of the macro that was entered last. They are pasted into its body, so no variable holds them. */
  lastMacroArguments: readonly string[] = [];
  /** The command that is running. */
  invocation: Invocation | undefined = undefined;
  /** The call that entered the running function, macro or file. */
  caller: Origin | undefined = undefined;
  /** The loops that break() may leave. */
  loopDepth = 0;
  /** The variables named by the return(PROPAGATE) that is unwinding. */
  propagated: readonly string[] = [];
  /** Set while a failed find_package(UNWIND_INCLUDE) leaves the included files. */
  isUnwinding = false;
  /** Hears of each command before it runs. */
  tracer: ((invocation: Invocation) => void) | undefined = undefined;
  /** Hears of each reference to a variable that is not set. */
  onUnsetRead: ((name: string) => void) | undefined = undefined;
  /** Otherwise the run goes on after a failed command, to show more errors. */
  stopsAtFailure: boolean;
  /** The files, functions and macros that are running, outermost first. */
  readonly frames: FrameKind[] = [];
  /** `depth` is the length of `frames` at which the action is due. */
  private exitActions: { readonly depth: number; readonly action: () => void }[] = [];
  private readonly recursionLimit: Slot;
  private bodiesRun = 0;
  /** Whether the running command has called `error`. Nested statements save and restore it. */
  private commandFailed = false;
  /** A command may ask for its origin many times, and all that it declares then shares one object. */
  private lastOrigin: { readonly invocation: Invocation; readonly origin: Origin } | undefined = undefined;

  constructor(setup: InterpreterSetup) {
    this.host = setup.host;
    this.reporter = setup.reporter;
    this.library = setup.library;
    this.mode = setup.mode;
    this.stopsAtFailure = setup.mode === 'script';
    this.variables = new Variables(setup.cache);
    this.recursionLimit = this.variables.slot('CMAKE_MAXIMUM_RECURSION_DEPTH');
  }

  /** The place of the running command. */
  get origin(): Origin | undefined {
    const { invocation, caller, lastOrigin } = this;
    if (!invocation) return caller;
    if (lastOrigin?.invocation === invocation && lastOrigin.origin.caller === caller) return lastOrigin.origin;
    const origin = { file: invocation.file, line: invocation.line, command: invocation.name, caller };
    this.lastOrigin = { invocation, origin };
    return origin;
  }

  get policies(): PolicySet {
    return this.policyStack.current;
  }

  /** Warns with `detail` when the policy is not set. Ask only once the project has done what the policy affects. */
  policyIsNew(id: PolicyId, detail: string): boolean {
    const status = this.policies.status(id);
    if (status === 'WARN') this.warning(unsetPolicyMessage(id, detail), 'author');
    return status === 'NEW';
  }

  /** Fails the running command like a CommandError, but lets it carry on. */
  error(message: string, origin = this.origin): void {
    this.reporter.error(message, origin);
    this.commandFailed = true;
  }

  warning(message: string, category: Diagnostic['category'] = 'general'): void {
    this.reporter.warning(message, this.origin, category);
  }

  hasCommand(name: string): boolean {
    const key = lowerCase(name);
    return this.commands.has(key) || isBlockCommand(key);
  }

  hasTarget(_name: string): boolean {
    return false;
  }

  hasTest(_name: string): boolean {
    return false;
  }

  /** What a reference to an unset variable gives. */
  readUnset(name: string): string {
    this.onUnsetRead?.(name);
    return '';
  }

  /** Makes `invocation` the running command. Every command passes through here, because a debugger wraps this method. */
  enter(invocation: Invocation): void {
    this.invocation = invocation;
    this.tracer?.(invocation);
  }

  /** Runs `action` when the innermost frame of that kind ends; with no such frame, when the run does. */
  atExit(kind: FrameKind | 'run', action: () => void): void {
    const depth = kind === 'run' ? 0 : this.frames.lastIndexOf(kind) + 1;
    this.exitActions.push({ depth, action });
  }

  /** Ends the run, however it went. */
  finish(): void {
    this.runExitActions(0);
  }

  /** Runs a command as if it stood at the current place. `args` are values, which are not expanded again. */
  callCommand(name: string, args: readonly string[]): Flow {
    return this.runInPlace(
      name,
      args.map((text) => ({ text, kind: 'bracket', line: 0 })),
    );
  }

  /** Likewise, with arguments that are still to be expanded. */
  runInPlace(name: string, args: readonly Argument[]): Flow {
    const { invocation, caller } = this;
    const { file = '', line = 0 } = this.origin ?? {};
    this.caller = this.origin;
    this.frames.push('macro');
    try {
      return this.runStatement(new Invocation(name, lowerCase(name), args, file, line));
    } finally {
      this.frames.pop();
      this.invocation = invocation;
      this.caller = caller;
    }
  }

  /** Lets a Stop end even a loop that never waits for anything. */
  poll(): void {
    if (++this.bodiesRun % POLL_INTERVAL === 0) this.host.processes.waitUntil(() => true);
  }

  /** Runs a block's body or a file, which go on after a failed statement. */
  run(statements: readonly Statement[]): Flow {
    this.poll();
    for (let index = 0; index < statements.length; index++) {
      const flow = this.runStatement(statements[index]!);
      if (flow !== Flow.Next && flow !== Flow.Failed) return flow;
    }
    return Flow.Next;
  }

  /** Runs the body of a function or macro, which ends at a failed statement. */
  runUntilFailure(statements: readonly Statement[]): Flow {
    for (let index = 0; index < statements.length; index++) {
      const flow = this.runStatement(statements[index]!);
      // As in CMake, a continue() does not reach the loop around a macro's call.
      if (flow !== Flow.Next && flow !== Flow.Continue) return flow;
    }
    return Flow.Next;
  }

  runStatement(statement: Statement): Flow {
    const outerFailed = this.commandFailed;
    this.commandFailed = false;
    let flow: Flow;
    try {
      // Nothing stands between this and what it runs: a thousand nested calls must fit into Node's default stack.
      if (statement instanceof Invocation) {
        const command = this.prepare(statement);
        flow = command.run(this, command.expandsItself ? [] : expandArguments(this, statement)) ?? Flow.Next;
      } else {
        this.enterBlock(statement);
        flow =
          this.frames.length < FLAT_DEPTH
            ? runBlock(this, statement)
            : runFlat(this, statement, openBlock(this, statement));
        if (flow === Flow.Next) this.tracer?.(statement.end);
      }
    } catch (error) {
      flow = this.recover(error);
    }
    if (this.commandFailed) flow = Flow.Failed;
    this.commandFailed = outerFailed;
    if (flow === Flow.Failed && this.stopsAtFailure) throw new Halt();
    return flow;
  }

  /** Starts a block for `runFlat`, with the care for errors that `runStatement` takes. Undefined after one. */
  openNested(block: Block): OpenBlock | undefined {
    const outerFailed = this.commandFailed;
    try {
      this.enterBlock(block);
      return openBlock(this, block);
    } catch (error) {
      this.recover(error);
      if (this.stopsAtFailure) throw new Halt();
      return undefined;
    } finally {
      this.commandFailed = outerFailed;
    }
  }

  /** Runs `body` as called from the current command, with a policy scope of its own. */
  call(policies: PolicySet, policyScope: 'strong' | 'weak', body: () => Flow, kind: FrameKind = 'file'): Flow {
    const call = this.enterFrame(kind, policies, policyScope);
    let flow: Flow = Flow.Failed;
    try {
      flow = body();
      return flow;
    } finally {
      this.leaveFrame(call, flow);
    }
  }

  /** Returns the command to go back to. Statements throw only to end the run, so a body of them needs no `finally`. */
  enterFrame(kind: FrameKind, policies: PolicySet, policyScope: 'strong' | 'weak'): Invocation | undefined {
    const { invocation } = this;
    this.caller = this.origin;
    this.invocation = undefined;
    this.policyStack.enter(policies, policyScope === 'weak');
    this.frames.push(kind);
    return invocation;
  }

  leaveFrame(call: Invocation | undefined, flow: Flow): Flow {
    if (this.exitActions.length > 0) this.runExitActions(this.frames.length);
    this.frames.pop();
    if (!this.policyStack.leave() && flow !== Flow.Failed) {
      this.error(
        'A cmake_policy(PUSH) has no cmake_policy(POP).',
        originOfFile(this.invocation?.file ?? '', this.caller),
      );
    }
    // A frame that no command entered, such as that of the top file, added nothing to the chain.
    if (call) this.caller = this.caller!.caller;
    this.invocation = call;
    return flow;
  }

  /** Reports the script's syntax problems; false when it cannot run. */
  accept(script: Script): boolean {
    const { file, warnings, error } = script;
    for (const { message, line } of warnings) {
      this.reporter.warning(message, originOfFile(file, this.origin, line), 'author');
    }
    if (!error) return true;
    this.error(error.message, { file, line: error.line, command: error.command ?? '', caller: this.origin });
    if (error.isFatal) throw new Halt();
    // The command that asked for the file gets an error of its own.
    if (!error.command && this.invocation) this.error(`This cannot be loaded:\n  ${file}`);
    return false;
  }

  /** Runs a file in the current variable scope, as include() does. False when it has a syntax error. */
  runFile(file: string, policyScope: 'strong' | 'weak' = 'strong'): boolean {
    const script = this.library.load(this.host.files, file);
    if (!this.accept(script)) return false;
    const { variables, loopDepth } = this;
    const outerFile = variables.get('CMAKE_CURRENT_LIST_FILE') ?? '';
    variables.set('CMAKE_CURRENT_LIST_FILE', file);
    variables.set('CMAKE_CURRENT_LIST_DIR', directoryOf(file));
    this.loopDepth = 0;
    const flow = this.call(this.policies, policyScope, () => this.run(script.statements));
    if (flow === Flow.Return) this.propagate();
    this.loopDepth = loopDepth;
    variables.set('CMAKE_CURRENT_LIST_FILE', outerFile);
    variables.set('CMAKE_CURRENT_LIST_DIR', directoryOf(outerFile));
    return true;
  }

  /** Hands the values of `names` to the parent scope. By default, those of the return() that just ended. */
  propagate(names?: readonly string[]): void {
    for (const name of names ?? this.propagated) this.setInParent(name, this.variables.getNormal(name));
    if (!names) this.propagated = [];
  }

  setInParent(name: string, value: string | undefined): void {
    if (!this.variables.setInParent(name, value)) {
      this.warning(`"${name}" cannot be set in the parent scope, because this is the outermost one.`, 'author');
    }
  }

  private enterBlock(block: Block): void {
    this.enter(block.clauses[0]!.head);
    if (block.end.args.length > 0) checkClosing(this, block);
  }

  private prepare(invocation: Invocation): CommandDefinition {
    this.enter(invocation);
    const command = this.commands.get(invocation.key);
    if (!command) throw new FatalError(this.describeUnknownCommand(invocation.name));
    this.checkRecursion();
    return command;
  }

  protected describeUnknownCommand(name: string): string {
    if (/^ctest_/i.test(name)) return `${name}() works only in a dashboard script, which mortise-test -S runs.`;
    const advice =
      didYouMean(name, this.commands.keys()) || ' Check its spelling, or include() the module that defines it.';
    return `Unknown command "${name}".${advice}`;
  }

  private runExitActions(depth: number): void {
    const due = this.exitActions.filter((entry) => entry.depth >= depth);
    this.exitActions = this.exitActions.filter((entry) => entry.depth < depth);
    for (const { action } of due) action();
  }

  private checkRecursion(): void {
    const setting = this.recursionLimit;
    // This runs before every command, so shallow calls skip the look at the cache and the environment.
    if (setting.value === undefined && this.frames.length < SHALLOW_DEPTH) return;
    const text = this.variables.read(setting) ?? this.host.environment.get(setting.name) ?? '';
    const limit = /^\d+$/.test(text) ? Number(text) : DEFAULT_RECURSION_LIMIT;
    if (this.frames.length <= limit) return;
    throw new FatalError(
      `Calls are nested more than ${limit} deep. If that is intended, raise CMAKE_MAXIMUM_RECURSION_DEPTH.`,
    );
  }

  /** Reports what a statement threw. Only a command's own error lets the run go on. */
  private recover(error: unknown): Flow {
    if (error instanceof CommandError || error instanceof HostError) {
      this.reporter.error(error.message, this.origin);
      return Flow.Failed;
    }
    const fatal = error instanceof FatalError ? error : exhaustionOf(error);
    if (!fatal || fatal instanceof EnvironmentError) throw error;
    this.reporter.error(fatal.message, fatal.origin ?? this.origin, fatal.remedy);
    throw new Halt();
  }
}
