// Takes an entry out of the cache for one run.
import type { CacheEdit } from '../../session/requests.ts';

/** The -U that removes this one entry, whatever its name holds. */
export function removalOf(name: string): CacheEdit {
  return { kind: 'remove', pattern: name.replace(/[*?[]/g, '[$&]') };
}
