// Joins what two windows have done to the same settings.
import { isDeepStrictEqual } from 'node:util';

/** Lists to which each window adds on its own. Any other list is one value, such as a command line. */
const collections = new Set(['favourites', 'compilerPaths']);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function mergeCollections(base: unknown[], ours: unknown[], theirs: unknown[]): unknown[] {
  const kept = theirs.filter((item) => ours.includes(item) || !base.includes(item));
  const added = ours.filter((item) => !base.includes(item));
  return [...new Set([...kept, ...added])];
}

/** `theirs`, with the changes that led from `base` to `ours`. Where both changed one value, ours is the later. */
export function merge(base: unknown, ours: unknown, theirs: unknown, name = ''): unknown {
  if (isDeepStrictEqual(base, ours)) return theirs;
  if (collections.has(name) && Array.isArray(base) && Array.isArray(ours) && Array.isArray(theirs))
    return mergeCollections(base, ours, theirs);
  if (!isRecord(base) || !isRecord(ours) || !isRecord(theirs)) return ours;
  const keys = Object.keys({ ...theirs, ...ours });
  const entries = keys.map((key) => [key, merge(base[key], ours[key], theirs[key], key)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
