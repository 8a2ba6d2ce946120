// The conditions of if(), elseif() and while(). Operators are known only after expansion, since a variable may hold
// one, so a condition is reduced at run time: parentheses, unary tests, binary tests, NOT, then AND and OR alike.
import { binaryTests, unaryTests, type Operand } from './condition-tests.ts';
import { CommandError } from './errors.ts';
import { expandArguments } from './expansion.ts';
import type { Interpreter } from './interpreter.ts';
import type { Invocation } from './syntax.ts';
import { isOff, isOn } from './truth.ts';

const TRUE: Operand = { text: '1', quoted: true };
const FALSE: Operand = { text: '0', quoted: true };
const wholeNumber = /^\s*[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|0x[\da-f]+|inf(?:inity)?|nan)$/i;

function operandOf(truth: boolean): Operand {
  return truth ? TRUE : FALSE;
}

function isKeyword(operand: Operand | undefined, keyword: string): boolean {
  return operand !== undefined && !operand.quoted && operand.text === keyword;
}

function truthOf(interpreter: Interpreter, operand: Operand): boolean {
  if (operand === TRUE || operand === FALSE) return operand === TRUE;
  const { text, quoted } = operand;
  if (isOn(text)) return true;
  if (isOff(text)) return false;
  if (wholeNumber.test(text)) return Number(text) !== 0;
  return !quoted && !isOff(interpreter.variables.get(text));
}

function reduceParentheses(interpreter: Interpreter, operands: Operand[]): void {
  for (let start = 0; start < operands.length; start++) {
    if (!isKeyword(operands[start], '(')) continue;
    let end = start;
    for (let depth = 1; depth > 0;) {
      if (++end === operands.length) throw new CommandError('A "(" is never closed.');
      if (isKeyword(operands[end], '(')) depth++;
      else if (isKeyword(operands[end], ')')) depth--;
    }
    operands.splice(start, end - start + 1, operandOf(reduce(interpreter, operands.slice(start + 1, end))));
  }
}

/** Tries to replace the operands from `at` on with a result. */
type Reduction = (interpreter: Interpreter, operands: Operand[], at: number) => void;

const reduceUnary: Reduction = (interpreter, operands, at) => {
  const operator = operands[at]!;
  const test = operator.quoted ? undefined : unaryTests.get(operator.text);
  if (test) operands.splice(at, 2, operandOf(test(interpreter, operands[at + 1]!.text)));
};

const reduceBinary: Reduction = (interpreter, operands, at) => {
  // An unquoted empty value leaves MATCHES with no left side.
  if (isKeyword(operands[at], 'MATCHES')) {
    operands.splice(at, 2, FALSE);
    return;
  }
  const [operator, right] = [operands[at + 1]!, operands[at + 2]];
  const result =
    right && !operator.quoted ? binaryTests.get(operator.text)?.(interpreter, operands[at]!, right) : undefined;
  if (result !== undefined) operands.splice(at, 3, operandOf(result));
};

const reduceNot: Reduction = (interpreter, operands, at) => {
  if (isKeyword(operands[at], 'NOT')) operands.splice(at, 2, operandOf(!truthOf(interpreter, operands[at + 1]!)));
};

const reduceLogic: Reduction = (interpreter, operands, at) => {
  const isAnd = isKeyword(operands[at + 1], 'AND');
  if (at + 2 >= operands.length || !(isAnd || isKeyword(operands[at + 1], 'OR'))) return;
  const [left, right] = [truthOf(interpreter, operands[at]!), truthOf(interpreter, operands[at + 2]!)];
  operands.splice(at, 3, operandOf(isAnd ? left && right : left || right));
};

const reductions = [reduceUnary, reduceBinary, reduceNot, reduceLogic];

function reduce(interpreter: Interpreter, operands: Operand[]): boolean {
  if (operands.length === 0) return false;
  reduceParentheses(interpreter, operands);
  for (const reduction of reductions) {
    // Each sweep moves on past a result, which is why "1 OR 0 AND 0 OR 0" pairs up as it does in CMake.
    for (let before = Infinity; operands.length > 1 && operands.length < before;) {
      before = operands.length;
      for (let at = 0; at + 1 < operands.length; at++) reduction(interpreter, operands, at);
    }
  }
  if (operands.length > 1) {
    throw new CommandError(
      'An operator or a value is missing. An unquoted empty variable is a common cause: quote it.',
    );
  }
  return truthOf(interpreter, operands[0]!);
}

/** Throws a CommandError that shows the expanded condition when it makes no sense. */
export function evaluateCondition(interpreter: Interpreter, invocation: Invocation): boolean {
  const quoted: boolean[] = [];
  const values = expandArguments(interpreter, invocation, quoted);
  try {
    return reduce(
      interpreter,
      values.map((text, index) => ({ text, quoted: quoted[index]! })),
    );
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    const shown = values.map((value) => `"${value}"`).join(' ');
    throw new CommandError(`This condition cannot be evaluated:\n  ${shown}\n${error.message}`);
  }
}
