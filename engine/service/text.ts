// Between the engine's byte strings and the Unicode text that the service and the window use.
//
// Inside the engine every string is bytes, so it needs no type for that. The service holds both kinds, and there the
// engine's strings are `Bytes`. That is no `string` to the compiler: it cannot reach the window without `decode`, and
// no text can reach the engine without `encode`. The service's host is typed so, and `ofEngine` does the same for a
// function that takes it.
import { isAscii, toBytes, toText } from '../host/bytes.ts';

declare const isBytes: unique symbol;

/** At run time, a string with one character for each byte. */
export interface Bytes {
  readonly [isBytes]: true;
}

/** Words such as 'file' | 'directory' are ASCII, and so the same in both kinds. */
type ConvertString<Word, To> = string extends Word ? To : Word;

/** A type of the engine's, with `Bytes` for each of its strings. */
export type InBytes<Type> = Type extends string
  ? ConvertString<Type, Bytes>
  : Type extends (...args: infer Arguments) => infer Result
    ? (...args: InBytes<Arguments>) => InBytes<Result>
    : Type extends Uint8Array | Promise<unknown>
      ? Type
      : { [Key in keyof Type]: InBytes<Type[Key]> };

/** The reverse, for plain data. */
export type InText<Data> = Data extends Bytes ? string : { [Key in keyof Data]: InText<Data[Key]> };

/** Says that a value, or all that a function takes and gives, is the engine's. It converts nothing. */
export function ofEngine<Type>(value: Type): InBytes<Type> {
  return value as InBytes<Type>;
}

/** Bytes that are not UTF-8 travel as lone surrogates from here up, so that they come back unchanged. */
const ESCAPE_BASE = 0xdc00;

export function decode(given: Bytes): string {
  const bytes = given as unknown as string;
  const text = toText(bytes);
  if (!text.includes('\ufffd') || toBytes(text) === bytes) return text;
  return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE_BASE + byte.charCodeAt(0)));
}

/** For text that is only shown: what is not UTF-8 is lost. */
export function decodeForDisplay(bytes: Bytes): string {
  return toText(bytes as unknown as string);
}

export function encode(text: string): Bytes {
  if (isAscii(text)) return ofEngine(text);
  const bytes = text.replace(/([\udc80-\udcff])|[^\udc80-\udcff]+/gu, (run, escaped?: string) =>
    escaped ? String.fromCharCode(escaped.charCodeAt(0) - ESCAPE_BASE) : toBytes(run),
  );
  return ofEngine(bytes);
}

function convertAll(value: unknown, convert: (text: string) => unknown): unknown {
  if (typeof value === 'string') return convert(value);
  if (Array.isArray(value)) return value.map((element) => convertAll(element, convert));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [convert(key), convertAll(member, convert)]));
}

/** For plain data: every string and key in it. */
export function decodeAll<Data>(data: Data): InText<Data> {
  return convertAll(data, (bytes) => decode(ofEngine(bytes))) as InText<Data>;
}

export function encodeAll<Data>(data: Data): InBytes<Data> {
  return convertAll(data, encode) as InBytes<Data>;
}
