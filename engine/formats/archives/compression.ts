// Compresses and expands whole files.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import type { Compression } from '../../host/tasks.ts';
import { SevenZip } from './seven-zip.ts';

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

const lzma: Compressor = async (chunks, output, level) => {
  // Not imported, because the package offers its sources as its types, and they fail our stricter checks.
  const { compress } = require('lzma1') as { compress(data: Uint8Array, mode: number): Uint8Array };
  // Its mode 7 has the dictionary of 8 MiB that other tools use by default. Higher ones only cost memory.
  fs.writeFileSync(output, compress(fs.readFileSync(await spool(chunks, output)), Math.min(level || 7, 7)));
};

function bySevenZip(type: string): Compressor {
  return async (chunks, output, level) => {
    const [program, plain] = [await SevenZip.start(), await spool(chunks, output)];
    program.run('a', `-t${type}`, `-mx=${level || 5}`, program.expose(output), program.expose(plain));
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

/** What the file's first bytes say that it is. */
export function kindOfFile(file: string): keyof typeof signatures | 'tar' {
  const head = Buffer.alloc(262);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, head);
  } finally {
    fs.closeSync(descriptor);
  }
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
