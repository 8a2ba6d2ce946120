// The calls that cmake_language(DEFER) puts off until a directory ends.
import { CommandError, FatalError } from '../../language/errors.ts';
import type { Invocation } from '../../language/syntax.ts';
import type { Directory } from '../../model/directory.ts';
import type { Command, Engine } from '../../model/engine.ts';

export interface DeferredCall {
  readonly id: string;
  readonly invocation: Invocation;
}

/** Marks a frame of the call stack as the end of its file. */
const DEFERRED_LINE = -1;

/** Get it with `engine.state(DeferredCalls)`. */
export class DeferredCalls {
  /** The call that is running now. */
  running: DeferredCall | undefined;
  private readonly queues = new Map<Directory, Set<DeferredCall>>();
  private generatedIds = 0;

  constructor(private readonly engine: Engine) {}

  newId(): string {
    return `__${this.generatedIds++}`;
  }

  /** Those still to run, in order. */
  pendingIn(directory: Directory): Set<DeferredCall> {
    if (directory.isFinished || this.engine.mode === 'script') {
      throw new FatalError(
        `Calls can be deferred only in a directory that is being read, not in\n  ${directory.binaryDirectory}`,
      );
    }
    if (!this.queues.has(directory)) this.queues.set(directory, new Set());
    return this.queues.get(directory)!;
  }

  add(directory: Directory, call: DeferredCall): void {
    const pending = this.pendingIn(directory).add(call);
    directory.atEnd.push(() => pending.delete(call) && this.run(call));
  }

  private run(call: DeferredCall): void {
    const { engine } = this;
    const { caller } = engine;
    engine.caller = { file: engine.directory.listFile, line: DEFERRED_LINE, command: '', caller: undefined };
    this.running = call;
    engine.runStatement(call.invocation);
    this.running = undefined;
    const isLast = this.pendingIn(engine.directory).size === 0;
    while (isLast && engine.policyStack.pop())
      engine.reporter.error('A cmake_policy(PUSH) has no cmake_policy(POP).', engine.caller);
    engine.caller = caller;
  }
}

/** For commands that would start new work in a directory that has ended. */
export function notDeferrable(command: Command): Command {
  return (engine, args) => {
    if (engine.state(DeferredCalls).running) throw new CommandError('This command cannot run in a deferred call.');
    return command(engine, args);
  };
}
