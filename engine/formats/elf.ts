// The dynamic section of an ELF file: what it needs, where it looks, and changing that in place.
import type { FileSystem } from '../host/file-system.ts';

export const DynamicTag = { needed: 1, soname: 14, rpath: 15, runpath: 29 } as const;
const SECTION_TYPE_DYNAMIC = 6;
const SECTION_TYPE_EMPTY = 8;
const SECTION_FLAG_LOADED = 2;
const MACHINE_MIPS = 8;
/** Its value is relative to its own place. */
const TAG_MIPS_RELATIVE_MAP = 0x70000035;

export interface DynamicString {
  readonly tag: number;
  readonly value: string;
  /** Its place in the file. */
  readonly offset: number;
  /** The length of the longest value that fits there. */
  readonly capacity: number;
}

interface Section {
  readonly type: number;
  readonly flags: number;
  readonly offset: number;
  readonly size: number;
  readonly link: number;
}

export class ElfFile {
  readonly machine: number;
  readonly strings: readonly DynamicString[];
  /** The size of an address. */
  private readonly width: number;
  private readonly isLittleEndian: boolean;
  private readonly sections: readonly Section[];
  private readonly dynamic: Section | undefined;

  /** Undefined when the file is no ELF file, or a damaged one. */
  static open(files: FileSystem, path: string): ElfFile | undefined {
    const header = files.isFile(path) ? files.readRange(path, 0, 64) : undefined;
    if (header?.toString('latin1', 0, 4) !== '\x7fELF') return undefined;
    try {
      return new ElfFile(files, path, header);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly files: FileSystem,
    private readonly path: string,
    header: Buffer,
  ) {
    this.width = header[4] === 2 ? 8 : 4;
    this.isLittleEndian = header[5] === 1;
    this.machine = this.number(header, 18, 2);
    const sections = this.readSections(header);
    this.sections = sections;
    this.dynamic = sections.find(({ type }) => type === SECTION_TYPE_DYNAMIC);
    const table = this.dynamic && sections[this.dynamic.link];
    this.strings = table ? this.readStrings(this.dynamic!, table) : [];
  }

  values(tag: number): string[] {
    return this.strings.filter((entry) => entry.tag === tag).map(({ value }) => value);
  }

  get isStaticallyLinked(): boolean {
    return this.dynamic === undefined;
  }

  get runPaths(): DynamicString[] {
    return this.strings.filter(({ tag }) => tag === DynamicTag.rpath || tag === DynamicTag.runpath);
  }

  /** The sections that a running program has in memory. Undefined for a file that lists none. */
  loadedBytes(): string | undefined {
    const loaded = this.sections.filter(
      ({ type, flags }) => flags & SECTION_FLAG_LOADED && type !== SECTION_TYPE_EMPTY,
    );
    const bytes = this.files.read(this.path);
    return loaded.length === 0
      ? undefined
      : loaded.map(({ offset, size }) => bytes.slice(offset, offset + size)).join('');
  }

  /** Each value must fit. An empty one removes its entry. The file keeps its mode and its time. */
  rewrite(changes: ReadonlyMap<DynamicString, string>): void {
    const { files, path } = this;
    const info = files.stat(path)!;
    const bytes = files.readRange(path, 0, info.size);
    for (const [{ offset, value: old, tag }, value] of changes) {
      bytes.fill(0, offset, offset + old.length).write(value, offset, 'latin1');
      if (value === '') this.removeEntry(bytes, tag);
    }
    files.replace(files.realPath(path)!, bytes, info.mode & 0o7777);
    files.setModified(path, info.modifiedMs);
  }

  private removeEntry(bytes: Buffer, tag: number): void {
    const { offset, size } = this.dynamic!;
    const [step, end] = [2 * this.width, offset + size];
    let at = offset;
    while (at < end && this.number(bytes, at, this.width) !== tag) at += step;
    bytes.copyWithin(at, at + step, end).fill(0, end - step, end);
    for (; this.machine === MACHINE_MIPS && at < end; at += step) {
      if (this.number(bytes, at, this.width) !== TAG_MIPS_RELATIVE_MAP) continue;
      const low = at + this.width + (this.isLittleEndian ? 0 : this.width - 4);
      bytes[this.isLittleEndian ? 'writeUInt32LE' : 'writeUInt32BE']((this.number(bytes, low, 4) + step) >>> 0, low);
    }
  }

  private number(bytes: Buffer, at: number, size: number): number {
    if (size === 8) return Number(this.isLittleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return this.isLittleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  }

  private read(offset: number, size: number): Buffer {
    if (offset + size > this.files.stat(this.path)!.size) throw new RangeError('The file is too short.');
    return this.files.readRange(this.path, offset, size);
  }

  private readSections(header: Buffer): Section[] {
    const { width } = this;
    const [entrySize, count] = [this.number(header, 34 + 3 * width, 2), this.number(header, 36 + 3 * width, 2)];
    const table = this.read(this.number(header, 24 + 2 * width, width), entrySize * count);
    return Array.from({ length: count }, (_, index) => {
      const at = index * entrySize;
      return {
        type: this.number(table, at + 4, 4),
        flags: this.number(table, at + 8, width),
        offset: this.number(table, at + 8 + 2 * width, width),
        size: this.number(table, at + 8 + 3 * width, width),
        link: this.number(table, at + 8 + 4 * width, 4),
      };
    });
  }

  private readStrings(dynamic: Section, table: Section): DynamicString[] {
    const { width } = this;
    const [entries, text] = [this.read(dynamic.offset, dynamic.size), this.read(table.offset, table.size)];
    const wanted: readonly number[] = Object.values(DynamicTag);
    const strings: DynamicString[] = [];
    for (let at = 0; at < entries.length; at += 2 * width) {
      const tag = this.number(entries, at, width);
      if (!wanted.includes(tag)) continue;
      const start = this.number(entries, at + width, width);
      const end = text.indexOf(0, start);
      let last = end;
      while (text[last + 1] === 0) last++;
      strings.push({
        tag,
        value: text.toString('latin1', start, end),
        offset: table.offset + start,
        capacity: last - start,
      });
    }
    return strings;
  }
}
