// Programs that real compilers build for Windows run under Wine, and so do the build steps that go with MSVC.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { clangCl, clangClToolchain } from './clang-cl.ts';
import { declaredMsvc, projectWith } from './declared-toolchains.ts';
import { compileForWindows, mortiseUnderWine, prepareWine, toWindows, underWine } from './wine.ts';

beforeAll(prepareWine, 600_000);

const lists = `
  add_library(whole SHARED whole.c)
  set_target_properties(whole PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON RUNTIME_OUTPUT_DIRECTORY far)
  add_library(merged SHARED merged.c one.def two.def)
  set_target_properties(merged PROPERTIES SOVERSION 2 DLL_NAME_WITH_SOVERSION ON RUNTIME_OUTPUT_DIRECTORY away)
  add_library(parts OBJECT part.c app.rc)
  target_precompile_headers(parts PRIVATE common.h)
  add_library(reusing STATIC reusing.c)
  target_precompile_headers(reusing REUSE_FROM parts)
  add_executable(app main.c app.manifest)
  target_link_libraries(app whole merged parts reusing)
  add_custom_command(TARGET app POST_BUILD COMMAND_EXPAND_LISTS
    COMMAND \${CMAKE_COMMAND} -E copy $<TARGET_RUNTIME_DLLS:app> $<TARGET_FILE_DIR:app>)
  install(TARGETS app whole merged)
  if(MSVC)
    set(CMAKE_C_STANDARD_LIBRARIES \${KERNEL32})
    set_target_properties(whole PROPERTIES INTERPROCEDURAL_OPTIMIZATION ON)
    set_target_properties(whole merged PROPERTIES LINK_OPTIONS "/NODEFAULTLIB;/NOENTRY")
    target_link_options(app PRIVATE /NODEFAULTLIB /ENTRY:main)
    install(FILES $<TARGET_PDB_FILE:app> TYPE BIN)
  endif()`;

const files = {
  'whole.c': 'int whole(void) { return 1; }\nint datum = 2;',
  'merged.c': 'int one(void) { return 3; }\nint two(void) { return 4; }',
  'one.def': 'EXPORTS\none\n',
  'two.def': 'EXPORTS\ntwo\n',
  'common.h': '#define COMMON 5\n',
  'part.c': 'int part(void) { return COMMON; }',
  'reusing.c': 'int reusing(void) { return COMMON + 1; }',
  'app.rc': '#include "number.h"\n7 RCDATA { NUMBER }\n',
  'number.h': '#define NUMBER 7\n',
  'app.manifest': `<assembly xmlns="urn:schemas-microsoft-com:asm.v1" manifestVersion="1.0">
    <assemblyIdentity type="win32" name="Own.Manifest" version="1.0.0.0"/></assembly>`,
  'main.c': `
    int whole(void), one(void), two(void), part(void), reusing(void);
    __declspec(dllimport) extern int datum;
    void *FindResourceA(void *, const char *, const char *), *LoadResource(void *, void *), ExitProcess(unsigned);
    int main(void) {
      short *number = LoadResource(0, FindResourceA(0, "#7", (const char *)10));
      int hasManifest = FindResourceA(0, "#1", (const char *)24) != 0;
      ExitProcess(whole() + datum + one() + two() + part() + reusing() + *number + 100 * hasManifest);
    }`,
};

const toolchains = {
  // There is no Windows SDK, but lld-link reads MinGW's import libraries.
  'clang-cl': () => clangClToolchain('set(KERNEL32 /usr/x86_64-w64-mingw32/lib/libkernel32.a)'),
  MinGW: () => 'set(CMAKE_SYSTEM_NAME Windows)\nset(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)',
};

test.skipIf(!clangCl).each([
  ['clang-cl', 'Ninja'],
  ['clang-cl', 'Ninja Multi-Config'],
  ['clang-cl', 'Unix Makefiles'],
  ['MinGW', 'Ninja'],
  ['MinGW', 'Unix Makefiles'],
])('what %s builds under %s runs, in the build tree and installed', (name, generator) => {
  const sample = project(lists, { ...files, 'toolchain.cmake': toolchains[name]() }, { generator });
  succeeds(sample.configure('--toolchain', `${sample.source}/toolchain.cmake`, '-DCMAKE_BUILD_TYPE=Debug'));
  succeeds(sample.make());
  const program = `${sample.build}/${generator === 'Ninja Multi-Config' ? 'Debug/' : ''}app.exe`;
  // As in CMake, MinGW's linker is given no .manifest source.
  const isMsvc = name === 'clang-cl';
  const sum = isMsvc ? 128 : 28;
  expect(underWine(sample.root, program, []).status).toBe(sum);
  expect(fs.readFileSync(program, 'latin1').includes('Own.Manifest')).toBe(isMsvc);

  sample.write({ 'number.h': '#define NUMBER 8\n', 'app.manifest': files['app.manifest'].replace('Own', 'New') });
  succeeds(sample.make());
  expect(succeeds(sample.make()).stdout).not.toMatch(/Building|Linking/);
  expect(fs.readFileSync(program, 'latin1').includes('New.Manifest')).toBe(isMsvc);

  const prefix = `${sample.root}/prefix`;
  succeeds(mortise(['--install', sample.build, '--config', 'Debug', '--prefix', prefix]));
  expect(underWine(sample.root, `${prefix}/bin/app.exe`, []).status).toBe(sum + 1);
  expect(fs.readdirSync(`${prefix}/lib`)).toEqual(
    isMsvc ? ['merged.lib', 'whole.lib'] : ['libmerged.dll.a', 'libwhole.dll.a'],
  );
});

/** Logs its own name, and touches each file that an option names as an output. As mt, it reports a changed manifest. */
const standInTool = String.raw`
  #include <stdio.h>
  #include <string.h>
  static void touch(const char *path) { FILE *file = fopen(path, "a"); if (file) fputs("x", file), fclose(file); }
  int main(int count, char **words) {
    const char *outputs[] = {"/Fo", "/Fd", "/out:", "/implib:", "/MANIFESTFILE:"};
    int creates = 0, code = 0;
    for (int at = 1; at < count; at++) {
      for (int kind = 0; kind < 5; kind++)
        if (!strncmp(words[at], outputs[kind], strlen(outputs[kind]))) touch(words[at] + strlen(outputs[kind]));
      if (!strcmp(words[at], "/fo")) touch(words[at + 1]);
      if (!strncmp(words[at], "/Yc", 3)) creates = 1;
      if (creates && !strncmp(words[at], "/Fp", 3)) touch(words[at] + 3);
      if (!strcmp(words[at], "/notify_update")) code = 0x41020001;
    }
    FILE *log = fopen("tools.log", "a");
    fprintf(log, "%s ", strrchr(words[0], strchr(words[0], '\\') ? '\\' : '/') + 1);
    return code;
  }`;

test('on Windows, resource scans, copies of databases, merged exports and manifests run in a folder with spaces', () => {
  const toolchain = declaredMsvc();
  toolchain.text = toolchain.text.replace(/(\S+\/bin\/[\w-]+)\)/g, '"$1.exe")');
  const text = `
    add_library(donor OBJECT a.c)
    target_precompile_headers(donor PRIVATE <x>)
    add_library(dll SHARED a.c app.rc one.def two.def)
    target_precompile_headers(dll REUSE_FROM donor)
    target_include_directories(dll PRIVATE "my headers")`;
  const sample = projectWith(toolchain, text, ['a.c', 'my headers/number.h'], { folder: 'my project' });
  sample.write({ 'app.rc': '#include <number.h>\n', 'one.def': files['one.def'], 'two.def': files['two.def'] });
  const folder = `${sample.source}/bin`;
  compileForWindows(`${folder}/cl.exe`, standInTool);
  for (const name of ['rc', 'link', 'mt']) fs.copyFileSync(`${folder}/cl.exe`, `${folder}/${name}.exe`);
  const build = () => {
    fs.writeFileSync(`${sample.build}/tools.log`, '');
    succeeds(mortiseUnderWine(sample.root, '--build', 'build', '-j1'));
    return sample.read('tools.log').replaceAll('.exe', '').trim();
  };

  const toolchainFile = toWindows(`${sample.source}/toolchain.cmake`);
  succeeds(mortiseUnderWine(sample.root, '-S', 'source', '-B', 'build', '-GNinja', '--toolchain', toolchainFile));
  expect(build()).toMatch(/ rc link mt rc link$/);
  expect(sample.read('CMakeFiles/dll.dir/exports.def')).toMatch(/one\s+two/);
  // The donor's two compilations, and then the library's own.
  expect(sample.read('CMakeFiles/dll.dir/donor.pdb')).toBe('xxx');
  expect(build()).toBe('');
  sample.write({ 'my headers/number.h': '#define CHANGED' });
  expect(build()).toBe('rc rc link mt rc link');
});
