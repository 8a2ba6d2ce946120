// Runs the block statements.
import { defineFunction, defineMacro } from './callables.ts';
import { evaluateCondition } from './condition.ts';
import { CommandError, FatalError } from './errors.ts';
import { expandArguments } from './expansion.ts';
import { Flow } from './flow.ts';
import { leaveLoop, mayGoRound, openForeach, readHead } from './foreach.ts';
import type { Interpreter } from './interpreter.ts';
import { runningOnce, runRounds, type OpenBlock } from './open-blocks.ts';
import { originOfFile } from './origin.ts';
import { Signature } from './signature.ts';
import type { Block, BlockKind, Clause, Invocation, Statement } from './syntax.ts';

const nothing: readonly Statement[] = [];

function holds(interpreter: Interpreter, head: Invocation): boolean {
  interpreter.invocation = head;
  try {
    return evaluateCondition(interpreter, head);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    if (head.key === 'while' && !interpreter.policyIsNew('CMP0130', error.message)) return false;
    throw new FatalError(error.message);
  }
}

function chosenBody(interpreter: Interpreter, { clauses }: Block): readonly Statement[] {
  for (const { head, body } of clauses) {
    if (head.key !== 'if') interpreter.enter(head);
    if (head.args.length === 0 && head.key === 'elseif')
      interpreter.warning('This elseif() has no condition, so it never holds.', 'author');
    if (head.key === 'else' || holds(interpreter, head)) return body;
  }
  return nothing;
}

function openWhile(interpreter: Interpreter, block: Block): OpenBlock {
  const { head, body } = block.clauses[0]!;
  readHead(interpreter, block, () => {
    if (head.args.length === 0) throw new CommandError('while() needs a condition.');
  });
  interpreter.loopDepth++;
  return {
    body,
    startsRound: (flow) => mayGoRound(flow) && holds(interpreter, head),
    close: (flow) => leaveLoop(interpreter, flow),
  };
}

const blockSignature = new Signature({ SCOPE_FOR: 'list', PROPAGATE: 'optional-list' });

function openScope(interpreter: Interpreter, { clauses }: Block): OpenBlock {
  const { head, body }: Clause = clauses[0]!;
  const { SCOPE_FOR: scopes = ['POLICIES', 'VARIABLES'], PROPAGATE: propagated = [] } = blockSignature.parseStrictly(
    expandArguments(interpreter, head),
  );
  const unknown = scopes.find((scope) => scope !== 'POLICIES' && scope !== 'VARIABLES');
  if (unknown !== undefined) throw new FatalError(`SCOPE_FOR takes POLICIES and VARIABLES, not "${unknown}".`);
  const [ownPolicies, ownVariables] = [scopes.includes('POLICIES'), scopes.includes('VARIABLES')];
  if (!ownVariables && propagated.length > 0) throw new FatalError('PROPAGATE needs a scope for VARIABLES.');

  if (ownPolicies) interpreter.policyStack.enter(interpreter.policies, false);
  if (ownVariables) interpreter.variables.enterScope();
  return runningOnce(body, (flow) => {
    if (ownVariables) {
      interpreter.propagate(flow === Flow.Return ? [...interpreter.propagated, ...propagated] : propagated);
      interpreter.variables.leaveScope();
    }
    if (ownPolicies && !interpreter.policyStack.leave()) {
      interpreter.error('A cmake_policy(PUSH) in this block has no cmake_policy(POP).');
    }
    return flow;
  });
}

const openers: Readonly<Record<BlockKind, (interpreter: Interpreter, block: Block) => OpenBlock>> = {
  if: (interpreter, block) => runningOnce(chosenBody(interpreter, block)),
  while: openWhile,
  foreach: openForeach,
  block: openScope,
  function: (interpreter, block) => {
    defineFunction(interpreter, block);
    return runningOnce(nothing);
  },
  macro: (interpreter, block) => {
    defineMacro(interpreter, block);
    return runningOnce(nothing);
  },
};

export function openBlock(interpreter: Interpreter, block: Block): OpenBlock {
  return openers[block.kind](interpreter, block);
}

export function runBlock(interpreter: Interpreter, block: Block): Flow {
  // By far the commonest block needs no record of its own.
  if (block.kind === 'if') return interpreter.run(chosenBody(interpreter, block));
  return runRounds(interpreter, openBlock(interpreter, block));
}

/** Old projects repeat a block's heading at its end, where it has no effect. */
export function checkClosing(interpreter: Interpreter, { kind, clauses, end }: Block): void {
  const { head } = clauses[0]!;
  const wordsOf = (invocation: Invocation): string =>
    kind === 'if' || kind === 'while'
      ? invocation.args.map(({ text }) => text).join(' ')
      : (expandArguments(interpreter, invocation)[0] ?? '');
  if (kind !== 'block' && [wordsOf(head), ''].includes(wordsOf(end))) return;
  const message = `The arguments of ${end.name}() on line ${end.line} do not match the ${head.name}() on line ${head.line}. Remove them.`;
  interpreter.reporter.warning(message, originOfFile(end.file, interpreter.caller), 'author');
}
