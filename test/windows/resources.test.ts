import { expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { declaredGcc, declaredMsvc, expectCommandsWith } from './declared-toolchains.ts';

const mingw = 'x86_64-w64-mingw32';
const withMingw = [
  '-DCMAKE_SYSTEM_NAME=Windows',
  `-DCMAKE_C_COMPILER=${mingw}-gcc`,
  `-DCMAKE_CXX_COMPILER=${mingw}-g++`,
];
const toolchains = { MSVC: declaredMsvc(), MinGW: declaredGcc() };

const orders = [
  ['C RC', ''],
  ['RC CXX C', ''],
  ['RC', 'enable_language(C)'],
  ['NONE', 'enable_language(RC C)'],
  ['CXX', 'enable_language(RC C)\nenable_language(RC)'],
  ['C', 'project(inner RC CXX C)'],
];

test.each(Object.keys(toolchains).flatMap((name) => orders.map((order) => [name, ...order])))(
  '%s takes RC in any place: project(%s) %j',
  (name, languages, later) => {
    const lists = `${later}\nadd_executable(app main.c app.rc)`;
    expect(expectCommandsWith(toolchains[name], lists, ['main.c', 'app.rc'], { languages })).toBe(3);
  },
);

test.skipIf(!isInstalled(`${mingw}-gcc`))(
  'the C compiler chooses the resource compiler, though RC is named first',
  () => {
    const sample = project('add_executable(app main.c app.rc)', { 'main.c': '', 'app.rc': '' }, { languages: 'RC C' });
    expect(expectCommandsOfCMake(sample, ...withMingw)).toBe(3);
  },
);

const everySourceOfFlags = String.raw`
  foreach(language RC ASM_MASM ASM_MARMASM ASM_NASM)
    string(APPEND CMAKE_${'${language}'}_FLAGS " -variable -DVARIABLE")
    string(APPEND CMAKE_${'${language}'}_FLAGS_DEBUG " -debug")
  endforeach()
  add_definitions(-DOLD -old /DSLASH)
  add_compile_options(-directory /DDIRECTORY)
  add_library(usage INTERFACE)
  target_compile_options(usage INTERFACE -usage -DUSAGE)
  add_library(whole SHARED a.c a.rc own.rc m.asm n.nasm r.arm)
  target_link_libraries(whole PRIVATE usage)
  target_compile_options(whole PRIVATE -Wall /Ioption "SHELL:-DONE -x y" $<$<COMPILE_LANGUAGE:RC>:/nologo> "-DSPACE=a b")
  target_compile_definitions(whole PRIVATE DEFINED "TEXT=\"a b\"")
  target_include_directories(whole PRIVATE plain)
  target_include_directories(whole SYSTEM PRIVATE system other)
  set_target_properties(whole PROPERTIES COMPILE_FLAGS "-raw -DRAW=\"x y\" /Iraw" COMPILE_WARNING_AS_ERROR ON)
  set_source_files_properties(r.arm PROPERTIES LANGUAGE ASM_MARMASM)
  set_source_files_properties(m.asm PROPERTIES LANGUAGE ASM_MASM)
  set_source_files_properties(own.rc m.asm n.nasm PROPERTIES
    COMPILE_FLAGS "-own -DOWN" COMPILE_OPTIONS -own-option COMPILE_DEFINITIONS MINE INCLUDE_DIRECTORIES /own)
  add_library(parts OBJECT a.c a.rc)
  add_library(plugin MODULE $<TARGET_OBJECTS:parts>)
  add_executable(app a.c)
  target_link_libraries(app parts)`;

test('every source of flags reaches the resource compiler and the assemblers as in CMake', () => {
  const files = ['a.c', 'a.rc', 'own.rc', 'm.asm', 'n.nasm', 'r.arm'];
  const languages = 'C ASM_MASM ASM_MARMASM ASM_NASM';
  expect(expectCommandsWith(declaredMsvc(), everySourceOfFlags, files, { languages })).toBe(12);
});
