// string(RANDOM) and $<STRING:RANDOM>. CMake draws from the C library's rand(), so a seed gives each system's own values.
import { CommandError } from './errors.ts';

/** Each call gives a number from 0 up to 1. */
type Source = () => number;

const DEFAULT_ALPHABET = 'qwertyuiopasdfghjklzxcvbnmQWERTYUIOPASDFGHJKLZXCVBNM0123456789';
const LONGEST_VALUE = 512 * 2 ** 20;
const PRIME = 2 ** 31 - 1;

/** One step of Park and Miller's generator. */
function minimalStandard(state: number): number {
  return (((state * 16807) % PRIME) + PRIME) % PRIME;
}

/** The GNU C library adds the numbers of 31 and 3 draws ago, and throws the first 310 sums away. */
function gnuSource(seed: number): Source {
  const recent = [seed | 0 || 1];
  while (recent.length < 31) recent.push(minimalStandard(recent.at(-1)!));
  recent.push(...recent.splice(0, 3));
  const draw = (): number => {
    const sum = (recent.at(-3)! + recent.shift()!) >>> 0;
    recent.push(sum);
    return (sum >>> 1) / 2 ** 31;
  };
  for (let round = 0; round < 310; round++) draw();
  return draw;
}

function microsoftSource(seed: number): Source {
  let state = seed;
  return () => {
    state = Math.imul(state, 214013) + 2531011;
    return ((state >>> 16) & 0x7fff) / 2 ** 15;
  };
}

function appleSource(seed: number): Source {
  let state = seed >>> 0 || 123459876;
  return () => {
    state = minimalStandard(state);
    return state / 2 ** 31;
  };
}

const sources: Readonly<Record<string, (seed: number) => Source>> = { Windows: microsoftSource, Darwin: appleSource };

export interface RandomRequest {
  readonly length?: number;
  readonly alphabet?: string;
  readonly seed?: number;
}

/** After a seed the strings repeat, for later requests too. Keep one for each run. */
export class RandomStrings {
  private source: Source = Math.random;

  next(systemName: string, { length = 5, alphabet = '', seed }: RandomRequest): string {
    if (length < 1) throw new CommandError(`The length must be 1 or more, not ${length}.`);
    if (length > LONGEST_VALUE) throw new CommandError(`The length ${length} is beyond a value's limit of 512 MiB.`);
    if (seed !== undefined) this.source = (sources[systemName] ?? gnuSource)(seed);
    const choices = alphabet || DEFAULT_ALPHABET;
    const bytes = Buffer.alloc(length);
    for (let index = 0; index < length; index++)
      bytes[index] = choices.charCodeAt(Math.floor(this.source() * choices.length));
    return bytes.toString('latin1');
  }
}
