import fs from 'node:fs';
import { expect, test } from 'vitest';
import { reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const declarations = `
set(CMAKE_C_STANDARD 99)
set(CMAKE_DEBUG_POSTFIX _d)
define_property(TARGET PROPERTY MY_FLAVOUR INITIALIZE_FROM_VARIABLE PROJECT_MY_FLAVOUR)
define_property(TARGET PROPERTY MY_OWNER INHERITED)
set(PROJECT_MY_FLAVOUR mint)
set_property(GLOBAL PROPERTY MY_OWNER everyone)
include_directories(one SYSTEM two)
add_compile_options(-Wall)
add_definitions(-DA=1 -DB -fPIC)
remove_definitions(-DB)
link_libraries(debug dl)
add_library(archive STATIC a.c)
add_library(shared SHARED a.c)
add_library(objects OBJECT a.c)
add_library(headers INTERFACE)
add_library(outside UNKNOWN IMPORTED)
add_library(ns::archive ALIAS archive)
add_executable(program EXCLUDE_FROM_ALL a.c)
add_custom_target(chore ALL COMMAND true SOURCES a.c)
add_dependencies(program shared chore)
include_directories(BEFORE three four)
target_link_libraries(archive PRIVATE shared optimized objects -pthread PUBLIC m INTERFACE $<$<BOOL:1>:x;y>)
target_link_libraries(program ns::archive)
target_include_directories(shared SYSTEM BEFORE PUBLIC inc $<1:/abs>)
target_compile_definitions(shared PRIVATE -DX Y=2 INTERFACE Z)
target_compile_features(shared PUBLIC c_std_11)
target_precompile_headers(objects PRIVATE <stdio.h> a.h)
target_sources(headers INTERFACE FILE_SET HEADERS FILES a.h)
target_sources(archive PRIVATE a.h)
set_target_properties(outside PROPERTIES IMPORTED_CONFIGURATIONS RELEASE IMPORTED_LOCATION_RELEASE /lib/o.a)
set_property(TARGET shared APPEND_STRING PROPERTY COMPILE_OPTIONS -x)
add_custom_command(OUTPUT made.c COMMAND true)
add_test(NAME check COMMAND program WORKING_DIRECTORY /tmp)
add_subdirectory(sub SYSTEM)
set_source_files_properties(a.c DIRECTORY sub PROPERTIES LABELS far)
aux_source_directory(. found)
set_property(TARGET shared PROPERTY COMPILE_DEFINITIONS "")
target_compile_definitions(shared PRIVATE AFTER_EMPTY)

function(show)
  get_property(value \${ARGN})
  get_property(isSet \${ARGN} SET)
  file(APPEND \${CMAKE_BINARY_DIR}/seen.txt "\${ARGN} \${isSet} \${value}\\n")
endfunction()
foreach(target archive shared objects headers outside ns::archive program chore inner)
  foreach(name NAME TYPE IMPORTED ALIASED_TARGET SOURCES C_STANDARD DEBUG_POSTFIX MY_FLAVOUR MY_OWNER SYSTEM
      EXCLUDE_FROM_ALL POSITION_INDEPENDENT_CODE MANUALLY_ADDED_DEPENDENCIES HEADER_SET HEADER_DIRS)
    show(TARGET \${target} PROPERTY \${name})
  endforeach()
  foreach(name LINK_LIBRARIES INCLUDE_DIRECTORIES SYSTEM_INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS
      COMPILE_FEATURES PRECOMPILE_HEADERS HEADER_SETS)
    show(TARGET \${target} PROPERTY \${name})
    show(TARGET \${target} PROPERTY INTERFACE_\${name})
  endforeach()
endforeach()
foreach(name COMPILE_DEFINITIONS INCLUDE_DIRECTORIES BUILDSYSTEM_TARGETS IMPORTED_TARGETS SUBDIRECTORIES TESTS
    LINK_OPTIONS LINK_DIRECTORIES)
  show(DIRECTORY PROPERTY \${name})
  show(DIRECTORY sub PROPERTY \${name})
endforeach()
show(TARGET outside PROPERTY LOCATION)
show(SOURCE made.c PROPERTY GENERATED)
show(SOURCE a.c PROPERTY LANGUAGE)
show(SOURCE a.c TARGET_DIRECTORY inner PROPERTY LABELS)
show(TEST check PROPERTY WORKING_DIRECTORY)
show(CACHE CMAKE_BUILD_TYPE PROPERTY TYPE)
foreach(standard C C90 C99 C11 CXX CXX98 CXX11 CXX14)
  show(GLOBAL PROPERTY CMAKE_\${standard}_KNOWN_FEATURES)
endforeach()
show(VARIABLE PROPERTY CMAKE_C_COMPILE_FEATURES)
show(VARIABLE PROPERTY found)
show(VARIABLE PROPERTY archive_LIB_DEPENDS)
`;

test.each(['3.10', '4.3'])('commands leave the properties that CMake does, with the policies of %s', (version) => {
  const files = { 'a.c': '', 'a.h': '', 'sub/CMakeLists.txt': 'add_library(inner ../a.c)' };
  const sample = project(declarations, files, { version });
  succeeds(reference([...sample.configureArguments, '-DCMAKE_BUILD_TYPE=Debug']));
  const theirs = sample.read('seen.txt');
  fs.rmSync(sample.build, { recursive: true });
  succeeds(sample.configure('-DCMAKE_BUILD_TYPE=Debug'));
  expect(sample.read('seen.txt')).toBe(theirs);
});

test('each misuse is reported at its line with its cause', () => {
  const misuses = {
    'add_library(lib INTERFACE)': 'is taken by an interface library',
    'add_executable(a::b a.c)': 'holds a colon',
    'add_custom_target(all)': 'its own target named "all"',
    'target_link_libraries(lib PRIVATE m)': 'only the INTERFACE keyword',
    'target_include_directories(lib inc)': 'must come before "inc"',
    'target_sources(lib INTERFACE FILE_SET Bad TYPE HEADERS)': 'cannot name a file set',
    'set_property(TARGET lib PROPERTY TYPE x)': 'can be read but not set',
    'set_target_properties(lib PROPERTIES A)': 'one is incomplete',
    'get_target_property(x absent A)': 'no target named "absent"',
    'add_custom_command(OUTPUT x APPEND COMMAND y)': 'needs an earlier custom command',
    'add_subdirectory(absent)': 'does not exist',
    'add_test(NAME t)': 'COMMAND and a program',
    'install(FILES a)': 'DESTINATION or TYPE',
    'install(DIRECTORY . DESTINATION d PATTERN x COMPONENT c)': 'cannot follow a PATTERN',
    'export(EXPORT absent)': 'no export set "absent"',
  };
  const lists = ['add_library(lib INTERFACE)', ...Object.keys(misuses)].join('\n');
  const { status, stderr } = project(lists, {}, { languages: 'NONE' }).configure();
  const errors = stderr.replace(/\s+/g, ' ').split('CMake Error at ').slice(1);
  expect(status).toBe(1);
  expect(errors).toHaveLength(Object.keys(misuses).length);
  for (const [index, cause] of Object.values(misuses).entries()) {
    for (const part of [`CMakeLists.txt:${index + 4} `, cause]) expect(errors[index]).toContain(part);
  }
});

test('a message keeps its empty lines, and a missing file does not keep a command from running', () => {
  const lists = `message(WARNING "a\\n\\nb")
execute_process(COMMAND echo ran OUTPUT_FILE nowhere/log INPUT_FILE nothing RESULT_VARIABLE result)
message(STATUS "result \${result}")`;
  const { stdout, stderr } = succeeds(project(lists, {}, { languages: 'NONE' }).configure());
  expect(stderr).toContain('  a\n\n\n\n  b\n');
  expect(stdout).toMatch(/without its INPUT_FILE.*without its OUTPUT_FILE/s);
  expect(stdout).toContain('ran\n-- result 0\n');
});
