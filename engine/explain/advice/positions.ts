// Where a run is, in terms that hold for another run of the same project with other options.
import { Invocation, type Block, type Statement } from '../../language/syntax.ts';

/** The statements that are running, outermost first: blocks, and calls of functions, macros and files. */
export type Position = readonly Statement[];

/** "beside" is for two places of which neither comes first, such as the branches of one if(). */
export type Order = 'before' | 'same' | 'beside' | 'after';

export function headOf(statement: Statement): Invocation {
  return statement instanceof Invocation ? statement : statement.clauses[0]!.head;
}

export function isLoop(statement: Statement): boolean {
  return !(statement instanceof Invocation) && (statement.kind === 'foreach' || statement.kind === 'while');
}

/** The index of the branch that holds a statement of the block's body. */
export function clauseOf({ clauses }: Block, inner: Statement): number {
  return clauses.findLastIndex(({ head }) => head.line <= headOf(inner).line);
}

/** How `position` stands to `other`. Lines are compared, because each call of a macro has statements of its own. */
export function orderOf(position: Position, other: Position): Order {
  const shared = Math.min(position.length, other.length);
  let isInLoop = false;
  for (let depth = 0; depth < shared; depth++) {
    const here = headOf(position[depth]!);
    const there = headOf(other[depth]!);
    if (here.file !== there.file) return 'beside';
    if (here.line !== there.line) {
      const outer = position[depth - 1];
      const isBlock = outer !== undefined && !(outer instanceof Invocation);
      const isOtherBranch = isBlock && clauseOf(outer, here) !== clauseOf(outer, there);
      // A later line of a loop may run in an earlier round.
      if (isInLoop || isOtherBranch) return 'beside';
      return here.line < there.line ? 'before' : 'after';
    }
    isInLoop ||= isLoop(position[depth]!);
  }
  return position.length === other.length ? 'same' : 'beside';
}
