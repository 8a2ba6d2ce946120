// A path as cmake_path() and $<PATH> see it: text alone, with the grammar of C++'s std::filesystem::path.

export class PurePath {
  readonly rootName: string;
  /** "/" or "". */
  readonly rootDirectory: string;
  readonly relativePart: string;

  constructor(
    readonly text: string,
    private readonly windows: boolean,
  ) {
    if (windows) this.text = text.replaceAll('\\', '/');
    this.rootName = (windows && /^(?:[A-Za-z]:|\/\/[^/]+)/.exec(this.text)?.[0]) || '';
    const rest = this.text.slice(this.rootName.length);
    this.rootDirectory = rest.startsWith('/') ? '/' : '';
    this.relativePart = rest.replace(/^\/+/, '');
  }

  get rootPath(): string {
    return this.rootName + this.rootDirectory;
  }

  get fileName(): string {
    return this.relativePart.slice(this.relativePart.lastIndexOf('/') + 1);
  }

  get parentPath(): string {
    if (this.relativePart === '') return this.text;
    const parent = this.relativePart.slice(0, this.relativePart.length - this.fileName.length).replace(/\/+$/, '');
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

  /** With no separator doubled. */
  generic(): PurePath {
    return this.like(this.rootPath + this.names().join('/'));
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
    return this.like(this.rootPath + kept.join('/') + (endsInDirectory ? '/' : '') || '.');
  }

  /** Empty when there is no way from `baseText` to here. */
  relativeTo(baseText: string): PurePath {
    const base = this.like(baseText);
    if (this.rootPath !== base.rootPath) return this.like('');
    const [own, theirs] = [this.names(), base.names()];
    let shared = 0;
    while (shared < own.length && own[shared] === theirs[shared]) shared++;
    let levels = 0;
    for (const name of theirs.slice(shared)) levels += name === '..' ? -1 : name === '.' || name === '' ? 0 : 1;
    if (levels < 0) return this.like('');
    return this.like([...Array<string>(levels).fill('..'), ...own.slice(shared)].join('/') || '.');
  }

  absoluteFrom(baseText: string): PurePath {
    return this.isAbsolute ? this : this.like(baseText).append(this.text);
  }

  isPrefixOf(other: PurePath): boolean {
    const [own, theirs] = [this.elements(), other.elements()];
    return own.every((element, index) => element === theirs[index] || (element === '' && index < theirs.length));
  }

  equals(other: PurePath): boolean {
    return this.rootPath === other.rootPath && this.names().join('/') === other.names().join('/');
  }

  /** A trailing separator gives a last, empty name. */
  private names(): string[] {
    return this.relativePart === '' ? [] : this.relativePart.split(/\/+/);
  }

  private elements(): string[] {
    return [this.rootName, this.rootDirectory].filter(Boolean).concat(this.names());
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
