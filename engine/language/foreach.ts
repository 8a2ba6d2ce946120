// foreach() in all its forms.
import { CommandError, FatalError } from './errors.ts';
import { expandArguments } from './expansion.ts';
import { Flow } from './flow.ts';
import type { Interpreter } from './interpreter.ts';
import { appendElements, splitListKeepingEmpty } from './lists.ts';
import type { OpenBlock } from './open-blocks.ts';
import type { Block, Invocation } from './syntax.ts';

interface Loop {
  readonly names: readonly string[];
  readonly rounds: number;
  valueAt(round: number, variable: number): string | undefined;
}

function overItems(name: string, items: readonly string[]): Loop {
  return { names: [name], rounds: items.length, valueAt: (round) => items[round] };
}

function rangeBound(text: string): number {
  const value = parseInt(text, 10);
  if (!(Math.abs(value) < 2 ** 31)) throw new FatalError(`RANGE takes 32-bit integers, not "${text}".`);
  return value;
}

function overRange(name: string, bounds: readonly string[]): Loop {
  const numbers = bounds.length > 3 ? [] : bounds.map(rangeBound);
  const [start = 0, stop = 0, givenStep = 0] = numbers.length === 1 ? [0, ...numbers] : numbers;
  const step = givenStep || (start > stop ? -1 : 1);
  if ((stop - start) * step < 0) throw new FatalError(`Steps of ${step} never lead from ${start} to ${stop}.`);
  return {
    names: [name],
    rounds: Math.floor((stop - start) / step) + 1,
    valueAt: (round) => String(start + round * step),
  };
}

function overZippedLists({ variables }: Interpreter, names: readonly string[], listNames: readonly string[]): Loop {
  if (listNames.some((word) => word === 'LISTS' || word === 'ITEMS')) {
    throw new CommandError('ZIP_LISTS cannot be combined with LISTS or ITEMS.');
  }
  if (names.length > 1 && names.length !== listNames.length) {
    throw new CommandError(`There are ${names.length} loop variables for ${listNames.length} lists.`);
  }
  const lists = listNames.map((name) => splitListKeepingEmpty(variables.get(name)));
  return {
    names: names.length > 1 ? names : lists.map((_, index) => `${names[0]}_${index}`),
    rounds: Math.max(0, ...lists.map((list) => list.length)),
    valueAt: (round, variable) => lists[variable]![round],
  };
}

function overListsAndItems({ variables }: Interpreter, names: readonly string[], words: readonly string[]): Loop {
  if (names.length > 1 && words.length > 0) throw new CommandError('Only ZIP_LISTS takes several loop variables.');
  const items: string[] = [];
  let mode: string | undefined;
  for (const word of words) {
    if (word === 'LISTS' || word === 'ITEMS') mode = word;
    else if (word === 'ZIP_LISTS') throw new CommandError('ZIP_LISTS cannot be combined with LISTS or ITEMS.');
    else if (mode === 'LISTS') appendElements(items, variables.text(word), true);
    else if (mode === 'ITEMS') items.push(word);
    else throw new CommandError(`LISTS, ITEMS or ZIP_LISTS must follow IN, not "${word}".`);
  }
  return overItems(names[0]!, items);
}

function loopOf(interpreter: Interpreter, args: readonly string[]): Loop {
  const keyword = args.indexOf('IN');
  if (args.length === 0 || keyword === 0) throw new CommandError('foreach() needs a loop variable.');
  if (keyword < 0) return args[1] === 'RANGE' ? overRange(args[0]!, args.slice(2)) : overItems(args[0]!, args.slice(1));
  const names = args.slice(0, keyword);
  if (args[keyword + 1] === 'ZIP_LISTS') return overZippedLists(interpreter, names, args.slice(keyword + 2));
  return overListsAndItems(interpreter, names, args.slice(keyword + 1));
}

/** The first variable of the loop with this heading, and its value in each of the first `most` rounds. */
export function roundsOf(
  interpreter: Interpreter,
  head: Invocation,
  most: number,
): { variable: string; values: string[] } {
  const loop = loopOf(interpreter, expandArguments(interpreter, head));
  const values = Array.from({ length: Math.min(loop.rounds, most) }, (_, round) => loop.valueAt(round, 0) ?? '');
  return { variable: loop.names[0] ?? '', values };
}

/** When a loop's heading is at fault, its end has nothing to close, and is reported too. */
export function readHead<Result>(interpreter: Interpreter, { clauses, end }: Block, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CommandError) || interpreter.stopsAtFailure) throw error;
    interpreter.error(error.message);
    interpreter.invocation = end;
    throw new CommandError(
      `The loop that ends here is skipped, because of the error on line ${clauses[0]!.head.line}.`,
    );
  }
}

export function mayGoRound(flow: Flow): boolean {
  return flow !== Flow.Break && flow !== Flow.Return;
}

export function leaveLoop(interpreter: Interpreter, flow: Flow): Flow {
  interpreter.loopDepth--;
  return flow === Flow.Return ? flow : Flow.Next;
}

export function openForeach(interpreter: Interpreter, block: Block): OpenBlock {
  const { head, body } = block.clauses[0]!;
  const { variables } = interpreter;
  const loop = readHead(interpreter, block, () => loopOf(interpreter, expandArguments(interpreter, head)));
  const slots = loop.names.map((name) => variables.slot(name));
  const unsetsAfterwards = interpreter.policies.isNew('CMP0124');
  const before = slots.map((slot) => (unsetsAfterwards ? slot.value : (variables.read(slot) ?? '')));
  let round = 0;
  interpreter.loopDepth++;
  return {
    body,
    startsRound(flow) {
      if (round >= loop.rounds || !mayGoRound(flow)) return false;
      for (let index = 0; index < slots.length; index++) variables.write(slots[index]!, loop.valueAt(round, index));
      round++;
      return true;
    },
    close(flow) {
      if (loop.rounds > 0) slots.forEach((slot, index) => variables.write(slot, before[index]));
      return leaveLoop(interpreter, flow);
    },
  };
}
