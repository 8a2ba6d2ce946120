// The parsed form of a file. It belongs to no run, so runs share it.
import type { ConditionPlan } from './condition.ts';
import type { Interpreter } from './interpreter.ts';

export interface Argument {
  /** As written, without its delimiters. */
  readonly text: string;
  readonly kind: 'unquoted' | 'quoted' | 'bracket';
  readonly line: number;
  /** What CMAKE_CURRENT_LIST_LINE gives in place of `line`. */
  readonly lineLabel?: string;
}

/** Yields the text of an argument with its references replaced. */
export type Expansion = (interpreter: Interpreter) => string;

export interface CompiledArgument {
  /** The value, when it needs no expansion. */
  readonly text: string;
  readonly expand: Expansion | undefined;
  readonly isQuoted: boolean;
}

export class Invocation {
  /** Compiled on first use, since most of a module's lines never run. */
  compiled: readonly CompiledArgument[] | undefined = undefined;

  runs = 0;
  /** Of an if(), elseif() or while(), as it last ran. */
  conditionPlan: ConditionPlan | undefined = undefined;

  constructor(
    readonly name: string,
    /** Command names ignore case; this is the lower-case one. */
    readonly key: string,
    readonly args: readonly Argument[],
    readonly file: string,
    readonly line: number,
    readonly lastLine = line,
  ) {}
}

export type BlockKind = 'if' | 'foreach' | 'while' | 'function' | 'macro' | 'block';

export interface Clause {
  readonly head: Invocation;
  readonly body: readonly Statement[];
}

export class Block {
  constructor(
    readonly kind: BlockKind,
    /** Only `if` has more than one. */
    readonly clauses: readonly Clause[],
    readonly end: Invocation,
  ) {}
}

export type Statement = Invocation | Block;

export interface SyntaxProblem {
  readonly message: string;
  readonly line: number;
  readonly command?: string;
  /** Nothing more runs; otherwise only the command that loads the file fails. */
  readonly isFatal?: boolean;
}

export interface Script {
  readonly file: string;
  /** Empty when there is an error. */
  readonly statements: readonly Statement[];
  readonly warnings: readonly SyntaxProblem[];
  readonly error: SyntaxProblem | undefined;
}

export class ParseFailure extends Error {
  constructor(readonly problem: SyntaxProblem) {
    super(problem.message);
  }
}
