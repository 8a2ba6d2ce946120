// The CRC-32 that zip and 7z archives keep of their members.

// Not imported, because the package's types deny its default export.
const library = require('buffer-crc32') as { unsigned(data: Buffer, earlier: number): number };

/** `earlier` is the checksum of what came before `data`. */
export function crc32(data: Uint8Array, earlier = 0): number {
  return library.unsigned(Buffer.from(data.buffer, data.byteOffset, data.length), earlier);
}

/** Passes on the content of an archive's file, and fails at the end unless it has the `expected` checksum. */
export async function* checkedContent(
  chunks: AsyncIterable<Uint8Array>,
  expected: number,
  name: string,
): AsyncGenerator<Uint8Array> {
  let checksum = 0;
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== expected) throw new Error(`Its file "${name}" is damaged`);
}
