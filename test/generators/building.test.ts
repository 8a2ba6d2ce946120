import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const work = /Building|Linking|Generating|Configuring/;
const returning = (expression, head = '') => `${head}\nint main(void) { return ${expression}; }\n`;
const bracketed = (text) => `[==[${text}]==]`;

describe.each(['Ninja', 'Unix Makefiles'])('%s', (generator) => {
  const build = (sample, ...args) => succeeds(sample.make('-j', '4', ...args)).output;

  test('cleaning keeps a source from file(GENERATE), and build events may be longer than one line of sh', () => {
    const sample = project(`
      file(GENERATE OUTPUT main.c CONTENT "int main(void) { return 0; }")
      add_executable(app \${CMAKE_BINARY_DIR}/main.c)
      string(REPEAT x 30000 text)
      foreach(index RANGE 1 5)
        add_custom_command(TARGET app POST_BUILD COMMAND echo \${text} > \${index}.txt)
      endforeach()`);
    succeeds(sample.configure());
    build(sample);
    build(sample, '--clean-first');
    expect(sample.read('5.txt')).toHaveLength(30001);
  });

  test('builds every kind of library, rebuilds exactly what changed, and cleans', () => {
    const lists = (definition) => `
      add_subdirectory(lib)
      target_compile_definitions(settings INTERFACE ${definition})
      add_executable(app main.c)
      target_link_libraries(app shared ping objects settings)`;
    const sample = project(
      lists('EXTRA=0'),
      {
        'lib/CMakeLists.txt': `
          add_library(shared SHARED shared.c)
          set_target_properties(shared PROPERTIES VERSION 1.2.3 SOVERSION 1)
          target_include_directories(shared PUBLIC .)
          add_library(ping STATIC ping.c last.c)
          add_library(pong STATIC pong.c)
          target_link_libraries(ping pong)
          target_link_libraries(pong ping)
          add_library(objects OBJECT objects.c)
          add_library(plugin MODULE objects.c)
          add_library(unwanted STATIC EXCLUDE_FROM_ALL objects.c)
          add_library(settings INTERFACE)`,
        'lib/value.h': '#define VALUE 1\n',
        'lib/shared.c': '#include "value.h"\nint shared(void) { return VALUE; }',
        'lib/ping.c': 'int pong(void); int ping(void) { return pong(); }',
        'lib/pong.c': 'int last(void); int pong(void) { return last(); }',
        'lib/last.c': 'int last(void) { return 10; }',
        'lib/objects.c': 'int objects(void) { return 20; }',
        'main.c': returning('shared() + ping() + objects() + EXTRA', 'int shared(void), ping(void), objects(void);'),
      },
      { generator, folder: 'a (büild) $dir' },
    );
    succeeds(sample.configure());
    build(sample);
    expect(sample.run('app').status).toBe(31);
    expect(fs.readlinkSync(path.join(sample.build, 'lib/libshared.so'))).toBe('libshared.so.1');
    expect(fs.existsSync(path.join(sample.build, 'lib/libunwanted.a'))).toBe(false);
    expect(build(sample)).not.toMatch(work);

    sample.write({ 'lib/value.h': '#define VALUE 2\n' });
    expect(build(sample).match(/Building.*/g)).toEqual(['Building C object lib/CMakeFiles/shared.dir/shared.c.o']);
    expect(sample.run('app').status).toBe(32);

    fs.rmSync(path.join(sample.source, 'lib/value.h'));
    const head = 'cmake_minimum_required(VERSION 4.3)\nproject(sample C)\n';
    sample.write({ 'lib/shared.c': 'int shared(void) { return 3; }', 'CMakeLists.txt': head + lists('EXTRA=100') });
    expect(build(sample).match(/Building.*/g)).toHaveLength(2);
    expect(sample.run('app').status).toBe(133);
    succeeds(sample.configure());
    expect(build(sample)).not.toMatch(work);

    expect(build(sample, '--target', 'unwanted', '--verbose')).toMatch(/ar qc \S*libunwanted\.a/);
    build(sample, '--target', 'clean');
    expect(fs.existsSync(path.join(sample.build, 'app'))).toBe(false);
  });

  test('runs custom commands in order, once, and only when needed', () => {
    const sample = project(
      `add_executable(writer writer.c)
       add_custom_command(OUTPUT one.c two.h COMMAND writer COMMAND \${CMAKE_COMMAND} -E echo run >> runs.log
         COMMAND \${CMAKE_COMMAND} -E echo "one.c: ../source/input.txt" > one.d DEPFILE one.d DEPENDS writer VERBATIM)
       add_custom_target(version COMMAND \${CMAKE_COMMAND} -E copy_if_different \${CMAKE_SOURCE_DIR}/version.in version.h BYPRODUCTS version.h)
       foreach(name first second)
         add_executable(\${name} main.c one.c)
         target_include_directories(\${name} PRIVATE \${CMAKE_BINARY_DIR})
         add_dependencies(\${name} version)
       endforeach()
       add_custom_command(TARGET first PRE_LINK COMMAND \${CMAKE_COMMAND} -E echo before >> events.log)
       add_custom_command(TARGET first POST_BUILD COMMAND \${CMAKE_COMMAND} -E echo $<TARGET_FILE_NAME:first> >> events.log)
       file(GLOB extra CONFIGURE_DEPENDS extra/*.c)
       target_sources(second PRIVATE \${extra})`,
      {
        'writer.c': returning(
          'fputs("int one(void) { return 1; }", fopen("one.c", "w")) < 0 || fputs("#define TWO 2", fopen("two.h", "w")) < 0',
          '#include <stdio.h>',
        ),
        'main.c': returning('one() + TWO + VERSION', '#include "two.h"\n#include "version.h"\nint one(void);'),
        'version.in': '#define VERSION 10\n',
        'input.txt': '',
      },
      { generator },
    );
    succeeds(sample.configure());
    build(sample);
    expect([sample.run('first').status, sample.read('runs.log'), sample.read('events.log')]).toEqual([
      13,
      'run\n',
      'before\nfirst\n',
    ]);
    expect(build(sample)).not.toMatch(work);

    sample.write({ 'version.in': '#define VERSION 20\n' });
    build(sample);
    expect([sample.run('second').status, sample.read('runs.log')]).toEqual([23, 'run\n']);

    sample.write({ 'input.txt': 'changed' });
    build(sample);
    fs.rmSync(path.join(sample.build, 'two.h'));
    build(sample);
    expect(sample.read('runs.log')).toBe('run\nrun\nrun\n');

    sample.write({ 'extra/new.c': 'int added;' });
    expect(build(sample)).toMatch(/Building.*new\.c\.o/);
    expect(build(sample)).not.toMatch(work);
  });

  test('passes any text to a program and to the compiler unchanged', () => {
    const characters = fc.constantFrom(...' \t"\'`\\$#&|<>(){}*?~!%^=:,@aZ0-é'.split(''), '$(', '${x}', '$$');
    const words = fc
      .sample(fc.string({ unit: characters, minLength: 1, maxLength: 6 }), { seed: 7, numRuns: 300 })
      // Operators, generator expressions and Make's variables mean something, and a backslash would escape the list's ";".
      .filter((word) => !/^[<>|&]+$|\$<|\$\(\w+\)|\\$/.test(word));
    const texts = words.filter((word) => !/#|\?\?/.test(word));
    const sample = project(
      `add_executable(echoer echoer.c)
       target_compile_definitions(echoer PRIVATE ${texts.map((text, index) => bracketed(`TEXT${index}=${JSON.stringify(text)}`)).join(' ')})
       add_custom_target(show ALL COMMAND echoer ${words.map(bracketed).join(' ')} "" last > shown.txt VERBATIM)
       add_custom_target(lines ALL COMMAND \${CMAKE_COMMAND} -E echo "two\nlines" > lines.txt VERBATIM)`,
      {
        'echoer.c': `#include <stdio.h>
          int main(int count, char **words) { while (--count) puts(*++words); ${texts.map((_, index) => `puts(TEXT${index});`).join(' ')} }`,
      },
      { generator },
    );
    succeeds(sample.configure());
    build(sample);
    expect(sample.read('shown.txt').split('\n')).toEqual([...words, '', 'last', ...texts, '']);
    expect(sample.read('lines.txt')).toBe('two\nlines\n');
  });

  test('a rule may wait for an output that is only a name, and that another target needs too', () => {
    const sample = project(
      `add_custom_command(OUTPUT name COMMAND echo first)
       set_property(SOURCE name PROPERTY SYMBOLIC ON)
       add_custom_command(OUTPUT made COMMAND echo second COMMAND touch made DEPENDS name)
       add_custom_target(one ALL DEPENDS name)
       add_custom_target(two ALL DEPENDS made)`,
      {},
      { generator, languages: 'NONE' },
    );
    succeeds(sample.configure());
    for (let round = 0; round < 2; round++)
      expect(succeeds(sample.make()).stdout.match(/^(?:first|second)$/gm)).toEqual(['first', 'second']);
  });

  test('moves long command lines into response files', () => {
    const sample = project(
      `string(REPEAT "x" 150 name)
       add_executable(app main.c)
       foreach(index RANGE 700)
         target_compile_definitions(app PRIVATE D\${name}\${index}=\${index})
         target_link_libraries(app -L/\${name}\${index})
       endforeach()`,
      { 'main.c': returning(`D${'x'.repeat(150)}42`) },
      { generator },
    );
    succeeds(sample.configure('-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'));
    build(sample);
    expect(sample.run('app').status).toBe(42);
    expect(JSON.parse(sample.read('compile_commands.json'))[0].command).toContain('x700=700');
  });

  test('links again when only what is in a response file changes', () => {
    const sample = project(
      `add_library(one STATIC one.c)
       add_library(two STATIC two.c)
       add_executable(app main.c)
       add_dependencies(app one two)
       target_link_libraries(app \${CHOSEN})`,
      {
        'main.c': 'int value(void);\nint main(void) { return value(); }',
        'one.c': 'int value(void) { return 1; }',
        'two.c': 'int value(void) { return 2; }',
      },
      { generator },
    );
    const statuses = ['one', 'two', 'one'].map((chosen) => {
      succeeds(sample.configure('-DCMAKE_NINJA_FORCE_RESPONSE_FILE=ON', `-DCHOSEN=${chosen}`));
      build(sample);
      return sample.run('app').status;
    });
    expect(statuses).toEqual([1, 2, 1]);
  });
});

test('Ninja Multi-Config builds each configuration apart', () => {
  const sample = project(
    `add_library(part STATIC part.c)
     target_compile_definitions(part PRIVATE VALUE=$<IF:$<CONFIG:Debug>,1,2>)
     add_executable(app main.c)
     target_link_libraries(app part)`,
    { 'part.c': 'int part(void) { return VALUE; }', 'main.c': returning('part()', 'int part(void);') },
    { generator: 'Ninja Multi-Config' },
  );
  succeeds(sample.configure());
  succeeds(sample.make());
  succeeds(sample.make('--config', 'Release'));
  expect([sample.run('Debug/app').status, sample.run('Release/app').status]).toEqual([1, 2]);
  expect(sample.make('--config', 'Debug').output).not.toMatch(work);
});

test('sixty libraries that all depend on each other generate', () => {
  const names = Array.from({ length: 60 }, (_, index) => `l${index}`);
  const lists = names.map(
    (name) => `add_library(${name} STATIC a.c)\ntarget_compile_definitions(${name} PUBLIC ${name})`,
  );
  const links = names.map(
    (name) => `target_link_libraries(${name} PUBLIC ${names.filter((other) => other !== name).join(' ')})`,
  );
  const sample = project([...lists, ...links, 'add_executable(app a.c)\ntarget_link_libraries(app l0)'].join('\n'), {
    'a.c': '',
  });
  succeeds(sample.configure('-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'));
  expect(JSON.parse(sample.read('compile_commands.json')).map(({ command }) => command.match(/-Dl/g).length)).toEqual(
    Array(61).fill(60),
  );
});

test('Make follows the headers of IMPLICIT_DEPENDS', () => {
  const sample = project(
    `add_custom_command(OUTPUT runs.log COMMAND echo run >> runs.log IMPLICIT_DEPENDS C \${CMAKE_SOURCE_DIR}/input.c)
     add_custom_target(scanned ALL DEPENDS runs.log)`,
    { 'input.c': '#include "inner.h"', 'inner.h': '' },
    { generator: 'Unix Makefiles' },
  );
  const runs = () => succeeds(sample.make()) && sample.read('runs.log');
  succeeds(sample.configure());
  expect([runs(), runs()]).toEqual(['run\n', 'run\n']);
  sample.write({ 'inner.h': '// changed' });
  expect(runs()).toBe('run\nrun\n');
});
