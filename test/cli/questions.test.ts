import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const answer = (...args) => succeeds(mortise(args)).stdout;

test('prints the pages of the manual, and lists the names that CMake does', () => {
  for (const kind of ['command', 'module', 'policy', 'variable', 'property'])
    expect(answer(`--help-${kind}-list`)).toBe(reference([`--help-${kind}-list`]).stdout);
  expect(answer('--help-command', 'FIND_LIBRARY')).toMatch(/^find_library\n-+\n[^]*find_library \(<VAR> <name>/);
  expect(answer('--help-module', 'FindZLIB')).toContain('ZLIB::ZLIB');
  expect(answer('--help', 'CMAKE_<LANG>_FLAGS')).toMatch(/^CMAKE_<LANG>_FLAGS\n/);
  expect(answer('--help-manual', 'cmake-commands')).toContain('\nadd_test\n');
  expect(mortise(['--help-command', 'add_tset'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('add_test'),
  });
});

test('tells editors its version and what it can do', () => {
  const [ours, theirs] = [mortise, reference].map((program) => JSON.parse(program(['-E', 'capabilities']).stdout));
  expect(ours).toMatchObject({ fileApi: theirs.fileApi, version: theirs.version });
  expect(JSON.parse(answer('--version=json-v1')).program.version.string).toBe(theirs.version.string);
  expect(answer('--print-config-dir')).toBe(reference(['--print-config-dir']).stdout);
});

test('makes shims, but replaces no other program', () => {
  const folder = scratch({ 'taken/ctest': 'mine' });
  answer('--make-shims', `${folder}/a b`);
  answer('--make-shims', `${folder}/a b`);
  for (const name of ['cmake', 'ctest', 'cpack', 'ccmake'])
    expect(run(`${folder}/a b/${name}`, ['--version']).stdout).toMatch(new RegExp(`^${name} version .*\nMortise`));
  expect(mortise(['--make-shims', `${folder}/taken`]).status).toBe(1);
  expect(fs.readdirSync(`${folder}/taken`)).toEqual(['ctest']);
});
