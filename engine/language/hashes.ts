// The hash algorithms that the language names, and the UUIDs made with them.
import { createHash, getHashes } from 'node:crypto';
import type { FileSystem } from '../host/file-system.ts';
import { CommandError } from './errors.ts';

// prettier-ignore
export const hashAlgorithms: readonly string[] = [
  'MD5', 'SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512', 'SHA3_224', 'SHA3_256', 'SHA3_384', 'SHA3_512',
];
const CHUNK_SIZE = 1 << 20;

interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** Electron's BoringSSL has no SHA3. The library is loaded only then, since it builds tables as it loads. */
function startSha3(algorithm: string): Hasher {
  const { sha3_224, sha3_256, sha3_384, sha3_512 } =
    require('@noble/hashes/sha3') as typeof import('@noble/hashes/sha3');
  const functions = { SHA3_224: sha3_224, SHA3_256: sha3_256, SHA3_384: sha3_384, SHA3_512: sha3_512 };
  return functions[algorithm as keyof typeof functions].create();
}

function startHash(algorithm: string): Hasher {
  if (!hashAlgorithms.includes(algorithm)) {
    throw new CommandError(`"${algorithm}" is no hash algorithm. There are ${hashAlgorithms.join(', ')}.`);
  }
  const name = algorithm.toLowerCase().replace('_', '-');
  return name.startsWith('sha3-') && !getHashes().includes(name) ? startSha3(algorithm) : createHash(name);
}

function digestOf(algorithm: string, chunks: Iterable<Uint8Array>): Buffer {
  const hash = startHash(algorithm);
  for (const chunk of chunks) hash.update(chunk);
  return Buffer.from(hash.digest());
}

/** In lower-case hexadecimal. */
export function hashOfChunks(algorithm: string, chunks: Iterable<Uint8Array>): string {
  return digestOf(algorithm, chunks).toString('hex');
}

export function hashOf(algorithm: string, bytes: string): string {
  return hashOfChunks(algorithm, [Buffer.from(bytes, 'latin1')]);
}

function* chunksOfFile(files: FileSystem, path: string): Generator<Uint8Array> {
  for (let offset = 0; ; offset += CHUNK_SIZE) {
    const chunk = files.readRange(path, offset, CHUNK_SIZE);
    yield chunk;
    if (chunk.length < CHUNK_SIZE) return;
  }
}

export function hashOfFile(algorithm: string, files: FileSystem, path: string): string {
  return hashOfChunks(algorithm, chunksOfFile(files, path));
}

/** A name-based UUID (RFC 4122) in lower case. `type` is MD5 or SHA1. */
export function uuidOf(namespace: string, name: string, type: string): string {
  if (!/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(namespace)) {
    throw new CommandError(`The namespace must be a UUID, not "${namespace}".`);
  }
  if (type !== 'MD5' && type !== 'SHA1') throw new CommandError(`The type must be MD5 or SHA1, not "${type}".`);
  const digest = digestOf(type, [Buffer.from(namespace.replaceAll('-', ''), 'hex'), Buffer.from(name, 'latin1')]);
  digest[6] = (digest[6]! & 0x0f) | (type === 'MD5' ? 0x30 : 0x50);
  digest[8] = (digest[8]! & 0x3f) | 0x80;
  return digest.toString('hex', 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
