// Recovers the captures that JavaScript drops. It clears the groups inside a repeated group at each round, so that
// "((a)|b)+" on "ab" loses the "a". In CMake a group keeps what it captured last, in whichever round.
// JavaScript still finds the match. A small backtracking matcher then walks the same text again, to see the groups.

/** Distances are relative, so that a piece of a program can be moved. A fork tries `first`, and `second` if that fails. */
type Instruction =
  | { readonly kind: 'test'; readonly pattern: RegExp }
  | { readonly kind: 'fork'; readonly first: number; readonly second: number }
  | { readonly kind: 'jump'; readonly distance: number }
  | { readonly kind: 'mark'; readonly slot: number };

export type RegexProgram = readonly Instruction[];

/** The marks so far, the latest first. Group n starts at slot 2n and ends at the next. */
interface Marks {
  readonly slot: number;
  readonly position: number;
  readonly earlier: Marks | undefined;
}

/** The parts of a translated pattern, in which every special character that is meant literally is spelled in hex. */
const token = /\(\?:|\[[^\]]*\]|\\x[0-9a-f]{2}|./gs;

function repeated(body: RegexProgram, quantifier: string): RegexProgram {
  const past = body.length + 1;
  if (quantifier === '?') return [{ kind: 'fork', first: 1, second: past }, ...body];
  const atLeastOnce: RegexProgram = [...body, { kind: 'fork', first: -body.length, second: 1 }];
  return quantifier === '+' ? atLeastOnce : repeated(atLeastOnce, '?');
}

class Compiler {
  private readonly tokens: string[];
  private groups = 0;

  constructor(source: string) {
    this.tokens = (source.match(token) ?? []).reverse();
  }

  alternatives(): RegexProgram {
    const first: Instruction[] = [];
    while (!['|', ')', undefined].includes(this.tokens.at(-1))) first.push(...this.repetition());
    // This also takes the ")" that ends a group.
    if (this.tokens.pop() !== '|') return first;
    const others = this.alternatives();
    return [
      { kind: 'fork', first: 1, second: first.length + 2 },
      ...first,
      { kind: 'jump', distance: others.length + 1 },
      ...others,
    ];
  }

  private repetition(): RegexProgram {
    const atom = this.atom();
    const isRepeated = ['*', '+', '?'].includes(this.tokens.at(-1) ?? '');
    return isRepeated ? repeated(atom, this.tokens.pop()!) : atom;
  }

  private atom(): RegexProgram {
    const text = this.tokens.pop()!;
    if (text === '(?:') return this.alternatives();
    if (text !== '(') return [{ kind: 'test', pattern: new RegExp(text, 'sy') }];
    const slot = 2 * ++this.groups;
    return [{ kind: 'mark', slot }, ...this.alternatives(), { kind: 'mark', slot: slot + 1 }];
  }
}

/** `source` is what regex.ts translated a pattern to. */
export function compileProgram(source: string): RegexProgram {
  return new Compiler(source).alternatives();
}

/** The marks of the first way, in the pattern's order of preference, that leads from `start` to exactly `end`. */
function marksOf(program: RegexProgram, text: string, start: number, end: number): Marks | undefined {
  const untried = [{ step: 0, position: start, marks: undefined as Marks | undefined }];
  // A fork that is reached again at the same position has failed there already. This keeps the time linear.
  const forked = new Uint8Array(Math.ceil((program.length * (end - start + 1)) / 8));
  for (let way = untried.pop(); way; way = untried.pop()) {
    let { step, position, marks } = way;
    while (position <= end) {
      const instruction = program[step];
      if (!instruction) {
        if (position === end) return marks;
        break;
      }
      if (instruction.kind === 'test') {
        instruction.pattern.lastIndex = position;
        if (!instruction.pattern.test(text)) break;
        position = instruction.pattern.lastIndex;
        step++;
      } else if (instruction.kind === 'mark') {
        marks = { slot: instruction.slot, position, earlier: marks };
        step++;
      } else if (instruction.kind === 'jump') step += instruction.distance;
      else {
        const place = (position - start) * program.length + step;
        const byte = Math.floor(place / 8);
        const bit = 1 << (place % 8);
        if (forked[byte]! & bit) break;
        forked[byte]! |= bit;
        untried.push({ step: step + instruction.second, position, marks });
        step += instruction.first;
      }
    }
  }
  return undefined;
}

/** Fills in the groups that took part only in an earlier round. */
export function recoverCaptures(program: RegexProgram, match: RegExpExecArray): void {
  const { input, index } = match;
  const latest: (number | undefined)[] = [];
  for (let mark = marksOf(program, input, index, index + match[0].length); mark; mark = mark.earlier)
    latest[mark.slot] ??= mark.position;
  for (let group = 1; group < match.length; group++) {
    const start = latest[2 * group];
    if (start !== undefined) match[group] = input.slice(start, latest[2 * group + 1]);
  }
}
