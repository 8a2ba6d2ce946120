// The less common ways to call `mortise`.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dist, mortise, reference, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';

test('the SARIF log has the rules and places of the reference, also when the project fails', () => {
  const sample = project(
    'message(WARNING "é <a>")\nmessage(AUTHOR_WARNING b)\nmessage(FATAL_ERROR c)',
    {},
    { languages: 'NONE' },
  );
  const [expected, actual] = [reference, mortise].map((program) => {
    fs.rmSync(sample.build, { recursive: true, force: true });
    expect(program([...sample.configureArguments, '-DCMAKE_EXPORT_SARIF=ON']).status).toBe(1);
    return JSON.parse(sample.read('.cmake/sarif/cmake.sarif'));
  });
  expect(actual).toEqual(expected);
  const cwd = scratch({ 'script.cmake': 'message(WARNING w)' });
  succeeds(mortise(['--sarif-output=log', '-P', 'script.cmake'], { cwd }));
  expect(JSON.parse(fs.readFileSync(`${cwd}/log`, 'utf8')).runs[0].results).toMatchObject([{ message: { text: 'w' } }]);
});

test('--project-file is remembered, falls back in subdirectories, and changes only with --fresh', () => {
  const name = 'message(STATUS "read ${CMAKE_CURRENT_LIST_FILE}")\n';
  const top = `cmake_minimum_required(VERSION 4.0)\nproject(other NONE)\n${name}add_subdirectory(a)\nadd_subdirectory(b)`;
  const sample = project(
    name,
    { 'new.txt': top, 'a/new.txt': name, 'a/CMakeLists.txt': name, 'b/CMakeLists.txt': name },
    { languages: 'NONE' },
  );
  const read = (...args) => succeeds(sample.configure(...args)).stdout.match(/(?<=read .*\/source\/).*/g);
  expect(read('--project-file', 'new.txt')).toEqual(['new.txt', 'a/new.txt', 'b/CMakeLists.txt']);
  expect(read()).toHaveLength(3);
  expect(sample.configure('--project-file', 'CMakeLists.txt').stderr).toContain('cannot change');
  expect(read('--fresh')).toEqual(['CMakeLists.txt']);
});

test('--find-package answers as the reference does', () => {
  const cwd = scratch({
    'libshape.a': '',
    'FindShape.cmake': `set(Shape_FOUND ON)
      add_library(Shape::shape STATIC IMPORTED)
      set_target_properties(Shape::shape PROPERTIES IMPORTED_LOCATION \${CMAKE_CURRENT_LIST_DIR}/libshape.a INTERFACE_LINK_LIBRARIES m)
      set(Shape_INCLUDE_DIRS /opt/shape /opt/more)
      set(Shape_LIBRARIES Shape::shape dl)`,
  });
  const answers = (program) =>
    ['Shape EXIST', 'Shape COMPILE', 'Shape LINK', 'Absent LINK'].map((question) => {
      const [name, mode] = question.split(' ');
      const settings = [`NAME=${name}`, `MODE=${mode}`, 'LANGUAGE=C', 'COMPILER_ID=GNU', `CMAKE_MODULE_PATH=${cwd}`];
      const { status, stdout } = program(['--find-package', ...settings.map((each) => `-D${each}`)], { cwd });
      return [status, stdout.trim().replace(/ +/g, ' ')];
    });
  expect(answers(mortise)).toEqual(answers(reference));
});

test('--system-information names the compilers and leaves nothing behind', () => {
  const cwd = scratch();
  expect(succeeds(mortise(['--system-information'], { cwd })).stdout).toMatch(/^CMAKE_CXX_COMPILER_ID "\w+"$/m);
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('-E __run_co_compile runs the checkers first, and stops at a finding of clang-tidy', () => {
  const run = (tidy) =>
    mortise(['-E', '__run_co_compile', '--cpplint=false', `--tidy=${tidy}`, '--source=a.c', '--', 'echo', 'cc']);
  expect(run('echo;tidy')).toMatchObject({ status: 0, stdout: 'tidy a.c -- echo cc\ncc\n' });
  expect(run('false')).toMatchObject({ status: 1, stdout: '' });
});

test('a bare -G lists the generators', () => {
  expect(mortise(['-G']).stderr).toMatch(/Generators[^]*Ninja Multi-Config/);
});

test('the test runner ignores a stray word as ctest does, and an option may carry its value in one word', () => {
  const sample = project('enable_testing()\nadd_test(NAME passes COMMAND true)', {}, { languages: 'NONE' });
  succeeds(sample.configure());
  const testWith = (word) => succeeds(run(`${dist}/bin/mortise-test`, [word], { cwd: sample.build }));
  expect(testWith('.')).toMatchObject({ stdout: expect.stringContaining('100% tests passed'), stderr: '' });
  expect(testWith('passes').stderr).toContain('"passes" is ignored');
  expect(testWith('--exclude-regex passes').stderr).toContain('No tests were found');
});

test('a stray word after the sources is ignored, also by the packager', () => {
  const sample = project('install(FILES CMakeLists.txt DESTINATION share)\ninclude(CPack)', {}, { languages: 'NONE' });
  const { stderr } = succeeds(mortise(['-B', sample.build, '-GNinja', sample.source, '-DFLAGS=one', 'two']));
  expect(stderr).toContain('"two" is ignored');
  succeeds(run(`${dist}/bin/mortise-pack`, ['.', '-G', 'TGZ'], { cwd: sample.build }));
  expect(fs.readdirSync(sample.build)).toContainEqual(expect.stringMatching(/\.tar\.gz$/));
});
