// The XML files of results.
import XmlBuilder from 'fast-xml-builder';
import { toBytes, toText } from '../host/bytes.ts';

/** XML has no way to hold most control characters, not even escaped. */
export function xmlText(bytes: string): string {
  return toText(bytes).replace(
    /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g,
    (found) => `[NON-XML-CHAR-0x${found.charCodeAt(0).toString(16).toUpperCase()}]`,
  );
}

/** Keys that start with "@" are attributes. */
export function formatDocument(root: object): string {
  const builder = new XmlBuilder({
    format: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  return toBytes(`<?xml version="1.0" encoding="UTF-8"?>\n${builder.build(root)}`);
}
