// Zip and 7z archives with Zstandard inside. 7-Zip writes neither, and reads only the zip.
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32 } from './checksum.ts';
import { fileTypes, type Entry } from './entry.ts';

const ZIP_ZSTD = 93;
export const SEVEN_ZIP_HEADER_SIZE = 32;
/** From 1601, where Windows counts from, to 1970. */
const EPOCH_GAP_MS = 11_644_473_600_000;

async function codec(): Promise<import('@hpcc-js/wasm-zstd').Zstd> {
  return (await import('@hpcc-js/wasm-zstd')).Zstd.load();
}

async function compress(data: Uint8Array, level: number): Promise<Uint8Array> {
  const zstd = await codec();
  return zstd.compress(data, level || zstd.defaultCLevel());
}

/** Little-endian integers of one width. */
function integers(width: number, ...values: (number | bigint)[]): Buffer {
  return Buffer.from(
    values.flatMap((value) =>
      Array.from({ length: width }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n)),
    ),
  );
}

async function membersOf(entries: readonly Entry[]): Promise<{ entry: Entry; data: Buffer; attributes: number }[]> {
  const members = [];
  for (const entry of entries) {
    const data = entry.kind === 'symlink' ? Buffer.from(entry.target) : await buffer(Readable.from(entry.content()));
    const attributes = (fileTypes[entry.kind] | entry.mode) * 0x10000 + (entry.kind === 'directory' ? 0x10 : 0);
    members.push({ entry, data, attributes });
  }
  return members;
}

function dosTime(date: Date): Buffer {
  const time = (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
  return integers(
    2,
    time,
    (Math.max(0, date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate(),
  );
}

export async function zstdZip(entries: readonly Entry[], level: number): Promise<Buffer> {
  const [bodies, directory]: [Buffer[], Buffer[]] = [[], []];
  const [VERSION, MADE_ON_UNIX, UTF8_NAMES, UNIX_TIME] = [63, 0x300, 0x800, 0x5455];
  let offset = 0;
  for (const { entry, data, attributes } of await membersOf(entries)) {
    const isPacked = entry.kind === 'file' && data.length > 0;
    const stored = isPacked ? await compress(data, level) : data;
    const name = Buffer.from(entry.name);
    const extra = Buffer.concat([
      integers(2, UNIX_TIME, 5),
      integers(1, 1),
      integers(4, Math.floor(entry.modifiedMs / 1000)),
    ]);
    const facts = Buffer.concat([
      integers(2, VERSION, UTF8_NAMES, isPacked ? ZIP_ZSTD : 0),
      dosTime(new Date(entry.modifiedMs)),
      integers(4, crc32(data), stored.length, data.length),
      integers(2, name.length, extra.length),
    ]);
    const place = [integers(2, 0, 0, 0), integers(4, attributes, offset)];
    directory.push(
      Buffer.concat([Buffer.from('PK\x01\x02'), integers(2, MADE_ON_UNIX | VERSION), facts, ...place, name, extra]),
    );
    bodies.push(Buffer.concat([Buffer.from('PK\x03\x04'), facts, name, extra, stored]));
    offset += bodies.at(-1)!.length;
  }
  if (entries.length >= 0xffff || offset >= 0xffffffff)
    throw new Error('With zstd, a zip holds less than 65,535 files and 4 GiB. Use a tar format');
  const listing = Buffer.concat(directory);
  const end = [integers(2, 0, 0, entries.length, entries.length), integers(4, listing.length, offset), integers(2, 0)];
  return Buffer.concat([...bodies, listing, Buffer.from('PK\x05\x06'), ...end]);
}

/** 7z allows every number its long form. */
const number = (value: number): Buffer => Buffer.concat([integers(1, 0xff), integers(8, value)]);
const hex = (text: string): Buffer => Buffer.from(text, 'hex');

function bitVector(bits: readonly boolean[]): Buffer {
  const bytes = Buffer.alloc(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => (bytes[at >> 3]! |= bit ? 0x80 >> (at & 7) : 0));
  return bytes;
}

// prettier-ignore
const sevenZipIds = {
  end: '00', header: '01', streams: '04', files: '05', packing: '06', unpacking: '07', substreams: '08', size: '09', crc: '0a',
  folder: '0b', plainSize: '0c', count: '0d', emptyStream: '0e', emptyFile: '0f', name: '11', modified: '14', attributes: '15',
};

const ids = (...names: (keyof typeof sevenZipIds)[]): Buffer => hex(names.map((name) => sevenZipIds[name]).join(''));

function property(id: keyof typeof sevenZipIds, parts: readonly Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  return Buffer.concat([ids(id), number(content.length), content]);
}

/** Describes one block that holds all the contents. */
function streamsInfo(contents: readonly Buffer[], plainSize: number, packedSize: number): Buffer {
  const [ONE_BLOCK_HERE, ZSTD_CODER, ALL_GIVEN] = [hex('0100'), hex('012404f71101050105030000'), hex('01')];
  // prettier-ignore
  return Buffer.concat([
    ids('streams', 'packing'), number(0), number(1), ids('size'), number(packedSize), ids('end'),
    ids('unpacking', 'folder'), ONE_BLOCK_HERE, ZSTD_CODER, ids('plainSize'), number(plainSize), ids('end'),
    ids('substreams', 'count'), number(contents.length), ids('size'), ...contents.slice(0, -1).map(({ length }) => number(length)),
    ids('crc'), ALL_GIVEN, ...contents.map((data) => integers(4, crc32(data))), ids('end', 'end'),
  ]);
}

export async function zstdSevenZip(entries: readonly Entry[], level: number): Promise<Buffer> {
  const members = await membersOf(entries);
  const contents = members.map(({ data }) => data).filter(({ length }) => length > 0);
  const empty = members.filter(({ data }) => data.length === 0);
  const plain = Buffer.concat(contents);
  const packed = contents.length > 0 ? await compress(plain, level) : plain;
  const [HERE, ALL_GIVEN_HERE, HAS_UNIX_MODE] = [hex('00'), hex('0100'), 0x8000];
  const names = entries.map(({ name }) => Buffer.from(`${name.replace(/\/$/, '')}\0`, 'utf16le'));
  const times = entries.map(({ modifiedMs }) => integers(8, BigInt(Math.floor(modifiedMs) + EPOCH_GAP_MS) * 10_000n));
  const header = Buffer.concat([
    ids('header'),
    ...(contents.length > 0 ? [streamsInfo(contents, plain.length, packed.length)] : []),
    ids('files'),
    number(members.length),
    property('emptyStream', [bitVector(members.map(({ data }) => data.length === 0))]),
    ...(empty.length > 0
      ? [property('emptyFile', [bitVector(empty.map(({ entry }) => entry.kind !== 'directory'))])]
      : []),
    property('name', [HERE, ...names]),
    property('modified', [ALL_GIVEN_HERE, ...times]),
    property('attributes', [
      ALL_GIVEN_HERE,
      ...members.map(({ attributes }) => integers(4, attributes + HAS_UNIX_MODE)),
    ]),
    ids('end', 'end'),
  ]);
  const start = Buffer.concat([integers(8, packed.length, header.length), integers(4, crc32(header))]);
  return Buffer.concat([hex('377abcaf271c0003'), integers(4, crc32(start)), start, packed, header]);
}
