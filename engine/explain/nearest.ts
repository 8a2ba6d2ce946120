// The known names that come nearest to an unknown one.
import { lowerCase } from '../host/bytes.ts';
import { nearestName } from '../language/suggestions.ts';

const MOST = 6;

/** Likely typing errors first, then the shortest names that contain it. */
export function nearestNames(name: string, known: Iterable<string>): string[] {
  const left = new Set(known);
  const misspelt: string[] = [];
  for (let next; misspelt.length < MOST && (next = nearestName(name, left)) !== undefined; left.delete(next))
    misspelt.push(next);
  const longer = [...left].filter((other) => lowerCase(other).includes(lowerCase(name)));
  return [...misspelt, ...longer.sort((a, b) => a.length - b.length)].slice(0, MOST);
}
