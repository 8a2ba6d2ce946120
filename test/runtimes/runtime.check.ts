// A run on another runtime proves nothing unless the programs really start that one.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

test('the engine runs on the chosen runtime', () => {
  const cwd = scratch({ 's.cmake': 'file(READ_SYMLINK /proc/self/exe runtime)\nmessage(STATUS ${runtime})' });
  const { stdout } = succeeds(mortise(['-P', 's.cmake'], { cwd }));
  expect(stdout).toBe(`-- ${fs.realpathSync(process.env.MORTISE_TEST_RUNTIME)}\n`);
});
