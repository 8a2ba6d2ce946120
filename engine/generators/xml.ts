// Writes XML.
import XmlBuilder from 'fast-xml-builder';

export type XmlNode = Readonly<Record<string, unknown>>;
export type Attributes = Readonly<Record<string, string | undefined>>;

const builder = new XmlBuilder({
  preserveOrder: true,
  format: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  suppressEmptyNode: true,
});

export function element(name: string, attributes: Attributes, content: string | readonly XmlNode[] = []): XmlNode {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return { [name]: typeof content === 'string' ? [{ '#text': content }] : content, ':@': Object.fromEntries(given) };
}

export function formatElement(root: XmlNode): string {
  // Escaping the quotes that fill MSBuild's conditions is needless, and leaves them unreadable.
  return builder.build([root]).replace(/^\n/, '').replaceAll('&apos;', "'");
}
