// The time that mortise-test and ctest take for tests that do nothing.
import fs from 'node:fs';
import { dist, referenceProgram, run, succeeds } from '../support/programs.ts';

const TESTS = 2000;
const ROUNDS = 3;

export function* measure(folder) {
  const lines = Array.from({ length: TESTS }, (_, index) => `add_test(test${index} /usr/bin/true)\n`);
  fs.writeFileSync(`${folder}/CTestTestfile.cmake`, lines.join(''));
  const programs = [referenceProgram('ctest'), `${dist}/bin/mortise-test`];
  for (const jobs of [1, 2]) {
    const best = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      programs.forEach((program, index) => {
        fs.rmSync(`${folder}/Testing`, { recursive: true, force: true });
        const started = performance.now();
        succeeds(run(program, [`-j${jobs}`], { cwd: folder }));
        best[index] = Math.min(best[index], (performance.now() - started) / TESTS);
      });
    }
    const name = `Each of ${TESTS} trivial tests, -j${jobs}`;
    yield { name: `${name}: ctest`, value: best[0], unit: 'ms' };
    yield { name: `${name}: mortise-test`, value: best[1], unit: 'ms', atMost: Number(best[0].toFixed(2)) };
  }
}
