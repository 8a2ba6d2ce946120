// What a configured tree says, as facts that two programs can be held to, by kind.

/** A name, such as a cache entry's or an output's, and what is known of it. */
export type Fact = readonly [key: string, value: string];
export type FactsByKind = Record<string, readonly Fact[]>;

export interface Difference {
  readonly kind: string;
  readonly key: string;
  readonly expected: string | undefined;
  readonly actual: string | undefined;
}

export interface Comparison {
  readonly differences: readonly Difference[];
  /** How many keys of each kind either side has. */
  readonly counts: Readonly<Record<string, number>>;
}

/** A key may have several facts, as a library has several commands. Their order does not count. */
function byKey(facts: readonly Fact[]): Map<string, string> {
  const values = new Map<string, Set<string>>();
  for (const [key, value] of facts) values.set(key, (values.get(key) ?? new Set<string>()).add(value));
  return new Map([...values].map(([key, all]) => [key, [...all].sort().join('\n')]));
}

export function compareFacts(reference: FactsByKind, ours: FactsByKind): Comparison {
  const differences: Difference[] = [];
  const counts: Record<string, number> = {};
  for (const [kind, facts] of Object.entries(reference)) {
    const expected = byKey(facts);
    const actual = byKey(ours[kind] ?? []);
    const keys = new Set([...expected.keys(), ...actual.keys()]);
    counts[kind] = keys.size;
    for (const key of keys) {
      if (expected.get(key) !== actual.get(key))
        differences.push({ kind, key, expected: expected.get(key), actual: actual.get(key) });
    }
  }
  return { differences, counts };
}

function fromFirstDifference(text: string | undefined, other = ''): string {
  if (text === undefined) return '(absent)';
  let at = 0;
  while (at < text.length && text[at] === other[at]) at++;
  return JSON.stringify(text.slice(Math.max(0, at - 60), at + 160));
}

export function describeDifference({ kind, key, expected, actual }: Difference): string {
  return [
    `${kind} ${key}`,
    `  CMake:   ${fromFirstDifference(expected, actual)}`,
    `  Mortise: ${fromFirstDifference(actual, expected)}`,
  ].join('\n');
}
