// Where a run is, in terms that hold for another run of the same project with other options.
import { Invocation, type Block, type Statement } from '../../language/syntax.ts';

export interface Level {
  readonly statement: Statement;
  /** Of a foreach(): the values that it runs through, and the present one. */
  readonly round?: { readonly values: readonly string[]; readonly value: string };
}

/** The statements that are running, outermost first: blocks, and calls of functions, macros and files. */
export type Position = readonly Level[];

/** "beside" is for two places of which neither comes first, such as the branches of one if(). */
export type Order = 'before' | 'same' | 'beside' | 'after';

export function headOf(statement: Statement): Invocation {
  return statement instanceof Invocation ? statement : statement.clauses[0]!.head;
}

export function isWhile({ statement }: Level): boolean {
  return headOf(statement).key === 'while';
}

/** The index of the branch that holds a statement of the block's body. */
export function clauseOf({ clauses }: Block, inner: Statement): number {
  return clauses.findLastIndex(({ head }) => head.line <= headOf(inner).line);
}

/** Undefined for the same round. A change may add values to the loop or take them away, so both lists are asked. */
function orderOfRounds({ round: here }: Level, { round: there }: Level): Order | undefined {
  if (!here || !there || here.value === there.value) return undefined;
  const values = [here.values, there.values].find((list) => list.includes(here.value) && list.includes(there.value));
  if (!values) return 'beside';
  return values.indexOf(here.value) < values.indexOf(there.value) ? 'before' : 'after';
}

/** How `position` stands to `other`. Lines are compared, because each call of a macro has statements of its own. */
export function orderOf(position: Position, other: Position): Order {
  const shared = Math.min(position.length, other.length);
  let isInWhile = false;
  for (let depth = 0; depth < shared; depth++) {
    const here = headOf(position[depth]!.statement);
    const there = headOf(other[depth]!.statement);
    if (here.file !== there.file) return 'beside';
    if (here.line !== there.line) {
      const outer = position[depth - 1]?.statement;
      const isBlock = outer !== undefined && !(outer instanceof Invocation);
      const isOtherBranch = isBlock && clauseOf(outer, here) !== clauseOf(outer, there);
      // The rounds of a while() cannot be told apart, and a later line may run in an earlier one.
      if (isInWhile || isOtherBranch) return 'beside';
      return here.line < there.line ? 'before' : 'after';
    }
    const ofRounds = orderOfRounds(position[depth]!, other[depth]!);
    if (ofRounds) return ofRounds;
    isInWhile ||= isWhile(position[depth]!);
  }
  return position.length === other.length ? 'same' : 'beside';
}
