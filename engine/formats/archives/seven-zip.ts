// 7-Zip, compiled to WebAssembly, for the 7z format and for compressions that Node lacks.
// Its own file system is in memory. The contents of files stay on the disk, and pass through in parts.
import fs from 'node:fs';
import path from 'node:path';
import type { SevenZipModule, SevenZipModuleFactory } from '7z-wasm';
import type { Compression } from '../../host/tasks.ts';
import type { Entry } from './entry.ts';

/** The parts of Emscripten's files and streams that the package's types leave out. */
interface Operable {
  stream_ops: object;
  usedBytes?: number;
}

interface Internals {
  getStream(descriptor: number): Operable;
  lookupPath(path: string): { node: Operable };
  mkdirTree(path: string): void;
}

const STANDARD_OUTPUT = 1;
const CONTENT = '/content';
const methods: Readonly<Record<string, Partial<Record<Compression, string>>>> = {
  zip: { bzip2: 'BZip2', lzma: 'LZMA', xz: 'xz' },
  '7z': { none: 'Copy', gzip: 'Deflate', bzip2: 'BZip2', lzma: 'LZMA', xz: 'LZMA2', ppmd: 'PPMd' },
};

/** By level, as in xz, where 0 means its default. 7-Zip's own dictionaries need four times the memory. */
const DICTIONARY_MEBIBYTES = [8, 1, 2, 4, 4, 8, 8, 16, 32, 64];

/** `level` is 0 where none is chosen. */
export function levelOptions(compression: Compression, level: number): string[] {
  const options = level ? [`-mx=${level}`] : [];
  if (compression === 'xz' || compression === 'lzma') options.push(`-md=${DICTIONARY_MEBIBYTES[level]}m`);
  return options;
}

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

  /** Lets the program read `size` bytes of a real file, from `start`, as its file `name`. */
  attach(name: string, file: string, start: number, size: number): void {
    this.program.FS.writeFile(name, '');
    const { node } = this.internals.lookupPath(name);
    const descriptors = new Map<object, number>();
    node.usedBytes = size;
    node.stream_ops = {
      ...node.stream_ops,
      open: (stream: object) => descriptors.set(stream, fs.openSync(file, 'r')),
      close: (stream: object) => fs.closeSync(descriptors.get(stream)!),
      read(stream: object, memory: Int8Array, offset: number, length: number, position: number): number {
        const wanted = Math.max(0, Math.min(length, size - position));
        return fs.readSync(descriptors.get(stream)!, memory, offset, wanted, start + position);
      },
    };
  }

  /** Writes the contents of all of an archive's files, one after the other, to the real file `output`. */
  concatenate(archive: string, output: string, ...options: string[]): void {
    const stream = this.internals.getStream(STANDARD_OUTPUT);
    const usual = stream.stream_ops;
    const descriptor = fs.openSync(output, 'w');
    stream.stream_ops = {
      ...usual,
      write: (_: object, memory: Int8Array, offset: number, length: number) =>
        fs.writeSync(descriptor, memory, offset, length),
    };
    try {
      this.run('x', '-so', ...options, archive);
    } finally {
      stream.stream_ops = usual;
      fs.closeSync(descriptor);
    }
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

  write(archive: string, type: 'zip' | '7z', entries: readonly Entry[], compression: Compression, level: number): void {
    const method = methods[type]![compression];
    if (!method) throw new Error(`Mortise cannot write ${compression} compression into a ${type} archive`);
    const { FS } = this.program;
    for (const entry of entries) {
      const file = path.posix.join(CONTENT, entry.name.replace(/^(?:\.\.\/)+/, ''));
      this.internals.mkdirTree(entry.kind === 'directory' ? file : path.posix.dirname(file));
      if (entry.kind === 'symlink') FS.symlink(entry.target, file);
      else if (entry.kind === 'file') this.attach(file, entry.file!, 0, entry.size);
      if (entry.kind !== 'symlink') FS.chmod(file, entry.mode);
    }
    this.setTimes(entries);
    const options = [
      `-t${type}`,
      `${type === 'zip' ? '-mm' : '-m0'}=${method}`,
      '-snl',
      ...levelOptions(compression, level),
    ];
    this.run('a', ...options, this.expose(archive), '.');
  }

  private get internals(): Internals {
    return this.program.FS as unknown as Internals;
  }

  private setTimes(entries: readonly Entry[]): void {
    for (const { name, kind, modifiedMs } of entries) {
      if (kind !== 'symlink')
        this.program.FS.utime(path.posix.join(CONTENT, name.replace(/^(?:\.\.\/)+/, '')), modifiedMs, modifiedMs);
    }
  }
}
