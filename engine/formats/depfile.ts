// Make-style dependency files, as compilers write them for -MD: "target: prerequisite...", over continued lines.

/** After a backslash these stand for themselves. Any other backslash belongs to a Windows path. */
const escapable = ' #:';

function isBlank(character: string | undefined): boolean {
  return character === ' ' || character === '\t' || character === '\r';
}

/** The words of one rule, on either side of its colon. */
function scanRule(line: string): { targets: string[]; prerequisites: string[] } {
  const rule = { targets: [] as string[], prerequisites: [] as string[] };
  let words = rule.targets;
  let word = '';
  const endWord = (): void => {
    if (word !== '') words.push(word);
    word = '';
  };
  for (let at = 0; at < line.length; at++) {
    const character = line[at]!;
    const next = line[at + 1];
    const isEscape =
      character === '\\' ? next !== undefined && escapable.includes(next) : character === '$' && next === '$';
    // The colon of a drive letter has no blank after it.
    const isSeparator = character === ':' && words === rule.targets && (next === undefined || isBlank(next));
    if (isEscape) word += line[++at];
    else if (isBlank(character)) endWord();
    else if (isSeparator) {
      endWord();
      words = rule.prerequisites;
    } else word += character;
  }
  endWord();
  return rule;
}

/** The prerequisites of all the file's rules. */
export function prerequisitesOf(text: string): string[] {
  const lines = text.replace(/\\\r?\n/g, ' ').split('\n');
  return lines.flatMap((line) => scanRule(line).prerequisites);
}

export function escapeForDepfile(path: string): string {
  return path.replace(/[ #]/g, '\\$&').replaceAll('$', () => '$$');
}

export function formatDepfile(target: string, prerequisites: Iterable<string>): string {
  const names = [...new Set(prerequisites)].map(escapeForDepfile);
  const rule = `${escapeForDepfile(target)}:${names.map((name) => ` \\\n  ${name}`).join('')}\n`;
  // An empty rule makes a prerequisite that is gone a reason to run again, and no error.
  const emptyRules = names.map((name) => `${name}:\n`);
  return rule + emptyRules.join('');
}
