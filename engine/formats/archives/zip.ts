// Ordinary zip archives, whose members are stored or deflated, as streams. 7-Zip takes the rare kinds.
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { getFileNameLowLevel, openPromise, type Entry as Member, type ZipFile as Reader } from 'yauzl';
import { ZipFile as Writer } from 'yazl';
import { checkedContent } from './checksum.ts';
import { fileTypes, LONGEST_LINK, type Entry } from './entry.ts';

const [STORED, DEFLATED] = [0, 8];
const MADE_ON_UNIX = 3;
const UTF8_NAME = 0x800;
const DOS_FOLDER = 0x10;
const TYPE_BITS = 0o170000;

/** A `level` of 0 stores the files. */
export async function writeZip(entries: readonly Entry[], output: string, level: number): Promise<void> {
  const writer = new Writer();
  const stream = writer.outputStream as Readable;
  const fail = (error: Error): void => void stream.destroy(error);
  writer.on('error', fail);
  for (const entry of entries) {
    const name = entry.name.replace(/^(?:\.\.\/)+/, '');
    const facts = { mtime: new Date(entry.modifiedMs), mode: fileTypes[entry.kind] | entry.mode };
    if (name === '') continue;
    if (entry.kind === 'directory') writer.addEmptyDirectory(name, facts);
    else if (entry.size === 0) writer.addBuffer(Buffer.from(entry.target), name, { ...facts, compress: false });
    else {
      const options = { ...facts, size: entry.size, compressionLevel: level };
      writer.addReadStreamLazy(name, options, (give) => give(null, Readable.from(entry.content()).on('error', fail)));
    }
  }
  writer.end();
  await pipeline(stream, fs.createWriteStream(output));
}

/** Many programs write UTF-8 without saying so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Member): string {
  const isUtf8 = Buffer.from(fileNameRaw.toString()).equals(fileNameRaw);
  return getFileNameLowLevel(generalPurposeBitFlag | (isUtf8 ? UTF8_NAME : 0), fileNameRaw, extraFields, false);
}

async function* contentOf(reader: Reader, member: Member): AsyncGenerator<Uint8Array> {
  yield* checkedContent(await reader.openReadStreamPromise(member), member.crc32, nameOf(member));
}

async function entryOf(reader: Reader, member: Member): Promise<Entry> {
  const { versionMadeBy, externalFileAttributes: attributes, uncompressedSize: size } = member;
  const unixMode = versionMadeBy >> 8 === MADE_ON_UNIX ? attributes >>> 16 : 0;
  const type = unixMode & TYPE_BITS;
  const name = nameOf(member);
  const isFolder = name.endsWith('/') || type === fileTypes.directory || (attributes & DOS_FOLDER) !== 0;
  const isLink = type === fileTypes.symlink && size < LONGEST_LINK;
  const otherKind = isFolder ? 'directory' : 'file';
  return {
    name: isFolder ? name.replace(/\/?$/, '/') : name,
    kind: isLink ? 'symlink' : otherKind,
    mode: unixMode & 0o7777 || (isFolder ? 0o755 : 0o644),
    modifiedMs: member.getLastModDate().getTime(),
    size,
    target: isLink ? await text(contentOf(reader, member)) : '',
    content: () => contentOf(reader, member),
  };
}

async function* entriesOf(reader: Reader, members: readonly Member[]): AsyncGenerator<Entry> {
  try {
    for (const member of members) yield await entryOf(reader, member);
  } finally {
    reader.close();
  }
}

/** Undefined for an archive that is laid out, compressed or encrypted in another way. */
export async function readZip(archive: string): Promise<AsyncGenerator<Entry> | undefined> {
  let reader: Reader | undefined;
  try {
    reader = await openPromise(archive, { autoClose: false, decodeStrings: false });
    const members: Member[] = [];
    for await (const member of reader.eachEntry()) members.push(member);
    const isOrdinary = (member: Member): boolean =>
      [STORED, DEFLATED].includes(member.compressionMethod) && !member.isEncrypted();
    if (members.every(isOrdinary)) return entriesOf(reader, members);
  } catch {
    // 7-Zip may make sense of it, or else says what is wrong.
  }
  reader?.close();
  return undefined;
}
