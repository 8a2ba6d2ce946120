// What code that did not run would have done, as far as its text shows: which variables it sets, and whether it leaves.
import { lowerCase } from '../../host/bytes.ts';
import { Invocation, type Block, type Statement } from '../../language/syntax.ts';
import { headOf } from './positions.ts';

export interface Effects {
  /** As they are written, so they may hold references. */
  readonly names: Set<string>;
  /** By return(), break() or continue(). */
  leaves: boolean;
}

const setsFirstArgument = /^(?:set|unset|option|find_(?:library|path|file|program)|get_\w+|cmake_dependent_option)$/;
/** Their result is named by the word after the subcommand or by the last one. */
const hasSubcommands = /^(?:list|string|math)$/;
const leaving = /^(?:return|break|continue)$/;

function isDefinition(statement: Statement): statement is Block & { kind: 'function' | 'macro' } {
  return !(statement instanceof Invocation) && (statement.kind === 'function' || statement.kind === 'macro');
}

/** What a return() on this line skips: the rest of its function, or of its file. */
export function statementsAfter(statements: readonly Statement[], line: number): Statement[] {
  const innermost = (list: readonly Statement[]): readonly Statement[] | undefined => {
    const holder = list.findLast((statement) => headOf(statement).line <= line);
    if (!holder || holder instanceof Invocation || holder.end.line < line) return undefined;
    const body = holder.clauses.flatMap((clause) => clause.body);
    return innermost(body) ?? (isDefinition(holder) ? body : undefined);
  };
  const lastLineOf = (statement: Statement): number =>
    (statement instanceof Invocation ? statement : statement.end).line;
  return (innermost(statements) ?? statements).filter((statement) => lastLineOf(statement) > line);
}

export class SkippedCode {
  /** The functions and macros that the run has met, by lower-case name. */
  private readonly definitions = new Map<string, Block>();
  private readonly known = new WeakMap<readonly Statement[], Effects>();

  learn(statement: Statement): void {
    if (isDefinition(statement)) this.definitions.set(lowerCase(headOf(statement).args[0]?.text ?? ''), statement);
  }

  effectsOf(statements: readonly Statement[]): Effects {
    let effects = this.known.get(statements);
    if (effects) return effects;
    effects = { names: new Set(), leaves: false };
    // It is stored before it is filled, which ends a recursion.
    this.known.set(statements, effects);
    for (const statement of statements) this.add(statement, effects);
    return effects;
  }

  private add(statement: Statement, effects: Effects): void {
    if (statement instanceof Invocation) return this.addCommand(statement, effects);
    if (isDefinition(statement)) return;
    for (const { body } of statement.clauses) for (const inner of body) this.add(inner, effects);
  }

  private addCommand({ key, args }: Invocation, effects: Effects): void {
    const words = args.map(({ text }) => text);
    const definition = this.definitions.get(key);
    let names: readonly string[] = [];
    if (leaving.test(key)) effects.leaves = true;
    else if (setsFirstArgument.test(key)) names = words.slice(0, 1);
    else if (hasSubcommands.test(key)) names = [...words.slice(1, 2), ...words.slice(-1)];
    else if (key === 'find_package') names = [`${words[0]}_FOUND`];
    else if (definition) {
      const inner = this.effectsOf(definition.clauses[0]!.body);
      effects.leaves ||= definition.kind === 'macro' && inner.leaves;
      // Any argument may be the name of a result.
      names = [...inner.names, ...words.filter((word) => /^\w+$/.test(word))];
    }
    for (const name of names) effects.names.add(name);
  }
}
