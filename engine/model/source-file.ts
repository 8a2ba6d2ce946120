// The source files that one directory knows. Their properties belong to that directory.
import type { Paths } from '../host/paths.ts';
import { Properties } from './properties.ts';

export class SourceFile {
  readonly properties = new Properties();

  /** A relative name may mean a file in the source or the binary directory, until something settles which. */
  constructor(
    public path: string,
    public pathInBinaryDirectory: string | undefined,
  ) {}
}

export class SourceFiles {
  private readonly byPath = new Map<string, SourceFile>();

  constructor(
    private readonly paths: Paths,
    private readonly sourceDirectory: string,
    private readonly binaryDirectory: string,
  ) {}

  /** Finding a file by an absolute name settles its place. */
  find(name: string): SourceFile | undefined {
    const path = this.paths.resolve(this.sourceDirectory, name);
    const found = this.byPath.get(path);
    if (!this.paths.isAbsolute(name)) return found ?? this.byPath.get(this.paths.resolve(this.binaryDirectory, name));
    if (found) this.settle(found, path);
    return found;
  }

  findOrAdd(name: string): SourceFile {
    const found = this.find(name);
    if (found) return found;
    const isSettled = this.paths.isAbsolute(name) || this.sourceDirectory === this.binaryDirectory;
    const alternative = isSettled ? undefined : this.paths.resolve(this.binaryDirectory, name);
    const file = new SourceFile(this.paths.resolve(this.sourceDirectory, name), alternative);
    this.byPath.set(file.path, file);
    if (alternative !== undefined) this.byPath.set(alternative, file);
    return file;
  }

  settle(file: SourceFile, path: string): void {
    if (file.pathInBinaryDirectory === undefined && file.path === path) return;
    this.byPath.delete(file.path);
    if (file.pathInBinaryDirectory !== undefined) this.byPath.delete(file.pathInBinaryDirectory);
    file.path = path;
    file.pathInBinaryDirectory = undefined;
    this.byPath.set(path, file);
  }
}
