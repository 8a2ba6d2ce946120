// The source files that one directory knows. Their properties belong to that directory.
import { extensionOf, type Paths } from '../host/paths.ts';
import { Properties } from './properties.ts';

/** Tried in this order for a name without one, before CMP0115. */
export const guessedExtensions =
  'c C c++ cc cpp cxx cu mpp m M mm ixx cppm ccm cxxm c++m h hh h++ hm hpp hxx in txx f F for f77 f90 f95 f03 hip ispc'
    .split(' ')
    .map((extension) => `.${extension}`);

export const hasSourceExtension = (name: string): boolean => guessedExtensions.includes(extensionOf(name));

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
  /** Files that got properties under a name without an extension, and wait for a name with one. */
  private readonly stems = new Set<SourceFile>();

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

  /** Also those that no target lists. */
  withProperty(name: string): SourceFile[] {
    return [...new Set(this.byPath.values())].filter(({ properties }) => properties.has(name));
  }

  findOrAdd(name: string): SourceFile {
    const { paths, sourceDirectory, binaryDirectory } = this;
    const path = paths.resolve(sourceDirectory, name);
    const found = this.byPath.get(path);
    const isAbsolute = paths.isAbsolute(name);
    if (found && isAbsolute) this.settle(found, path);
    if (found) return found;
    const alternative =
      isAbsolute || sourceDirectory === binaryDirectory ? undefined : paths.resolve(binaryDirectory, name);
    const generated = alternative === undefined ? undefined : this.byPath.get(alternative);
    if (generated) return generated;
    const file = new SourceFile(path, alternative);
    this.byPath.set(path, file);
    if (alternative !== undefined) this.byPath.set(alternative, file);
    if (this.stems.size > 0) this.takeFromStem(file, name);
    return file;
  }

  /** Like `find`, where a name with an extension and the same name without one mean one file. */
  findByStem(name: string): SourceFile | undefined {
    const found = this.find(name);
    if (hasSourceExtension(name)) return found ?? (this.waitingStem(name) && this.findOrAdd(name));
    const extension = !found?.properties.has('GENERATED') && guessedExtensions.find((each) => this.find(name + each));
    return extension ? this.find(name + extension) : found;
  }

  /** Like `findOrAdd`, where a name without an extension may also mean a file that is named with one later. */
  findOrAddByStem(name: string): SourceFile {
    const file = this.findByStem(name) ?? this.findOrAdd(name);
    if (!hasSourceExtension(file.path)) this.stems.add(file);
    return file;
  }

  private waitingStem(name: string): SourceFile | undefined {
    const stem = hasSourceExtension(name) ? this.find(name.slice(0, -extensionOf(name).length)) : undefined;
    return stem && this.stems.has(stem) && !stem.properties.has('GENERATED') ? stem : undefined;
  }

  private takeFromStem(file: SourceFile, name: string): void {
    const stem = this.waitingStem(name);
    if (stem && this.stems.delete(stem)) file.properties.fillFrom(stem.properties);
  }

  settle(file: SourceFile, path: string): void {
    const { pathInBinaryDirectory: other } = file;
    if (other !== undefined && other !== path) this.byPath.delete(other);
    file.pathInBinaryDirectory = undefined;
    if (file.path === path) return;
    this.byPath.delete(file.path);
    file.path = path;
    this.byPath.set(path, file);
  }
}
