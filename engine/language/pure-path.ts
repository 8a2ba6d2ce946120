// A path as cmake_path() and $<PATH> see it: text alone, with the grammar of C++'s std::filesystem::path.

export class PurePath {
  readonly rootName: string;
  /** One separator, or "". */
  readonly rootDirectory: string;
  readonly relativePart: string;

  constructor(
    readonly text: string,
    private readonly windows: boolean,
  ) {
    // On Windows a backslash separates too, but the parts keep their spelling.
    const slashed = this.slashed(text);
    const nameLength = windows ? (/^(?:[A-Za-z]:|\/\/[^/]+)/.exec(slashed)?.[0].length ?? 0) : 0;
    let rootLength = nameLength;
    while (slashed[rootLength] === '/') rootLength++;
    this.rootName = text.slice(0, nameLength);
    this.rootDirectory = rootLength > nameLength ? text.charAt(nameLength) : '';
    this.relativePart = text.slice(rootLength);
  }

  get rootPath(): string {
    return this.rootName + this.rootDirectory;
  }

  get fileName(): string {
    return this.relativePart.slice(this.slashed(this.relativePart).lastIndexOf('/') + 1);
  }

  get parentPath(): string {
    if (this.relativePart === '') return this.text;
    const folders = this.relativePart.slice(0, this.relativePart.length - this.fileName.length);
    const parent = folders.slice(0, this.slashed(folders).replace(/\/+$/, '').length);
    return parent === '' ? this.rootPath : this.text.slice(0, -this.relativePart.length) + parent;
  }

  get isAbsolute(): boolean {
    return this.rootDirectory !== '' && (!this.windows || this.rootName !== '');
  }

  /** From the name's first dot, or its last. A leading dot starts none. */
  extension(lastOnly = false): string {
    const name = this.fileName;
    const dot = lastOnly ? name.lastIndexOf('.') : name.indexOf('.', 1);
    return dot > 0 && name !== '..' ? name.slice(dot) : '';
  }

  stem(lastOnly = false): string {
    // As in CMake, what is left of "...b" without its last extension is a special name, and loses no more.
    if (!lastOnly && this.stem(true) === '..') return '..';
    return this.fileName.slice(0, this.fileName.length - this.extension(lastOnly).length);
  }

  append(text: string): PurePath {
    const other = this.like(text);
    if (other.isAbsolute || (other.rootName !== '' && other.rootName !== this.rootName)) return other;
    const added = other.text.slice(other.rootName.length);
    if (other.rootDirectory !== '') return this.like(this.rootName + added);
    const needsSeparator = this.fileName !== '' || (this.rootDirectory === '' && this.rootName.length > 2);
    return this.like(this.text + (needsSeparator ? '/' : '') + added);
  }

  withSlashes(): PurePath {
    return this.like(this.slashed(this.text));
  }

  /** With forward slashes, and none doubled. */
  generic(): PurePath {
    return this.like(this.slashed(this.rootPath) + this.names().join('/'));
  }

  /** Without the "//?/" that lifts Windows' limit on length. */
  withoutLongPathPrefix(): PurePath {
    if (!this.windows) return this;
    return this.like(
      this.slashed(this.text)
        .replace(/^\/\/\?\/UNC\//, '//')
        .replace(/^\/\/\?\/(?=[A-Za-z]:)/, ''),
    );
  }

  removeFileName(): PurePath {
    return this.like(this.text.slice(0, this.text.length - this.fileName.length));
  }

  replaceFileName(name: string): PurePath {
    return this.fileName === '' ? this : this.removeFileName().append(name);
  }

  /** An empty extension removes it. */
  replaceExtension(extension: string, lastOnly = false): PurePath {
    const bare = this.text.slice(0, this.text.length - this.extension(lastOnly).length);
    return this.like(bare + (extension === '' || extension.startsWith('.') ? '' : '.') + extension);
  }

  normal(): PurePath {
    if (this.text === '') return this;
    const kept: string[] = [];
    const names = this.names();
    for (const name of names) {
      if (name === '' || name === '.') continue;
      if (name !== '..') kept.push(name);
      else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
      else if (this.rootDirectory === '') kept.push(name);
    }
    const endsInDirectory = ['', '.', '..'].includes(names.at(-1)!) && kept.length > 0 && kept.at(-1) !== '..';
    return this.like(this.slashed(this.rootPath) + kept.join('/') + (endsInDirectory ? '/' : '') || '.');
  }

  /** Empty when there is no way from `baseText` to here. */
  relativeTo(baseText: string): PurePath {
    const base = this.like(baseText);
    if (this.rootName !== base.rootName || this.isAbsolute !== base.isAbsolute) return this.like('');
    if (this.rootDirectory === '' && base.rootDirectory !== '') return this.like('');
    // On Windows, "/a" is not absolute, and is found from any folder of the same drive.
    const startsAtRoot = this.rootDirectory !== '' && base.rootDirectory === '';
    const [own, theirs] = [this.names(), base.names()];
    let shared = 0;
    while (!startsAtRoot && shared < own.length && own[shared] === theirs[shared]) shared++;
    let levels = 0;
    for (const name of theirs.slice(shared)) levels += name === '..' ? -1 : name === '.' || name === '' ? 0 : 1;
    if (levels < 0) return this.like('');
    if (startsAtRoot) return this.generic();
    return this.like([...Array<string>(levels).fill('..'), ...own.slice(shared)].join('/') || '.');
  }

  absoluteFrom(baseText: string): PurePath {
    return this.isAbsolute ? this : this.like(baseText).append(this.text).withSlashes();
  }

  isPrefixOf(other: PurePath): boolean {
    const [own, theirs] = [this.elements(), other.elements()];
    return own.every((element, index) => element === theirs[index] || (element === '' && index < theirs.length));
  }

  equals(other: PurePath): boolean {
    return this.generic().text === other.generic().text;
  }

  elements(): string[] {
    return [this.rootName, this.slashed(this.rootDirectory)].filter(Boolean).concat(this.names());
  }

  /** A trailing separator gives a last, empty name. */
  private names(): string[] {
    return this.relativePart === '' ? [] : this.slashed(this.relativePart).split(/\/+/);
  }

  private slashed(text: string): string {
    return this.windows ? text.replaceAll('\\', '/') : text;
  }

  private like(text: string): PurePath {
    return new PurePath(text, this.windows);
  }
}

/** The components by the names that the language gives them. `lastOnly` matters to EXTENSION and STEM. */
export const pathComponents = new Map<string, (path: PurePath, lastOnly: boolean) => string>([
  ['ROOT_NAME', (path) => path.rootName],
  ['ROOT_DIRECTORY', (path) => path.rootDirectory],
  ['ROOT_PATH', (path) => path.rootPath],
  ['FILENAME', (path) => path.fileName],
  ['EXTENSION', (path, lastOnly) => path.extension(lastOnly)],
  ['STEM', (path, lastOnly) => path.stem(lastOnly)],
  ['RELATIVE_PART', (path) => path.relativePart],
  ['PARENT_PATH', (path) => path.parentPath],
]);
