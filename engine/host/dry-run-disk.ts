// The real disk as a dry run sees it: it can only be read, and only where reading returns at once and disturbs nobody.
import { isClaimOnProjectLock } from './file-lock.ts';
import { FileSystem, type DirectoryEntry, type FileInfo } from './file-system.ts';

/** These never wait, but only the first has an end. */
const harmlessDevice = /^\/dev\/(?:null|zero|urandom)$/;
/** The kernel's files pass for regular ones, although some wait for news and hand each piece to one reader only. */
const kernelFile = /^\/(?:proc|sys)\//;
const harmlessKernelFile =
  /^\/(?:proc\/(?:cpuinfo|meminfo|loadavg|version|sys\/.*|\d+\/(?:stat|status|cgroup|mounts))|sys\/(?:devices\/system|fs\/cgroup)\/.*)$/;

export interface DryRunLimits {
  /** In bytes. */
  readonly largestFile: number;
  /** Called before each look at the disk. It may end the run, by throwing. */
  beforeAccess(): void;
  /** `deed` completes "The project ...". If this returns, the run goes on without it. */
  refuse(deed: string): void;
}

function neverWritten(): never {
  throw new Error('A dry run tried to write to the disk.');
}

export class DryRunDisk extends FileSystem {
  replace = neverWritten;
  overwrite = neverWritten;
  append = neverWritten;
  makeDirectories = neverWritten;
  remove = neverWritten;
  rename = neverWritten;
  copyFile = neverWritten;
  makeSymlink = neverWritten;
  makeHardLink = neverWritten;
  setMode = neverWritten;
  setModified = neverWritten;

  constructor(
    private readonly real: FileSystem,
    private readonly limits: DryRunLimits,
  ) {
    super();
  }

  stat(path: string): FileInfo | undefined {
    return this.disk.stat(path);
  }

  statLink(path: string): FileInfo | undefined {
    return this.disk.statLink(path);
  }

  override exists(path: string): boolean {
    return this.disk.exists(path);
  }

  canAccess(path: string, access: 'read' | 'write' | 'execute'): boolean {
    return this.disk.canAccess(path, access);
  }

  read(path: string): string {
    return path !== '/dev/null' && this.mayRead(path) ? this.disk.read(path) : '';
  }

  readRange(path: string, offset: number, length: number): Buffer {
    const mayRead = harmlessDevice.test(path) || this.mayRead(path);
    return mayRead ? this.disk.readRange(path, offset, length) : Buffer.alloc(0);
  }

  /** A run that changes nothing needs no lock, so it finds each one free, even one that the real run holds. */
  list(directory: string): DirectoryEntry[] {
    return this.disk.list(directory).filter(({ name }) => !isClaimOnProjectLock(name));
  }

  readLink(path: string): string {
    return this.disk.readLink(path);
  }

  realPath(path: string): string | undefined {
    return this.disk.realPath(path);
  }

  private get disk(): FileSystem {
    this.limits.beforeAccess();
    return this.real;
  }

  private mayRead(path: string): boolean {
    if (this.isHarmlessToRead(path)) return true;
    this.limits.refuse(`reads ${path}, which may be a pipe or a device`);
    return false;
  }

  private isHarmlessToRead(path: string): boolean {
    const info = this.stat(path);
    // Reading these fails at once, as it does for the real run.
    if (!info || info.kind === 'directory') return true;
    if (info.kind !== 'file') return false;
    if (info.size > 0) return info.size <= this.limits.largestFile;
    const real = this.realPath(path) ?? path;
    return !kernelFile.test(real) || harmlessKernelFile.test(real);
  }
}
