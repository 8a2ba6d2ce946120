// The scripts beside this file assert in the language itself. The reference runs them too, which checks the assertions.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { mortise, reference } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const here = import.meta.dirname;

test.each(fs.readdirSync(path.join(here, 'scripts')))('%s', (name) => {
  const args = [`-DCASE=${here}/scripts/${name}`, '-P', `${here}/expect.cmake`];
  for (const program of [reference, mortise]) expect(program(args, { cwd: scratch() }).output).toBe('-- finished\n');
});
