// Writes tar archives. The libraries write only the POSIX dialect, and dpkg, for one, needs GNU's.
import type { Entry } from './entry.ts';

type Dialect = 'gnutar' | 'pax' | 'paxr';

const BLOCK = 512;
const NAME_LENGTH = 100;
const LARGEST_SIZE = 8 ** 11 - 1;
const typeFlags = { file: '0', link: '1', symlink: '2', directory: '5' };

type Header = Pick<Entry, 'name' | 'mode' | 'modifiedMs' | 'size' | 'target' | 'owner'>;

function headerBlock({ name, mode, modifiedMs, size, target, owner }: Header, type: string, dialect: Dialect): Buffer {
  const block = Buffer.alloc(BLOCK);
  const octal = (value: number, offset: number, width: number): void => {
    if (value < 8 ** (width - 1)) block.write(value.toString(8).padStart(width - 1, '0'), offset);
    // Too large for its digits: the high bit marks a binary number.
    else block.fill(0x80, offset, offset + 1).writeUIntBE(value, offset + width - 6, 6);
  };
  block.write(name, 0, NAME_LENGTH);
  octal(mode, 100, 8);
  octal(owner?.user ?? 0, 108, 8);
  octal(owner?.group ?? 0, 116, 8);
  octal(size, 124, 12);
  octal(Math.max(0, Math.floor(modifiedMs / 1000)), 136, 12);
  block.write(`        ${type}`, 148);
  block.write(target, 157, NAME_LENGTH);
  block.write(dialect === 'gnutar' ? 'ustar  ' : 'ustar\x0000', 257);
  for (const offset of [265, 297]) block.write(owner?.name ?? '', offset, 31);
  const checksum = block.reduce((sum, byte) => sum + byte, 0);
  block.write(`${checksum.toString(8).padStart(6, '0')}\0`, 148);
  return block;
}

function padding(size: number): Buffer {
  return Buffer.alloc((BLOCK - (size % BLOCK)) % BLOCK);
}

/** A member that says something about the next one. */
function extension(type: string, text: string, dialect: Dialect): Buffer {
  const data = Buffer.from(text);
  const name = dialect === 'gnutar' ? '././@LongLink' : 'PaxHeader';
  const header = { name, mode: 0o644, modifiedMs: 0, size: data.length, target: '' };
  return Buffer.concat([headerBlock(header, type, dialect), data, padding(data.length)]);
}

/** A record starts with its own length, which counts those digits too. */
function paxRecord(key: string, value: string): string {
  const rest = Buffer.byteLength(` ${key}=${value}\n`);
  return `${rest + String(rest + String(rest).length).length} ${key}=${value}\n`;
}

function* extensionsOf({ name, target, size }: Entry, dialect: Dialect): Generator<Buffer> {
  const isLong = (text: string): boolean => Buffer.byteLength(text) > NAME_LENGTH;
  if (dialect === 'gnutar') {
    if (isLong(target)) yield extension('K', `${target}\0`, dialect);
    if (isLong(name)) yield extension('L', `${name}\0`, dialect);
    return;
  }
  const records = [
    isLong(name) ? paxRecord('path', name) : '',
    isLong(target) ? paxRecord('linkpath', target) : '',
    size > LARGEST_SIZE ? paxRecord('size', String(size)) : '',
  ].join('');
  if (records !== '') yield extension('x', records, dialect);
}

export async function* tarChunks(entries: readonly Entry[], dialect: Dialect): AsyncGenerator<Uint8Array> {
  for (const entry of entries) {
    yield* extensionsOf(entry, dialect);
    yield headerBlock(entry, typeFlags[entry.kind], dialect);
    let written = 0;
    for await (const chunk of entry.content()) {
      written += chunk.length;
      yield chunk;
    }
    if (written !== entry.size) throw new Error(`"${entry.name}" changed while it was read`);
    if (written % BLOCK !== 0) yield padding(written);
  }
  yield Buffer.alloc(2 * BLOCK);
}
