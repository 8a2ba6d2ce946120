// Reads 7z archives, and the rare kinds of zip. 7-Zip only lists them and pours their contents into one scratch file,
// so that no name or link in an archive can make it write anywhere else.
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { checkedContent } from './checksum.ts';
import { LONGEST_LINK, type Entry } from './entry.ts';
import { SevenZip } from './seven-zip.ts';
import { SEVEN_ZIP_HEADER_SIZE } from './zstd-archives.ts';

/** What the listing says of one member. */
type Fields = ReadonlyMap<string, string>;

const ZSTD_IN_7Z = '04F71101';
const ARCHIVE = '/archive';
const BLOCKS = '/blocks';

const sizeOf = (fields: Fields): number => Number(fields.get('Size') ?? 0);

function membersIn(listing: string): Fields[] {
  const fieldsOf = (record: string): Fields =>
    new Map([...record.matchAll(/^([\w ]+) = (.*)$/gm)].map(([, name, value]) => [name!, value!]));
  return listing
    .split('\n\n')
    .map(fieldsOf)
    .filter((fields) => fields.has('Path'));
}

function kindOf(fields: Fields, type: string | undefined, size: number): Entry['kind'] {
  if (type === 'l' && size < LONGEST_LINK) return 'symlink';
  const isFolder = type === 'd' || fields.get('Attributes')?.startsWith('D') || fields.get('Folder') === '+';
  return isFolder ? 'directory' : 'file';
}

async function entryOf(fields: Fields, content: () => AsyncIterable<Uint8Array>): Promise<Entry> {
  const name = fields.get('Path')!;
  const size = sizeOf(fields);
  const [, type, permissions] = /([-dl])([-rwxsStT]{9})/.exec(fields.get('Attributes') ?? '') ?? [];
  const kind = kindOf(fields, type, size);
  const bits = permissions?.replace(/[^-ST]/g, '1').replace(/[-ST]/g, '0');
  return {
    name: kind === 'directory' ? `${name}/` : name,
    kind,
    mode: (bits && parseInt(bits, 2)) || (kind === 'directory' ? 0o755 : 0o644),
    modifiedMs: Date.parse(fields.get('Modified')?.slice(0, 19) ?? '') || 0,
    size,
    target: kind === 'symlink' ? await text(content()) : '',
    content,
  };
}

/** 7-Zip fails on the empty files of libarchive's zips with LZMA, and goes on. The checksums vouch for the others. */
function pourAll(program: SevenZip, members: readonly Fields[], output: string): void {
  try {
    program.concatenate(ARCHIVE, output);
  } catch (error) {
    const filled = members.filter((fields) => sizeOf(fields) > 0);
    const isComplete = fs.statSync(output).size === filled.reduce((sum, fields) => sum + sizeOf(fields), 0);
    if (!isComplete || !filled.every((fields) => fields.get('CRC'))) throw error;
  }
}

function pour(program: SevenZip, archive: string, members: readonly Fields[], output: string): void {
  if (!members.some((fields) => fields.get('Method') === ZSTD_IN_7Z)) return pourAll(program, members, output);
  // 7-Zip does not know Zstandard inside a 7z archive. Its blocks follow the header, and form an ordinary stream.
  const packedSize = members.reduce((sum, fields) => sum + (Number(fields.get('Packed Size')) || 0), 0);
  program.attach(BLOCKS, archive, SEVEN_ZIP_HEADER_SIZE, packedSize);
  program.concatenate(BLOCKS, output, '-tzstd');
}

export async function* readWithSevenZip(archive: string, scratch: string): AsyncGenerator<Entry> {
  const program = await SevenZip.start();
  program.attach(ARCHIVE, archive, 0, fs.statSync(archive).size);
  const members = membersIn(program.run('l', '-slt', '-ba', ARCHIVE));
  const contents = path.join(scratch, 'contents');
  let position = 0;
  for (const fields of members) {
    const start = position;
    const size = sizeOf(fields);
    const checksum = fields.get('CRC');
    position += size;
    yield await entryOf(fields, async function* () {
      if (size === 0) return;
      if (!fs.existsSync(contents)) pour(program, archive, members, contents);
      const chunks = fs.createReadStream(contents, { start, end: start + size - 1 });
      yield* checksum ? checkedContent(chunks, parseInt(checksum, 16), fields.get('Path')!) : chunks;
    });
  }
}
