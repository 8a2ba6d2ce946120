// 7-Zip, compiled to WebAssembly, for the 7z format and for compressions that Node lacks.
// It extracts into a file system in memory, so no archive can make it write to the disk.
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import type { SevenZipModule, SevenZipModuleFactory } from '7z-wasm';
import type { Compression } from '../../host/tasks.ts';
import { crc32 } from './checksum.ts';
import type { Entry } from './entry.ts';
import { expandZstdBlocks } from './zstd-archives.ts';

/** What the listing says of one member. */
type Fields = ReadonlyMap<string, string>;
type ContentReader = (name: string, isLink: boolean) => Uint8Array;

const ZSTD_IN_7Z = '04F71101';
const ARCHIVE = '/archive';
const CONTENT = '/content';
const methods: Readonly<Record<string, Partial<Record<Compression, string>>>> = {
  zip: { bzip2: 'BZip2', lzma: 'LZMA', xz: 'xz' },
  '7z': { none: 'Copy', gzip: 'Deflate', bzip2: 'BZip2', lzma: 'LZMA', xz: 'LZMA2', ppmd: 'PPMd' },
};

export class SevenZip {
  private mounts = 0;

  private constructor(
    private readonly program: SevenZipModule,
    private readonly printed: { stdout: number[]; stderr: number[] },
  ) {}

  static async start(): Promise<SevenZip> {
    const create = (await import('7z-wasm')).default as unknown as SevenZipModuleFactory;
    const printed = { stdout: [] as number[], stderr: [] as number[] };
    const program = await create({
      stdout: (byte) => printed.stdout.push(byte),
      stderr: (byte) => printed.stderr.push(byte),
    });
    Object.assign(program.FS, { ignorePermissions: true }).mkdir(CONTENT);
    program.FS.chdir(CONTENT);
    return new SevenZip(program, printed);
  }

  /** The name under which the program sees a real file. */
  expose(file: string): string {
    const point = `/mount${this.mounts++}`;
    this.program.FS.mkdir(point);
    this.program.FS.mount(this.program.NODEFS, { root: path.dirname(file) }, point);
    return `${point}/${path.basename(file)}`;
  }

  run(...args: string[]): string {
    const { stdout, stderr } = this.printed;
    stdout.length = stderr.length = 0;
    let status: unknown;
    try {
      // The password keeps an encrypted archive from prompting for one.
      status = this.program.callMain([
        args[0]!,
        '-y',
        '-bd',
        '-spd',
        ...(args[0] === 'a' ? [] : ['-p-']),
        ...args.slice(1),
      ]);
    } catch {
      status = 'failed';
    }
    if (status === 0) return Buffer.from(stdout).toString();
    const cause = Buffer.from(stderr)
      .toString()
      .trim()
      .split('\n')
      .at(-1)
      ?.replaceAll(/\/mount\d+\//g, '');
    throw new Error(`It is damaged, encrypted or of an unknown kind${cause ? ` (${cause})` : ''}`);
  }

  async write(
    archive: string,
    type: 'zip' | '7z',
    entries: readonly Entry[],
    compression: Compression,
    level: number,
  ): Promise<void> {
    const method = methods[type]![compression];
    if (!method) throw new Error(`Mortise cannot write ${compression} compression into a ${type} archive`);
    const { FS } = this.program;
    for (const entry of entries) {
      const file = path.posix.join(CONTENT, entry.name.replace(/^(?:\.\.\/)+/, ''));
      this.makeFolders(entry.kind === 'directory' ? file : path.posix.dirname(file));
      if (entry.kind === 'symlink') FS.symlink(entry.target, file);
      else if (entry.kind === 'file') FS.writeFile(file, await buffer(Readable.from(entry.content())));
      if (entry.kind !== 'symlink') FS.chmod(file, entry.mode);
    }
    this.setTimes(entries);
    const options = [
      `-t${type}`,
      `${type === 'zip' ? '-mm' : '-m0'}=${method}`,
      '-snl',
      ...(level ? [`-mx=${level}`] : []),
    ];
    this.run('a', ...options, this.expose(archive), '.');
  }

  async *read(archive: string): AsyncGenerator<Entry> {
    const { FS } = this.program;
    const bytes = fs.readFileSync(archive);
    // A copy, so that no real folder is within reach of the archive's links.
    FS.writeFile(ARCHIVE, bytes);
    const records = this.run('l', '-slt', '-ba', ARCHIVE)
      .split('\n\n')
      .map(
        (record): Fields =>
          new Map([...record.matchAll(/^([\w ]+) = (.*)$/gm)].map(([, name, value]) => [name!, value!])),
      )
      .filter((fields) => fields.has('Path'));
    let isExtracted = false;
    const extracted: ContentReader = (name, isLink) => {
      if (!isExtracted) this.run('x', '-snld', `-o${CONTENT}`, ARCHIVE);
      isExtracted = true;
      return isLink ? Buffer.from(FS.readlink(`${CONTENT}/${name}`)) : FS.readFile(`${CONTENT}/${name}`);
    };
    const isZstd = records.some((fields) => fields.get('Method') === ZSTD_IN_7Z);
    const contentOf = isZstd ? await zstdReader(bytes, records) : extracted;
    for (const fields of records) yield entryOf(fields, contentOf);
  }

  private makeFolders(folder: string): void {
    (this.program.FS as unknown as { mkdirTree(path: string): void }).mkdirTree(folder);
  }

  private setTimes(entries: readonly Entry[]): void {
    for (const { name, kind, modifiedMs } of entries) {
      if (kind !== 'symlink')
        this.program.FS.utime(path.posix.join(CONTENT, name.replace(/^(?:\.\.\/)+/, '')), modifiedMs, modifiedMs);
    }
  }
}

/** 7-Zip lists such an archive, but cannot expand it. */
async function zstdReader(archive: Buffer, records: readonly Fields[]): Promise<ContentReader> {
  const blockSizes = records.flatMap((fields) => Number(fields.get('Packed Size')) || []);
  const plain = await expandZstdBlocks(archive, blockSizes);
  const contents = new Map<string, Buffer>();
  let end = 0;
  for (const fields of records) {
    const content = plain.subarray(end, (end += Number(fields.get('Size'))));
    const checksum = fields.get('CRC');
    if (checksum && parseInt(checksum, 16) !== crc32(content))
      throw new Error(`Its file "${fields.get('Path')}" is damaged`);
    contents.set(fields.get('Path')!, content);
  }
  return (name) => contents.get(name)!;
}

function entryOf(fields: Fields, contentOf: ContentReader): Entry {
  const name = fields.get('Path')!;
  const attributes = fields.get('Attributes') ?? '';
  const [, type, permissions] = /([-dl])([-rwxsStT]{9})/.exec(attributes) ?? [];
  const kind =
    type === 'l'
      ? 'symlink'
      : type === 'd' || attributes.startsWith('D') || fields.get('Folder') === '+'
        ? 'directory'
        : 'file';
  const bits = permissions?.replace(/[^-ST]/g, '1').replace(/[-ST]/g, '0');
  return {
    name: kind === 'directory' ? `${name}/` : name,
    kind,
    mode: (bits && parseInt(bits, 2)) || (kind === 'directory' ? 0o755 : 0o644),
    modifiedMs: Date.parse(fields.get('Modified')?.slice(0, 19) ?? '') || 0,
    size: Number(fields.get('Size') ?? 0),
    get target() {
      return kind === 'symlink' ? Buffer.from(contentOf(name, true)).toString() : '';
    },
    content: () => [contentOf(name, false)],
  };
}
