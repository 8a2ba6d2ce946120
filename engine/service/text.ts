// Between the engine's byte strings and the Unicode text that the service and the window use.
import { isAscii, toBytes, toText } from '../host/bytes.ts';

/** Bytes that are not UTF-8 travel as lone surrogates from here up, so that they come back unchanged. */
const ESCAPE_BASE = 0xdc00;

export function decode(bytes: string): string {
  const text = toText(bytes);
  if (!text.includes('\ufffd') || toBytes(text) === bytes) return text;
  return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE_BASE + byte.charCodeAt(0)));
}

export function encode(text: string): string {
  if (isAscii(text)) return text;
  return text.replace(/([\udc80-\udcff])|[^\udc80-\udcff]+/gu, (run, escaped?: string) =>
    escaped ? String.fromCharCode(escaped.charCodeAt(0) - ESCAPE_BASE) : toBytes(run),
  );
}

function convertAll(value: unknown, convert: (text: string) => string): unknown {
  if (typeof value === 'string') return convert(value);
  if (Array.isArray(value)) return value.map((element) => convertAll(element, convert));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [convert(key), convertAll(member, convert)]));
}

/** For plain data: every string and key in it. */
export const decodeAll = <Data>(data: Data): Data => convertAll(data, decode) as Data;
export const encodeAll = <Data>(data: Data): Data => convertAll(data, encode) as Data;
