// A file system that reads through to another and keeps every write in memory.
import { HostError } from './errors.ts';
import { FileSystem, type DirectoryEntry, type FileInfo } from './file-system.ts';
import { directoryOf, joinPath, nameOf } from './paths.ts';

interface Node {
  readonly kind: 'file' | 'directory';
  readonly content: string;
  readonly mode: number;
  readonly modifiedMs: number;
}

function asBytes(content: string | Uint8Array): string {
  return typeof content === 'string' ? content : Buffer.from(content).toString('latin1');
}

/** A link that is made here is a copy of what it points to. */
export class OverlayFileSystem extends FileSystem {
  private readonly nodes = new Map<string, Node>();
  /** Nothing of the underlying file system shows at or below these. */
  private readonly removed = new Set<string>();

  /** `absolute` gives the one spelling of a path. */
  constructor(
    private readonly below: FileSystem,
    private readonly absolute: (path: string) => string,
  ) {
    super();
  }

  stat(path: string): FileInfo | undefined {
    return this.lookUp(path, infoOf, (key) => this.below.stat(key));
  }

  statLink(path: string): FileInfo | undefined {
    return this.lookUp(path, infoOf, (key) => this.below.statLink(key));
  }

  override exists(path: string): boolean {
    return this.lookUp(path, Boolean, (key) => this.below.exists(key)) ?? false;
  }

  canAccess(path: string, access: 'read' | 'write' | 'execute'): boolean {
    const allows = ({ mode }: Node): boolean => access !== 'execute' || (mode & 0o111) !== 0;
    return this.lookUp(path, allows, (key) => this.below.canAccess(key, access)) ?? false;
  }

  read(path: string): string {
    return (
      this.lookUp(
        path,
        ({ content }) => content,
        (key) => this.below.read(key),
      ) ?? missing(path)
    );
  }

  readRange(path: string, offset: number, length: number): Buffer {
    const slice = ({ content }: Node): Buffer => Buffer.from(content.slice(offset, offset + length), 'latin1');
    return this.lookUp(path, slice, (key) => this.below.readRange(key, offset, length)) ?? missing(path);
  }

  list(directory: string): DirectoryEntry[] {
    const key = this.absolute(directory);
    const isVisible = (path: string): boolean => !this.nodes.has(path) && !this.removed.has(path);
    const inherited = this.isRemoved(key)
      ? []
      : this.below.list(key).filter(({ name }) => isVisible(joinPath(key, name)));
    const own = [...this.nodes].filter(([path]) => path !== key && directoryOf(path) === key);
    return [...inherited, ...own.map(([path, { kind }]) => ({ name: nameOf(path), kind }))];
  }

  readLink(path: string): string {
    return (
      this.lookUp(
        path,
        () => undefined,
        (key) => this.below.readLink(key),
      ) ?? missing(path)
    );
  }

  realPath(path: string): string | undefined {
    return this.lookUp(
      path,
      () => this.absolute(path),
      (key) => this.below.realPath(key),
    );
  }

  replace(path: string, content: string | Uint8Array, mode = 0o644): void {
    this.nodes.set(this.absolute(path), { kind: 'file', content: asBytes(content), mode, modifiedMs: Date.now() });
  }

  overwrite(path: string, content: string | Uint8Array): void {
    this.replace(path, content, this.stat(path)?.mode);
  }

  append(path: string, content: string | Uint8Array): void {
    // A pipe or a device keeps nothing of what it was given before.
    const before = this.stat(path)?.kind === 'file' ? this.read(path) : '';
    this.overwrite(path, before + asBytes(content));
  }

  makeDirectories(path: string): void {
    for (let key = this.absolute(path); !this.exists(key); key = directoryOf(key)) {
      this.nodes.set(key, { kind: 'directory', content: '', mode: 0o755, modifiedMs: Date.now() });
    }
  }

  remove(path: string): void {
    const key = this.absolute(path);
    this.removed.add(key);
    for (const other of this.nodes.keys()) if (other === key || other.startsWith(`${key}/`)) this.nodes.delete(other);
  }

  rename(from: string, to: string): void {
    this.copyFile(from, to);
    this.remove(from);
  }

  copyFile(from: string, to: string): void {
    if (!this.isDirectory(from)) return this.replace(to, this.read(from), this.stat(from)?.mode);
    const entries = this.list(from).filter(({ kind }) => kind !== 'symlink');
    this.makeDirectories(to);
    for (const { name } of entries) this.copyFile(joinPath(from, name), joinPath(to, name));
  }

  makeSymlink(target: string, path: string): void {
    const original = target.startsWith('/') ? target : joinPath(directoryOf(path), target);
    if (this.isFile(original)) this.copyFile(original, path);
    else this.makeDirectories(path);
  }

  makeHardLink(target: string, path: string): void {
    this.copyFile(target, path);
  }

  setMode(path: string, mode: number): void {
    if (this.isFile(path)) this.replace(path, this.read(path), mode);
  }

  setModified(path: string, modifiedMs: number): void {
    const info = this.stat(path) ?? missing(path);
    if (info.kind === 'file')
      this.nodes.set(this.absolute(path), { kind: 'file', content: this.read(path), mode: info.mode, modifiedMs });
  }

  private lookUp<Result>(
    path: string,
    own: (node: Node) => Result,
    inherited: (key: string) => Result,
  ): Result | undefined {
    if (path === '') return undefined;
    const key = this.absolute(path);
    const node = this.nodes.get(key);
    if (node) return own(node);
    return this.isRemoved(key) ? undefined : inherited(key);
  }

  private isRemoved(key: string): boolean {
    if (this.removed.size === 0) return false;
    for (let end = key.length; end > 0; end = key.lastIndexOf('/', end - 1)) {
      if (this.removed.has(key.slice(0, end))) return true;
    }
    return false;
  }
}

function infoOf({ kind, content, mode, modifiedMs }: Node): FileInfo {
  return { kind, size: content.length, mode, modifiedMs, changedMs: modifiedMs, device: 0, inode: 0 };
}

function missing(path: string): never {
  throw new HostError(`read "${path}"`, 'No such file or directory', 'ENOENT');
}
