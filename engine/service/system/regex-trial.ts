// Tries a pattern with the engine's own regular expressions.
import vm from 'node:vm';
import { CommandError } from '../../language/errors.ts';
import { compileRegex, findMatch } from '../../language/regex.ts';
import type { RegexTrial } from '../protocol/requests.ts';
import { reasonFor } from '../refusal.ts';
import { decodeForDisplay, encode, ofEngine, type Bytes } from '../text.ts';

const MATCH_LIMIT = 200;
const TIMEOUT_MS = 200;

/** Takes and gives byte strings. */
function allMatches(pattern: string, subject: string): string[][] {
  const regex = compileRegex(pattern);
  const matches: string[][] = [];
  for (let from = 0, match; matches.length < MATCH_LIMIT && (match = findMatch(regex, subject, from));) {
    matches.push(match.map((group) => group ?? ''));
    from = match.index + Math.max(match[0].length, 1);
  }
  return matches;
}

export function tryRegex(pattern: string, subject: string): RegexTrial {
  try {
    // Only a script's time limit can interrupt a pattern that backtracks without end.
    const search = (): Bytes[][] => ofEngine(allMatches)(encode(pattern), encode(subject));
    const matches = vm.runInNewContext('search()', { search }, { timeout: TIMEOUT_MS }) as Bytes[][];
    return { matches: matches.map((groups) => groups.map(decodeForDisplay)) };
  } catch (error) {
    if (error instanceof CommandError) return { error: reasonFor(error), matches: [] };
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return { error: 'This pattern takes too long on this text.', matches: [] };
  }
}
