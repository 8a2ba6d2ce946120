// Compresses and expands whole files.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import type { Compression } from '../../host/tasks.ts';
import { levelOptions, SevenZip } from './seven-zip.ts';
import { SEVEN_ZIP_HEADER_SIZE } from './zstd-archives.ts';

type Chunks = AsyncIterable<Uint8Array>;
type Compressor = (chunks: Chunks, output: string, level: number) => Promise<void>;

const zstd: Compressor = async (chunks, output, level) => {
  const codec = await (await import('@hpcc-js/wasm-zstd')).Zstd.load();
  codec.reset();
  codec.setCompressionLevel(level || codec.defaultCLevel());
  async function* compressed(): Chunks {
    for await (const chunk of chunks) yield codec.compressChunk(chunk);
    yield codec.compressEnd();
  }
  await pipeline(compressed, fs.createWriteStream(output));
};

async function spool(chunks: Chunks, beside: string): Promise<string> {
  const file = path.join(path.dirname(beside), 'plain');
  await pipeline(chunks, fs.createWriteStream(file));
  return file;
}

/** The usual coder settings, then a dictionary of 8 MiB, which is what other tools use by default. */
const LZMA_SETTINGS = Buffer.from('5d00008000', 'hex');
const EMPTY_LZMA_STREAM = Buffer.alloc(5);
/** Where a 7z archive says how many bytes its streams take. */
const PACKED_SIZE_OFFSET = 12;

/** 7-Zip writes no .lzma files, but a 7z archive of one file holds the same stream between its headers. */
const lzma: Compressor = async (chunks, output, level) => {
  const program = await SevenZip.start();
  const plain = await spool(chunks, output);
  const wrapped = `${plain}.7z`;
  const options = ['-t7z', '-m0=LZMA:d=8m', '-mf=off', '-mhc=off', `-mx=${level || 5}`];
  program.run('a', ...options, program.expose(wrapped), program.expose(plain));
  const plainSize = Buffer.alloc(8);
  plainSize.writeBigUInt64LE(fs.statSync(plain, { bigint: true }).size);
  fs.writeFileSync(output, Buffer.concat([LZMA_SETTINGS, plainSize]));
  const packedSize = Number(headOf(wrapped, SEVEN_ZIP_HEADER_SIZE).readBigUInt64LE(PACKED_SIZE_OFFSET));
  if (packedSize === 0) return fs.appendFileSync(output, EMPTY_LZMA_STREAM);
  const range = { start: SEVEN_ZIP_HEADER_SIZE, end: SEVEN_ZIP_HEADER_SIZE + packedSize - 1 };
  await pipeline(fs.createReadStream(wrapped, range), fs.createWriteStream(output, { flags: 'a' }));
};

function bySevenZip(type: 'bzip2' | 'xz'): Compressor {
  return async (chunks, output, level) => {
    const [program, plain] = [await SevenZip.start(), await spool(chunks, output)];
    program.run('a', `-t${type}`, ...levelOptions(type, level), program.expose(output), program.expose(plain));
  };
}

/** `output` lies in a scratch folder, which they may use. */
export const compressors: Readonly<Record<Exclude<Compression, 'ppmd'>, Compressor>> = {
  none: (chunks, output) => pipeline(chunks, fs.createWriteStream(output)),
  gzip: (chunks, output, level) =>
    pipeline(chunks, zlib.createGzip({ level: level || 6 }), fs.createWriteStream(output)),
  bzip2: bySevenZip('bzip2'),
  xz: bySevenZip('xz'),
  lzma,
  zstd,
};

const signatures = {
  gzip: '1f8b',
  bzip2: '425a68',
  xz: 'fd377a585a00',
  zstd: '28b52ffd',
  lzma: '5d0000',
  zip: '504b0',
  '7z': '377abcaf271c',
};

function headOf(file: string, size: number): Buffer {
  const head = Buffer.alloc(size);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, head);
  } finally {
    fs.closeSync(descriptor);
  }
  return head;
}

/** What the file's first bytes say that it is. */
export function kindOfFile(file: string): keyof typeof signatures | 'tar' {
  const head = headOf(file, 262);
  if (head.toString('latin1', 257) === 'ustar') return 'tar';
  const kinds = Object.keys(signatures) as (keyof typeof signatures)[];
  return kinds.find((kind) => head.toString('hex').startsWith(signatures[kind])) ?? 'tar';
}

/** Returns the path of the plain file, in `scratch`. */
export async function expand(file: string, type: string, scratch: string): Promise<string> {
  const program = await SevenZip.start();
  program.run(
    'e',
    `-t${type}`,
    `-o${path.posix.dirname(program.expose(path.join(scratch, 'any')))}`,
    program.expose(file),
  );
  const plain = path.join(scratch, fs.readdirSync(scratch)[0]!);
  fs.chmodSync(plain, 0o600);
  return plain;
}
