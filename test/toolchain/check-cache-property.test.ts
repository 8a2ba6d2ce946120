// Whatever changes in a system, each remembered answer equals a fresh one.
// MORTISE_TEST_CHANGES=1000 makes a long run of it, and MORTISE_TEST_SEED another.
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { ChangingSystem } from './changing-system.ts';

const count = Number(process.env.MORTISE_TEST_CHANGES ?? 20);
const seed = Number(process.env.MORTISE_TEST_SEED ?? 1);

test(`no answer is stale after any of ${count} random changes`, { timeout: 20_000 * count }, () => {
  const system = new ChangingSystem();
  onTestFinished(() => system.helper.close());
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20 * count });
  const pick = (...choices) => choices[numbers.pop() % choices.length];
  const changes = Object.entries(system.changes(pick));
  const history = [];
  const answers = new Set();
  let hits = 0;
  for (const tree of ['one', 'two']) expect(system.configure(tree, 'on').succeeded).toBe(true);
  while (history.length < count) {
    const [name, change] = pick(...changes);
    history.push(name);
    change();
    const { succeeded, output, entries } = system.configure(pick('one', 'two'), 'verify');
    expect(succeeded, `After change ${history.length}: ${history.slice(-12).join(', ')}\n${output}`).toBe(true);
    hits += entries.filter(({ explanation }) => explanation.includes('Running it again gave the same')).length;
    for (const answer of output.match(/answer \S+/g)) answers.add(answer);
  }
  // A cache that keeps nothing is never wrong, and nor is one whose answers never change.
  expect(hits).toBeGreaterThan(count / 2);
  expect(answers.size).toBeGreaterThan(4);
  if (process.env.MORTISE_TEST_CHANGES) process.stdout.write(`${hits} of ${4 * count} answers were verified hits.\n`);
});
