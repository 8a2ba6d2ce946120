// What the check cache, running ahead and dry runs do not understand takes the plain way, and they say why.
import fs from 'node:fs';
import os from 'node:os';
import { expect, test } from 'vitest';
import { ask, stateOf } from '../explain/support.ts';
import { mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { workbench } from './workbench.ts';

/** By the name of each check: "hit" or "miss", and the reason. */
function explained(build) {
  const { stdout } = succeeds(mortise(['--check-cache', 'explain', build]));
  const entries = [...stdout.matchAll(/^(hit|miss) +(\w+) at .*\n +(.*)/gm)];
  return Object.fromEntries(entries.map(([, verdict, name, reason]) => [name, `${verdict}: ${reason}`]));
}

test('each hit and miss has its reason, and a second tree is configured as the first was', () => {
  const bench = workbench(
    `function(check name code)
      try_compile(\${name} SOURCE_FROM_CONTENT a.c "\${code}\\nint main(void) { return 0; }" \${ARGN})
    endfunction()
    check(HAVE_plain "")
    check(HAVE_edited "#include <edited.h>" COMPILE_DEFINITIONS -I\${ROOT}/edited)
    check(HAVE_new "#include <new.h>" COMPILE_DEFINITIONS -I\${ROOT}/new)
    check(HAVE_option "" COMPILE_DEFINITIONS -fno-gcse)
    check(HAVE_time "char *now = __TIME__;")
    check(HAVE_thin "" LINK_LIBRARIES \${ROOT}/libthin.a)
    try_run(RUN_code built SOURCES \${ROOT}/where.c COMPILE_DEFINITIONS "-DTREE=\\"\${CMAKE_BINARY_DIR}\\"" RUN_OUTPUT_VARIABLE out)
    set(RUN_tree \${out} CACHE STRING "")
    if(COMMAND cmake_parse_implicit_link_info)
      set(HAVE_functions 1 CACHE STRING "")
    endif()`,
    {
      'edited/edited.h': '',
      'part.c': 'int part;',
      'where.c': '#include <stdio.h>\nint main(void) { char tree[] = TREE; fputs(tree, stdout); }',
    },
  );
  bench.cc('-c', 'part.c');
  succeeds(run('ar', ['rcT', 'libthin.a', 'part.o'], { cwd: bench.at('.') }));
  expect(explained(bench.configure().build).HAVE_plain).toMatch(/^miss: It ran, because no answer is stored/);
  bench.write({ 'edited/edited.h': '#error', 'new/new.h': '' });
  const { build, answers } = bench.configure();
  expect(answers).toMatchObject({ HAVE_edited: 'FALSE', HAVE_new: 'TRUE', HAVE_functions: '1', RUN_tree: build });
  expect(explained(build)).toMatchObject({
    CMAKE_C_COMPILER_ID: expect.stringMatching(/^hit/),
    HAVE_plain: expect.stringMatching(/^hit: It was remembered, and its \d+ inputs are unchanged\.$/),
    HAVE_edited: expect.stringContaining(`because ${bench.at('edited/edited.h')} has changed.`),
    HAVE_new: expect.stringContaining(`appeared or gone below ${bench.at('new')}.`),
    HAVE_option: expect.stringContaining('not remembered, because the option -fno-gcse is not known.'),
    HAVE_time: expect.stringContaining('not remembered, because it uses __TIME__.'),
    HAVE_thin: expect.stringContaining('libthin.a is a thin archive'),
  });
  expect(mortise(['--check-cache', 'explain', bench.at('source')]).stderr).toContain('has made no compiler check');
});

test('verifying finds an answer that a wrapper has made wrong by hiding what it does, and removes it', () => {
  const wrapper = `#include <string.h>\n#include <unistd.h>
    int main(int count, char **words) {
      for (int at = 1; at < count; at++) if (!strcmp(words[at], "-###")) count = 0;
      for (int at = 1; at < count; at++) if (!strcmp(words[at], "-DODD") && !access(MARKER, F_OK)) return 1;
      words[0] = "cc";
      return execvp("cc", words);
    }`;
  const bench = workbench(
    'try_compile(HAVE_odd SOURCE_FROM_CONTENT a.c "int main(void) { return 0; }" COMPILE_DEFINITIONS -DODD)',
    { 'wrapper.c': wrapper },
  );
  bench.cc('wrapper.c', '-o', 'odd-cc', `-DMARKER="${bench.at('marker')}"`);
  const configure = (mode) => bench.configure({ CC: bench.at('odd-cc'), MORTISE_CHECK_CACHE: mode });
  expect(configure('on').answers.HAVE_odd).toBe('TRUE');
  bench.write({ marker: '' });
  expect(() => configure('verify')).toThrow(/had a wrong answer[^]*exit code was remembered as\s+0\s+but is now\s+1/);
  expect(configure('on').answers.HAVE_odd).toBe('FALSE');
  expect(() => configure('verfy')).toThrow(/must be on, off, refresh or\s+verify/);
});

test('running ahead serves any compiler, gets past a lock, ends at a pipe or a maze, and is never seen', () => {
  const bench = workbench(
    `include(CheckIncludeFile)
    file(LOCK \${ROOT}/lock)
    function(checks group)
      foreach(header \${ARGN})
        check_include_file(\${header}.h HAVE_\${group}_\${header})
      endforeach()
    endfunction()
    checks(a stdio stdlib string errno math time)
    set(CMAKE_REQUIRED_LINK_OPTIONS -Wl,-Map=\${ROOT}/map)
    try_compile(broken SOURCE_FROM_CONTENT a.c "not C")
    if(broken)
      check_include_file(stdio.h HAVE_guessed)
    endif()
    unset(CMAKE_REQUIRED_LINK_OPTIONS)
    file(GLOB_RECURSE seen \${CMAKE_BINARY_DIR}/CMakeFiles/CheckIncludeFile.c)
    set(HAVE_seen "\${seen}" CACHE STRING "")
    checks(b stdio stdlib string)
    execute_process(COMMAND echo small OUTPUT_VARIABLE first OUTPUT_STRIP_TRAILING_WHITESPACE)
    file(READ \${ROOT}/pipe\${first} text)
    checks(c stdio stdlib string)
    execute_process(COMMAND echo checks OUTPUT_VARIABLE second OUTPUT_STRIP_TRAILING_WHITESPACE)
    file(GLOB_RECURSE headers FOLLOW_SYMLINKS \${ROOT}/start/\${second}/*.h)
    set(CMAKE_USER_MAKE_RULES_OVERRIDE \${CMAKE_BINARY_DIR}/rules.cmake)
    file(WRITE \${CMAKE_USER_MAKE_RULES_OVERRIDE} "")
    checks(before own)
    file(WRITE \${CMAKE_USER_MAKE_RULES_OVERRIDE} "set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES \${ROOT}/start)")
    checks(after own)`,
    { pipesmall: '', 'start/own.h': '', unknown: '#!/bin/sh\nexec cc -fno-gcse "$@"\n' },
  );
  fs.chmodSync(bench.at('unknown'), 0o755);
  succeeds(run('mkfifo', [bench.at('pipe')]));
  // Two links at each of 40 levels take for ever to walk.
  for (let level = 0; level < 40; level++) {
    fs.mkdirSync(bench.at(`maze/${level}`), { recursive: true });
    for (const name of ['a', 'b']) fs.symlinkSync(`../${level + 1}`, bench.at(`maze/${level}/${name}`));
  }
  fs.symlinkSync('../maze/0', bench.at('start/maze'));
  const { answers, build } = bench.configure({ CC: bench.at('unknown') });
  expect(answers).toMatchObject({ HAVE_c_string: '1', HAVE_seen: '', HAVE_before_own: '', HAVE_after_own: '1' });
  expect(fs.existsSync(bench.at('map'))).toBe(false);
  const reasons = Object.values(explained(build));
  expect(reasons.every((reason) => reason.includes('-fno-gcse is not known'))).toBe(true);
  expect(reasons.some((reason) => reason.includes('started ahead of time'))).toBe(os.availableParallelism() > 1);
});

test('a preview starts no try_run() program that could find the way to a tree', () => {
  const made = project(
    `set(WAY none CACHE STRING "")
    set(file \${CMAKE_SOURCE_DIR}/kept)
    file(WRITE \${CMAKE_BINARY_DIR}/sub/kept "")
    file(CONFIGURE OUTPUT header/way.h CONTENT "#define WAY \\"\${file}\\"")
    set(argument -DWAY=words[1] ARGS \${CMAKE_BINARY_DIR}/CMakeCache.txt)
    set(definition "-DWAY=\\"\${file}\\"")
    set(header -include\${CMAKE_BINARY_DIR}/header/way.h)
    set(environment "-DWAY=getenv(\\"WAY\\")")
    set(folder "-DWAY=\\"CMakeFiles/cmake.check_cache\\"" WORKING_DIRECTORY \${CMAKE_BINARY_DIR})
    if(WAY STREQUAL "environment")
      set(ENV{WAY} \${file})
    endif()
    if(WAY STREQUAL "project")
      try_compile(BUILT PROJECT inner SOURCE_DIR \${CMAKE_SOURCE_DIR}/inner)
    elseif(NOT WAY STREQUAL "none")
      try_run(CODE BUILT SOURCES \${CMAKE_SOURCE_DIR}/write.c COMPILE_DEFINITIONS \${\${WAY}})
    endif()`,
    {
      kept: 'old',
      'inner/CMakeLists.txt':
        'cmake_minimum_required(VERSION 4.3)\nproject(inner NONE)\nadd_custom_target(t ALL touch ${CMAKE_SOURCE_DIR}/new)',
      'write.c':
        '#include <stdio.h>\n#include <stdlib.h>\nint main(int n, char **words) { fputs("new", fopen(WAY, "w")); }',
    },
  );
  succeeds(made.configure());
  const before = stateOf(made.root);
  for (const way of ['argument', 'definition', 'header', 'environment'])
    expect(ask(made, '--what-if', `-DWAY=${way}`).obstacle?.text, way).toContain('runs a try_run() program');
  expect(ask(made, '--what-if', '-DWAY=project').obstacle?.text).toContain('runs a compiler check');
  expect(ask(made, '--what-if', '-DWAY=folder').obstacle).toBeUndefined();
  expect(stateOf(made.root)).toEqual(before);
});

test('a write in the build tree is noticed under every name that leads there', () => {
  const bench = workbench(`
    function(check name header)
      try_compile(\${name} SOURCE_FROM_CONTENT a.c "#include <\${header}>\\nint main(void) { return 0; }"
        COMPILE_DEFINITIONS -I\${ROOT}/view -I\${ROOT}/loose -I\${ROOT}/later/deep)
    endfunction()
    set(tree \${CMAKE_BINARY_DIR})
    file(WRITE \${tree}/inside/old.h "")
    file(MAKE_DIRECTORY \${ROOT}/loose \${tree}/other/deep)
    file(WRITE \${tree}/other/deep/linked.h "")
    file(CREATE_LINK \${tree}/inside \${ROOT}/view SYMBOLIC)
    file(CREATE_LINK \${tree}/target.h \${ROOT}/loose/dangling.h SYMBOLIC)
    file(CREATE_LINK \${tree}/bridge \${ROOT}/later SYMBOLIC)
    function(settle_and_check name header)
      execute_process(COMMAND sleep 0.05)
      check(\${name} \${header})
    endfunction()
    settle_and_check(HAVE_old old.h)
    file(APPEND \${tree}/inside/old.h "#error\\n")
    check(HAVE_old_edited old.h)
    settle_and_check(HAVE_new new.h)
    file(WRITE \${tree}/inside/new.h "")
    check(HAVE_new_written new.h)
    settle_and_check(HAVE_dangling dangling.h)
    file(WRITE \${tree}/target.h "")
    check(HAVE_dangling_written dangling.h)
    settle_and_check(HAVE_linked linked.h)
    file(CREATE_LINK \${tree}/other \${tree}/bridge SYMBOLIC)
    check(HAVE_linked_bridged linked.h)`);
  const { answers, build } = bench.configure();
  expect(answers).toEqual({
    HAVE_old: 'TRUE',
    HAVE_old_edited: 'FALSE',
    HAVE_new: 'FALSE',
    HAVE_new_written: 'TRUE',
    HAVE_dangling: 'FALSE',
    HAVE_dangling_written: 'TRUE',
    HAVE_linked: 'FALSE',
    HAVE_linked_bridged: 'TRUE',
  });
  for (const name of ['old', 'new', 'dangling', 'linked'])
    expect(explained(build)[`HAVE_${name}`]).toContain('It is remembered now');
});
