import { expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

test.each([
  ['$<STRING:FIND,abab,FROM:END,b> $<STRING:FIND,abab,b,FROM:END>', '3 3'],
  ['$<STRING:MATCH,a1b2,SEEK:ALL,[0-9]> $<STRING:MATCH,a1b2,[0-9],SEEK:ALL>', '1;2 1;2'],
  ['$<TARGET_LINKER_FILE_BASE_NAME:unplaced>', 'unplaced'],
])('%s', (expression, value) => {
  const lists = `add_library(unplaced STATIC IMPORTED)\nfile(GENERATE OUTPUT value.txt CONTENT "${expression}")`;
  const sample = project(lists, {}, { languages: 'NONE' });
  expect(succeeds(sample.configure()).stderr).toBe('');
  expect(sample.read('value.txt')).toBe(value);
});
