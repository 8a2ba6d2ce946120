// Numbers in arguments that may have a fraction.

/** As C's scanf reads one. */
export function leadingNumber(text: string): number {
  const decimal = parseFloat(text);
  if (decimal) return decimal;
  const special = /^\s*([-+]?)(?:(inf)|0x([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?)/i.exec(text);
  if (!special) return decimal;
  const [, sign, infinity, whole, fraction = '', exponent = '0'] = special;
  const size = infinity ? Infinity : parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
  return sign === '-' ? -size : size;
}
