// The shell and the checkers that a build runs, and the order of what it generates. The expectations are CMake's.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { isInstalled, mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const exists = (sample, file) => fs.existsSync(`${sample.build}/${file}`);

test("Ninja runs a rule's commands in one shell, and installs the configuration that it built", () => {
  const sample = project(
    `add_custom_command(OUTPUT table.txt COMMAND cp \${CMAKE_SOURCE_DIR}/table.txt . DEPENDS table.txt)
    add_custom_target(stage ALL COMMAND mkdir -p inner COMMAND cd inner COMMAND ! false COMMAND touch mark
      DEPENDS \${CMAKE_BINARY_DIR}/table.txt)
    install(CODE [[message(STATUS "chose \${CMAKE_INSTALL_CONFIG_NAME}")]])
    install(FILES table.txt DESTINATION .)
    add_subdirectory(part)`,
    {
      'table.txt': 'one',
      'part/CMakeLists.txt': `add_custom_command(OUTPUT made COMMAND touch made CODEGEN)
        add_custom_target(maker ALL DEPENDS made)`,
    },
    { languages: 'NONE', generator: 'Ninja Multi-Config' },
  );
  succeeds(sample.configure());
  const ninja = (...goals) => succeeds(run('ninja', ['-C', sample.build, ...goals]));
  ninja('part/codegen');
  expect([exists(sample, 'part/made'), exists(sample, 'inner')]).toEqual([true, false]);
  ninja();
  sample.write({ 'table.txt': 'two' });
  ninja();
  expect([exists(sample, 'inner/mark'), sample.read('table.txt')]).toEqual([true, 'two']);
  const env = { HOME: sample.root, DESTDIR: '~/stage' };
  const installing = mortise(['--install', sample.build, '--prefix=/usr'], { env, cwd: sample.source });
  expect(installing.stdout).toContain('chose Debug');
  expect(fs.readdirSync(`${sample.root}/stage/usr`)).toEqual(['table.txt']);
  const script = ['-DCMAKE_INSTALL_PREFIX=~/prefix', '-P', `${sample.build}/cmake_install.cmake`];
  succeeds(mortise(script, { env: { HOME: sample.root }, cwd: sample.source }));
  expect(fs.readdirSync(`${sample.root}/prefix`)).toEqual(['table.txt']);
  fs.cpSync(sample.build, `${sample.root}/copy`, { recursive: true });
  expect(mortise(['--build', `${sample.root}/copy`, '--', '--version']).stderr).toMatch(/copied from\s+\S+\/build\n/);
});

test.each(['Ninja', 'Ninja Multi-Config', 'Unix Makefiles'])(
  '%s restores lost scripts, and keeps edited ones',
  (generator) => {
    const files = { 'a b/CMakeLists.txt': 'add_test(NAME t COMMAND true)' };
    const sample = project('enable_testing()\nadd_subdirectory("a b")', files, { languages: 'NONE', generator });
    succeeds(sample.configure());
    for (const lost of ['a b/cmake_install.cmake', 'a b/CTestTestfile.cmake']) {
      fs.rmSync(`${sample.build}/${lost}`);
      succeeds(sample.make());
      expect(exists(sample, lost), lost).toBe(true);
    }
    fs.appendFileSync(`${sample.build}/cmake_install.cmake`, '# edited');
    expect(succeeds(sample.make()).output).not.toContain('Configuring');
    expect(sample.read('cmake_install.cmake')).toContain('# edited');
  },
);

test.each(['Ninja', 'Unix Makefiles'])('with %s, checkers are quiet when they pass, and must exist', (generator) => {
  const tidy = `echo chatter >&2
    for word; do case $word in --export-fixes=*) echo fixes > "\${word#*=}" ;; *bad.c) exit 1 ;; esac; done`;
  const sample = project(
    `set(CMAKE_C_CLANG_TIDY sh \${CMAKE_SOURCE_DIR}/tidy)
    set(CMAKE_C_CLANG_TIDY_EXPORT_FIXES_DIR \${CMAKE_BINARY_DIR}/fixes)
    set(CMAKE_C_CPPLINT false)
    add_subdirectory(sub)
    add_library(bad bad.c)
    add_library(unchecked sub/good.c)
    set_property(TARGET unchecked PROPERTY C_INCLUDE_WHAT_YOU_USE absent-checker)`,
    { tidy, 'bad.c': '', 'sub/good.c': '', 'sub/CMakeLists.txt': 'add_library(good good.c)' },
    { generator },
  );
  succeeds(sample.configure());
  const build = (target) => run(generator === 'Ninja' ? 'ninja' : 'make', ['-C', sample.build, target]);
  expect(succeeds(build('good')).output).not.toContain('chatter');
  expect(sample.read('fixes/sub/CMakeFiles/good.dir/good.c.o.yaml')).toBe('fixes\n');
  expect(build('bad')).toMatchObject({ status: expect.toSatisfy(Boolean), output: expect.stringContaining('chatter') });
  expect(build('unchecked').status).not.toBe(0);
});

test.skipIf(!isInstalled('gfortran'))('a Fortran object waits for modules, and not for their library', () => {
  const sample = project(
    `set(CMAKE_Fortran_MODULE_DIRECTORY \${CMAKE_BINARY_DIR})
    foreach(name low middle high)
      add_library(\${name} \${name}.f90)
    endforeach()
    target_link_libraries(middle PRIVATE low)
    target_link_libraries(high PRIVATE middle)`,
    { 'low.f90': 'module low\nend module', 'middle.f90': '', 'high.f90': 'module high\nuse low\nend module' },
    { languages: 'Fortran' },
  );
  succeeds(sample.configure());
  succeeds(sample.make('--target', 'CMakeFiles/high.dir/high.f90.o'));
  expect([exists(sample, 'high.mod'), exists(sample, 'liblow.a')]).toEqual([true, false]);
});

test.skipIf(!isInstalled('qmake6'))("Qt's tools wait for what they read, and are cleaned (needs qt6-base-dev)", () => {
  const sample = project(
    `find_package(Qt6 REQUIRED COMPONENTS Core)
    set(CMAKE_GLOBAL_AUTORCC_TARGET ON)
    add_custom_target(switches COMMAND echo "#define ALARM" > switches.h VERBATIM)
    add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/made COMMAND echo text > \${CMAKE_SOURCE_DIR}/made)
    add_library(gauge gauge.h files.qrc)
    set_target_properties(gauge PROPERTIES AUTOMOC ON AUTORCC ON AUTOMOC_COMPILER_PREDEFINES OFF)
    target_include_directories(gauge PRIVATE \${CMAKE_BINARY_DIR})
    add_dependencies(gauge switches)
    add_custom_target(reader DEPENDS \${CMAKE_BINARY_DIR}/gauge_autogen/timestamp)`,
    {
      'gauge.h':
        '#include "switches.h"\nclass Gauge : public QObject {\nQ_OBJECT\n#ifdef ALARM\nsignals: void alarm();\n#endif\n};',
      'files.qrc': '<RCC/>',
    },
    { languages: 'CXX' },
  );
  succeeds(sample.configure());
  sample.write({ 'files.qrc': '<RCC><qresource><file>made</file></qresource></RCC>' });
  succeeds(sample.make('--target', 'gauge_autogen_timestamp_deps'));
  expect([exists(sample, 'switches.h'), exists(sample, 'gauge_autogen/timestamp')]).toEqual([true, false]);
  succeeds(sample.make('--target', 'reader'));
  expect(sample.read('gauge_autogen/EWIEGA46WW/moc_gauge.cpp')).toContain('alarm');
  expect(exists(sample, 'gauge_autogen/include'), "Qt's QML rules list this folder").toBe(true);
  succeeds(sample.make('--target', 'autorcc'));
  expect(sample.read('gauge_autogen/EWIEGA46WW/qrc_files.cpp')).toContain('made');
  succeeds(sample.make('--target', 'clean'));
  expect(exists(sample, 'gauge_autogen')).toBe(false);
});
