// The commands for Windows targets, held against CMake's with compilers that are only declared.
import { expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { declaredGcc, declaredMsvc, expectCommandsWith, projectWith } from './declared-toolchains.ts';

const files = ['a.c', 'b.cpp', 'a.rc', 'a.def', 'b.def', 'a.manifest', 'given.obj', 'given.lib', 'sub/s.cpp'];
const languages = 'C CXX';

/** library(NAME TYPE [PROPERTY VALUE]...) */
const libraryMacro = `
  function(library name type)
    add_library(\${name} \${type} a.c b.cpp)
    set_target_properties(\${name} PROPERTIES FOLDER any \${ARGN})
  endfunction()`;

const precompiledHeaders = `${libraryMacro}
  set(CMAKE_DEBUG_POSTFIX d)
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY lib)
  library(alone SHARED PRECOMPILE_HEADERS <x>)
  library(parts OBJECT PRECOMPILE_HEADERS <x>)
  add_executable(whole a.c $<TARGET_OBJECTS:parts>)
  library(donor SHARED PRECOMPILE_HEADERS <x> OUTPUT_NAME other PREFIX pre COMPILE_PDB_OUTPUT_DIRECTORY databases)
  library(named STATIC PRECOMPILE_HEADERS <x> COMPILE_PDB_NAME name PDB_OUTPUT_DIRECTORY unused)
  library(dll SHARED PRECOMPILE_HEADERS_REUSE_FROM donor LINK_FLAGS -flag LINK_OPTIONS -option)
  library(archive STATIC PRECOMPILE_HEADERS_REUSE_FROM named COMPILE_PDB_NAME ignored STATIC_LIBRARY_OPTIONS -option)
  library(chained MODULE PRECOMPILE_HEADERS_REUSE_FROM archive COMPILE_PDB_OUTPUT_DIRECTORY own)
  library(embedded OBJECT PRECOMPILE_HEADERS_REUSE_FROM parts MSVC_DEBUG_INFORMATION_FORMAT Embedded)
  library(indirect SHARED LINK_LIBRARIES embedded)
  library(disabled STATIC PRECOMPILE_HEADERS <x> DISABLE_PRECOMPILE_HEADERS ON)
  library(without STATIC PRECOMPILE_HEADERS_REUSE_FROM disabled)`;

test.each([
  ['Ninja', '4.3', 44],
  ['Ninja Multi-Config', '3.20', 45],
])('precompiled headers and their databases under %s, at version %s', (generator, version, count) => {
  expect(expectCommandsWith(declaredMsvc(), precompiledHeaders, files, { languages, generator, version })).toBe(count);
});

test('a precompiled header has a short name too', () => {
  const lists = `
    add_library(short OBJECT a.c)
    target_precompile_headers(short PRIVATE <x>)`;
  const sample = projectWith(declaredMsvc(), lists, files);
  expect(expectCommandsOfCMake(sample, '-DCMAKE_INTERMEDIATE_DIR_STRATEGY=SHORT')).toBe(2);
});

const properties = `${libraryMacro}
  set(CMAKE_DEBUG_POSTFIX d)
  set(CMAKE_MFC_FLAG 2)
  library(linkerPdb SHARED PDB_NAME name PDB_OUTPUT_DIRECTORY databases VERSION 1.2.3 SOVERSION 4)
  library(folderOnly STATIC COMPILE_PDB_OUTPUT_DIRECTORY databases)
  library(besideArchive STATIC COMPILE_PDB_NAME name ARCHIVE_OUTPUT_DIRECTORY lib PREFIX pre)
  library(besideLinkers OBJECT COMPILE_PDB_NAME_DEBUG name$<CONFIG> PDB_OUTPUT_DIRECTORY databases)
  library(tagged SHARED SOVERSION 4 DLL_NAME_WITH_SOVERSION ON IMPORT_PREFIX import IMPORT_SUFFIX .imp)
  library(untagged SHARED SOVERSION 4 DLL_NAME_WITH_SOVERSION OFF ARCHIVE_OUTPUT_NAME renamed)
  library(runtime STATIC MSVC_RUNTIME_LIBRARY MultiThreaded MSVC_DEBUG_INFORMATION_FORMAT EditAndContinue)
  library(checks STATIC VS_JUST_MY_CODE_DEBUGGING $<CONFIG:Debug> COMPILE_DEFINITIONS _UNICODE)
  set_property(TARGET checks PROPERTY MSVC_RUNTIME_CHECKS UninitializedVariable PossibleDataLoss StackFrameErrorCheck)
  library(twice STATIC)
  set_property(TARGET twice PROPERTY MSVC_RUNTIME_CHECKS RTCsu StackFrameErrorCheck PossibleDataLoss)
  library(oneCheck STATIC MSVC_RUNTIME_CHECKS UninitializedVariable COMPILE_WARNING_AS_ERROR ON)
  if(MSVC)
    library(optimized SHARED INTERPROCEDURAL_OPTIMIZATION ON LINKER_TYPE LLD LINK_WARNING_AS_ERROR ON)
    library(optimizedArchive STATIC INTERPROCEDURAL_OPTIMIZATION ON)
    library(managed SHARED COMMON_LANGUAGE_RUNTIME netcore)
  endif()
  library(everything MODULE WINDOWS_EXPORT_ALL_SYMBOLS ON)
  add_library(listed SHARED a.c a.rc a.def)
  add_library(merged SHARED a.c a.def b.def)
  add_executable(host a.c a.def)
  set_target_properties(host PROPERTIES ENABLE_EXPORTS ON)
  target_link_libraries(everything host)
  add_library(imported SHARED IMPORTED)
  set_target_properties(imported PROPERTIES IMPORTED_LOCATION /bin/i.dll IMPORTED_IMPLIB /lib/i.lib)
  add_executable(app WIN32 b.cpp a.rc a.def a.manifest given.obj)
  target_include_directories(app SYSTEM PRIVATE system)
  target_link_directories(app PRIVATE folder)
  target_link_options(app PRIVATE LINKER:/one,/two)
  target_link_libraries(app tagged untagged imported plain named.lib -flag \${CMAKE_SOURCE_DIR}/given.lib)
  add_executable(other a.c)
  target_link_libraries(other "$<LINK_LIBRARY:WHOLE_ARCHIVE,runtime>" \${CMAKE_SOURCE_DIR}/given.obj)`;

// Between 3.14 and 4.3 lie CMP0091, CMP0092, CMP0117, CMP0141, CMP0184, CMP0197, CMP0202, CMP0203 and CMP0204.
test.each([
  ['MSVC', '4.3', declaredMsvc()],
  ['MSVC', '3.14', declaredMsvc()],
  ['MSVC for ARM64EC', '4.3', declaredMsvc({ architecture: 'ARM64EC' })],
  ['MinGW', '4.3', declaredGcc()],
  ['Cygwin', '4.3', declaredGcc('CYGWIN')],
  ['MSYS', '3.24', declaredGcc('MSYS')],
])('the properties of Windows targets with %s, at version %s', (_, version, toolchain) => {
  expect(expectCommandsWith(toolchain, properties, files, { languages, version })).toBeGreaterThan(45);
});

test('a kernel-mode driver has the folders of CMAKE_WINDOWS_KMDF_VERSION, and no _WINDLL', () => {
  const driver = declaredMsvc({ system: 'WindowsKernelModeDriver' });
  const environment = ['Platform', 'WindowsSdkDir', 'VCToolsInstallDir', 'WindowsSDKLibVersion'];
  driver.text += environment.map((name) => `set(ENV{${name}} /${name})\n`).join('');
  const sample = projectWith(driver, 'add_library(driver SHARED a.c a.rc)', files);
  expect(expectCommandsOfCMake(sample, '-DCMAKE_WINDOWS_KMDF_VERSION=1.15')).toBe(3);
});

test('the expressions for DLLs and databases, and what is installed', () => {
  const lists = `${libraryMacro}
    library(inner SHARED RUNTIME_OUTPUT_DIRECTORY bin DEBUG_POSTFIX d PDB_NAME name)
    library(between STATIC LINK_LIBRARIES inner INTERFACE_LINK_LIBRARIES $<LINK_ONLY:inner>)
    library(outer SHARED LINK_LIBRARIES private)
    library(private SHARED)
    library(plugin MODULE)
    add_library(imported SHARED IMPORTED)
    set_target_properties(imported PROPERTIES IMPORTED_LOCATION /bin/i.dll IMPORTED_IMPLIB /lib/i.lib)
    add_library(stub SHARED IMPORTED)
    set_target_properties(stub PROPERTIES IMPORTED_IMPLIB /lib/stub.lib)
    add_library(unknown UNKNOWN IMPORTED)
    set_target_properties(unknown PROPERTIES IMPORTED_LOCATION /lib/unknown.lib)
    set_property(TARGET imported PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES private)
    add_executable(app a.c)
    target_link_libraries(app between outer imported stub unknown)
    set(text "$<TARGET_RUNTIME_DLLS:app>\\n$<TARGET_RUNTIME_DLL_DIRS:app>\\n$<TARGET_RUNTIME_DLLS:outer>\\n")
    foreach(kind PDB_FILE IMPORT_FILE LINKER_FILE LINKER_IMPORT_FILE LINKER_LIBRARY_FILE)
      foreach(part "" _NAME _DIR _BASE_NAME)
        string(APPEND text "\${kind}\${part} $<TARGET_\${kind}\${part}:inner>\\n")
      endforeach()
    endforeach()
    file(GENERATE OUTPUT values CONTENT "\${text}")
    install(TARGETS app inner between RUNTIME DESTINATION run ARCHIVE DESTINATION link LIBRARY DESTINATION other)
    install(TARGETS plugin RUNTIME DESTINATION run LIBRARY DESTINATION plugins)
    install(TARGETS outer)
    install(FILES $<TARGET_PDB_FILE:inner> DESTINATION run)
    foreach(name app.exe bin/innerd.dll innerd.lib between.lib plugin.dll outer.dll outer.lib bin/name.pdb bin/named.pdb)
      file(WRITE \${CMAKE_BINARY_DIR}/\${name} "")
    endforeach()`;
  const [expected, actual] = [reference, mortise].map((program) => {
    const sample = projectWith(declaredMsvc(), lists, files, { languages });
    succeeds(program(sample.configureArguments));
    succeeds(program(['--install', sample.build, '--prefix', `${sample.root}/prefix`]));
    return `${sample.read('values')}${sample.read('install_manifest.txt')}`.replaceAll(sample.root, '').split('\n');
  });
  expect(actual).toEqual(expected);
  expect(actual).toContain('/prefix/link/innerd.lib');
});

test('what cannot be honoured is named', () => {
  const lists = `${libraryMacro}
    library(runtime STATIC MSVC_RUNTIME_LIBRARY Unheard)
    library(checks STATIC MSVC_RUNTIME_CHECKS Unheard)
    library(linker SHARED LINKER_TYPE MOLD)`;
  const { status, stderr } = projectWith(declaredMsvc(), lists, files, { languages }).configure();
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /MSVC_RUNTIME_LIBRARY of "runtime"[^]*MSVC_RUNTIME_CHECKS of "checks"[^]*LINKER_TYPE of "linker"/,
  );

  const circle = 'add_library(dll SHARED a.c)\ntarget_link_libraries(dll PRIVATE $<TARGET_RUNTIME_DLLS:dll>)';
  expect(projectWith(declaredMsvc(), circle, files).configure().stderr).toContain('depend on its own');

  const converting = projectWith(declaredGcc(), 'add_library(dll SHARED a.c)', files);
  expect(converting.configure('-DCMAKE_GNUtoMS=ON', '-DCMAKE_GNUtoMS_LIB=/lib.bat').stderr).toContain(
    'the GNUtoMS property',
  );
});

test.each([
  ['', '/Ob0 /Od -MDd'],
  ['Release', '/O2 /Ob2 /DNDEBUG -MD'],
])('a check with CMAKE_TRY_COMPILE_CONFIGURATION "%s" compiles with %s', (config, flags) => {
  const lists = `
    set(CMAKE_TRY_COMPILE_CONFIGURATION ${config})
    try_compile(works SOURCES \${CMAKE_SOURCE_DIR}/a.c OUTPUT_VARIABLE output)
    message("\${output}")`;
  for (const program of [reference, mortise]) {
    const { configureArguments } = projectWith(declaredMsvc(), lists, files);
    const { stderr } = succeeds(program(configureArguments, { env: { CMAKE_BUILD_TYPE: 'MinSizeRel' } }));
    expect(stderr.replace(/ +/g, ' ')).toContain(` ${flags} `);
  }
});

test.each(['Ninja', 'Unix Makefiles'])(
  '%s follows the CMAKE_CL_SHOWINCLUDES_PREFIX that a project sets',
  (generator) => {
    const lists = 'set(CMAKE_CL_SHOWINCLUDES_PREFIX "Hinweis:")\nadd_library(parts OBJECT a.c)';
    const sample = projectWith(declaredMsvc(), lists, ['a.c', 'a.h'], { generator });
    sample.write({ 'bin/cl': `#!/bin/sh\necho "Hinweis: ${sample.source}/a.h"\ntouch CMakeFiles/parts.dir/a.c.obj` });
    succeeds(sample.configure());
    expect(succeeds(sample.make()).stdout).not.toContain('Hinweis');
    sample.write({ 'a.h': '/* changed */' });
    expect(succeeds(sample.make()).stdout).toContain('Building');
  },
);

test('an object library that is asked for by name is built without the DLL that it links', () => {
  const lists = 'add_library(dll SHARED a.c)\nadd_library(parts OBJECT a.c)\ntarget_link_libraries(parts dll)';
  const sample = projectWith(declaredMsvc(), lists, files);
  succeeds(sample.configure());
  expect(succeeds(sample.make('--target', 'parts')).stdout.match(/(?:Building|Linking).*/g)).toEqual([
    expect.stringContaining('parts.dir'),
  ]);
});

test("clang-tidy and include-what-you-use are told that the options are cl's", () => {
  const lists = 'set(CMAKE_C_CLANG_TIDY tidy)\nset(CMAKE_C_INCLUDE_WHAT_YOU_USE iwyu)\nadd_library(a a.c)';
  const sample = projectWith(declaredMsvc(), lists, ['a.c']);
  succeeds(sample.configure());
  expect(sample.read('build.ninja')).toMatch(/iwyu --driver-mode=cl .*tidy --extra-arg-before=--driver-mode=cl /);
});
