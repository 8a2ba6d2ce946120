// The PATTERN and REGEX rules that end install(DIRECTORY), file(COPY) and file(INSTALL).
import { wildcardToRegex } from '../../host/wildcards.ts';
import { CommandError } from '../../language/errors.ts';
import { permissionBits } from '../../language/permissions.ts';
import { compileRegex, findMatch } from '../../language/regex.ts';

export interface MatchRule {
  readonly matches: (path: string) => boolean;
  excludes: boolean;
  mode: number;
}

function matcher(keyword: string, pattern: string): MatchRule['matches'] {
  if (keyword === 'REGEX') {
    const regex = compileRegex(pattern);
    return (path) => findMatch(regex, path) !== null;
  }
  // A pattern stands for the last components of a path.
  const wildcard = wildcardToRegex(pattern);
  const depth = pattern.split('/').length;
  return (path) => wildcard.test(path.split('/').slice(-depth).join('/'));
}

/** `head` is what precedes the first rule, and `words` the rest. `anywhere` are keywords that may also follow rules. */
export function splitMatchRules(
  args: readonly string[],
  anywhere: readonly string[] = [],
): { head: string[]; words: string[]; rules: MatchRule[] } {
  const first = args.findIndex((word) => word === 'PATTERN' || word === 'REGEX');
  const [head, words] = first < 0 ? [[...args], []] : [args.slice(0, first), args.slice(first)];
  if (head.includes('EXCLUDE')) throw new CommandError('EXCLUDE belongs after a PATTERN or REGEX.');
  const rules: MatchRule[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    if (word === 'PATTERN' || word === 'REGEX') {
      if (++at < words.length) rules.push({ matches: matcher(word, words[at]!), excludes: false, mode: 0 });
    } else if (word === 'EXCLUDE') rules.at(-1)!.excludes = true;
    else if (permissionBits.has(word)) rules.at(-1)!.mode |= permissionBits.get(word)!;
    else if (anywhere.includes(word)) head.push(word);
    else if (word !== 'PERMISSIONS') {
      throw new CommandError(
        `"${word}" cannot follow a PATTERN or REGEX. Only EXCLUDE, PERMISSIONS and further rules can.`,
      );
    }
  }
  return { head, words, rules };
}
