import fs from 'node:fs';
import { expect, test } from 'vitest';
import { run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

test('Make compiles, preprocesses and assembles single files', () => {
  const sample = project(
    `add_custom_command(OUTPUT made.h COMMAND \${CMAKE_COMMAND} -E echo "int made;" > made.h VERBATIM)
    add_executable(app main.c deep/both.c made.h)
    target_include_directories(app PRIVATE \${CMAKE_BINARY_DIR})
    target_compile_options(app PRIVATE "-DTEXT=\\"a #$b\\"")
    add_library(part deep/both.c)
    add_custom_target(named.s COMMAND \${CMAKE_COMMAND} -E echo "a target")
    add_subdirectory(sub)`,
    {
      'main.c': '#include "made.h"\nchar *text = TEXT;\nint main(void) { return 0; }',
      'deep/both.c': 'int both;',
      'sub/CMakeLists.txt': 'set(CMAKE_SKIP_ASSEMBLY_SOURCE_RULES ON)\nadd_library(inner inner.c)',
      'sub/inner.c': 'int inner;',
    },
    { generator: 'Unix Makefiles', folder: 'with (a, b' },
  );
  succeeds(sample.configure());
  const make = (folder, ...goals) => run('make', ['-C', `${sample.build}/${folder}`, ...goals]);
  expect(succeeds(make('.', '-j2', 'main.i', 'main.s', 'deep/both.o', 'named.s')).stdout).toContain('a target');
  expect(sample.read('CMakeFiles/app.dir/main.c.i')).toMatch(/int made;[^]*text = "a #\$b"/);
  expect(sample.read('CMakeFiles/app.dir/main.c.s')).toContain('main:');
  expect(succeeds(make('sub', '-n', 'inner.o')).stdout).toMatch(/ -c .*inner\.c/);
  succeeds(make('sub', 'inner.o'));
  const objects = fs.readdirSync(sample.build, { recursive: true }).filter((file) => /\.dir\/.*\.o$/.test(file));
  expect(objects.sort()).toEqual([
    'CMakeFiles/app.dir/deep/both.c.o',
    'CMakeFiles/part.dir/deep/both.c.o',
    'sub/CMakeFiles/inner.dir/inner.c.o',
  ]);
  expect(succeeds(make('sub', 'help')).stdout).toMatch(/\.\.\. inner\.o\n\.\.\. inner\.i\n(?!\.\.\.)/);
  expect(make('.', 'absent.o').stderr).toContain("No rule to make target 'absent.o'");
});

test('the fast form of a goal generates a source that it shares with another target', () => {
  const sample = project(
    `add_custom_command(OUTPUT made.txt COMMAND echo made > made.txt)
    add_custom_target(one COMMAND cat made.txt DEPENDS made.txt)
    add_custom_target(two DEPENDS made.txt)`,
    {},
    { generator: 'Unix Makefiles', languages: 'NONE' },
  );
  succeeds(sample.configure());
  expect(succeeds(sample.make('--target', 'one/fast')).stdout).toMatch(/^made$/m);
});

test('RULE_MESSAGES and TARGET_MESSAGES silence Make', () => {
  const sample = project(
    'add_custom_target(quiet ALL COMMAND echo ran)',
    {},
    { generator: 'Unix Makefiles', languages: 'NONE' },
  );
  succeeds(sample.configure('-DCMAKE_RULE_MESSAGES=OFF'));
  expect(sample.make().stdout).toBe('ran\n[100%] Built target quiet\n');
  succeeds(sample.configure('-DCMAKE_TARGET_MESSAGES=OFF'));
  expect(sample.make().stdout).toBe('ran\n');
});
