import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { declaredWatcom, projectWith } from './declared-toolchains.ts';

const lists = `
  add_library(archive STATIC a.c b.cpp)
  set_target_properties(archive PROPERTIES WATCOM_RUNTIME_LIBRARY SingleThreaded)
  add_library(parts OBJECT a.c)
  add_library(passed INTERFACE)
  target_link_libraries(passed INTERFACE $<TARGET_OBJECTS:parts>)
  add_executable(app WIN32 b.cpp)
  target_compile_definitions(app PRIVATE ONE=1 "TEXT=\\"a b\\"")
  target_include_directories(app PRIVATE "my headers")
  target_link_directories(app PRIVATE "my libraries" /plain)
  target_link_libraries(app archive passed named other.lib "\${CMAKE_SOURCE_DIR}/my libraries/given.lib")
  if(WIN32)
    add_library(dll SHARED a.c)
    set_target_properties(dll PROPERTIES OUTPUT_NAME "my dll" WATCOM_RUNTIME_LIBRARY $<$<CONFIG:Debug>:MultiThreaded>)
    add_library(plugin MODULE b.cpp)
    target_link_libraries(app dll)
  endif()`;

/** Logs its arguments as it gets them from the shell, and makes the file that they name. */
const loggingTool = String.raw`#!/bin/sh
{ printf %s "${'${0##*/}'}"; printf ' [%s]' "$@"; echo; } >> "${'${0%/*}'}/../log"
for word; do
  case $previous in name | -b) touch "$word";; esac
  case $word in -fo*) touch "${'${word#-fo}'}";; implib=*) touch "${'${word#*=}'}";; esac
  previous=$word
done`;

function watcomProject(system, text, options) {
  const toolchain = declaredWatcom(system);
  const sample = projectWith(toolchain, text, ['a.c', 'b.cpp', 'my libraries/given.lib'], options);
  for (const name of toolchain.programs) fs.writeFileSync(`${sample.source}/bin/${name}`, loggingTool);
  return sample;
}

test.each([
  ['Windows', 'Ninja', '4.3', 10],
  ['Windows', 'Unix Makefiles', '4.3', 10],
  ['Windows', 'Ninja', '3.23', 10],
  ['DOS', 'Ninja', '4.3', 6],
])("Watcom's tools for %s get CMake's arguments under %s, at version %s", (system, generator, version, count) => {
  const [expected, actual] = [reference, mortise].map((program) => {
    const sample = watcomProject(system, lists, { languages: 'C CXX', generator, version });
    succeeds(program(sample.configureArguments));
    fs.writeFileSync(`${sample.source}/log`, '');
    succeeds(program(['--build', sample.build, '-j1']));
    const log = fs.readFileSync(`${sample.source}/log`, 'utf8');
    return log.replaceAll(sample.root, '').replaceAll('.dir/./', '.dir/').trim().split('\n').sort();
  });
  expect(actual).toEqual(expected);
  expect(actual).toHaveLength(count);
});

test.each(['Ninja', 'Unix Makefiles'])(
  'under %s, wlib makes the import library of a program with exports',
  (generator) => {
    const text = 'add_executable(app a.c)\nset_target_properties(app PROPERTIES ENABLE_EXPORTS ON)';
    const sample = watcomProject('Windows', text, { generator });
    succeeds(sample.configure());
    succeeds(sample.make());
    expect(fs.readFileSync(`${sample.source}/log`, 'utf8')).toContain(
      'wlib [-c] [-q] [-n] [-b] [app.lib] [+app.exe]\n',
    );
  },
);

test('an unknown WATCOM_RUNTIME_LIBRARY is named', () => {
  const sample = watcomProject('Windows', 'set(CMAKE_WATCOM_RUNTIME_LIBRARY Unheard)\nadd_executable(app a.c)');
  expect(sample.configure()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/WATCOM_RUNTIME_LIBRARY.*Unheard/),
  });
});

test('under Make, a changed header compiles its users again, though the compiler reports none', () => {
  const sample = watcomProject('Windows', 'add_executable(app a.c b.cpp)', {
    languages: 'C CXX',
    generator: 'Unix Makefiles',
  });
  sample.write({ 'a.c': '#include "outer.h"\n', 'outer.h': '# include <inner.h>\n', 'inner.h': '' });
  succeeds(sample.configure());
  succeeds(sample.make());
  sample.write({ 'inner.h': '/* changed */' });
  expect(succeeds(sample.make()).stdout.match(/Building.*/g)).toEqual([expect.stringContaining('a.c.obj')]);
});
