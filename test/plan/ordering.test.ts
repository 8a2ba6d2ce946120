import fs from 'node:fs';
import { expect, test } from 'vitest';
import { run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const returning = (name, head = '') => `${head}\nint ${name}(void) { return 0; }\n`;

test.each(['Ninja', 'Unix Makefiles'])('with %s, an optimized library waits only for side effects', (generator) => {
  const sample = project(
    `set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
     add_custom_target(header COMMAND touch made.h)
     add_library(bottom bottom.c)
     add_dependencies(bottom header)
     add_library(middle middle.c)
     target_link_libraries(middle PUBLIC bottom)
     add_library(top top.c)
     target_include_directories(top PRIVATE \${CMAKE_BINARY_DIR})
     target_link_libraries(top PUBLIC middle)
     add_executable(program main.c)
     target_link_libraries(program PRIVATE top)`,
    {
      'bottom.c': returning('bottom'),
      'middle.c': returning('middle'),
      'top.c': returning('top', '#include "made.h"'),
      'main.c': returning('main'),
    },
    { generator },
  );
  const archives = () => fs.readdirSync(sample.build).filter((name) => name.endsWith('.a'));
  succeeds(sample.configure());
  succeeds(sample.make('--target', 'top'));
  expect(archives()).toEqual(['libtop.a']);
  succeeds(sample.make('--target', 'program'));
  expect(archives()).toEqual(['libbottom.a', 'libmiddle.a', 'libtop.a']);
});

test.each([
  ['3.27', ['private.h', 'public.h']],
  ['3.28', ['public.h']],
])('at version %s, a user of a library with file sets compiles after %s', (version, headers) => {
  const sample = project(
    `add_custom_command(OUTPUT public.h COMMAND touch public.h)
     add_custom_command(OUTPUT private.h COMMAND touch private.h)
     add_library(library a.c private.h)
     target_sources(library PUBLIC FILE_SET HEADERS BASE_DIRS \${CMAKE_BINARY_DIR} FILES \${CMAKE_BINARY_DIR}/public.h)
     add_library(user a.c)
     target_link_libraries(user library)`,
    { 'a.c': returning('a') },
    { version },
  );
  const madeFor = (target) => {
    const { stdout } = succeeds(run('ninja', ['-C', sample.build, '-t', 'commands', `CMakeFiles/${target}.dir/a.c.o`]));
    return stdout.match(/\w+\.h\b/g).sort();
  };
  succeeds(sample.configure());
  expect(madeFor('user')).toEqual(headers);
  expect(madeFor('library')).toEqual(['private.h', 'public.h']);
});

test('commands attach through an alias, and to an output that is spelled with an expression', () => {
  const sample = project(
    `add_custom_command(OUTPUT made-$<CONFIG> COMMAND echo one > made-$<CONFIG>)
     add_custom_command(OUTPUT made-Debug APPEND COMMAND echo two >> made-Debug)
     add_custom_command(OUTPUT made-$<CONFIG> APPEND COMMAND echo three >> made-Debug)
     add_library(library a.c made-$<CONFIG>)
     add_library(my::library ALIAS library)
     add_custom_command(TARGET my::library POST_BUILD COMMAND echo four >> made-Debug)`,
    { 'a.c': returning('a') },
  );
  succeeds(sample.configure('-DCMAKE_BUILD_TYPE=Debug'));
  succeeds(sample.make());
  expect(sample.read('made-Debug')).toBe('one\ntwo\nthree\nfour\n');
});

test.each(['Ninja', 'Unix Makefiles'])('with %s, codegen leaves out what "all" does', (generator) => {
  const sample = project(
    `add_custom_command(OUTPUT wanted COMMAND touch wanted CODEGEN)
     add_custom_command(OUTPUT unwanted COMMAND false CODEGEN)
     add_custom_target(included ALL DEPENDS wanted)
     add_custom_target(excluded DEPENDS unwanted)`,
    {},
    { generator, languages: 'NONE' },
  );
  succeeds(sample.configure());
  succeeds(sample.make('--target', 'codegen'));
  expect(sample.read('wanted')).toBe('');
});

test('Make configures again for a configured file that is lost, and only then', () => {
  const name = 'odd, (a) #1 $x=[y].h';
  const options = { generator: 'Unix Makefiles', languages: 'NONE' };
  const sample = project(`configure_file(in [=[${name}]=])`, { in: 'text\n' }, options);
  succeeds(sample.configure());
  expect(succeeds(sample.make()).output).not.toContain('Configuring');
  fs.rmSync(`${sample.build}/${name}`);
  succeeds(sample.make());
  expect(sample.read(name)).toBe('text\n');
});

test.each(['Ninja', 'Unix Makefiles'])('with %s, what follows a symbolic output runs every time', (generator) => {
  const sample = project(
    `add_custom_command(OUTPUT always COMMAND true)
     set_property(SOURCE always PROPERTY SYMBOLIC ON)
     add_custom_command(OUTPUT log COMMAND echo ran >> log DEPENDS always)
     add_custom_target(drive ALL DEPENDS log)`,
    {},
    { generator, languages: 'NONE' },
  );
  succeeds(sample.configure());
  succeeds(sample.make());
  succeeds(sample.make());
  expect(sample.read('log')).toBe('ran\nran\n');
});

test("a header is verified once it is generated, with its directory's definitions", () => {
  const sample = project(
    `add_compile_definitions(TYPE=int)
     add_custom_command(OUTPUT made.h COMMAND cp \${CMAKE_SOURCE_DIR}/made.in made.h)
     add_library(library INTERFACE)
     target_sources(library INTERFACE FILE_SET HEADERS BASE_DIRS \${CMAKE_BINARY_DIR} FILES \${CMAKE_BINARY_DIR}/made.h)
     set_property(TARGET library PROPERTY VERIFY_INTERFACE_HEADER_SETS ON)`,
    { 'made.in': 'TYPE number;\n' },
  );
  succeeds(sample.configure());
  expect(succeeds(sample.make('--target', 'all_verify_header_sets')).stdout).toContain('made.h.c.o');
});

test('an unchanged byproduct of a command that always runs rebuilds nothing', () => {
  const sample = project(
    `add_custom_command(OUTPUT always BYPRODUCTS version.h COMMAND test -e version.h || touch version.h)
     set_property(SOURCE always PROPERTY SYMBOLIC ON)
     add_custom_command(OUTPUT used DEPENDS version.h COMMAND echo again >> used)
     add_custom_target(drive ALL DEPENDS used)`,
    {},
    { languages: 'NONE' },
  );
  for (const step of ['configure', 'make', 'make']) succeeds(sample[step]());
  expect(sample.read('used')).toBe('again\n');
});

test.each([
  ['4.0', ['early.h', 'late', 'late.h']],
  ['4.1', ['early', 'early.h', 'late', 'late.h']],
])('at version %s, names with and without an extension generate %s', (version, made) => {
  const sample = project(
    `foreach(name early.h early late late.h)
       add_custom_command(OUTPUT \${name} COMMAND touch \${name})
     endforeach()
     add_library(all-four INTERFACE early early.h late late.h)`,
    {},
    { languages: 'NONE', version },
  );
  for (const step of ['configure', 'make']) succeeds(sample[step]());
  expect(fs.readdirSync(sample.build).filter((name) => /^(early|late)/.test(name))).toEqual(made);
});

test('a prefixed build runs as a part of an outer Ninja build, and shows the comments of build events', () => {
  const sample = project(
    `add_custom_command(OUTPUT made.h COMMAND touch made.h)
     add_executable(program main.c made.h)
     target_include_directories(program PRIVATE \${CMAKE_BINARY_DIR})
     add_custom_command(TARGET program PRE_LINK COMMAND true COMMENT Before)
     add_custom_command(TARGET program POST_BUILD COMMAND true COMMENT After)`,
    { 'main.c': returning('main', '#include "made.h"') },
  );
  succeeds(sample.configure('-DCMAKE_NINJA_OUTPUT_PATH_PREFIX=build/'));
  fs.writeFileSync(
    `${sample.root}/build.ninja`,
    'subninja build/build.ninja\nbuild all: phony build/all\ndefault all\n',
  );
  const ninja = (...goals) => succeeds(run('ninja', ['-C', sample.root, ...goals])).stdout;
  expect(ninja()).toContain('Before; Linking C executable build/program; After');
  expect(ninja()).toContain('no work to do');
  ninja('build/clean');
  expect(fs.existsSync(`${sample.build}/program`)).toBe(false);
});

test('steps run through the launchers of CTEST_USE_LAUNCHERS, and unused libraries draw a warning', () => {
  const sample = project(
    `set(CTEST_USE_LAUNCHERS ON)
     include(CTestUseLaunchers)
     set(CMAKE_LINK_WHAT_YOU_USE ON)
     add_executable(program main.c)
     target_link_libraries(program m)
     add_custom_target(failing COMMAND false)`,
    { 'main.c': returning('main') },
  );
  succeeds(sample.configure());
  expect(succeeds(sample.make()).stdout).toMatch(/Warning: Unused.*\n.*libm/);
  expect(sample.make('--target', 'failing').status).not.toBe(0);
});
