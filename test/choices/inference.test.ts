// Trees that Mortise did not make, where dry runs alone cannot tell every choice. None may be lost in silence.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startService } from '../service/support.ts';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { choicesIn, firstReleaseTree, valuesIn } from './support.ts';

const plain = (lists, files = {}) => project(lists, files, { languages: 'NONE' });
const namesIn = (build) => Object.keys(choicesIn(build));
const changedIn = async ({ ask }) => (await ask('describeChanges', { presetName: '' })).changes.map(({ name }) => name);

function treeThatRunsAProgram() {
  const made = plain(`option(EARLY "" ON)
    execute_process(COMMAND sh -c "echo 1.2" OUTPUT_VARIABLE version OUTPUT_STRIP_TRAILING_WHITESPACE)
    set(VERSION "\${version}" CACHE STRING "")
    set(PLACE "\${version}" CACHE PATH "")
    if(version VERSION_GREATER 1)
      option(NEWISH "" ON)
      set(default ON)
    endif()
    option(FOLLOWS "" \${default})
    option(DECLINED "" \${default})`);
  succeeds(reference([...made.configureArguments, '-DNEWISH=OFF', '-DDECLINED=OFF', '-DPLACE=']));
  return made;
}

test('what follows a program that dry runs leave out is kept as a guess, until a real configure has run it', () => {
  const { build } = treeThatRunsAProgram();
  expect(namesIn(build)).toEqual(['DECLINED', 'FOLLOWS', 'NEWISH', 'PLACE', 'VERSION']);
  expect(succeeds(mortise(['-B', build, '--keep-choices'])).stderr).toContain('runs sh -c echo 1.2');
  expect(choicesIn(build)).toEqual({ DECLINED: 'OFF by inferred', NEWISH: 'OFF by inferred', PLACE: ' by inferred' });
});

test('the window settles such guesses when it generates', async () => {
  const { build } = treeThatRunsAProgram();
  const window = startService([build]);
  expect(await changedIn(window)).toEqual(['DECLINED', 'FOLLOWS', 'NEWISH', 'PLACE', 'VERSION']);
  await window.run('generate');
  expect(await changedIn(window)).toEqual(['DECLINED', 'NEWISH', 'PLACE']);
  await window.ask('startAfresh', {});
  expect(valuesIn(build)).toMatchObject({ DECLINED: 'OFF', NEWISH: 'OFF' });
});

test('flags outlast their compiler, also once a failed configure has discarded what was known of it', async () => {
  const made = project('', { mycc: '#!/bin/sh\nexec gcc "$@"\n' });
  const compiler = `${made.source}/mycc`;
  fs.chmodSync(compiler, 0o755);
  const flags = { CMAKE_C_FLAGS: '-DMINE', CMAKE_C_FLAGS_RELEASE: '-O1', CMAKE_EXE_LINKER_FLAGS: '-s' };
  const given = { ...flags, CMAKE_C_FLAGS_DEBUG: '-g -DMORE' };
  const options = Object.entries({ ...given, CMAKE_C_COMPILER: compiler }).map(([name, value]) => `-D${name}=${value}`);
  succeeds(reference([...made.configureArguments, ...options]));
  fs.rmSync(compiler);
  const expected = ['CMAKE_C_COMPILER', ...Object.keys(given)].sort();
  expect(namesIn(made.build)).toEqual(expected);
  expect(mortise(['-B', made.build, '--choices']).stderr).not.toContain('Warning');

  expect(mortise([made.build]).status).toBe(1);
  expect(namesIn(made.build)).toEqual(expected);
  expect(mortise(['-B', made.build, '--keep-choices', '-DCMAKE_C_COMPILER=clnag']).stderr).toContain('guesses');
  expect(choicesIn(made.build).CMAKE_C_FLAGS_DEBUG).toBe('-g -DMORE by inferred');

  const { ask } = startService([made.build]);
  await ask('startAfresh', { setup: { ...(await ask('state')).setup, variables: { CMAKE_C_COMPILER: 'gcc' } } });
  expect(JSON.stringify((await ask('state')).notices)).toContain('Some choices are guesses');
  expect(valuesIn(made.build)).toMatchObject(given);
  expect(namesIn(made.build)).toEqual(expected);
});

test('a project that fails keeps what lies beyond the failure, and is examined with the -D that mends it', () => {
  const made = plain(
    `find_package(Foo CONFIG REQUIRED)
    option(UNTOUCHED "" OFF)
    set(PLACE "" CACHE PATH "")
    set(HIDDEN usual CACHE STRING "")
    mark_as_advanced(HIDDEN)
    find_program(TOOL sh)`,
    { 'old/FooConfig.cmake': '' },
  );
  const given = { HIDDEN: 'mine', PLACE: '/opt/place', TOOL: '/bin/true' };
  const options = Object.entries(given).map(([name, value]) => `-D${name}=${value}`);
  succeeds(reference([...made.configureArguments, `-DFoo_DIR=${made.source}/old`, ...options]));
  fs.renameSync(`${made.source}/old`, `${made.source}/new`);
  expect(namesIn(made.build)).toEqual(['Foo_DIR', 'HIDDEN', 'PLACE', 'TOOL', 'UNTOUCHED']);
  expect(succeeds(mortise(['-B', made.build, '--keep-choices', `-DFoo_DIR=${made.source}/new`])).stderr).toBe('');
  expect(valuesIn(made.build)).toMatchObject(given);
  expect(namesIn(made.build)).toEqual(['Foo_DIR', 'HIDDEN', 'PLACE', 'TOOL']);
});

test("defaults that hold CMake's paths or the time are no choices, and an option of a part that is off still is", () => {
  const made = plain(`include(CTest)
    set(RUNNER "\${CMAKE_CTEST_COMMAND} -V" CACHE STRING "")
    set(PACKER "\${CMAKE_CPACK_COMMAND} -V" CACHE STRING "")
    set(MODULES \${CMAKE_ROOT}/Modules CACHE PATH "")
    set(MADE_BY "\${CMAKE_GENERATOR} on \${SITE}" CACHE STRING "")
    string(TIMESTAMP now)
    set(MADE_AT \${now} CACHE STRING "")
    set(RELEASED_AT \${now} CACHE STRING "")
    option(PART "" ON)
    if(PART)
      option(DETAIL "" ON)
      option(OTHER_DETAIL "" ON)
    endif()`);
  const then = 1_600_000_000;
  const options = ['-DPACKER=/opt/cpack -G ZIP', '-DRELEASED_AT=2001-02-03T04:05:06', '-DDETAIL=OFF'];
  succeeds(reference([...made.configureArguments, ...options], { env: { SOURCE_DATE_EPOCH: String(then) } }));
  succeeds(reference([made.build, '-DPART=OFF']));
  const version = fs.readdirSync(`${made.build}/CMakeFiles`).find((name) => /^\d/.test(name));
  fs.utimesSync(`${made.build}/CMakeFiles/${version}/CMakeSystem.cmake`, then - 5, then - 5);
  expect(namesIn(made.build)).toEqual(['DETAIL', 'PACKER', 'PART', 'RELEASED_AT']);
});

test("the command line takes over the first release's notes on the window's choices", () => {
  const { build, home } = firstReleaseTree('window');
  succeeds(mortise(['-B', build, '--keep-choices'], { env: { XDG_CONFIG_HOME: home } }));
  expect(choicesIn(build)).toMatchObject({ BY_WINDOW: 'ON by window', BY_PRESET: 'ON by preset' });
});

test('a preset on the command line takes back what CMake set from another', () => {
  const configurePresets = [
    { name: 'full', binaryDir: '${sourceDir}/out', cacheVariables: { A: 'ON' } },
    { name: 'basic', binaryDir: '${sourceDir}/out', cacheVariables: { B: 'ON' } },
  ];
  const { source } = plain('option(A "" OFF)\noption(B "" OFF)\noption(C "" OFF)', {
    'CMakePresets.json': JSON.stringify({ version: 3, configurePresets }),
  });
  succeeds(reference(['-S', source, '--preset', 'full', '-DC=ON']));
  expect(succeeds(mortise(['-S', source, '--preset', 'basic'])).stdout).toContain('had set: A');
  expect(choicesIn(`${source}/out`)).toEqual({ B: 'ON by preset', C: 'ON by inferred' });
});
