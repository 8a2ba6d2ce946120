// Apple's property lists in their XML form.
import { toBytes } from '../host/bytes.ts';

/** Numbers, dates, data and truth values are kept as text. */
export type PropertyValue = string | PropertyValue[] | Map<string, PropertyValue>;

const namedEntities: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function decoded(text: string): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|(\w+));/g, (whole, code?: string, name: string = '') =>
    code ? toBytes(String.fromCodePoint(Number(`0${code}`))) : (namedEntities[name] ?? whole),
  );
}

interface OpenElement {
  readonly name: string;
  readonly children: PropertyValue[];
}

function valueOf({ name, children }: OpenElement, text: string): PropertyValue {
  if (name === 'array') return children;
  if (name === 'true' || name === 'false') return name;
  if (name !== 'dict') return decoded(text);
  // Keys and values take turns.
  const entries = new Map<string, PropertyValue>();
  for (let at = 0; at + 1 < children.length; at += 2) entries.set(String(children[at]), children[at + 1]!);
  return entries;
}

/** Undefined when the text is no property list. */
export function parsePropertyList(text: string): PropertyValue | undefined {
  const open: OpenElement[] = [];
  // Each match is a tag with the text before it.
  const tags = text.replace(/<!--[^]*?-->|<[?!][^>]*>/g, '').matchAll(/([^<]*)<(\/?)(\w+)[^>]*?(\/?)>/gy);
  for (const [, before = '', isEnd, name = '', isEmpty] of tags) {
    if (!isEnd) open.push({ name, children: [] });
    if (!isEnd && !isEmpty) continue;
    const element = open.pop();
    if (element?.name !== name) return undefined;
    if (name === 'plist') return element.children[0];
    open.at(-1)?.children.push(valueOf(element, isEmpty ? '' : before));
  }
  return undefined;
}
