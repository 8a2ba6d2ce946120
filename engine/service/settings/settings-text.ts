// Reads a settings file as people and their editors leave it: whatever can be understood is kept.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import type * as z from 'zod';
import { decode, type Bytes } from '../text.ts';
import { isRecord } from './merge.ts';

export const FORMAT_VERSION = 1;

export interface Reading<Content> {
  /** Undefined when nothing could be understood. */
  readonly content?: Content;
  /** What is wrong with the file, as the rest of a sentence about "the settings". */
  readonly fault?: string;
  readonly detail?: string;
}

/** Notepad and PowerShell may write a byte-order mark, and UTF-16. */
function textOf(bytes: Bytes): string {
  const raw = Buffer.from(String(bytes), 'latin1');
  const mark = raw.length % 2 === 0 ? raw.toString('hex', 0, 2) : '';
  if (mark === 'feff') raw.swap16();
  const text = mark === 'feff' || mark === 'fffe' ? raw.toString('utf16le') : decode(bytes);
  return text.replace(/^\ufeff+/, '');
}

function withDefaults(stored: unknown, defaults: unknown): unknown {
  if (stored === undefined) return structuredClone(defaults);
  if (!isRecord(stored) || !isRecord(defaults)) return stored;
  const filled = Object.entries(defaults).map(([key, value]) => [key, withDefaults(stored[key], value)]);
  return { ...stored, ...Object.fromEntries(filled) };
}

/** Removes the value at `path`, or else the nearest one that holds it. Returns the path of what went. */
function remove(holder: unknown, [key, ...rest]: readonly PropertyKey[]): PropertyKey[] {
  if (key === undefined || typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, key)) return [];
  const inner = remove(Reflect.get(holder, key), rest);
  if (inner.length > 0) return [key, ...inner];
  if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else Reflect.deleteProperty(holder, key);
  return [key];
}

function salvage<Content>(stored: object, schema: z.ZodType<Content>, defaults: Content): Reading<Content> {
  const dropped = new Set<string>();
  // Each round removes one value, so this ends.
  for (;;) {
    const { data: content, error } = schema.safeParse(withDefaults(stored, defaults));
    if (!error) return dropped.size > 0 ? { content, fault: `have a bad ${[...dropped].join(', ')}` } : { content };
    const removed = remove(stored, error.issues[0]!.path);
    if (removed.length === 0) return { fault: 'are damaged' };
    dropped.add(`"${removed.filter((key) => typeof key === 'string').join('.')}"`);
  }
}

export function readSettings<Content>(bytes: Bytes, schema: z.ZodType<Content>, defaults: Content): Reading<Content> {
  const text = textOf(bytes);
  if (text.trim() === '') return {};
  const errors: ParseError[] = [];
  const stored: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) {
    const line = text.slice(0, errors[0].offset).split('\n').length;
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    return { fault: 'are damaged', detail: `Line ${line}: ${cause.toLowerCase()}.` };
  }
  if (!isRecord(stored)) return { fault: 'are damaged' };
  const { version = FORMAT_VERSION, ...fields } = stored;
  if (version !== FORMAT_VERSION) return { fault: 'are in a format that this version does not know' };
  return salvage(fields, schema, defaults);
}
