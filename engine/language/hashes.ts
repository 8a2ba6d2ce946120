// The hash algorithms that the language names, and the UUIDs made with them.
import { createHash, type Hash } from 'node:crypto';
import type { FileSystem } from '../host/file-system.ts';
import { CommandError } from './errors.ts';

// prettier-ignore
export const hashAlgorithms: readonly string[] = [
  'MD5', 'SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512', 'SHA3_224', 'SHA3_256', 'SHA3_384', 'SHA3_512',
];
const CHUNK_SIZE = 1 << 20;

function startHash(algorithm: string): Hash {
  if (hashAlgorithms.includes(algorithm)) return createHash(algorithm.toLowerCase().replace('_', '-'));
  throw new CommandError(`"${algorithm}" is no hash algorithm. There are ${hashAlgorithms.join(', ')}.`);
}

/** In lower-case hexadecimal. */
export function hashOf(algorithm: string, bytes: string): string {
  return startHash(algorithm).update(bytes, 'latin1').digest('hex');
}

export function hashOfChunks(algorithm: string, chunks: Iterable<Uint8Array>): string {
  const hash = startHash(algorithm);
  for (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

export function hashOfFile(algorithm: string, files: FileSystem, path: string): string {
  const hash = startHash(algorithm);
  for (let offset = 0; ; offset += CHUNK_SIZE) {
    const chunk = files.readRange(path, offset, CHUNK_SIZE);
    hash.update(chunk);
    if (chunk.length < CHUNK_SIZE) return hash.digest('hex');
  }
}

/** A name-based UUID (RFC 4122) in lower case. `type` is MD5 or SHA1. */
export function uuidOf(namespace: string, name: string, type: string): string {
  if (!/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(namespace)) {
    throw new CommandError(`The namespace must be a UUID, not "${namespace}".`);
  }
  if (type !== 'MD5' && type !== 'SHA1') throw new CommandError(`The type must be MD5 or SHA1, not "${type}".`);
  const digest = startHash(type).update(namespace.replaceAll('-', ''), 'hex').update(name, 'latin1').digest();
  digest[6] = (digest[6]! & 0x0f) | (type === 'MD5' ? 0x30 : 0x50);
  digest[8] = (digest[8]! & 0x3f) | 0x80;
  return digest.toString('hex', 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
