// Which tests a run takes, with the fixtures that they need, and what each must wait for.
import { FatalError } from '../language/errors.ts';
import { splitList } from '../language/lists.ts';
import { matchesRegex } from '../language/regex.ts';
import type { DeclaredTest, Suite } from './suite.ts';

export interface NumberRange {
  readonly start?: number;
  readonly end?: number;
  readonly stride?: number;
  readonly others: readonly number[];
}

/** The strings are regular expressions, except for the names. */
export interface Selection {
  include?: string;
  exclude?: string;
  /** Each must match one of a test's labels. */
  labels?: readonly string[];
  excludedLabels?: readonly string[];
  names?: ReadonlySet<string>;
  excludedNames?: ReadonlySet<string>;
  /** Counts the tests that the other filters leave. */
  range?: NumberRange;
  /** Takes the tests in `range` as well as those that match `include`. */
  isUnion?: boolean;
  /** Overrides all of the above. */
  numbers?: ReadonlySet<number>;
  fixturesWithoutSetup?: string;
  fixturesWithoutCleanup?: string;
}

export interface PlannedTest {
  readonly test: DeclaredTest;
  /** These end before it starts. */
  readonly after: Set<PlannedTest>;
  /** Those of them whose failure keeps it from running. */
  readonly setups: PlannedTest[];
}

function isInRange({ start, end = Infinity, stride = 1, others }: NumberRange, position: number): boolean {
  const first = start ?? 1;
  const isStep = first > 0 && position >= first && position <= end && (position - first) % Math.max(1, stride) === 0;
  return isStep || others.includes(position);
}

function filterTests(suite: Suite, selection: Selection): DeclaredTest[] {
  const { include, exclude, labels = [], excludedLabels = [], names, excludedNames, range, numbers } = selection;
  if (numbers) return suite.tests.filter(({ number }) => numbers.has(number));
  const ignored = new Set(splitList(suite.variables.CTEST_CUSTOM_TESTS_IGNORE));
  const hasLabels = (test: DeclaredTest, patterns: readonly string[]): boolean =>
    patterns.every((pattern) => test.labels.some((label) => matchesRegex(pattern, label)));
  const matching = suite.tests.filter(
    (test) =>
      (!include || matchesRegex(include, test.name)) &&
      !(exclude && matchesRegex(exclude, test.name)) &&
      hasLabels(test, labels) &&
      !(excludedLabels.length > 0 && hasLabels(test, excludedLabels)) &&
      (names?.has(test.name) ?? true) &&
      !excludedNames?.has(test.name) &&
      !ignored.has(test.name),
  );
  if (!range) return matching;
  if (!selection.isUnion) return matching.filter((_, index) => isInRange(range, index + 1));
  const matched = new Set(matching);
  return suite.tests.filter((test) => matched.has(test) || isInRange(range, test.number));
}

/** Looks items up by any of their keys. */
function indexBy<Item>(items: Iterable<Item>, keysOf: (item: Item) => readonly string[]): (key: string) => Item[] {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) (index.get(key) ?? index.set(key, []).get(key)!).push(item);
  }
  return (key) => index.get(key) ?? [];
}

function withFixtures({ tests }: Suite, chosen: readonly DeclaredTest[], selection: Selection): DeclaredTest[] {
  const { include, exclude } = selection;
  // As in ctest, what -E leaves out does not come back for a fixture, unless -R is given too.
  const helpers = exclude && !include ? tests.filter(({ name }) => !matchesRegex(exclude, name)) : tests;
  const roles = [
    [indexBy(helpers, ({ properties }) => properties.list('FIXTURES_SETUP')), selection.fixturesWithoutSetup],
    [indexBy(helpers, ({ properties }) => properties.list('FIXTURES_CLEANUP')), selection.fixturesWithoutCleanup],
  ] as const;
  const all = new Set(chosen);
  for (const test of all) {
    for (const fixture of test.isDisabled ? [] : test.properties.list('FIXTURES_REQUIRED')) {
      for (const [testsOf, excluded] of roles) {
        if (!excluded || !matchesRegex(excluded, fixture)) testsOf(fixture).forEach((helper) => all.add(helper));
      }
    }
  }
  return tests.filter((test) => all.has(test));
}

function connect(plan: readonly PlannedTest[]): void {
  const named = indexBy(plan, ({ test }) => [test.name]);
  const settingUp = indexBy(plan, ({ test }) => test.properties.list('FIXTURES_SETUP'));
  const requiring = indexBy(plan, ({ test }) => test.properties.list('FIXTURES_REQUIRED'));
  for (const planned of plan) {
    const { properties } = planned.test;
    planned.setups.push(...properties.list('FIXTURES_REQUIRED').flatMap(settingUp));
    const cleaned = properties.list('FIXTURES_CLEANUP').flatMap((name) => [...settingUp(name), ...requiring(name)]);
    for (const earlier of [...properties.list('DEPENDS').flatMap(named), ...planned.setups, ...cleaned])
      planned.after.add(earlier);
  }
}

/** Keeps the order, except that each test follows those that it waits for. */
export function inDependencyOrder(plan: readonly PlannedTest[]): PlannedTest[] {
  const ordered = new Set<PlannedTest>();
  const path = new Set<PlannedTest>();
  const visit = (planned: PlannedTest): void => {
    if (ordered.has(planned)) return;
    if (path.has(planned)) {
      const circle = [...[...path].slice([...path].indexOf(planned)), planned].map(({ test }) => test.name);
      throw new FatalError(
        `These tests wait for each other:\n  ${circle.join(' -> ')}\nMend their DEPENDS or FIXTURES properties.`,
      );
    }
    path.add(planned);
    planned.after.forEach(visit);
    path.delete(planned);
    ordered.add(planned);
  };
  plan.forEach(visit);
  return [...ordered];
}

/** In the order of declaration. */
export function planTests(suite: Suite, selection: Selection): PlannedTest[] {
  const tests = withFixtures(suite, filterTests(suite, selection), selection);
  const plan = tests.map((test): PlannedTest => ({ test, after: new Set(), setups: [] }));
  connect(plan);
  return plan;
}
