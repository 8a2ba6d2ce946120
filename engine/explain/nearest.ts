// The known names that come nearest to an unknown one.
import { lowerCase } from '../host/bytes.ts';
import { unique } from '../language/lists.ts';
import { nearestName } from '../language/suggestions.ts';

const MOST = 6;
const SHORTEST_START = 4;

/** Likely typing errors first, then the shortest names that contain it, then those that start like it. */
export function nearestNames(name: string, known: Iterable<string>): string[] {
  const left = new Set(known);
  const misspelt: string[] = [];
  for (let next; misspelt.length < MOST && (next = nearestName(name, left)) !== undefined; left.delete(next))
    misspelt.push(next);
  const longer = [...left].filter((other) => lowerCase(other).includes(lowerCase(name)));
  const start = lowerCase(name).slice(0, Math.max(name.length / 2, SHORTEST_START));
  const akin = [...left].filter((other) => lowerCase(other).startsWith(start));
  return unique([...misspelt, ...longer.sort((a, b) => a.length - b.length), ...akin]).slice(0, MOST);
}
