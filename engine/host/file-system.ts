// The engine's view of the disk. Paths and contents are byte strings; failures are HostErrors.
import { directoryOf } from './paths.ts';

export type FileKind = 'file' | 'directory' | 'symlink' | 'other';

export interface FileInfo {
  readonly kind: FileKind;
  readonly size: number;
  readonly mode: number;
  readonly modifiedMs: number;
  /** When the content or the metadata last changed; unlike `modifiedMs`, programs cannot set it. */
  readonly changedMs: number;
  readonly device: number;
  readonly inode: number;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: FileKind;
}

/**
 * What a removal may leave where Windows refuses it: a compiler's server lives on in the folder that it started in,
 * and may have files open. With "folders", the files have to go.
 */
export type Remains = 'folders' | 'anything';

export abstract class FileSystem {
  /** Follows symbolic links. Undefined when the path leads nowhere. */
  abstract stat(path: string): FileInfo | undefined;
  abstract statLink(path: string): FileInfo | undefined;
  abstract canAccess(path: string, access: 'read' | 'write' | 'execute'): boolean;
  abstract read(path: string): string;
  /** At most `length` bytes from `offset`, for binary formats and files too large for a string. */
  abstract readRange(path: string, offset: number, length: number): Buffer;
  /** Empty when the path is not a readable directory. */
  abstract list(directory: string): DirectoryEntry[];
  abstract readLink(path: string): string;
  /** Undefined when the path leads nowhere. */
  abstract realPath(path: string): string | undefined;

  /** Replaces the file in one step, so that a reader or a crash sees the old content or the new. */
  abstract replace(path: string, content: string | Uint8Array, mode?: number): void;
  /** Writes through whatever is at `path`, be it a link or a device. */
  abstract overwrite(path: string, content: string | Uint8Array): void;
  abstract append(path: string, content: string | Uint8Array): void;
  abstract makeDirectories(path: string): void;
  /** Removes a file, a link or a whole directory. A missing path is no error. */
  abstract remove(path: string, mayLeave?: Remains): void;
  abstract rename(from: string, to: string): void;
  abstract copyFile(from: string, to: string): void;
  abstract makeSymlink(target: string, path: string): void;
  abstract makeHardLink(target: string, path: string): void;
  abstract setMode(path: string, mode: number): void;
  abstract setModified(path: string, timeMs: number): void;

  exists(path: string): boolean {
    return this.stat(path) !== undefined;
  }

  isDirectory(path: string): boolean {
    return this.stat(path)?.kind === 'directory';
  }

  /** Anything that exists and is not a directory. */
  isFile(path: string): boolean {
    const info = this.stat(path);
    return info !== undefined && info.kind !== 'directory';
  }

  isSymlink(path: string): boolean {
    return this.statLink(path)?.kind === 'symlink';
  }

  isProgram(path: string): boolean {
    return this.isFile(path) && this.canAccess(path, 'execute');
  }

  readIfPresent(path: string): string | undefined {
    return this.isFile(path) ? this.read(path) : undefined;
  }

  /** Replaces the file, making its directory first. */
  write(path: string, content: string | Uint8Array, mode?: number): void {
    const directory = directoryOf(path);
    if (directory !== '' && !this.isDirectory(directory)) this.makeDirectories(directory);
    this.replace(path, content, mode);
  }

  /** Leaves a file that already has this content alone, so nothing that depends on it rebuilds. */
  writeIfChanged(path: string, content: string, mode?: number): boolean {
    const info = this.stat(path);
    if (info?.kind !== 'file' || info.size !== content.length || this.read(path) !== content) {
      this.write(path, content, mode);
      return true;
    }
    if (mode !== undefined && (info.mode & 0o7777) !== mode) this.setMode(path, mode);
    return false;
  }
}
