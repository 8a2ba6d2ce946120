// The real disk.
import fs from 'node:fs';
import { isAscii } from '../bytes.ts';
import { FileSystem, type DirectoryEntry, type FileInfo, type FileKind } from '../file-system.ts';
import { directoryOf, joinPath, type Paths } from '../paths.ts';
import { attempt } from './system-errors.ts';

const accessModes = { read: fs.constants.R_OK, write: fs.constants.W_OK, execute: fs.constants.X_OK };
const quietly = { throwIfNoEntry: false } as const;

function kindOf(entry: fs.Stats | fs.Dirent): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  return entry.isSymbolicLink() ? 'symlink' : 'other';
}

function infoOf(stats: fs.Stats | undefined): FileInfo | undefined {
  if (!stats) return undefined;
  const { size, mode, mtimeMs, ctimeMs, dev, ino } = stats;
  return { kind: kindOf(stats), size, mode, modifiedMs: mtimeMs, changedMs: ctimeMs, device: dev, inode: ino };
}

function orUndefined<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

function asNodePath(path: string): string | Buffer {
  return isAscii(path) ? path : Buffer.from(path, 'latin1');
}

export class NodeFileSystem extends FileSystem {
  /** Keeps the temporary names of threads and processes apart. */
  private readonly writerId = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;

  constructor(
    private readonly paths: Paths,
    private readonly workingDirectory: () => string,
  ) {
    super();
  }

  stat(path: string): FileInfo | undefined {
    return infoOf(orUndefined(() => fs.statSync(this.native(path), quietly)));
  }

  statLink(path: string): FileInfo | undefined {
    return infoOf(orUndefined(() => fs.lstatSync(this.native(path), quietly)));
  }

  override exists(path: string): boolean {
    return fs.existsSync(this.native(path));
  }

  canAccess(path: string, access: keyof typeof accessModes): boolean {
    try {
      fs.accessSync(this.native(path), accessModes[access]);
      return true;
    } catch {
      return false;
    }
  }

  read(path: string): string {
    return attempt(`read "${path}"`, () => fs.readFileSync(this.native(path), 'latin1'));
  }

  readRange(path: string, offset: number, length: number): Buffer {
    return attempt(`read "${path}"`, () => {
      const descriptor = fs.openSync(this.native(path), 'r');
      try {
        const buffer = Buffer.allocUnsafe(length);
        // A pipe cannot seek, not even to its start.
        return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, offset || null));
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  list(directory: string): DirectoryEntry[] {
    const native = this.native(directory);
    if (!fs.existsSync(native)) return [];
    const entries = orUndefined(() => fs.readdirSync(native, { encoding: 'latin1', withFileTypes: true }));
    return entries?.map((entry) => ({ name: entry.name, kind: kindOf(entry) })) ?? [];
  }

  readLink(path: string): string {
    return attempt(`read the link "${path}"`, () => fs.readlinkSync(this.native(path), 'latin1'));
  }

  realPath(path: string): string | undefined {
    const real = orUndefined(() => fs.realpathSync.native(this.native(path), 'latin1'));
    return real !== undefined && this.paths.windows ? this.paths.withForwardSlashes(real) : real;
  }

  replace(path: string, content: string | Uint8Array, mode?: number): void {
    const temporary = this.native(joinPath(directoryOf(path), `.mortise-${this.writerId}.tmp`));
    attempt(`write "${path}"`, () => {
      try {
        fs.writeFileSync(temporary, content, 'latin1');
        if (mode !== undefined) fs.chmodSync(temporary, mode);
        fs.renameSync(temporary, this.native(path));
      } catch (error) {
        orUndefined(() => fs.unlinkSync(temporary));
        throw error;
      }
    });
  }

  overwrite(path: string, content: string | Uint8Array): void {
    attempt(`write "${path}"`, () => {
      // Projects write the same files at every run, and ext4 flushes one that is emptied first, which takes milliseconds.
      const old = this.stat(path);
      const keepsLength = old?.kind === 'file' && old.size === content.length && old.size > 0;
      const descriptor = fs.openSync(this.native(path), keepsLength ? fs.constants.O_WRONLY : 'w');
      try {
        fs.writeFileSync(descriptor, content, 'latin1');
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  append(path: string, content: string | Uint8Array): void {
    attempt(`append to "${path}"`, () => fs.appendFileSync(this.native(path), content, 'latin1'));
  }

  makeDirectories(path: string): void {
    attempt(`create the folder "${path}"`, () => fs.mkdirSync(this.native(path), { recursive: true }));
  }

  remove(path: string): void {
    const info = this.statLink(path);
    if (!info) return;
    if (info.kind !== 'directory') return attempt(`remove "${path}"`, () => fs.unlinkSync(this.native(path)));
    for (const { name } of this.list(path)) this.remove(joinPath(path, name));
    attempt(`remove "${path}"`, () => fs.rmdirSync(this.native(path)));
  }

  rename(from: string, to: string): void {
    attempt(`rename "${from}" to "${to}"`, () => fs.renameSync(this.native(from), this.native(to)));
  }

  copyFile(from: string, to: string): void {
    attempt(`copy "${from}" to "${to}"`, () => fs.copyFileSync(this.native(from), this.native(to)));
  }

  makeSymlink(target: string, path: string): void {
    attempt(`link "${path}" to "${target}"`, () => fs.symlinkSync(asNodePath(target), this.native(path)));
  }

  makeHardLink(target: string, path: string): void {
    attempt(`link "${path}" to "${target}"`, () => fs.linkSync(this.native(target), this.native(path)));
  }

  setMode(path: string, mode: number): void {
    attempt(`set the permissions of "${path}"`, () => fs.chmodSync(this.native(path), mode));
  }

  setModified(path: string, timeMs: number): void {
    attempt(`set the time of "${path}"`, () => fs.utimesSync(this.native(path), timeMs / 1000, timeMs / 1000));
  }

  private native(path: string): string | Buffer {
    const isRelative = path !== '' && (path[0] === '~' || !this.paths.isAbsolute(path));
    return asNodePath(isRelative ? joinPath(this.workingDirectory(), path) : path);
  }
}
