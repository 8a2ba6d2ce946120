// The syntax of project.pbxproj: a graph of objects in a property list of the old style.
import { upperCase } from '../../host/bytes.ts';
import { hashOf } from '../../language/hashes.ts';

export type PbxValue = string | PbxObject | readonly PbxValue[] | PbxFields;

export interface PbxFields {
  readonly [key: string]: PbxValue | undefined;
}

/** The identifier follows from what the object is for, so it is the same in every run, whatever else has changed. */
export function identifierOf(isa: string, key: string): string {
  return upperCase(hashOf('SHA256', `${isa}\n${key}`).slice(0, 24));
}

export class PbxObject {
  readonly id: string;

  /** `key` tells it from all others of its kind. `label` is for the comments by which people find their way. */
  constructor(
    readonly isa: string,
    key: string,
    readonly label: string,
    public fields: PbxFields = {},
  ) {
    this.id = identifierOf(isa, key);
  }
}

const oneLineKinds = new Set(['PBXBuildFile', 'PBXFileReference']);
const namedEscapes: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

function quoted(text: string): string {
  if (/^[\w.]+$/.test(text)) return text;
  const escape = (found: string): string =>
    namedEscapes[found] ?? `\\U${found.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(/["\\\x00-\x1f]/g, escape)}"`;
}

function referenceTo({ id, label }: PbxObject): string {
  return `${id} /* ${label.replace(/[*"\x00-\x1f]/g, '_')} */`;
}

function isList(value: PbxValue): value is readonly PbxValue[] {
  return Array.isArray(value);
}

function entriesOf(fields: PbxFields): [string, PbxValue][] {
  return Object.entries(fields).filter((entry): entry is [string, PbxValue] => entry[1] !== undefined);
}

/** The parser of Cordova and React Native takes a ")" for part of a bare word, so a comma has to come between. */
function formatWords(words: readonly string[]): string {
  const line = words.map(quoted).join(',');
  return line.endsWith('"') ? `(${line})` : `(${line},)`;
}

/** With no `indent`, all goes on one line. */
function formatValue(value: PbxValue, indent: string | undefined): string {
  if (typeof value === 'string') return quoted(value);
  if (value instanceof PbxObject) return referenceTo(value);
  const inner = indent === undefined ? undefined : `${indent}\t`;
  const enclosed = (open: string, parts: readonly string[], close: string): string => {
    if (inner === undefined) return `${open}${parts.map((part) => `${part} `).join('')}${close}`;
    return `${open}\n${parts.map((part) => `${inner}${part}\n`).join('')}${indent}${close}`;
  };
  if (!isList(value)) {
    const assignments = entriesOf(value).map(([key, each]) => `${quoted(key)} = ${formatValue(each, inner)};`);
    return enclosed('{', assignments, '}');
  }
  // Scripts search for a build setting line by line, and expect its list there as CMake writes it.
  if (value.length > 0 && value.every((each) => typeof each === 'string')) return formatWords(value);
  const elements = value.map((each) => `${formatValue(each, inner)},`);
  return enclosed('(', elements, ')');
}

function objectsFrom(root: PbxObject): PbxObject[] {
  const found = new Set([root]);
  const visit = (value: PbxValue): void => {
    if (value instanceof PbxObject) found.add(value);
    else if (isList(value)) value.forEach(visit);
    else if (typeof value !== 'string') for (const [, each] of entriesOf(value)) visit(each);
  };
  for (const { fields } of found) visit(fields);
  return [...found];
}

function formatObject(object: PbxObject): string {
  const { isa, fields } = object;
  return `\t\t${referenceTo(object)} = ${formatValue({ isa, ...fields }, oneLineKinds.has(isa) ? undefined : '\t\t')};\n`;
}

/** Writes all that `root` leads to, in Xcode's own order: by kind, then by identifier. */
export function formatPbxproj(root: PbxObject): string {
  const objects = objectsFrom(root).sort((a, b) => (a.id < b.id ? -1 : 1));
  const sections = [...new Set(objects.map(({ isa }) => isa))].sort().map((kind) => {
    const members = objects.filter(({ isa }) => isa === kind).map(formatObject);
    return `\n/* Begin ${kind} section */\n${members.join('')}/* End ${kind} section */\n`;
  });
  const lines = [
    '// !$*UTF8*$!',
    '{',
    '\tarchiveVersion = 1;',
    '\tclasses = {\n\t};',
    '\tobjectVersion = 46;',
    `\tobjects = {\n${sections.join('')}\t};`,
    `\trootObject = ${referenceTo(root)};`,
    '}\n',
  ];
  return lines.join('\n');
}
