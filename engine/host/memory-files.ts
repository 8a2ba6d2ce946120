// An overlay that tells which files a run wrote.
import type { FileSystem } from './file-system.ts';
import { OverlayFileSystem } from './overlay-file-system.ts';

export class MemoryFiles extends OverlayFileSystem {
  /** The files and folders that are, or once were, in memory. */
  readonly changed = new Set<string>();
  /** The files that the run wrote, or would have if they had differed. */
  readonly produced = new Set<string>();

  constructor(
    disk: FileSystem,
    private readonly resolve: (path: string) => string,
  ) {
    super(disk, resolve);
  }

  override replace(path: string, content: string | Uint8Array, mode?: number): void {
    super.replace(path, content, mode);
    this.changed.add(this.resolve(path));
    this.produced.add(this.resolve(path));
  }

  override writeIfChanged(path: string, content: string, mode?: number): boolean {
    this.produced.add(this.resolve(path));
    return super.writeIfChanged(path, content, mode);
  }

  override makeDirectories(path: string): void {
    if (!this.exists(path)) this.changed.add(this.resolve(path));
    super.makeDirectories(path);
  }

  override remove(path: string): void {
    super.remove(path);
    this.changed.add(this.resolve(path));
  }
}
