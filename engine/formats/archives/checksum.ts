// The CRC-32 that zip and 7z archives keep of their members.

// Not imported, because the package's types deny its default export.
const library = require('buffer-crc32') as { unsigned(data: Buffer, earlier: number): number };

/** `earlier` is the checksum of what came before `data`. */
export function crc32(data: Uint8Array, earlier = 0): number {
  return library.unsigned(Buffer.from(data.buffer, data.byteOffset, data.length), earlier);
}
