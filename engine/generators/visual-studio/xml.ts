// MSBuild's XML.
import { element, formatElement, type Attributes, type XmlNode } from '../xml.ts';

export { element, type XmlNode };

/** One element for each value that is defined. The values are MSBuild text already. */
export function valueElements(values: Attributes, attributes: Attributes = {}): XmlNode[] {
  return Object.entries(values).flatMap<XmlNode>(([name, value]) =>
    value === undefined ? [] : element(name, attributes, value),
  );
}

export function formatXml(root: XmlNode): string {
  return `\xef\xbb\xbf<?xml version="1.0" encoding="utf-8"?>\n${formatElement(root)}\n`;
}

/** For text that goes into XML which the builder does not write. */
export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

export function formatProject(attributes: Attributes, content: readonly XmlNode[]): string {
  return formatXml(
    element('Project', { ...attributes, xmlns: 'http://schemas.microsoft.com/developer/msbuild/2003' }, content),
  );
}

const special = /[%;@'*?$\x00-\x09\x0b-\x1f]/g;
const propertyReference = /(\$\([A-Za-z_]\w*\))/;
/** Up to three levels of brackets. */
const bracketed = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
/** Also $([Class]::Function()), $(Name.Method()) and %(Name). After another %, the last is text for cmd.exe. */
const anyReference = new RegExp(
  String.raw`(\$(?=\((?:\[|[A-Za-z_]\w*(?:\)|\.\w+\()))${bracketed}|(?<!%)%\([A-Za-z_][\w.]*\))`,
);

function escapeAround(reference: RegExp, text: string): string {
  const codeOf = (found: string): string => `%${found.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  // The pattern's one group makes every second part a reference.
  return text
    .split(reference)
    .map((part, index) => (index % 2 === 1 ? part : part.replace(special, codeOf)))
    .join('');
}

/** Text that MSBuild takes literally, except for $(Name), by which projects refer to its properties. */
export function escapeText(text: string): string {
  return escapeAround(propertyReference, text);
}

/** For flags, definitions and commands, where projects also use property functions and an item's %(Filename). */
export function escapeSetting(text: string): string {
  return escapeAround(anyReference, text);
}

export function escapePath(path: string): string {
  return escapeText(path.replaceAll('/', '\\'));
}

/** A list that adds to what MSBuild has for `name` already. */
export function listOf(name: string, escapedValues: readonly string[]): string {
  return [...escapedValues, `%(${name})`].join(';');
}
