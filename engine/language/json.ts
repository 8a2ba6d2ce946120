// JSON as string(JSON) reads and writes it: comments allowed, 64-bit integers exact, members in order of their names.
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { toBytes, toText, wideEncodingOf } from '../host/bytes.ts';
import { CommandError } from './errors.ts';

/** A `bigint` is an integer and a `number` a real. Strings are bytes. */
export type JsonValue = null | boolean | bigint | number | string | JsonValue[] | Map<string, JsonValue>;

const LINE_WIDTH = 74;

function valueOf(node: Node, text: string, encode: (text: string) => string): JsonValue {
  const children = node.children ?? [];
  if (node.type === 'array') return children.map((child) => valueOf(child, text, encode));
  if (node.type === 'object') {
    return new Map(
      children.map(({ children: pair }) => [encode(pair![0]!.value as string), valueOf(pair![1]!, text, encode)]),
    );
  }
  if (node.type === 'string') return encode(node.value as string);
  const written = text.slice(node.offset, node.offset + node.length);
  const isInteger = /^-?\d+$/.test(written) && BigInt(written) >= -(2n ** 63n) && BigInt(written) < 2n ** 64n;
  return isInteger ? BigInt(written) : (node.value as JsonValue);
}

/** Control characters may stand in a string as they are, and whatever follows the first value is ignored. */
function isHarmless({ error, offset }: ParseError, root: Node | undefined): boolean {
  const name = printParseErrorCode(error);
  if (name === 'InvalidCharacter' || name === 'EndOfFileExpected') return true;
  return root !== undefined && offset >= root.offset + root.length && !name.endsWith('Expected');
}

const MAX_DEPTH = 1000;
const stringOrComment = String.raw`"(?:\\.|[^"\\]+)*"?|//[^\n]*|/\*.*?(?:\*/|$)`;

/** The parser recurses, so this is asked first. */
export function jsonDepthProblem(text: string): string | undefined {
  let depth = 0;
  if (text.length <= MAX_DEPTH) return undefined;
  for (const [token] of text.matchAll(new RegExp(`${stringOrComment}|[[\\]{}]`, 'gs'))) {
    if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    else if ((token === '[' || token === '{') && ++depth > MAX_DEPTH)
      return `This JSON is nested more than ${MAX_DEPTH} deep.`;
  }
  return undefined;
}

/** CMake lets a string hold line breaks and tabs as they are. Their escapes are in capitals. */
export function withEscapedControls(text: string): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return text.replace(new RegExp(stringOrComment, 'gs'), (found) =>
    found.startsWith('"') && found.endsWith('"') ? found.replace(/[\0-\x1f]/g, escape) : found,
  );
}

/** CMake also reads numbers such as 01, 1., +1 and -.5. */
function withStrictNumbers(text: string): string {
  const pattern = new RegExp(`${stringOrComment}|(?<![\\w.+-])(?=[-+\\d])([-+]?)(\\d*)(\\.\\d*)?`, 'gs');
  return text.replace(pattern, (found, sign?: string, whole = '', fraction?: string) => {
    if (sign === undefined) return found;
    const digits = (whole as string).replace(/^0+/, '') || '0';
    const isReal = fraction !== undefined || sign === '+';
    return `${sign === '-' ? sign : ''}${digits}${isReal ? (fraction ?? '.').padEnd(2, '0') : ''}`;
  });
}

export function parseJson(bytes: string): JsonValue {
  const wide = wideEncodingOf(bytes);
  if (wide) throw new CommandError(`This JSON is in ${wide}. Save it as UTF-8.`);
  const decoded = toText(bytes);
  const isUtf8 = toBytes(decoded) === bytes;
  const text = isUtf8 ? decoded.replace(/^\ufeff/, '') : bytes;
  // Bytes of another encoding stay as they are, so only what an escape stood for is left to encode.
  const encode = isUtf8 ? toBytes : (value: string): string => value.replace(/[^\0-\xff]+/g, toBytes);
  const tooDeep = jsonDepthProblem(text);
  if (tooDeep) throw new CommandError(tooDeep);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const fault = errors.find((error) => !isHarmless(error, root));
  if (root && !fault) return valueOf(root, text, encode);
  const mended = withStrictNumbers(withEscapedControls(bytes));
  if (mended !== bytes) return parseJson(mended);
  const line = text.slice(0, fault?.offset).split('\n').length;
  const cause = fault
    ? printParseErrorCode(fault.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()
    : 'it is empty';
  throw new CommandError(`This is not valid JSON: ${cause} on line ${line}.`);
}

export function memberNames(object: ReadonlyMap<string, JsonValue>): string[] {
  return [...object.keys()].sort();
}

export function jsonTypeOf(value: JsonValue): string {
  if (value === null) return 'NULL';
  if (typeof value === 'object') return Array.isArray(value) ? 'ARRAY' : 'OBJECT';
  return typeof value === 'bigint' ? 'NUMBER' : (typeof value).toUpperCase();
}

export function quoteJson(bytes: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(toText(bytes)).replace(/[^\0-\x7f]/g, escape);
}

/** Seventeen significant digits, which is what a double needs to be read back unchanged. */
function formatReal(value: number): string {
  if (!Number.isFinite(value)) return value < 0 ? '-1e+9999' : '1e+9999';
  const [digits, exponent] = (
    value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(16) : value.toPrecision(17)
  ).split('e');
  const short = digits!.includes('.') ? digits!.replace(/\.?0*$/, '') : digits!;
  if (exponent !== undefined) return `${short}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
  return short.includes('.') ? short : `${short}.0`;
}

function isFilled(value: JsonValue): boolean {
  return Array.isArray(value) ? value.length > 0 : value instanceof Map && value.size > 0;
}

/** An array of plain values stays on one line if that is shorter than `width`. */
export function formatJson(value: JsonValue, indent = '', width = LINE_WIDTH): string {
  if (typeof value === 'string') return quoteJson(value);
  if (typeof value === 'number') return formatReal(value);
  if (value === null || typeof value !== 'object') return String(value);
  if (!isFilled(value)) return Array.isArray(value) ? '[]' : '{}';
  const deeper = `${indent}  `;
  const lines = (items: readonly string[]): string => `\n${deeper}${items.join(`,\n${deeper}`)}\n${indent}`;
  if (Array.isArray(value)) {
    const items = value.map((item) => formatJson(item, deeper, width));
    const oneLine = `[ ${items.join(', ')} ]`;
    return value.some(isFilled) || oneLine.length >= width ? `[${lines(items)}]` : oneLine;
  }
  const members = memberNames(value).map((name) => {
    const text = formatJson(value.get(name)!, deeper, width);
    return `${quoteJson(name)} : ${text.includes('\n') ? `\n${deeper}` : ''}${text}`;
  });
  return `{${lines(members)}}`;
}
