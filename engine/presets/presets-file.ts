// Reads and validates one presets file, and can point at any key in it.
import { findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser/lib/esm/main.js';
import type { JSONPath, Node, ParseError } from 'jsonc-parser/lib/esm/main.js';
import { toBytes, toText, UTF8_BOM } from '../host/bytes.ts';
import { FatalError } from '../language/errors.ts';
import { originOfFile } from '../language/origin.ts';
import { CMAKE_VERSION, compareVersions } from '../language/versions.ts';
import { firstVersionOf, presetsFileSchema, type PresetsDocument } from './schema.ts';

const COMMENT_VERSION = 10;
const EMPTY_JOBS_VERSION = 11;

function formatKey(key: JSONPath): string {
  return key.map((part, index) => (typeof part === 'number' ? `[${part}]` : index ? `.${part}` : part)).join('');
}

export class PresetsFile {
  readonly document: PresetsDocument;
  /** This file and all that it includes, directly or not. */
  readonly reach = new Set<PresetsFile>([this]);
  private readonly text: string;
  private readonly tree: Node;

  constructor(
    readonly path: string,
    bytes: string,
  ) {
    this.text = toText(bytes.startsWith(UTF8_BOM) ? bytes.slice(UTF8_BOM.length) : bytes);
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
    return new FatalError(message, originOfFile(this.path, undefined, this.text.slice(0, offset).split('\n').length));
  }

  private parse(): Node {
    const errors: ParseError[] = [];
    const tree = parseTree(this.text, errors, { disallowComments: true });
    const [error] = errors;
    if (tree && !error) return tree;
    const cause = error ? printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/g, ' $&') : 'empty';
    throw this.errorAt(error?.offset ?? 0, `This is not valid JSON: ${cause.toLowerCase()}.`);
  }

  /** The node's value with byte strings and without comments. */
  private valueOf(node: Node, key: JSONPath): unknown {
    const pattern = key.map((part) => (typeof part === 'number' ? '*' : part)).join('.');
    if (Object.hasOwn(firstVersionOf, pattern)) this.requireVersion(key, firstVersionOf[pattern]!);
    if (pattern === 'testPresets.*.execution.jobs' && node.value === '') this.requireVersion(key, EMPTY_JOBS_VERSION);
    const children = node.children ?? [];
    if (node.type === 'string') return toBytes(node.value as string);
    if (node.type === 'array') return children.map((child, index) => this.valueOf(child, [...key, index]));
    if (node.type !== 'object') return node.value;
    const members = new Map<string, unknown>();
    for (const [nameNode, valueNode] of children.map((property) => property.children!)) {
      const name = toBytes(nameNode!.value as string);
      if (members.has(name)) this.fail([...key, name], 'appears twice');
      if (name !== '$comment') members.set(name, this.valueOf(valueNode!, [...key, name]));
      else if (!key.includes('vendor')) this.requireVersion([...key, name], COMMENT_VERSION);
    }
    return Object.fromEntries(members);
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
