// Groups a file's commands into blocks: if ... endif, foreach ... endforeach and the rest.
import { Block, ParseFailure, type BlockKind, type Invocation, type Statement } from './syntax.ts';

/** Far beyond real code, and well within the stack that running the blocks takes. */
export const MAX_BLOCK_DEPTH = 1000;

const kinds: readonly BlockKind[] = ['if', 'foreach', 'while', 'function', 'macro', 'block'];
const roles = new Map<string, { readonly kind: BlockKind; readonly role: 'open' | 'continue' | 'close' }>([
  ...kinds.map((kind) => [kind, { kind, role: 'open' }] as const),
  ...kinds.map((kind) => [`end${kind}`, { kind, role: 'close' }] as const),
  ['elseif', { kind: 'if', role: 'continue' }],
  ['else', { kind: 'if', role: 'continue' }],
]);

interface OpenBlock {
  readonly kind: BlockKind;
  readonly clauses: { readonly head: Invocation; readonly body: Statement[] }[];
}

export function isBlockCommand(key: string): boolean {
  return roles.has(key);
}

function fail(at: Invocation, message: string): never {
  throw new ParseFailure({ message, line: at.line, command: at.name });
}

function checkBelongs(invocation: Invocation, kind: BlockKind, block: OpenBlock | undefined): asserts block {
  if (!block) fail(invocation, `This ${invocation.key}() has no ${kind}() before it.`);
  const opening = `${block.kind}() on line ${block.clauses[0]!.head.line}`;
  if (block.kind !== kind) fail(invocation, `The ${opening} is still open. Close it with end${block.kind}() first.`);
  if (invocation.key.startsWith('else') && block.clauses.at(-1)!.head.key === 'else') {
    fail(invocation, `The ${opening} has had its else() already; only endif() can follow.`);
  }
}

export function nestBlocks(invocations: readonly Invocation[]): Statement[] {
  const top: Statement[] = [];
  const open: OpenBlock[] = [];
  let body = top;
  for (const invocation of invocations) {
    const part = roles.get(invocation.key);
    if (!part) {
      body.push(invocation);
    } else if (part.role === 'open') {
      if (open.length === MAX_BLOCK_DEPTH) fail(invocation, `Blocks are nested more than ${MAX_BLOCK_DEPTH} deep.`);
      body = [];
      open.push({ kind: part.kind, clauses: [{ head: invocation, body }] });
    } else {
      const block = open.at(-1);
      checkBelongs(invocation, part.kind, block);
      if (part.role === 'continue') {
        body = [];
        block.clauses.push({ head: invocation, body });
      } else {
        open.pop();
        body = open.at(-1)?.clauses.at(-1)!.body ?? top;
        body.push(new Block(block.kind, block.clauses, invocation));
      }
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) fail(unclosed.clauses.at(-1)!.head, `This block is never closed. Add end${unclosed.kind}().`);
  return top;
}
