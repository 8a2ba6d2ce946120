// Test files written by hand, run by mortise-test and by ctest.
import { dist, referenceProgram, run } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

export const testProgram = `${dist}/bin/mortise-test`;
export const mortiseTest = (cwd, args = [], options = {}) => run(testProgram, args, { cwd, ...options });
export const ctest = (cwd, args = []) => run(referenceProgram('ctest'), args, { cwd });

/** Each test is its name, a shell script and its properties. */
export function tree(tests, files = {}) {
  const lines = tests.map(
    ([name, script, properties = '']) =>
      `add_test([==[${name}]==] /bin/sh -c [==[${script}]==])\nset_tests_properties([==[${name}]==] PROPERTIES ${properties})\n`,
  );
  return scratch({ 'CTestTestfile.cmake': lines.join(''), ...files });
}

/** The lines that scripts parse, without durations and our own words for reasons. */
export function verdictLines({ stdout }) {
  return stdout
    .split('\n')
    .filter((line) => /Test +#|Start +\d|tests passed|^\t|Total Tests|\(\d+ tests?\)/.test(line))
    .map((line) => line.replace(/(?: +\d+\.\d+ sec|  Required.*|  Error reg.*)+/, ''));
}
