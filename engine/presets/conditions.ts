// Decides a preset's condition, and says what decided it.
import { matchesRegex } from '../language/regex.ts';
import type { Condition } from './schema.ts';

export interface Verdict {
  readonly holds: boolean;
  /** The facts that it rests on, such as `"Linux" is not "Windows"`. */
  readonly because: string;
}

export function judge(condition: Condition, expand: (text: string) => string): Verdict {
  if (typeof condition === 'boolean') return { holds: condition, because: `the condition is ${condition}` };
  const compare = (subject: string, found: boolean, [yes, no]: [string, string], object: string): Verdict => ({
    holds: found !== condition.type.startsWith('not'),
    because: `"${subject}" ${found ? yes : no} ${object}`,
  });
  switch (condition.type) {
    case 'const':
      return judge(condition.value, expand);
    case 'equals':
    case 'notEquals': {
      const [left, right] = [expand(condition.lhs), expand(condition.rhs)];
      return compare(left, left === right, ['is', 'is not'], `"${right}"`);
    }
    case 'inList':
    case 'notInList': {
      const subject = expand(condition.string);
      const found = condition.list.some((element) => expand(element) === subject);
      return compare(subject, found, ['is in', 'is not in'], `[${condition.list.join(', ')}]`);
    }
    case 'matches':
    case 'notMatches': {
      const [subject, regex] = [expand(condition.string), expand(condition.regex)];
      return compare(subject, matchesRegex(regex, subject), ['matches', 'does not match'], `"${regex}"`);
    }
    case 'anyOf':
    case 'allOf':
      return judgeUntil(condition.type === 'anyOf', condition.conditions, expand);
    case 'not': {
      const { holds, because } = judge(condition.condition, expand);
      return { holds: !holds, because };
    }
  }
}

function judgeUntil(decisive: boolean, conditions: readonly Condition[], expand: (text: string) => string): Verdict {
  const facts: string[] = [];
  for (const condition of conditions) {
    const verdict = judge(condition, expand);
    if (verdict.holds === decisive) return verdict;
    facts.push(verdict.because);
  }
  return { holds: !decisive, because: facts.join(' and ') || 'the list of conditions is empty' };
}
