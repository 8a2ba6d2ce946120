// The content of a .pc file, and pkg-config's rules for versions.
import { strip } from '../../../host/bytes.ts';
import { CommandError } from '../../../language/errors.ts';

export const strictnesses = ['STRICT', 'PERMISSIVE', 'BEST_EFFORT'] as const;
export type Strictness = (typeof strictnesses)[number];

/** The keywords' values, with variables replaced. Throws a CommandError for what `strictness` does not allow. */
export function parsePackageFile(
  text: string,
  predefined: ReadonlyMap<string, string>,
  strictness: Strictness,
): Map<string, string> {
  const variables = new Map(predefined);
  const keywords = new Map<string, string>();
  const isStrict = strictness === 'STRICT';
  const check = (holds: boolean, fault: string): void => {
    if (!holds && strictness !== 'BEST_EFFORT') throw new CommandError(fault);
  };
  const valueOf = (name: string): string => {
    check(!isStrict || variables.has(name), `The variable "${name}" is not defined.`);
    return variables.get(name) ?? '';
  };
  for (const line of text
    .replace(/\\\r?\n/g, '')
    .replace(/(?<!\\)#.*/g, '')
    .split('\n')
    .map(strip)
    .filter(Boolean)) {
    const [, written, separator, rest] = /^([\w.]+)[ \t]*([:=])[ \t]*(.*)$/s.exec(line) ?? [];
    check(written !== undefined, `This line is neither a variable nor a keyword: ${line}`);
    if (written === undefined) break;
    const name = written.replace(/^CFlags/, 'Cflags');
    const value = rest!.replaceAll('\\#', '#').replace(/\$\{([^}]*)\}/g, (_, variable: string) => valueOf(variable));
    check(!isStrict || !(separator === '=' ? variables : keywords).has(name), `"${name}" is defined twice.`);
    if (separator === '=') variables.set(name, value);
    else keywords.set(name, keywords.has(name) ? `${keywords.get(name)} ${value}` : value);
  }
  for (const name of ['Name', 'Description', 'Version']) check(keywords.has(name), `It has no ${name}.`);
  return keywords;
}

export interface Requirement {
  readonly name: string;
  /** Such as ">= 1.2"; "" for any version. */
  readonly version: string;
}

export function parseRequirements(text = ''): Requirement[] {
  const found = text.matchAll(/([^\s,<>=!]+)(?:\s*([<>=!]+\s*[^\s,]*))?/g);
  return [...found].map(([, name, version = '']) => ({ name: name!, version }));
}

/** As RPM orders versions: by runs of digits and of letters, with "~" before everything. */
function comparePackageVersions(left: string, right: string): number {
  const partsOf = (version: string): string[] => version.match(/\d+|[A-Za-z]+|~/g) ?? [];
  const [lefts, rights] = [partsOf(left), partsOf(right)];
  const rank = (part: string | undefined): number =>
    part === '~' ? 0 : part === undefined ? 1 : /\d/.test(part) ? 3 : 2;
  for (let index = 0; index < Math.max(lefts.length, rights.length); index++) {
    const [a, b] = [lefts[index], rights[index]];
    const order =
      rank(a) - rank(b) || (rank(a) === 3 ? Number(BigInt(a!) - BigInt(b!)) : a === b ? 0 : a! < b! ? -1 : 1);
    if (order !== 0) return order;
  }
  return 0;
}

export function satisfies(actual: string, wanted: string, isExact: boolean): boolean {
  const [, operator, version] = /^\s*([<>=!]*)\s*(.*)$/s.exec(wanted)! as unknown as [string, string, string];
  if (isExact || wanted === '') return !isExact || actual === version;
  const order = comparePackageVersions(actual, version);
  return operator === '!=' ? order !== 0 : (operator || '=').includes(order < 0 ? '<' : order > 0 ? '>' : '=');
}
