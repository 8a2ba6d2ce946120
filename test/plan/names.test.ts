import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const files = { 'a.c': '', 'b.c': '', 'c.c': '', 'd.cpp': '', 'sub/e.c': '' };

test('short names of objects are those of CMake', () => {
  const sample = project('add_library(one a.c sub/e.c)\nadd_subdirectory(sub)', {
    ...files,
    'sub/CMakeLists.txt': 'add_library(two e.c ../a.c)',
  });
  expect(expectCommandsOfCMake(sample, '-DCMAKE_INTERMEDIATE_DIR_STRATEGY=SHORT')).toBe(8);
});

test('commands are those of CMake where names are loose', () => {
  const sample = project(
    `set_property(SOURCE a PROPERTY COMPILE_DEFINITIONS BEFORE)
     add_library(loose a.c b.c c)
     set_property(SOURCE b PROPERTY COMPILE_DEFINITIONS AFTER)
     set_property(SOURCE c.c PROPERTY COMPILE_DEFINITIONS IN_FULL)

     # "program" is also a system library here, and the objects of any target bring their language.
     add_library(cxx d.cpp)
     target_link_libraries(cxx program)
     add_executable(program $<TARGET_OBJECTS:cxx>)
     target_link_libraries(program cxx $<$<LINK_LANGUAGE:CXX>:for_cxx>)

     add_library(released STATIC IMPORTED)
     set_target_properties(released PROPERTIES IMPORTED_CONFIGURATIONS RELEASE IMPORTED_LOCATION_RELEASE /r.a
       INTERFACE_COMPILE_DEFINITIONS $<$<CONFIG:Release>:SELECTED>)

     add_subdirectory(sub)
     add_library(objects OBJECT sub/e.c)
     target_link_libraries(objects folders released)
     target_compile_definitions(objects PRIVATE $<TARGET_PROPERTY:PASSED> AGREED=$<TARGET_PROPERTY:AGREED>)`,
    {
      ...files,
      'sub/CMakeLists.txt': `set(CMAKE_INCLUDE_CURRENT_DIR_IN_INTERFACE ON)
        add_library(folders INTERFACE)
        set_target_properties(folders PROPERTIES TRANSITIVE_COMPILE_PROPERTIES INTERFACE_PASSED INTERFACE_PASSED ON_TO_USERS
          COMPATIBLE_INTERFACE_STRING AGREED INTERFACE_AGREED unseen)`,
    },
    { languages: 'C CXX', version: '3.18' },
  );
  expect(expectCommandsOfCMake(sample)).toBe(10);
});

test('objects are installed under their chosen names, whatever they are built as', () => {
  const sample = project(
    `set_property(GLOBAL PROPERTY INSTALL_PARALLEL ON)
     add_library(objects OBJECT a.c b.c c.c)
     set_property(SOURCE a.c PROPERTY OBJECT_NAME first)
     set_property(SOURCE b.c PROPERTY INSTALL_OBJECT_NAME $<LOWER_CASE:SECOND>)
     set_property(TARGET objects PROPERTY INSTALL_OBJECT_ONLY_USE_DESTINATION ON)
     install(TARGETS objects OBJECTS DESTINATION .)`,
    files,
  );
  const env = { CMAKE_INTERMEDIATE_DIR_STRATEGY: 'SHORT' };
  succeeds(mortise([...sample.configureArguments, `-DCMAKE_INSTALL_PREFIX=${sample.root}/prefix`], { env }));
  expect(succeeds(sample.make('--target', 'install/parallel')).stdout).toMatch(/\.o\/\w{8}\/\w{8}\.o/);
  expect(fs.readdirSync(`${sample.root}/prefix`)).toEqual(['c.c.o', 'first.o', 'second.o']);
});

test('a relocatable unity file names neither tree, and an export names the languages of borrowed objects', () => {
  const sample = project(
    `file(TOUCH \${CMAKE_BINARY_DIR}/made.c)
     add_library(objects OBJECT d.cpp)
     add_library(joined sub/e.c made.c $<TARGET_OBJECTS:objects>)
     set_target_properties(joined PROPERTIES UNITY_BUILD ON UNITY_BUILD_RELOCATABLE ON UNITY_BUILD_FILENAME_PREFIX all_)
     export(TARGETS joined FILE joined.cmake)`,
    files,
    { languages: 'C CXX' },
  );
  succeeds(sample.configure());
  succeeds(sample.make());
  expect(sample.read('CMakeFiles/joined.dir/Unity/all_0_c.c').match(/".*"/g)).toEqual([
    '"sub/e.c"',
    '"../../../made.c"',
  ]);
  expect(sample.read('joined.cmake')).toContain('LANGUAGES_NOCONFIG "C;CXX"');
});

test('commands are those of CMake where order is delicate', () => {
  const sample = project(
    `add_library(plugin a.c)
     add_library(host a.c)
     set_property(TARGET host PROPERTY INTERFACE_LINK_LIBRARIES_DIRECT plugin)
     add_executable(explicit a.c)
     target_link_libraries(explicit host plugin)
     add_library(modest a.c)
     target_link_libraries(plugin modest extra)
     set_target_properties(modest PROPERTIES INTERFACE_LINK_LIBRARIES_DIRECT plugin INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE modest)
     add_library(extra SHARED IMPORTED)
     set_target_properties(extra PROPERTIES IMPORTED_LOCATION /x/libextra.so IMPORTED_IMPLIB /x/stub.so INTERFACE_LINK_LIBRARIES modest)
     add_library(linked OBJECT b.c)
     add_library(compiled OBJECT c.c)
     add_executable(implicit a.c)
     target_link_libraries(implicit modest $<LINK_ONLY:linked> $<COMPILE_ONLY:compiled>)

     # The folder of "second" will hold a file that is named like "first".
     add_library(first SHARED a.c)
     add_library(second SHARED a.c)
     add_library(twin SHARED a.c)
     set_target_properties(second twin PROPERTIES LIBRARY_OUTPUT_DIRECTORY other)
     set_target_properties(twin PROPERTIES OUTPUT_NAME first)
     add_executable(shadowed a.c)
     target_link_libraries(shadowed second first)

     add_library(stub SHARED IMPORTED)
     set_property(TARGET stub PROPERTY IMPORTED_IMPLIB /stubs/libstub.so)
     target_link_libraries(first PRIVATE stub)
     set_target_properties(shadowed PROPERTIES BUILD_RPATH_USE_ORIGIN ON RUNTIME_OUTPUT_DIRECTORY bin)

     set(CMAKE_C_COMPILER_ID Clang)
     set(CMAKE_CLANG_VFS_OVERLAY /overlay.yaml)
     set(CMAKE_C_COMPILE_OPTIONS_JMC -JMC)
     set_target_properties(host PROPERTIES VS_JUST_MY_CODE_DEBUGGING ON COMPILE_OPTIONS -option)`,
    files,
  );
  expect(expectCommandsOfCMake(sample)).toBe(23);
});

test("a unity file's IDs do not depend on where the trees lie", () => {
  const sample = project(
    `file(TOUCH \${CMAKE_BINARY_DIR}/made.c)
     add_library(joined a.c \${CMAKE_BINARY_DIR}/made.c)
     set_target_properties(joined PROPERTIES UNITY_BUILD ON UNITY_BUILD_UNIQUE_ID ID)`,
    { 'a.c': '' },
  );
  succeeds(sample.configure());
  expect(sample.read('CMakeFiles/joined.dir/Unity/unity_0_c.c').match(/unity_\w+/g)).toEqual(
    ['SRC_a.c', 'BLD_made.c'].map((name) => `unity_${createHash('md5').update(name).digest('hex')}`),
  );
});
