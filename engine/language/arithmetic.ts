// The expressions of math(EXPR): C's operators on signed 64-bit integers.
import { CommandError } from './errors.ts';

/** A `number` while it is small enough to be exact, since those are many times faster. */
export type Integer = number | bigint;

interface Operator {
  readonly precedence: number;
  readonly wide: (left: bigint, right: bigint) => bigint;
  /** For operands that are numbers. A result that is no safe integer is worked out again by `wide`. */
  readonly narrow?: (left: number, right: number) => number;
}

const MAX_DEPTH = 1000;
const LARGEST = 2n ** 63n - 1n;
const numeral = /0[xX][\da-fA-F]+|\d+/y;
const meaningless = /0[xX][\da-fA-F]+|([^-+*/%|^&~()<>\d\t\n\r ]|(?<!<)<(?!<)|(?<!>)>(?!>))/g;
const fits32 = (left: number, right: number): boolean => (left | 0) === left && (right | 0) === right;

const operators = new Map<string, Operator>([
  ['|', { precedence: 1, wide: (a, b) => a | b, narrow: (a, b) => (fits32(a, b) ? a | b : NaN) }],
  ['^', { precedence: 2, wide: (a, b) => a ^ b, narrow: (a, b) => (fits32(a, b) ? a ^ b : NaN) }],
  ['&', { precedence: 3, wide: (a, b) => a & b, narrow: (a, b) => (fits32(a, b) ? a & b : NaN) }],
  ['<', { precedence: 4, wide: (a, b) => a << (b & 63n) }],
  ['>', { precedence: 4, wide: (a, b) => a >> (b & 63n) }],
  ['+', { precedence: 5, wide: (a, b) => a + b, narrow: (a, b) => a + b }],
  ['-', { precedence: 5, wide: (a, b) => a - b, narrow: (a, b) => a - b }],
  ['*', { precedence: 6, wide: (a, b) => a * b, narrow: (a, b) => a * b }],
  ['/', { precedence: 6, wide: (a, b) => a / b, narrow: (a, b) => (a - (a % b)) / b }],
  ['%', { precedence: 6, wide: (a, b) => a % b, narrow: (a, b) => a % b }],
]);

function narrowed(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

function apply({ narrow, wide }: Operator, left: Integer, right: Integer): Integer {
  const quick = narrow && typeof left === 'number' && typeof right === 'number' ? narrow(left, right) : NaN;
  return Number.isSafeInteger(quick) ? quick : narrowed(wide(BigInt(left), BigInt(right)));
}

class Calculation {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  result(): Integer {
    const value = this.expression(1);
    if (this.peek() !== '') this.unexpected('an operator');
    return value;
  }

  private expression(leastPrecedence: number): Integer {
    let value = this.operand();
    for (;;) {
      const symbol = this.peek();
      const operator = operators.get(symbol);
      if (!operator || operator.precedence < leastPrecedence) return value;
      if (symbol === '<' || symbol === '>') {
        if (this.text[++this.at] !== symbol) this.unexpected(`a second "${symbol}"`);
      }
      this.at++;
      const right = this.expression(operator.precedence + 1);
      if (right === 0 && (symbol === '/' || symbol === '%')) this.fail('it divides by zero');
      value = apply(operator, value, right);
    }
  }

  private operand(): Integer {
    const symbol = this.peek();
    if (symbol >= '0' && symbol <= '9') return this.number();
    if (symbol === '' || !'(+-~'.includes(symbol)) this.unexpected('a number');
    if (++this.depth > MAX_DEPTH) this.fail(`it is nested more than ${MAX_DEPTH} deep`);
    this.at++;
    const inner = symbol === '(' ? this.expression(1) : this.operand();
    this.depth--;
    if (symbol === '+') return inner;
    if (symbol !== '(') return apply(operators.get('-')!, symbol === '~' ? -1 : 0, inner);
    if (this.peek() !== ')') this.unexpected('")"');
    this.at++;
    return inner;
  }

  private number(): Integer {
    numeral.lastIndex = this.at;
    numeral.test(this.text);
    const digits = this.text.slice(this.at, numeral.lastIndex);
    this.at = numeral.lastIndex;
    if (digits.length < 15) return Number(digits);
    const value = BigInt(digits);
    if (value > (/x/i.test(digits) ? 2n * LARGEST + 1n : LARGEST)) this.fail(`${digits} does not fit in 64 bits`);
    return narrowed(value);
  }

  /** The next character that is no space; "" at the end. */
  private peek(): string {
    while (this.at < this.text.length && this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.at < this.text.length ? this.text[this.at]! : '';
  }

  private unexpected(wanted: string): never {
    const found = this.peek();
    return this.fail(`${wanted} was expected ${found === '' ? 'at its end' : `in place of "${found}"`}`);
  }

  private fail(cause: string): never {
    throw new CommandError(`The expression "${this.text}" cannot be evaluated: ${cause}.`);
  }
}

/** Characters that mean nothing are skipped, and `onSkipped` hears of them. */
export function calculate(expression: string, onSkipped: (characters: string) => void): Integer {
  try {
    return new Calculation(expression).result();
  } catch (error) {
    let skipped = '';
    const cleaned = expression.replace(meaningless, (whole, stray?: string) =>
      stray ? ((skipped += stray), ' ') : whole,
    );
    if (skipped === '') throw error;
    const value = new Calculation(cleaned).result();
    onSkipped(skipped);
    return value;
  }
}
