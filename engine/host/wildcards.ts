// Shell-like patterns: "*", "?", and the sets "[a-z]" and "[!a-z]".

export interface WildcardOptions {
  readonly ignoreCase?: boolean;
  /** Otherwise "*" and "?" stop at a slash. */
  readonly crossesSlashes?: boolean;
}

/** A set, whose first member may be "]" itself, or else one character that could mean something in an expression. */
const token = /\[([!^]?)(\]?[^\]]*)\]|\W/g;
const matchesNothing = /(?!)/;

/** An expression that matches a whole name. */
export function wildcardToRegex(pattern: string, { ignoreCase, crossesSlashes }: WildcardOptions = {}): RegExp {
  const anyCharacter = crossesSlashes ? '[^]' : '[^/]';
  const source = pattern.replace(token, (found, negation?: string, members?: string) => {
    if (members) return `[${negation ? '^' : ''}${members.replace(/[\\\]]/g, '\\$&')}]`;
    if (found === '*') return `${anyCharacter}*`;
    if (found === '?') return anyCharacter;
    return found.replace(/[^]/g, '\\$&');
  });
  try {
    return new RegExp(`^${source}$`, ignoreCase ? 'i' : '');
  } catch {
    // A set's range runs backwards.
    return matchesNothing;
  }
}
