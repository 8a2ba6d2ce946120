import { describe, expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled } from '../support/programs.ts';
import { project } from '../support/project.ts';

const files = {
  'a.c': '',
  'b.c': '',
  'c.cpp': '',
  'd.cpp': '',
  's.S': '',
  'inc/h.h': '',
  'sys/h.h': '',
  'sub/e.c': '',
  'x.def': '',
};

/** Every source of flags, each with a value that shows where it ends up. */
const everySetting = `
set(CMAKE_BUILD_TYPE Custom)
foreach(name C_FLAGS CXX_FLAGS EXE_LINKER_FLAGS SHARED_LINKER_FLAGS MODULE_LINKER_FLAGS STATIC_LINKER_FLAGS C_LINK_FLAGS)
  set(CMAKE_\${name} -\${name})
  set(CMAKE_\${name}_CUSTOM -\${name}_CUSTOM)
endforeach()
set(CMAKE_C_LINK_PIE_SUPPORTED ON)
set(CMAKE_C_STANDARD_LIBRARIES -standard)
set(CMAKE_C_STANDARD_LINK_DIRECTORIES /standard/lib)
set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES /standard/include)
set(CMAKE_COLOR_DIAGNOSTICS ON)
set(CMAKE_INCLUDE_CURRENT_DIR ON)
add_definitions(-raw -DOLD=1)
include_directories(SYSTEM sys)
include_directories(inc /usr/include)
add_executable(program WIN32 MACOSX_BUNDLE a.c b.c x.def)
add_library(shared SHARED a.c x.def)
add_library(module MODULE a.c c.cpp)
add_library(static STATIC a.c)
add_library(framework SHARED a.c)
set_target_properties(framework PROPERTIES FRAMEWORK ON OUTPUT_NAME other CUSTOM_POSTFIX _c DEFINE_SYMBOL BUILDING)
set_target_properties(program shared module static PROPERTIES
  LINK_FLAGS -LINK_FLAGS LINK_FLAGS_CUSTOM -LINK_FLAGS_CUSTOM LINK_OPTIONS "-a;LINKER:-z,defs;SHELL:-b -a;-a"
  STATIC_LIBRARY_FLAGS -STATIC_FLAGS STATIC_LIBRARY_OPTIONS -STATIC_OPTIONS ENABLE_EXPORTS ON
  POSITION_INDEPENDENT_CODE ON LINKER_TYPE LLD LINK_WARNING_AS_ERROR ON COMPILE_WARNING_AS_ERROR ON
  COMPILE_FLAGS -COMPILE_FLAGS COMPILE_OPTIONS "-x;SHELL:-include h.h;-x;$<$<COMPILE_LANGUAGE:CXX>:-cxx>"
  C_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON C_STANDARD 11 CXX_EXTENSIONS OFF LINK_DIRECTORIES /links
  VERSION 1.2.3 SOVERSION 4 C_COMPILER_LAUNCHER launch C_LINKER_LAUNCHER launch INSTALL_RPATH "$ORIGIN/../a/long/way/to/the/libraries")
set_source_files_properties(b.c PROPERTIES COMPILE_DEFINITIONS "OWN=\\"a b\\"" COMPILE_FLAGS -own COMPILE_OPTIONS -option INCLUDE_DIRECTORIES /own)
target_link_libraries(module PRIVATE program shared framework static)
install(TARGETS module DESTINATION lib)
add_compile_definitions(LATE)
`;

function expectSameCommands(lists, options, ...args) {
  expect(expectCommandsOfCMake(project(lists, files, { languages: 'C CXX', ...options }), ...args)).toBeGreaterThan(2);
}

describe('commands are those of CMake', () => {
  test.each(['3.13', '4.3'])('with every source of flags, at version %s', (version) =>
    expectSameCommands(everySetting, { version }),
  );

  test.skipIf(!isInstalled('x86_64-w64-mingw32-g++'))('for Windows with MinGW', () =>
    expectSameCommands(
      everySetting,
      {},
      '-DCMAKE_SYSTEM_NAME=Windows',
      '-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc',
      '-DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++',
    ),
  );

  test.skipIf(!isInstalled('clang++'))('for macOS', () =>
    expectSameCommands(
      everySetting,
      {},
      ...[
        'SYSTEM_NAME=Darwin',
        'SYSTEM_VERSION=22',
        'C_COMPILER=clang',
        'CXX_COMPILER=clang++',
        'OSX_ARCHITECTURES=arm64',
        'OSX_DEPLOYMENT_TARGET=13',
        'OSX_SYSROOT=/tmp',
      ]
        .concat(
          'C_COMPILER_TARGET=arm64-apple-macos13',
          'CXX_COMPILER_TARGET=arm64-apple-macos13',
          'TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY',
          'INSTALL_NAME_TOOL=true',
        )
        .map((setting) => `-DCMAKE_${setting}`),
    ),
  );

  test.each(['3.16', '4.3'])('with standards, features and extensions, at version %s', (version) =>
    expectSameCommands(
      `foreach(standard "" 98 14 17 20 26)
         foreach(extensions "" ON OFF)
           foreach(feature cxx_constexpr cxx_std_20)
             set(name t\${standard}_\${extensions}_\${feature})
             add_library(\${name} OBJECT c.cpp)
             set_property(TARGET \${name} PROPERTY CXX_STANDARD \${standard})
             set_property(TARGET \${name} PROPERTY CXX_EXTENSIONS \${extensions})
             target_compile_features(\${name} PRIVATE \${feature})
           endforeach()
         endforeach()
       endforeach()`,
      { version },
    ),
  );

  test('with objects as libraries, and header sets to verify', () =>
    expectSameCommands(
      `add_library(objects OBJECT b.c)
       add_library(part STATIC a.c)
       target_sources(part PUBLIC FILE_SET HEADERS BASE_DIRS inc FILES inc/h.h PRIVATE FILE_SET own TYPE HEADERS BASE_DIRS sys FILES sys/h.h)
       target_compile_definitions(part PUBLIC SHOWN PRIVATE HIDDEN)
       target_link_libraries(part INTERFACE m $<TARGET_OBJECTS:objects>)
       set_target_properties(part PROPERTIES VERIFY_INTERFACE_HEADER_SETS ON VERIFY_PRIVATE_HEADER_SETS ON PRIVATE_HEADER_SETS_TO_VERIFY own)
       add_executable(app c.cpp)
       target_link_libraries(app part)`,
      {},
    ));

  test('with precompiled headers, unity builds, assembly, IPO and link features', () =>
    expectSameCommands(
      `enable_language(ASM)
       add_library(one STATIC a.c b.c c.cpp d.cpp s.S sub/e.c)
       target_precompile_headers(one PUBLIC <stddef.h> inc/h.h)
       set_target_properties(one PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 2 INTERPROCEDURAL_OPTIMIZATION ON)
       add_library(two STATIC c.cpp)
       target_precompile_headers(two REUSE_FROM one)
       add_library(three STATIC sub/e.c)
       set_source_files_properties(sub/e.c PROPERTIES LANGUAGE CXX SKIP_PRECOMPILE_HEADERS ON)
       add_library(direct INTERFACE)
       set_property(TARGET direct PROPERTY INTERFACE_LINK_LIBRARIES_DIRECT three)
       add_executable(whole a.c)
       target_link_libraries(whole "$<LINK_LIBRARY:WHOLE_ARCHIVE,one,two>" one direct "$<$<LINK_LANGUAGE:CXX>:m>")
       add_executable(grouped a.c)
       target_link_libraries(three PUBLIC two m)
       target_link_libraries(grouped three "$<LINK_GROUP:RESCAN,one,two>" dl)`,
      {},
    ));
});
