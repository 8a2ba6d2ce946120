// The format of pkg-config's .pc files, and its version requirements.
import { strip } from '../../../host/bytes.ts';

export type Strictness = 'STRICT' | 'PERMISSIVE' | 'BEST_EFFORT';

export interface Dependency {
  readonly name: string;
  /** Such as ">= 1.2"; "" for any version. */
  readonly requirement: string;
}

const entryPattern = /^([\w.]+)[ \t]*([=:])(.*)$/s;
const mandatoryKeywords = ['Name', 'Description', 'Version'];

/** The keywords' values, or a text that says what is wrong. `predefined` variables win over the file's own. */
export function parsePackageFile(
  text: string,
  predefined: ReadonlyMap<string, string>,
  strictness: Strictness,
): Map<string, string> | string {
  const [variables, keywords] = [new Map(predefined), new Map<string, string>()];
  const lines = text
    .replace(/\\\r?\n/g, '')
    .split('\n')
    .map((line) => strip(line.replace(/(?<!\\)#.*/s, '').replaceAll('\\#', '#')));
  const faults: string[] = [];
  const refuse = (fault: string): unknown => strictness === 'STRICT' && faults.push(fault);
  for (const line of lines.filter(Boolean)) {
    const [, written, kind, raw = ''] = entryPattern.exec(line) ?? [];
    if (written === undefined) {
      faults.push(`"${line}" is neither a variable nor a keyword`);
      continue;
    }
    const name = kind === ':' ? written.replace(/^CFlags/, 'Cflags') : written;
    const value = strip(raw).replace(/\$\$|\$\{([^}]*)\}/g, (_, variable: string | undefined) => {
      if (variable !== undefined && !variables.has(variable)) refuse(`the variable "${variable}" is not defined`);
      return variable === undefined ? '$' : (variables.get(variable) ?? '');
    });
    if ((kind === ':' ? keywords : variables).has(name)) refuse(`"${name}" is given twice`);
    if (kind === ':') keywords.set(name, keywords.has(name) ? `${keywords.get(name)} ${value}` : value);
    else if (!predefined.has(name)) variables.set(name, value);
  }
  faults.push(
    ...mandatoryKeywords.filter((keyword) => !keywords.has(keyword)).map((keyword) => `it has no ${keyword}`),
  );
  return strictness === 'BEST_EFFORT' ? keywords : (faults[0] ?? keywords);
}

export function dependenciesIn(value = ''): Dependency[] {
  return [...value.matchAll(/([^ \t,<>=!]+)[ \t]*([<>=!]+[ \t]*[^ \t,]*)?/g)].map(([, name, requirement = '']) => ({
    name: name!,
    requirement,
  }));
}

/** As RPM does: runs of digits outrank runs of letters, and "~" marks a pre-release. */
function compare(left: string, right: string): number {
  const partsOf = (version: string): string[] => version.match(/~|\d+|[A-Za-z]+/g) ?? [];
  const [lefts, rights] = [partsOf(left), partsOf(right)];
  const rank = (part: string | undefined): number =>
    part === '~' ? 0 : part === undefined ? 1 : /\d/.test(part) ? 3 : 2;
  for (let at = 0; at < Math.max(lefts.length, rights.length); at++) {
    const [a, b] = [lefts[at], rights[at]];
    if (rank(a) !== rank(b)) return rank(a) - rank(b);
    const [x, y] = rank(a) === 3 ? [BigInt(a!), BigInt(b!)] : [a!, b!];
    if (x !== y) return x < y ? -1 : 1;
  }
  return 0;
}

export function meets(version: string, requirement: string, isExact = false): boolean {
  const [, operator = '', wanted = ''] = /^[ \t]*([<>=!]*)[ \t]*(.*)$/s.exec(requirement)!;
  if (isExact) return version === wanted;
  if (requirement === '') return true;
  const order = compare(version, wanted);
  if (operator === '!=') return order !== 0;
  return (operator || '=').includes(order < 0 ? '<' : order > 0 ? '>' : '=');
}
