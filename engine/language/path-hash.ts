// cmake_path(HASH). CMake takes it from the C++ library that it was built with; these are the values of GCC's.
import type { PurePath } from './pure-path.ts';

const MULTIPLIER = 0xc6a4a7935bd1e995n;
const SEED = 0xc70f6907n;
const GOLDEN_RATIO = 0x9e3779b9n;

const times = (value: bigint): bigint => BigInt.asUintN(64, value * MULTIPLIER);
const folded = (value: bigint): bigint => value ^ (value >> 47n);

/** MurmurHash64A. */
function hashOfName(name: string): bigint {
  const padded = Buffer.from(name.padEnd(name.length + 8, '\0'), 'latin1');
  let hash = SEED ^ times(BigInt(name.length));
  for (let at = 0; at < name.length; at += 8) {
    const word = padded.readBigUInt64LE(at);
    const isWhole = at + 8 <= name.length;
    hash = times(hash ^ (isWhole ? times(folded(times(word))) : word));
  }
  return folded(times(folded(hash)));
}

export function hashOfPath(path: PurePath): string {
  let hash = 0n;
  for (const element of path.normal().elements())
    hash ^= BigInt.asUintN(64, hashOfName(element) + GOLDEN_RATIO + (hash << 6n) + (hash >> 2n));
  return hash.toString(16);
}
