// The conditions of if(), elseif() and while(). Operators are known only after expansion, since a variable may hold
// one. So a condition is planned from its expanded words, and the plan is kept for as long as they have the same shape.
import { binaryTests, unaryTests, type Operand } from './condition-tests.ts';
import { CommandError } from './errors.ts';
import { expandArguments } from './expansion.ts';
import type { Interpreter } from './interpreter.ts';
import type { CompiledArgument, Invocation } from './syntax.ts';
import { isOff, isOn } from './truth.ts';

const TRUE: Operand = { text: '1', quoted: true };
const FALSE: Operand = { text: '0', quoted: true };
const wholeNumber = /^\s*[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|0x[\da-f]+|inf(?:inity)?|nan)$/i;
const keywords = new Set(['(', ')', 'NOT', 'AND', 'OR', ...unaryTests.keys(), ...binaryTests.keys()]);

/** Works out one operator. `operands` holds the words, and then the result of each earlier step. */
type Step = (interpreter: Interpreter, operands: readonly Operand[]) => boolean;

function truthOf(interpreter: Interpreter, operand: Operand): boolean {
  if (operand === TRUE || operand === FALSE) return operand === TRUE;
  const { text, quoted } = operand;
  if (isOn(text)) return true;
  if (isOff(text)) return false;
  if (wholeNumber.test(text)) return Number(text) !== 0;
  return !quoted && !isOff(interpreter.variables.get(text));
}

/** How many of the terms from `at` on a step replaces, if one starts there. Terms are indexes of operands. */
type Rule = (terms: readonly number[], at: number) => readonly [count: number, step: Step] | undefined;

/** Every step runs, with no short cut: parentheses, unary tests, binary tests, NOT, then AND and OR alike. */
export class ConditionPlan {
  private readonly steps: Step[] = [];
  private readonly words: readonly Operand[];
  private readonly keywords: readonly (string | undefined)[];

  constructor(
    values: readonly string[],
    quoted: readonly boolean[],
    private readonly comparesPaths: () => boolean,
  ) {
    this.words = values.map((text, index) => ({ text, quoted: quoted[index]! }));
    this.keywords = this.words.map(({ text, quoted }) => (!quoted && keywords.has(text) ? text : undefined));
    this.planGroups();
  }

  /** The operands for these words; undefined when they call for another plan. */
  bind(values: readonly string[], quoted: readonly boolean[]): Operand[] | undefined {
    if (values.length !== this.words.length) return undefined;
    const operands = this.words.slice();
    for (let index = 0; index < values.length; index++) {
      const text = values[index]!;
      if (operands[index]!.quoted !== quoted[index]) return undefined;
      if (operands[index]!.text === text) continue;
      if (this.keywords[index] !== undefined || (!quoted[index] && keywords.has(text))) return undefined;
      operands[index] = { text, quoted: quoted[index]! };
    }
    return operands;
  }

  run(interpreter: Interpreter, operands: Operand[]): boolean {
    let result = false;
    for (let index = 0; index < this.steps.length; index++) {
      result = this.steps[index]!(interpreter, operands);
      operands.push(result ? TRUE : FALSE);
    }
    return result;
  }

  /** Returns the term that holds the result, which is that of the last step. */
  private plan(terms: number[]): number {
    for (const rule of [this.unary, this.binary, this.not, this.logic]) {
      for (let before = Infinity; terms.length < before;) {
        before = terms.length;
        for (let at = 0; at + 1 < terms.length; at++) {
          const found = rule.call(this, terms, at);
          if (found) terms.splice(at, found[0], this.add(found[1]));
        }
      }
    }
    if (terms.length > 1)
      throw new CommandError(
        'An operator or a value is missing. An unquoted empty variable is a common cause: quote it.',
      );
    const [only] = terms;
    if (only === undefined) return this.add(() => false);
    return only < this.words.length ? this.add((interpreter, operands) => truthOf(interpreter, operands[only]!)) : only;
  }

  private add(step: Step): number {
    return this.words.length + this.steps.push(step) - 1;
  }

  /** Each group becomes one term as it closes, so that no depth needs recursion. */
  private planGroups(): void {
    const terms: number[] = [];
    const openings: number[] = [];
    for (const [word, keyword] of this.keywords.entries()) {
      if (keyword === '(') openings.push(terms.length);
      else if (keyword === ')' && openings.length > 0) terms.push(this.plan(terms.splice(openings.pop()!)));
      else terms.push(word);
    }
    if (openings.length > 0) throw new CommandError('A "(" is never closed.');
    this.plan(terms);
  }

  private unary(terms: readonly number[], at: number): ReturnType<Rule> {
    const test = unaryTests.get(this.keywords[terms[at]!] ?? '');
    const term = terms[at + 1]!;
    return test && [2, (interpreter, operands) => test(interpreter, operands[term]!.text)];
  }

  private binary(terms: readonly number[], at: number): ReturnType<Rule> {
    const [left, right] = [terms[at]!, terms[at + 2]];
    // An unquoted empty value leaves MATCHES with no left side.
    if (this.keywords[left] === 'MATCHES') return [2, () => false];
    const operator = this.keywords[terms[at + 1]!] ?? '';
    const test = binaryTests.get(operator);
    if (!test || right === undefined || (operator === 'PATH_EQUAL' && !this.comparesPaths())) return undefined;
    return [3, (interpreter, operands) => test(interpreter, operands[left]!, operands[right]!)];
  }

  private not(terms: readonly number[], at: number): ReturnType<Rule> {
    const term = terms[at + 1]!;
    if (this.keywords[terms[at]!] !== 'NOT') return undefined;
    return [2, (interpreter, operands) => !truthOf(interpreter, operands[term]!)];
  }

  private logic(terms: readonly number[], at: number): ReturnType<Rule> {
    const [left, operator, right] = [terms[at]!, this.keywords[terms[at + 1]!], terms[at + 2]];
    if (right === undefined || (operator !== 'AND' && operator !== 'OR')) return undefined;
    const step: Step = (interpreter, operands) => {
      const first = truthOf(interpreter, operands[left]!);
      const second = truthOf(interpreter, operands[right]!);
      return operator === 'AND' ? first && second : first || second;
    };
    return [3, step];
  }
}

function planAnew(
  interpreter: Interpreter,
  invocation: Invocation,
  values: string[],
  quoted: boolean[],
): ConditionPlan {
  const comparesPaths = (): boolean =>
    interpreter.policyIsNew('CMP0139', 'PATH_EQUAL is an operator only when the policy is NEW.');
  const plan = new ConditionPlan(values, quoted, comparesPaths);
  // What PATH_EQUAL means depends on a policy, so such a plan holds for this one time.
  if (!values.includes('PATH_EQUAL')) invocation.conditionPlan = plan;
  return plan;
}

/** Takes each reference for one plain word. If its value has another shape, the plan is not used. */
export function planAhead(invocation: Invocation, args: readonly CompiledArgument[]): void {
  const values = args.map(({ text }) => text);
  const quoted = args.map(({ isQuoted }) => isQuoted);
  if (!values.includes('PATH_EQUAL')) invocation.conditionPlan = new ConditionPlan(values, quoted, () => false);
}

export function evaluateCondition(interpreter: Interpreter, invocation: Invocation): boolean {
  const quoted: boolean[] = [];
  const values = expandArguments(interpreter, invocation, quoted);
  try {
    const operands = invocation.conditionPlan?.bind(values, quoted);
    if (operands) return invocation.conditionPlan!.run(interpreter, operands);
    const plan = planAnew(interpreter, invocation, values, quoted);
    return plan.run(interpreter, plan.bind(values, quoted)!);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    const shown = values.map((value) => `"${value}"`).join(' ');
    throw new CommandError(`This condition cannot be evaluated:\n  ${shown}\n${error.message}`);
  }
}
