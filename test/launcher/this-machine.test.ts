// A project's whole way on the system that runs the test, with its own compiler and build tools.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dist, mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const isWindows = process.platform === 'win32';
const generatorsBySystem = { win32: ['Ninja', 'Visual Studio 17 2022'], darwin: ['Ninja', 'Unix Makefiles', 'Xcode'] };
const generators = generatorsBySystem[process.platform] ?? ['Ninja'];

const lists = (word) => `cmake_minimum_required(VERSION 4.3)
  project(sample VERSION 1.0 LANGUAGES C)
  include(CheckIncludeFile)
  check_include_file(stdio.h HAVE_STDIO)
  check_include_file(no_such.h HAVE_NO_SUCH)
  message(STATUS "\${CMAKE_C_COMPILER_ID} [\${HAVE_STDIO}|\${HAVE_NO_SUCH}] \${CMAKE_COMMAND}")
  add_custom_command(OUTPUT copy.c DEPENDS part.c VERBATIM
    COMMAND \${CMAKE_COMMAND} -E copy \${PROJECT_SOURCE_DIR}/part.c copy.c)
  add_library(part SHARED copy.c)
  set_target_properties(part PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)
  target_compile_definitions(part PRIVATE [[WORD="${word}"]])
  add_executable(app main.c)
  target_link_libraries(app PRIVATE part)
  set_target_properties(app PROPERTIES INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/../lib)
  enable_testing()
  add_test(NAME speaks COMMAND app)
  set_tests_properties(speaks PROPERTIES PASS_REGULAR_EXPRESSION ${word})
  install(TARGETS app part LIBRARY DESTINATION lib)
  set(CPACK_PACKAGE_FILE_NAME packed)
  include(CPack)`;

const sources = {
  'part.c': 'const char *part(void) { return WORD; }\n',
  'main.c': '#include <stdio.h>\nconst char *part(void);\nint main(void) { puts(part()); return 0; }\n',
};

test.each(generators)('%s builds, configures again, tests, installs and packages', (generator) => {
  const sample = project('', { ...sources, 'CMakeLists.txt': lists('first') }, { generator, folder: 'Zoë Smith' });
  // Visual Studio is the default on Windows; Ninja would take whichever compiler is first on PATH.
  const compiler = isWindows && generator === 'Ninja' ? ['-DCMAKE_C_COMPILER=cl'] : [];
  const { stdout } = succeeds(sample.configure('-DCMAKE_BUILD_TYPE=Release', ...compiler));
  expect(stdout).toContain(isWindows ? `MSVC [1|] ${dist}/libexec/mortise.exe` : `[1|] ${dist}/libexec/mortise`);
  succeeds(sample.make('--config', 'Release'));
  sample.write({ 'CMakeLists.txt': lists('second') });
  // MSBuild has read its projects by the time that they are written again.
  if (generator.startsWith('Visual Studio')) succeeds(sample.make('--config', 'Release', '--target', 'ZERO_CHECK'));
  succeeds(sample.make('--config', 'Release'));

  succeeds(run(`${dist}/libexec/ctest`, ['-C', 'Release', '--no-tests=error'], { cwd: sample.build }));
  succeeds(mortise(['--install', sample.build, '--config', 'Release', '--prefix', `${sample.root}/prefix`]));
  expect(succeeds(run(`${sample.root}/prefix/bin/app`)).stdout).toBe('second\n');
  succeeds(run(`${dist}/libexec/cpack`, ['-C', 'Release', '-G', 'ZIP'], { cwd: sample.build }));
  expect(fs.readFileSync(`${sample.build}/packed.zip`, 'latin1')).toContain('packed/bin/app');
});
