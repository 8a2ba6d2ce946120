// The generator and its toolset may come from the cache's edits as well as from -G and -T.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const setNinja = (type) => `set(CMAKE_GENERATOR Ninja CACHE ${type} "")`;

function sampleWith(files) {
  const sample = project('add_custom_target(mark ALL COMMAND touch ${CMAKE_GENERATOR})', files, { languages: 'NONE' });
  const configure = (program, ...args) => program(['-S', '.', '-B', sample.build, ...args], { cwd: sample.source });
  return { ...sample, configure };
}

test.each([
  ['-D', {}, ['-DCMAKE_GENERATOR:STRING=Ninja']],
  ['a -C script', { 'init.cmake': setNinja('STRING') }, ['-C', 'init.cmake']],
  ['PreLoad.cmake', { 'PreLoad.cmake': setNinja('INTERNAL') }, []],
  ["an editor's name for it", {}, ['-G', 'CodeBlocks - Ninja']],
])('%s chooses the generator, as in CMake', (_, files, args) => {
  for (const program of [reference, mortise]) {
    const sample = sampleWith(files);
    succeeds(sample.configure(program, ...args));
    succeeds(sample.configure(program, ...args));
    succeeds(program(['--build', sample.build]));
    expect(fs.readdirSync(sample.build)).toEqual(expect.arrayContaining(['build.ninja', 'Ninja']));
  }
});

test("no edit changes a tree's generator or toolset unnoticed, and the tree stays whole", () => {
  const sample = sampleWith({ 'init.cmake': setNinja('INTERNAL') });
  succeeds(sample.configure(mortise, '-G', 'Unix Makefiles'));
  const before = sample.read('CMakeCache.txt');
  expect(sample.configure(mortise, '-C', 'init.cmake').stderr).toMatch(/"Unix Makefiles"[^]*"Ninja"/);
  expect(sample.configure(mortise, '-DCMAKE_GENERATOR_TOOLSET=v143').stderr).toMatch(/toolset[^]*"v143"/);
  expect(sample.read('CMakeCache.txt')).toBe(before);
  succeeds(sample.configure(mortise, '-U', 'CMAKE_GEN*'));
  expect(sample.read('CMakeCache.txt')).toContain('CMAKE_GENERATOR:INTERNAL=Unix Makefiles');
});
