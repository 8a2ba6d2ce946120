// try_compile() and try_run() in their several forms.
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const files = {
  'needs.c': '#include "value.h"\nint main(void) { return VALUE - EXTRA; }',
  'include/value.h': '#define VALUE 5',
  'echo.c': '#include <stdio.h>\nint main(int n, char **v) { printf("%s", v[2]); fputs("oops", stderr); return n; }',
  'whole/CMakeLists.txt': `cmake_minimum_required(VERSION 4.3)
    project(whole C)
    add_library(good good.c)
    target_compile_definitions(good PRIVATE \${PASSED})
    add_library(bad EXCLUDE_FROM_ALL bad.c)`,
  'whole/good.c': 'int good = GIVEN;',
  'whole/bad.c': 'not C',
};

const lists = `
  set(here \${CMAKE_CURRENT_SOURCE_DIR})
  set(tree \${CMAKE_BINARY_DIR})
  try_compile(old \${tree} \${here}/needs.c COMPILE_DEFINITIONS -DEXTRA=1 CMAKE_FLAGS -DINCLUDE_DIRECTORIES=\${here}/include)
  try_compile(lacking SOURCES \${here}/needs.c OUTPUT_VARIABLE output NO_CACHE)
  string(REGEX MATCH "value.h" complaint "\${output}")

  add_library(inner INTERFACE IMPORTED)
  set_target_properties(inner PROPERTIES INTERFACE_COMPILE_DEFINITIONS EXTRA=2)
  add_library(outer INTERFACE IMPORTED)
  set_target_properties(outer PROPERTIES INTERFACE_INCLUDE_DIRECTORIES \${here}/include INTERFACE_LINK_LIBRARIES $<1:inner>)
  add_library(Some::alias ALIAS outer)
  try_run(three imported SOURCES \${here}/needs.c LINK_LIBRARIES Some::alias)

  try_compile(standard SOURCE_FROM_CONTENT a.c "int main(void) { int a[__STDC_VERSION__ == 199901 ? 1 : -1]; }" C_STANDARD 99)
  try_run(count built SOURCES \${here}/echo.c ARGS one two RUN_OUTPUT_STDOUT_VARIABLE out RUN_OUTPUT_STDERR_VARIABLE err)
  try_run(crash built SOURCE_FROM_CONTENT a.c "#include <stdlib.h>\\nint main(void) { abort(); }")
  try_compile(whole PROJECT whole SOURCE_DIR \${here}/whole CMAKE_FLAGS -DPASSED=GIVEN=1)
  try_compile(part \${tree}/whole \${here}/whole whole bad)

  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  try_compile(archive SOURCE_FROM_CONTENT a.c "char text[] = \\"INFO:kept\\";" COPY_FILE \${tree}/copy.a)
  file(STRINGS \${tree}/copy.a text REGEX INFO)
  foreach(name old lacking complaint imported three standard count out err crash whole part archive text)
    string(APPEND all " \${name}=\${\${name}}")
  endforeach()
  message("\${all}")`;

test('every form gives the answer that CMake gives', () => {
  const { root, source } = project(lists, files, { folder: 'with space' });
  const answers = (program, tree) => succeeds(program(['-S', source, '-B', `${root}/${tree}`, '-G', 'Ninja'])).stderr;
  const expected =
    ' old=TRUE lacking=FALSE complaint=value.h imported=TRUE three=3 standard=TRUE count=3 out=two err=oops' +
    ' crash=FAILED_TO_RUN whole=TRUE part=FALSE archive=TRUE text=INFO:kept\n';
  expect(answers(reference, 'reference')).toBe(expected);
  expect(answers(mortise, 'cold')).toBe(expected);
  expect(answers(mortise, 'warm')).toBe(expected);
});

test('a cross build asks for what a program gives, and takes it from the cache', () => {
  const sample = project(
    'try_run(code built SOURCES echo.c RUN_OUTPUT_VARIABLE out)\nmessage(STATUS "${code} ${out}")',
    files,
  );
  const { status, stderr } = sample.configure('-DCMAKE_SYSTEM_NAME=Linux');
  expect(status).toBe(1);
  expect(stderr).toMatch(/code\s+code__TRYRUN_OUTPUT/);
  expect(sample.read('TryRunResults.cmake')).toContain('set(code "PLEASE_FILL_OUT-FAILED_TO_RUN"');
  expect(succeeds(sample.configure('-Dcode=9', '-Dcode__TRYRUN_OUTPUT=given')).stdout).toContain('-- 9 given\n');
});

test('a malformed check is an error at its place', () => {
  const calls = [
    'try_compile(r SOURCES a.cpp)',
    'try_compile(r relative needs.c)',
    'try_compile(r SOURCES needs.c COPY_FILE)',
  ];
  const { stderr } = project(calls.join('\n'), files).configure();
  expect(stderr).toMatch(/:3 \(try_compile\):\s+None of the enabled languages/);
  expect(stderr).toMatch(/:4 \(try_compile\):\s+The binary directory of a check must be an absolute/);
  expect(stderr).toMatch(/:5 \(try_compile\):\s+COPY_FILE needs a value/);
});
