// The record of choices, from the command line.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { choicesIn, editByHand, valuesIn } from './support.ts';

const LISTS = `include(CMakeDependentOption)
  option(SSL "" ON)
  cmake_dependent_option(OPENSSL "" ON SSL OFF)
  option(EXTRAS "" OFF)
  if(EXTRAS)
    option(EXTRA_DOCS "" OFF)
    option(EXTRA_TOOLS "" OFF)
    set(LOGGING ON CACHE BOOL "" FORCE)
  endif()
  option(LOGGING "" OFF)
  set(BASE one CACHE STRING "")
  set(DERIVED \${BASE}-x CACHE STRING "")
  set(DATA "" CACHE PATH "")
  set(CMAKE_BUILD_TYPE "" CACHE STRING "")
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
    set(CMAKE_INSTALL_PREFIX \${CMAKE_BINARY_DIR}/stage CACHE PATH "" FORCE)
  endif()
  string(RANDOM stamp)
  set(STAMP \${stamp} CACHE STRING "" FORCE)
  find_program(TOOL sh)
  find_program(OTHER_TOOL ls)
  message(STATUS "\${UNDECLARED}")`;

const sample = (files) => project(LISTS, files, { languages: 'NONE' });
const whyOf = ({ build }, name) => JSON.parse(mortise(['-B', build, '--why', name, '--json']).stdout).variable.entry;

test('each route is recorded, and taken back; a moved tree starts afresh with it all, which can be undone', () => {
  const made = sample({ 'seed.cmake': 'set(SEEDED "a b" CACHE STRING "")\nset(EXTRAS ON CACHE BOOL "")' });
  const first = ['-C', 'source/seed.cmake', '-DOPENSSL=OFF', '-DDATA=source', '-DGONE=1', `-DOUT=${made.build}/out`];
  succeeds(mortise([...made.configureArguments, ...first], { cwd: made.root }));
  editByHand(made.build, 'BASE', 'two');
  succeeds(made.configure('-UGON*', '-DSSL=OFF'));
  const expected = {
    BASE: 'two by file',
    DATA: `${made.source} by commandLine`,
    EXTRAS: 'ON by script',
    OPENSSL: 'OFF by commandLine',
    OUT: `${made.build}/out by commandLine`,
    SEEDED: 'a b by script',
    SSL: 'OFF by commandLine',
  };
  expect(choicesIn(made.build)).toEqual(expected);
  expect(mortise(['-B', made.build, '--choices']).stdout).toContain("\n'-DSEEDED:STRING=a b'\n-DSSL:BOOL=OFF\n");
  expect(whyOf(made, 'OPENSSL')).toMatchObject({ setBy: 'commandLine', defaultValue: 'ON' });
  expect(whyOf(made, 'DERIVED').setBy).toBe('earlier');

  const moved = `${made.root}/moved`;
  fs.renameSync(made.build, moved);
  const before = fs.readFileSync(`${moved}/CMakeCache.txt`, 'latin1');
  expect(mortise(['-B', moved]).stderr).toContain('--keep-choices');
  expect(mortise(['-B', moved, '--keep-choices', '-G', 'Nonsense']).status).toBe(1);
  succeeds(mortise(['-B', moved, '--keep-choices', '-G', 'Unix Makefiles']));
  expect(choicesIn(moved)).toEqual({ ...expected, OUT: `${moved}/out by commandLine` });
  const afresh = valuesIn(moved);
  expect(afresh).toMatchObject({ DERIVED: 'two-x', OPENSSL: 'OFF', CMAKE_INSTALL_PREFIX: `${moved}/stage` });
  expect(fs.existsSync(`${moved}/build.ninja`)).toBe(false);

  succeeds(mortise(['-B', moved, '--fresh']));
  expect(choicesIn(moved)).toEqual({});
  for (let times = 0; times < 2; times++) succeeds(mortise(['-B', moved, '--undo-fresh']));
  expect(fs.readFileSync(`${moved}/CMakeCache.txt`, 'latin1')).toBe(before);
  expect(mortise(['-B', moved, '--undo-fresh'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no fresh'),
  });
  succeeds(mortise(['-B', moved, '--redo-fresh']));
  expect(valuesIn(moved)).toEqual(afresh);
  expect(mortise(['-B', moved, '--choices', '-DX=1']).stderr).toContain('--choices cannot go with -D');
});

test("the choices in CMake's tree are inferred, and so is what CMake changes in ours", () => {
  const made = sample({ 'seed.cmake': 'set(UNDECLARED yes CACHE STRING "Of my own.")' });
  const given = { BASE: 'two', EXTRAS: 'ON', EXTRA_DOCS: 'ON', OPENSSL: 'OFF', SSL: 'OFF', TOOL: '/bin/true' };
  const options = Object.entries(given).map(([name, value]) => `-D${name}=${value}`);
  succeeds(reference([...made.configureArguments, '-C', `${made.source}/seed.cmake`, ...options]));
  const inferred = Object.entries({ ...given, UNDECLARED: 'yes' }).map(([name, value]) => [
    name,
    `${value} by inferred`,
  ]);
  expect(choicesIn(made.build)).toEqual(Object.fromEntries(inferred));
  expect(fs.existsSync(`${made.build}/CMakeFiles/mortise`)).toBe(false);

  succeeds(made.configure('--fresh', '-DBASE=mine'));
  succeeds(reference([made.build, '-DEXTRAS=ON', '-DCMAKE_BUILD_TYPE=Debug']));
  succeeds(made.configure('-DSSL=ON'));
  expect(choicesIn(made.build)).toEqual({
    BASE: 'mine by commandLine',
    CMAKE_BUILD_TYPE: 'Debug by inferred',
    EXTRAS: 'ON by inferred',
    SSL: 'ON by commandLine',
  });
  expect(whyOf(made, 'EXTRAS').setBy).toBe('inferred');
});

test('a second preset takes back what only the first had set, and gives a choice that it displaced back', () => {
  const configurePresets = [
    { name: 'basic', binaryDir: '../build', cacheVariables: { SSL: 'OFF' } },
    { name: 'full', inherits: 'basic', cacheVariables: { EXTRAS: 'ON', BASE: 'full' } },
    { name: 'board', inherits: 'basic', toolchainFile: 'board.cmake' },
  ];
  const made = sample({
    'CMakePresets.json': JSON.stringify({ version: 3, configurePresets }),
    'board.cmake': 'set(BOARD 1 CACHE STRING "")',
  });
  succeeds(made.configure('-DBASE=mine'));
  succeeds(made.configure('--preset', 'full'));
  expect(made.configure('--preset', 'basic', '--what-if').stdout).toContain('EXTRAS: ON -> OFF');
  expect(succeeds(made.configure('--preset', 'basic')).stdout).toContain('had set: BASE, EXTRAS');
  expect(choicesIn(made.build)).toEqual({ BASE: 'mine by commandLine', SSL: 'OFF by preset' });
  expect(valuesIn(made.build)).toMatchObject({ EXTRAS: 'OFF', BASE: 'mine' });

  succeeds(made.configure('--preset', 'board', '--keep-choices'));
  expect(valuesIn(made.build).BOARD).toBe('1');
  expect(succeeds(made.configure('--preset', 'basic')).stdout).toContain('starts afresh with your choices');
  expect(choicesIn(made.build)).toEqual({ BASE: 'mine by commandLine', SSL: 'OFF by preset' });
  expect(valuesIn(made.build).BOARD).toBeUndefined();
});

test("edited flags go to another compiler without the first one's defaults", () => {
  const toolchain = (flags, debug) => `set(CMAKE_C_FLAGS_INIT "${flags}")\nset(CMAKE_C_FLAGS_DEBUG_INIT ${debug})`;
  const made = project('', { 'a.cmake': toolchain('-DA1 -DA2', '-DA3'), 'b.cmake': toolchain('-DB1', '-DB3') });
  succeeds(reference([...made.configureArguments, '--toolchain', `${made.source}/a.cmake`]));
  editByHand(made.build, 'CMAKE_C_FLAGS_DEBUG', '-DA3 -g -DMINE');
  editByHand(made.build, 'CMAKE_C_FLAGS_RELEASE', '-O1');
  succeeds(made.configure('--keep-choices', '--toolchain', `${made.source}/b.cmake`));
  const flags = { CMAKE_C_FLAGS: '-DB1', CMAKE_C_FLAGS_DEBUG: '-DB3 -g -DMINE', CMAKE_C_FLAGS_RELEASE: '-O1' };
  expect(valuesIn(made.build)).toMatchObject(flags);
  expect(Object.keys(choicesIn(made.build))).toEqual([
    'CMAKE_C_FLAGS_DEBUG',
    'CMAKE_C_FLAGS_RELEASE',
    'CMAKE_TOOLCHAIN_FILE',
  ]);
});

test('a copy of a project with its tree starts afresh on its own sources, also when the cache is damaged', () => {
  const made = sample();
  succeeds(mortise(['-S', made.source, '-B', `${made.source}/out/tree`, `-DDATA=${made.source}/data`]));
  const copy = `${made.root}/copy`;
  fs.cpSync(made.source, copy, { recursive: true });
  fs.appendFileSync(`${copy}/out/tree/CMakeCache.txt`, 'nonsense\n');
  succeeds(mortise(['-B', `${copy}/out/tree`, '--keep-choices']));
  expect(valuesIn(`${copy}/out/tree`)).toMatchObject({ CMAKE_HOME_DIRECTORY: copy, DATA: `${copy}/data` });
});
