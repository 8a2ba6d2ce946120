// Whether the code signature of a Mach-O file still describes its code.
//
// A signature is a table of blobs, all big-endian. Its code directory holds a hash of each page of the slice, up to
// the signature itself. A further blob holds a certificate's signature of that directory, and is empty or missing
// where the file is signed "ad hoc", as Apple's linker signs everything for Apple silicon.
import { createHash } from 'node:crypto';
import type { FileSystem } from '../host/file-system.ts';
import type { Extent, Slice } from './mach-o.ts';

const SLOT_CODE_DIRECTORY = 0;
const SLOT_CERTIFICATE = 0x10000;
const BLOB_HEADER_SIZE = 8;
const hashNames: Readonly<Record<number, string>> = { 1: 'sha1', 2: 'sha256', 3: 'sha256', 4: 'sha384' };

export interface SignatureState {
  readonly isIntact: boolean;
  readonly hasCertificate: boolean;
}

function blobIn(table: Buffer, slot: number): Buffer | undefined {
  for (let index = 0; index < table.readUInt32BE(8); index++) {
    if (table.readUInt32BE(12 + 8 * index) !== slot) continue;
    const start = table.readUInt32BE(16 + 8 * index);
    return table.subarray(start, start + table.readUInt32BE(start + 4));
  }
  return undefined;
}

function describes(directory: Buffer, code: Buffer): boolean {
  const firstHash = directory.readUInt32BE(16);
  const pageCount = directory.readUInt32BE(28);
  const codeSize = directory.readUInt32BE(32);
  const hashSize = directory.readUInt8(36);
  const hashName = hashNames[directory.readUInt8(37)];
  const pageBits = directory.readUInt8(39);
  const pageSize = pageBits === 0 ? codeSize : 2 ** pageBits;
  if (!hashName || codeSize !== code.length || pageCount !== Math.ceil(codeSize / pageSize)) return false;
  for (let page = 0; page < pageCount; page++) {
    const hash = createHash(hashName).update(code.subarray(page * pageSize, (page + 1) * pageSize));
    const at = firstHash + page * hashSize;
    if (!directory.subarray(at, at + hashSize).equals(hash.digest().subarray(0, hashSize))) return false;
  }
  return true;
}

function examine(files: FileSystem, path: string, start: number, signature: Extent): SignatureState {
  const table = files.readRange(path, start + signature.offset, signature.size);
  const directory = blobIn(table, SLOT_CODE_DIRECTORY);
  return {
    isIntact: directory !== undefined && describes(directory, files.readRange(path, start, signature.offset)),
    hasCertificate: (blobIn(table, SLOT_CERTIFICATE)?.length ?? 0) > BLOB_HEADER_SIZE,
  };
}

/** Undefined for a slice that is not signed. */
export function signatureStateOf(files: FileSystem, path: string, slice: Slice): SignatureState | undefined {
  try {
    return slice.signature && examine(files, path, slice.offset, slice.signature);
  } catch (error) {
    if (error instanceof RangeError) return { isIntact: false, hasCertificate: false };
    throw error;
  }
}
