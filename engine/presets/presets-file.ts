// Reads and validates one presets file, and can point at any key in it.
import { findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser/lib/esm/main.js';
import type { JSONPath, Node, ParseError } from 'jsonc-parser/lib/esm/main.js';
import { isUtf8, toBytes, toText, UTF8_BOM, wideEncodingOf } from '../host/bytes.ts';
import { FatalError } from '../language/errors.ts';
import { jsonDepthProblem, withEscapedControls } from '../language/json.ts';
import { originOfFile } from '../language/origin.ts';
import { CMAKE_VERSION, compareVersions } from '../language/versions.ts';
import { firstVersionOf, presetsFileSchema, type PresetsDocument } from './schema.ts';

const COMMENT_VERSION = 10;
const EMPTY_JOBS_VERSION = 11;

function formatKey(key: JSONPath): string {
  return key.map((part, index) => (typeof part === 'number' ? `[${part}]` : index ? `.${part}` : part)).join('');
}

/** Counts the line breaks within strings too. */
function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\n|\\u000A/).length;
}

export class PresetsFile {
  readonly document: PresetsDocument;
  /** This file and all that it includes, directly or not. */
  readonly reach = new Set<PresetsFile>([this]);
  /** A file in another code page keeps its bytes. */
  private readonly isUtf8: boolean;
  private readonly text: string;
  private readonly tree: Node;

  constructor(
    readonly path: string,
    bytes: string,
  ) {
    const content = bytes.startsWith(UTF8_BOM) ? bytes.slice(UTF8_BOM.length) : bytes;
    this.isUtf8 = isUtf8(content);
    this.text = withEscapedControls(this.isUtf8 ? toText(content) : content);
    const wide = wideEncodingOf(bytes);
    if (wide) throw this.errorAt(0, `This file is in ${wide}. Save it as UTF-8.`);
    this.tree = this.parse();
    const checked = presetsFileSchema.safeParse(this.valueOf(this.tree, []));
    if (!checked.success) {
      const issue = checked.error.issues[0]!;
      const key = issue.path as JSONPath;
      if (issue.code === 'unrecognized_keys') this.fail([...key, issue.keys[0]!], 'is not a field that belongs here');
      const isMissing = !findNodeAtLocation(this.tree, key.map(textOfPart));
      this.fail(key, isMissing ? 'is required' : issue.message.replace(/^Invalid \w+: /, 'is wrong: '));
    }
    this.document = checked.data;
    this.checkMinimumRequired();
  }

  /** `cause` completes a sentence that starts with the key. */
  fail(key: JSONPath, cause: string): never {
    let node: Node | undefined;
    for (let depth = key.length; !node; depth--)
      node = findNodeAtLocation(this.tree, key.slice(0, depth).map(textOfPart));
    throw this.errorAt(node.offset, `${key.length > 0 ? formatKey(key) : 'The top level'} ${cause}.`);
  }

  private errorAt(offset: number, message: string): FatalError {
    return new FatalError(message, originOfFile(this.path, undefined, lineAt(this.text, offset)));
  }

  private parse(): Node {
    const tooDeep = jsonDepthProblem(this.text);
    if (tooDeep) throw this.errorAt(0, tooDeep);
    const errors: ParseError[] = [];
    const tree = parseTree(this.text, errors, { disallowComments: true });
    const [error] = errors;
    if (tree && !error) return tree;
    const cause = error ? printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/g, ' $&') : 'empty';
    const offset = error?.offset ?? 0;
    const hasLastComma = /,\s*[\]}]$/.test(this.text.slice(0, offset + 1));
    const advice = hasLastComma
      ? ' Remove the comma after the last item.'
      : cause.includes('Comment')
        ? ' Use a "$comment" field.'
        : '';
    throw this.errorAt(offset, `This is not valid JSON: ${cause.toLowerCase()}.${advice}`);
  }

  /** The node's value with byte strings and without comments. */
  private valueOf(node: Node, key: JSONPath): unknown {
    const pattern = key.map((part) => (typeof part === 'number' ? '*' : part)).join('.');
    if (Object.hasOwn(firstVersionOf, pattern)) this.requireVersion(key, firstVersionOf[pattern]!);
    if (pattern === 'testPresets.*.execution.jobs' && node.value === '') this.requireVersion(key, EMPTY_JOBS_VERSION);
    const children = node.children ?? [];
    if (node.type === 'string') return this.bytesOf(node);
    if (node.type === 'array') return children.map((child, index) => this.valueOf(child, [...key, index]));
    if (node.type !== 'object') return node.value;
    const members = new Map<string, unknown>();
    for (const [nameNode, valueNode] of children.map((property) => property.children!)) {
      const name = this.bytesOf(nameNode!);
      if (members.has(name)) this.fail([...key, name], 'appears twice');
      if (name !== '$comment') members.set(name, this.valueOf(valueNode!, [...key, name]));
      else if (!key.includes('vendor')) this.requireVersion([...key, name], COMMENT_VERSION);
    }
    return Object.fromEntries(members);
  }

  private bytesOf({ value }: Node): string {
    return this.isUtf8 ? toBytes(value as string) : (value as string).replace(/[\u0100-\uffff]+/g, toBytes);
  }

  private requireVersion(key: JSONPath, needed: number): void {
    const version: unknown = findNodeAtLocation(this.tree, ['version'])?.value;
    if (typeof version === 'number' && version >= 1 && version < needed)
      this.fail(key, `needs a "version" of ${needed} or higher, and this file has ${version}`);
  }

  private checkMinimumRequired(): void {
    const { major = 0, minor = 0, patch = 0 } = this.document.cmakeMinimumRequired ?? {};
    const required = `${major}.${minor}.${patch}`;
    if (compareVersions(required, CMAKE_VERSION) > 0)
      this.fail(['cmakeMinimumRequired'], `asks for CMake ${required}, and Mortise implements ${CMAKE_VERSION}`);
  }
}

function textOfPart(part: string | number): string | number {
  return typeof part === 'string' ? toText(part) : part;
}
