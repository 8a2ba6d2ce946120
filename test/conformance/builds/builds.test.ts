// One random project for each generator. `npm run compare:builds` tries any number.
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
