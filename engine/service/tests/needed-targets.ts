// The targets that some of the tests need. All text here is the service's.
import { splitList } from '../../language/lists.ts';
import type { TargetSummary } from '../../session/requests.ts';
import { planTests } from '../../testing/selection.ts';
import type { DeclaredTest } from '../../testing/suite.ts';
import { suiteOf, type SuiteRecord } from './read-tests.ts';

/** The properties by which a test may reach what the build makes. */
const propertiesWithPaths = ['ENVIRONMENT', 'ENVIRONMENT_MODIFICATION', 'REQUIRED_FILES'];

function wordsOf({ command, properties }: DeclaredTest): string[] {
  return [...command, ...propertiesWithPaths.flatMap((name) => splitList(properties.get(name)))];
}

/**
 * The programs of the named tests and of their fixtures, and the targets whose files they are given.
 * Undefined stands for everything: nobody knows what a script needs, or what makes some other path in the build tree.
 */
export function targetsNeededBy(
  names: readonly string[],
  record: SuiteRecord,
  targets: readonly TargetSummary[],
): string[] | undefined {
  const tests = planTests(suiteOf(record), { names: new Set(names) }).map(({ test }) => test);
  const found = new Set(tests.map(({ name }) => name));
  if (tests.length === 0 || !names.every((name) => found.has(name))) return undefined;
  const targetOf = new Map(targets.flatMap(({ name, files }) => Object.values(files).map((file) => [file, name])));
  const needed = new Set<string>();
  for (const test of tests) {
    if (!targetOf.has(test.command[0] ?? '')) return undefined;
    for (const word of wordsOf(test)) {
      // The file may be the value of an option or of a variable.
      const target = targetOf.get(word) ?? targetOf.get(word.slice(word.indexOf('=') + 1));
      if (target !== undefined) needed.add(target);
      else if (word.includes(record.directory)) return undefined;
    }
  }
  return [...needed];
}
