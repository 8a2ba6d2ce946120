import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { declaredGcc, declaredMsvc, expectCommandsWith, projectWith } from './declared-toolchains.ts';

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

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.skipIf(!isInstalled(`${mingw}-gcc`)).each(['Ninja', 'Unix Makefiles'])(
  'under %s, a resource script is compiled again when what it includes or embeds changes',
  (generator) => {
    const lists = `
      add_executable(app main.c app.rc)
      target_include_directories(app PRIVATE headers)`;
    const files = {
      'main.c': 'int main(void) { return 0; }',
      'app.rc':
        '#include <outer.h>\n#define CHOSEN <chosen.h>\n#include CHOSEN\n1 RCDATA { INNER, OTHER }\n2 RCDATA "my data.bin"\n',
      'headers/outer.h': '#include "deep/inner.h"\n',
      'headers/deep/inner.h': '#define INNER "first"\n',
      'headers/chosen.h': '#define OTHER "first"\n',
      'my data.bin': 'first',
    };
    const sample = project(lists, files, { generator });
    succeeds(sample.configure(...withMingw));
    succeeds(sample.make());
    expect(succeeds(sample.make()).stdout).not.toContain('Building');
    const changes = [
      [{ 'headers/deep/inner.h': '#define INNER "new-inner"\n' }, 'new-inner'],
      [{ 'headers/chosen.h': '#define OTHER "new-other"\n' }, 'new-other'],
      [{ 'my data.bin': 'new-data' }, 'new-data'],
    ];
    for (const [changed, marker] of changes) {
      sample.write(changed);
      expect(succeeds(sample.make()).stdout.match(/Building.*/g)).toEqual([expect.stringContaining('app.rc')]);
      expect(sample.read('app.exe')).toContain(marker);
    }
    sample.write({ 'headers/outer.h': '#define INNER "alone"\n' });
    fs.rmSync(`${sample.source}/headers/deep`, { recursive: true });
    succeeds(sample.make());
    expect(sample.read('app.exe')).toContain('alone');
  },
);

test('a script in UTF-16 is scanned too, also when its command is too long for a shell', () => {
  const lists = `
    string(REPEAT x 110000 long)
    add_library(parts OBJECT app.rc)
    target_compile_definitions(parts PRIVATE LONG=\${long} CHOSEN=<chosen.h>)`;
  const sample = projectWith(declaredMsvc(), lists, ['folder/resource.h', 'chosen.h']);
  sample.write({
    'app.rc': utf16('#include "folder\\\\resource.h"\r\n#include CHOSEN\r\n'),
    'bin/rc': '#!/bin/sh\nuntil [ "$1" = /fo ]; do shift; done; touch "$2"',
  });
  succeeds(sample.configure());
  succeeds(sample.make());
  expect(succeeds(sample.make()).stdout).not.toContain('Building');
  for (const header of ['folder/resource.h', 'chosen.h']) {
    sample.write({ [header]: '#define CHANGED' });
    expect(succeeds(sample.make()).stdout).toContain('Building RC');
  }
});
