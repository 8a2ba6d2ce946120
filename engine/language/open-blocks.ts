// A block that is running, and a way to run nested ones without recursion.
import { Flow } from './flow.ts';
import type { Interpreter } from './interpreter.ts';
import { Invocation, type Block, type Statement } from './syntax.ts';

export interface OpenBlock {
  readonly body: readonly Statement[];
  /** Prepares a round of the body, if there is to be one. `flow` is how the last round ended. */
  startsRound(flow: Flow): boolean;
  close(flow: Flow): Flow;
}

/** For a block that is no loop. */
export function runningOnce(body: readonly Statement[], close = (flow: Flow): Flow => flow): OpenBlock {
  let rounds = 0;
  return { body, startsRound: () => rounds++ === 0, close };
}

export function runRounds(interpreter: Interpreter, open: OpenBlock): Flow {
  let flow: Flow = Flow.Next;
  while (open.startsRound(flow)) flow = interpreter.run(open.body);
  return open.close(flow);
}

interface Level {
  readonly block: Block;
  readonly open: OpenBlock;
  /** The next statement of the round. */
  index: number;
  readonly outer: Level | undefined;
}

/**
 * Slower than `runRounds`, but the blocks within take none of Node's stack, which cannot be made larger once it runs.
 * So a thousand nested calls fit, however many blocks lie between them.
 */
export function runFlat(interpreter: Interpreter, block: Block, outermost: OpenBlock): Flow {
  let level: Level = { block, open: outermost, index: Infinity, outer: undefined };
  let flow: Flow = Flow.Next;
  for (;;) {
    const statement: Statement | undefined = flow === Flow.Next ? level.open.body[level.index++] : undefined;
    if (statement instanceof Invocation) {
      flow = interpreter.runStatement(statement);
      if (flow === Flow.Failed) flow = Flow.Next;
    } else if (statement) {
      const open = interpreter.openNested(statement);
      if (open) level = { block: statement, open, index: Infinity, outer: level };
    } else if (level.open.startsRound(flow)) {
      interpreter.poll();
      level.index = 0;
      flow = Flow.Next;
    } else {
      flow = level.open.close(flow);
      if (!level.outer) return flow;
      if (flow === Flow.Next) interpreter.tracer?.(level.block.end);
      level = level.outer;
    }
  }
}
