// The real disk.
import fs from 'node:fs';
import { isAscii, toText } from '../bytes.ts';
import { FileSystem, type DirectoryEntry, type FileInfo, type FileKind, type Remains } from '../file-system.ts';
import { directoryOf, joinPath, nameOf, type Paths } from '../paths.ts';
import { isBusy, mayBeHeld, onceReleased } from './held-files.ts';
import './plain-files.ts';
import { attempt } from './system-errors.ts';

const accessModes = { read: fs.constants.R_OK, write: fs.constants.W_OK, execute: fs.constants.X_OK };
const OWNER_WRITE = 0o200;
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

/** Like `attempt`, for an operation that opens a file. */
function opening<T>(action: string, operation: () => T): T {
  return attempt(action, () => onceReleased(operation, isBusy));
}

/** Only for text does Node add the prefix that lifts Windows' limit of 260 characters. */
function asNodePath(path: string): string | Buffer {
  if (isAscii(path)) return path;
  return process.platform === 'win32' ? toText(path) : Buffer.from(path, 'latin1');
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
    // On Windows, Node drops the slash that only a folder may have at its end.
    if (this.paths.windows && nameOf(path) === '') return this.isDirectory(path);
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
    return opening(`read "${path}"`, () => fs.readFileSync(this.native(path), 'latin1'));
  }

  readRange(path: string, offset: number, length: number): Buffer {
    return opening(`read "${path}"`, () => {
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

  /** A build step on Windows gets its paths with backslashes, in which the folder to make would go unseen. */
  override write(path: string, content: string | Uint8Array, mode?: number): void {
    super.write(this.paths.windows ? this.paths.withForwardSlashes(path) : path, content, mode);
  }

  replace(path: string, content: string | Uint8Array, mode?: number): void {
    const temporary = this.native(joinPath(directoryOf(path), `.mortise-${this.writerId}.tmp`));
    attempt(`write "${path}"`, () => {
      try {
        fs.writeFileSync(temporary, content, 'latin1');
        if (mode !== undefined) fs.chmodSync(temporary, mode);
        this.moveOnto(temporary, path);
      } catch (error) {
        orUndefined(() => fs.unlinkSync(temporary));
        if (!mayBeHeld(error) || this.stat(path)?.kind !== 'file') throw error;
        // A reader that stays, such as an editor, may let others write to the file but not replace it.
        fs.writeFileSync(this.native(path), content, 'latin1');
        if (mode !== undefined) fs.chmodSync(this.native(path), mode);
      }
    });
  }

  overwrite(path: string, content: string | Uint8Array): void {
    opening(`write "${path}"`, () => {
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
    opening(`append to "${path}"`, () => fs.appendFileSync(this.native(path), content, 'latin1'));
  }

  makeDirectories(path: string): void {
    // Windows refuses to make the root of a drive, although it is there.
    if (this.paths.windows && this.isDirectory(path)) return;
    attempt(`create the folder "${path}"`, () => fs.mkdirSync(this.native(path), { recursive: true }));
  }

  remove(path: string, mayLeave?: Remains): void {
    const info = this.statLink(path);
    if (!info) return;
    const isDirectory = info.kind === 'directory';
    if (isDirectory) for (const { name } of this.list(path)) this.remove(joinPath(path, name), mayLeave);
    const mayStay = mayLeave === 'anything' || (mayLeave === 'folders' && isDirectory);
    const removeIt = (): void => (isDirectory ? fs.rmdirSync : fs.unlinkSync)(this.native(path));
    if (isDirectory) this.clearReadOnlyAttribute(path, info);
    if (mayStay && this.paths.windows) orUndefined(removeIt);
    else attempt(`remove "${path}"`, () => onceReleased(removeIt));
  }

  rename(from: string, to: string): void {
    attempt(`rename "${from}" to "${to}"`, () => this.moveOnto(this.native(from), to));
  }

  copyFile(from: string, to: string): void {
    opening(`copy "${from}" to "${to}"`, () => fs.copyFileSync(this.native(from), this.native(to)));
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
    opening(`set the time of "${path}"`, () => fs.utimesSync(this.native(path), timeMs / 1000, timeMs / 1000));
  }

  private moveOnto(from: string | Buffer, path: string): void {
    const present = this.paths.windows ? this.statLink(path) : undefined;
    if (present?.kind === 'file') this.clearReadOnlyAttribute(path, present);
    // Windows never replaces a folder, and says so in the same way.
    const canPass = (error: unknown): boolean => mayBeHeld(error) && present?.kind !== 'directory';
    onceReleased(() => fs.renameSync(from, this.native(path)), canPass);
  }

  /** Only on Windows does it protect a file from being replaced, and a folder from being removed. */
  private clearReadOnlyAttribute(path: string, { mode }: FileInfo): void {
    if (this.paths.windows && !(mode & OWNER_WRITE)) orUndefined(() => this.setMode(path, mode | OWNER_WRITE));
  }

  private native(path: string): string | Buffer {
    const isRelative = path !== '' && (path[0] === '~' || !this.paths.isAbsolute(path));
    return asNodePath(isRelative ? joinPath(this.workingDirectory(), path) : path);
  }
}
