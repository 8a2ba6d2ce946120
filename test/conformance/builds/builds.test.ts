// One random project for each generator. `npm run compare:builds` tries any number.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../support/scratch.ts';
import { tryProject } from './trial.ts';

test.each([4, 5, 6])(
  'the project of seed %i builds and rebuilds as with CMake',
  (seed) => {
    expect(tryProject(seed, scratch())).toEqual({ agreed: 3, better: 0 });
  },
  600_000,
);

test('make builds a library that nothing uses, also in a folder with "=" in its name', () => {
  const work = scratch();
  expect(tryProject(3081, work).fault).toBeUndefined();
  expect(fs.readdirSync(`${work}/top-build/two=x`)).toContain('libout3=x.so');
}, 600_000);
