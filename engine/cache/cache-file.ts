// CMakeCache.txt, in the format that CMake reads and writes.
import { UTF8_BOM, wideEncodingOf } from '../host/bytes.ts';
import type { FileSystem } from '../host/file-system.ts';
import { FatalError } from '../language/errors.ts';
import { originOfFile } from '../language/origin.ts';
import { Cache, isCacheType, type CacheEntry, type CacheType } from './cache.ts';

const HELP_WIDTH = 60;
const savedProperties = ['ADVANCED', 'MODIFIED', 'STRINGS'];
const propertyName = /^(.+)-(ADVANCED|MODIFIED|STRINGS)$/;
const typedAssignment = /^(?:"([^"]*)"|([^=:]*)):([^=]*)=(.*)$/s;
const untypedAssignment = /^(?:"([^"]*)"|([^=]*))()=(.*)$/s;

export interface Assignment {
  readonly name: string;
  readonly type: CacheType;
  readonly value: string;
}

export function cacheFileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeCache.txt`;
}

/** NAME:TYPE=VALUE or NAME=VALUE, as in the file and after -D. */
export function parseAssignment(text: string): Assignment | undefined {
  const typed = typedAssignment.exec(text);
  const [, quotedName, plainName, type = '', written] = typed ?? untypedAssignment.exec(text) ?? [];
  if (written === undefined) return undefined;
  const trimmed = written.replace(/(?<![\r\t ])[\r\t ]+$/, '');
  const isQuoted = trimmed.length >= 2 && trimmed.startsWith("'") && trimmed.endsWith("'");
  return {
    name: quotedName ?? plainName!,
    type: !typed ? 'UNINITIALIZED' : isCacheType(type) ? type : 'STRING',
    value: isQuoted ? trimmed.slice(1, -1) : trimmed,
  };
}

/** The reverse: the one argument that gives an entry this value. */
export function defineOption({ name, type, value }: Assignment): string {
  // -D trims the value and takes off one pair of single quotes.
  const guarded = /[\r\t ]$|^'.*'$/s.test(value) ? `'${value}'` : value;
  return `-D${/[:=]/.test(name) ? `"${name}"` : name}${type === 'UNINITIALIZED' ? '' : `:${type}`}=${guarded}`;
}

/** Throws a FatalError at the first line that makes no sense, so that a damaged cache is never overwritten. */
export function parseCache(bytes: string, file: string): Cache {
  const encoding = wideEncodingOf(bytes);
  if (encoding) throw new FatalError(`This file is encoded as ${encoding}. Save it as UTF-8.`, originOfFile(file));
  const cache = new Cache();
  let help = '';
  // With carriage returns alone, the opening comment would swallow every entry.
  const lineEnd = bytes.includes('\n') ? /\r?\n/ : '\r';
  const lines = (bytes.startsWith(UTF8_BOM) ? bytes.slice(UTF8_BOM.length) : bytes).split(lineEnd);
  for (const [index, indented] of lines.entries()) {
    const line = indented.replace(/^[ \t\r]+/, '');
    if (line === '' || line.startsWith('#')) continue;
    if (line.startsWith('//')) {
      help += line.startsWith('//\\n') ? `\n${line.slice(4)}` : line.slice(2);
      continue;
    }
    const assignment = parseAssignment(line);
    if (!assignment) {
      const message = `This line is not of the form NAME:TYPE=VALUE. Correct or remove it:\n  ${line.slice(0, 200)}`;
      throw new FatalError(message, originOfFile(file, undefined, index + 1));
    }
    addParsed(cache, assignment, help);
    help = '';
  }
  return cache;
}

function addParsed(cache: Cache, { name, type, value }: Assignment, help: string): void {
  const [, owner, property] = (type === 'INTERNAL' && propertyName.exec(name)) || [];
  if (owner === undefined) cache.set(name, value, type, help);
  else (cache.entry(owner) ?? cache.set(owner, undefined, 'UNINITIALIZED', '')).properties.set(property!, value);
}

function formatHelp(help: string): string {
  let text = '';
  let start = 0;
  for (let at = 1; at <= help.length; at++) {
    if (at < help.length && help[at] !== '\n' && (help[at] !== ' ' || at - start < HELP_WIDTH)) continue;
    text += `//${help.slice(start, at).replace('\n', '\\n')}\n`;
    start = at;
  }
  return text;
}

function formatAssignment(name: string, type: CacheType, value: string): string {
  const key = /[:=]|^(?:\/\/|[# \t])/.test(name) ? `"${name}"` : name;
  const line = value.split('\n', 1)[0]!;
  // Reading trims the value and takes off one pair of quotes.
  return `${key}:${type}=${/[\r\t ]$|^'.*'$/s.test(line) ? `'${line}'` : line}\n`;
}

function formatInternal({ name, type, value, help, properties }: CacheEntry): string {
  let text = '';
  for (const property of savedProperties) {
    const setting = properties.get(property);
    if (setting === undefined) continue;
    text += formatHelp(`${property} property for variable: ${name}`);
    text += formatAssignment(`${name}-${property}`, 'INTERNAL', setting);
  }
  return type === 'INTERNAL' ? text + formatHelp(help) + formatAssignment(name, type, value!) : text;
}

function section(title: string): string {
  return `\n########################\n# ${title} cache entries\n########################\n\n`;
}

/** The format has no way to hold a line break: a value is cut at its first. */
export function formatCache(cache: Cache, buildDirectory: string): string {
  const entries = cache.all().filter((entry) => entry.value !== undefined);
  const external = entries
    .filter(({ type }) => type !== 'INTERNAL')
    .map(({ name, type, value, help }) => `${formatHelp(help)}${formatAssignment(name, type, value!)}\n`);
  return [
    '# This is the CMakeCache file.\n',
    `# For build in directory: ${buildDirectory}\n`,
    '# Mortise wrote it, and CMake can read it. You may edit it: each entry is NAME:TYPE=VALUE.\n',
    section('EXTERNAL'),
    ...external,
    section('INTERNAL'),
    ...entries.map(formatInternal),
    '\n',
  ].join('');
}

/** Undefined when the folder has no cache. */
export function loadCache(files: FileSystem, buildDirectory: string): Cache | undefined {
  const file = cacheFileOf(buildDirectory);
  const bytes = files.readIfPresent(file);
  return bytes === undefined ? undefined : parseCache(bytes, file);
}

export function saveCache(files: FileSystem, cache: Cache, buildDirectory: string): void {
  files.writeIfChanged(cacheFileOf(buildDirectory), formatCache(cache, buildDirectory));
}
