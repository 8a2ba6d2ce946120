import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled, mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const clang = ['22', '19', '16'].find(
  (version) => isInstalled(`clang-scan-deps-${version}`) && isInstalled(`clang++-${version}`),
);
const compiler = `-DCMAKE_CXX_COMPILER=clang++-${clang}`;
const sample = (lists, files, options) =>
  project(`set(CMAKE_CXX_STANDARD 20)\n${lists}`, files, { languages: 'CXX', ...options });

const lists = `
  add_library(units SHARED)
  target_sources(units PUBLIC FILE_SET CXX_MODULES FILES units.cppm)
  add_library(shapes SHARED area.cpp)
  target_sources(shapes PUBLIC FILE_SET CXX_MODULES FILES shapes.cppm sides.cpp)
  target_compile_definitions(shapes PRIVATE SIDES=2)
  target_link_libraries(shapes PRIVATE units)
  add_executable(app main.cpp plain.cpp)
  set_source_files_properties(plain.cpp PROPERTIES CXX_SCAN_FOR_MODULES OFF)
  target_link_libraries(app shapes)`;
const packaged = `${lists}
  target_compile_features(units PUBLIC cxx_std_20)
  target_sources(units PUBLIC FILE_SET HEADERS FILES scale.h)
  set_target_properties(shapes PROPERTIES INSTALL_RPATH $ORIGIN)
  install(TARGETS shapes units EXPORT geo FILE_SET HEADERS FILE_SET CXX_MODULES DESTINATION modules
    CXX_MODULES_BMI DESTINATION compiled)
  install(EXPORT geo NAMESPACE geo:: FILE geoConfig.cmake DESTINATION lib/cmake/geo CXX_MODULES_DIRECTORY lists)`;
const importing = `
  find_package(geo REQUIRED)
  get_target_property(modules geo::units IMPORTED_CXX_MODULES_RELEASE)
  message(STATUS "modules: \${modules}")
  add_executable(app main.cpp)
  target_link_libraries(app geo::shapes)`;
const files = {
  'scale.h': '#define SCALE 10\n',
  'units.cppm': 'module;\n#include "scale.h"\nexport module units;\nexport constexpr int scale = SCALE;',
  'shapes.cppm': 'export module shapes;\nexport import :sides;\nexport int area();',
  'sides.cpp': 'export module shapes:sides;\nimport units;\nexport constexpr int side = SIDES * scale;',
  'area.cpp': 'module shapes;\nint area() { return side * side; }',
  'plain.cpp': 'int zero() { return 0; }',
  'main.cpp':
    'extern "C" int printf(const char *, ...);\nimport shapes;\nint main() { printf("%d %d", side, area()); }',
};

describe.skipIf(!clang)('C++ modules (needs Clang 16 or later, with clang-scan-deps)', () => {
  test('imports order the build across targets, and a change rebuilds only what it reaches', () => {
    const tree = sample(lists, files, { folder: 'with space' });
    const rebuild = () => {
      const compiled = succeeds(tree.make()).output.match(/(?<=Building CXX object .*\/)[^/\n]+(?=\.o$)/gm) ?? [];
      return [compiled.sort().join(' '), tree.run('app').stdout];
    };
    expect(expectCommandsOfCMake(tree, compiler)).toBeGreaterThan(10);
    expect(rebuild()[1]).toBe('20 400');
    expect(tree.make().output).toContain('no work to do');
    tree.write({ 'scale.h': '#define SCALE 1\n' });
    expect(rebuild()).toEqual(['area.cpp main.cpp shapes.cppm sides.cpp units.cppm', '2 4']);
    tree.write({ 'area.cpp': 'module shapes;\nimport units;\nint area() { return scale; }' });
    expect(rebuild()).toEqual(['area.cpp', '2 1']);

    const faults = [
      [
        'sides.cpp',
        'export module shapes:sides;\nimport shapes;',
        /import each other: shapes -> shapes:sides -> shapes/,
      ],
      ['area.cpp', 'export module stray;', /area\.cpp provides the module "stray"/],
      ['units.cppm', '', /units\.cppm is in a CXX_MODULES file set/],
    ];
    for (const [name, text, message] of faults) {
      tree.write({ ...files, [name]: text });
      expect(tree.make()).toMatchObject({ status: 1, output: expect.stringMatching(message) });
    }
  });

  test.each([
    ['Mortise', 'CMake', mortise, reference],
    ['CMake', 'Mortise', reference, mortise],
  ])('a package that %s installs is imported by %s, also after a move', (_, __, exporter, importer) => {
    const library = sample(packaged, files, { folder: 'with space' });
    const [prefix, moved] = [`${library.root}/prefix`, `${library.root}/moved`];
    succeeds(exporter([...library.configureArguments, compiler, '-DCMAKE_BUILD_TYPE=Release']));
    succeeds(exporter(['--build', library.build]));
    succeeds(exporter(['--install', library.build, '--prefix', prefix]));
    fs.renameSync(prefix, moved);
    expect(fs.readdirSync(`${moved}/compiled`).sort()).toEqual(['shapes-sides.pcm', 'shapes.pcm', 'units.pcm']);

    const user = sample(importing, files);
    const { stdout } = succeeds(importer([...user.configureArguments, compiler, `-DCMAKE_PREFIX_PATH=${moved}`]));
    expect(stdout).toContain(`modules: units=${moved}/modules/units.cppm,${moved}/compiled/units.pcm\n`);
    succeeds(importer(['--build', user.build]));
    expect(user.run('app').stdout).toBe('20 400');
  });

  test('a build tree and a .cps file offer modules too, and they are compiled in the dialect of their users', () => {
    const library = sample(
      `${packaged}
      export(EXPORT geo NAMESPACE geo:: FILE geoConfig.cmake CXX_MODULES_DIRECTORY lists)
      add_library(one)
      target_sources(one PUBLIC FILE_SET CXX_MODULES FILES one.cppm)
      install(TARGETS one EXPORT one FILE_SET CXX_MODULES DESTINATION modules)
      install(PACKAGE_INFO one EXPORT one CXX_MODULES_DIRECTORY lists)`,
      { ...files, 'one.cppm': 'export module one;\nexport int one() { return 1; }' },
    );
    const prefix = `${library.root}/prefix`;
    succeeds(library.configure(compiler, '-DCMAKE_BUILD_TYPE=Release', `-DCMAKE_INSTALL_PREFIX=${prefix}`));
    succeeds(library.make('--target', 'install'));
    const user = sample(
      `set(CMAKE_CXX_STANDARD 23)
      set(CMAKE_CXX_EXTENSIONS OFF)
      ${importing}
      find_package(one REQUIRED)
      add_executable(other other.cpp)
      target_link_libraries(other one::one)`,
      { ...files, 'other.cpp': 'import one;\nint main() { return one(); }' },
    );
    const { stdout } = succeeds(
      user.configure(compiler, `-Dgeo_DIR=${library.build}`, `-DCMAKE_PREFIX_PATH=${prefix}`),
    );
    expect(stdout).toContain(`units=${library.source}/units.cppm,${library.build}/CMakeFiles/units.dir/units.pcm\n`);
    succeeds(user.make());
    expect([user.run('app').stdout, user.run('other').status]).toEqual(['20 400', 1]);
    expect(user.make().output).toContain('no work to do');
  });

  test('compiler checks in a scanned project give their answers, also from the cache', () => {
    const checks = `set(CMAKE_CXX_SCAN_FOR_MODULES ON)
      include(CheckCXXSourceCompiles)
      check_cxx_source_compiles("consteval int f() { return 0; } int main() { return f(); }" GOOD)
      check_cxx_source_compiles("int main() { return absent; }" BAD)
      message(STATUS "answers: [\${GOOD}] [\${BAD}]")`;
    const tree = sample(checks);
    for (const args of [[], ['--fresh']])
      expect(succeeds(tree.configure(compiler, ...args)).stdout).toContain('answers: [1] []');
  });

  test('what is not supported is named', () => {
    const tree = sample(`${lists}\nset_target_properties(app PROPERTIES CXX_MODULE_STD ON)`, files);
    expect(tree.configure(compiler).stderr.replace(/\s+/g, ' ')).toContain('does not support "import std"');
  });
});

test('modules are refused with Make, where a plain C++20 project still works', () => {
  const options = { generator: 'Unix Makefiles' };
  expect(sample(lists, files, options).configure().stderr.replace(/\s+/g, ' ')).toContain(
    'builds modules only with Ninja',
  );
  succeeds(sample('add_library(plain plain.cpp)', files, options).configure());
});
