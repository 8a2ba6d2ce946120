import fs from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import { splitWindowsCommand } from '../../engine/language/shell-words.ts';
import { dist, isInstalled, mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const clangCl = ['clang-cl', 'clang-cl-14'].find(isInstalled);
const sibling = (name) => clangCl.replace('clang-cl', name);
const toolchain = (extra = '') => `
  set(CMAKE_SYSTEM_NAME Windows)
  set(CMAKE_C_COMPILER ${clangCl})
  set(CMAKE_CXX_COMPILER ${clangCl})
  set(CMAKE_RC_COMPILER ${sibling('llvm-rc')})
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  ${extra}`;

function solution(lists, files = {}, { generator = 'Visual Studio 17 2022', extra = '' } = {}) {
  const sample = project(lists, { 'toolchain.cmake': toolchain(extra), ...files }, { languages: 'C CXX', generator });
  return {
    ...sample,
    configure: (...args) => sample.configure('--toolchain', `${sample.source}/toolchain.cmake`, ...args),
  };
}

const unescaped = (text) => text.replace(/%([0-9A-F]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
const posix = (path) => path.replaceAll('\\', '/');
const childrenOf = (node) => [...node.childNodes].filter(({ nodeType }) => nodeType === 1);

/** Evaluates a project for one configuration, as far as these tests need. */
function readProject(sample, file, config = 'Debug') {
  const document = new DOMParser({ onError: (_, message) => expect.fail(message) }).parseFromString(
    sample.read(file).slice(1),
    'text/xml',
  );
  const applies = (node) => !node.hasAttribute('Condition') || node.getAttribute('Condition').includes(`'${config}|`);
  const valuesOf = (nodes) =>
    Object.fromEntries(
      nodes
        .flatMap(childrenOf)
        .filter(applies)
        .map((node) => [node.tagName, node.textContent]),
    );
  const groups = (name) =>
    childrenOf(document.documentElement).filter((node) => node.tagName === name && applies(node));
  const definition = (kind) =>
    valuesOf(
      groups('ItemDefinitionGroup')
        .flatMap(childrenOf)
        .filter(({ tagName }) => tagName === kind),
    );
  const items = (kind) =>
    groups('ItemGroup')
      .flatMap(childrenOf)
      .filter(({ tagName }) => tagName === kind)
      .map((node) => ({
        path: posix(unescaped(node.getAttribute('Include'))),
        ...definition(kind),
        ...valuesOf([node]),
      }))
      .filter(({ ExcludedFromBuild }) => !ExcludedFromBuild);
  return { properties: valuesOf(groups('PropertyGroup')), definition, items };
}

/** The command line that MSBuild makes of an item's settings: the flag table, read backwards. */
function compilerArguments(item) {
  const table = JSON.parse(
    fs.readFileSync(`${dist}/share/cmake-4.3/Templates/MSBuild/FlagTables/v143_CL.json`, 'utf8'),
  );
  const words = Object.entries(item).flatMap(([name, text]) => {
    const values = text
      .replace(/;?%\(\w+\)/, '')
      .split(';')
      .filter(Boolean)
      .map(unescaped);
    if (name === 'AdditionalOptions') return splitWindowsCommand(values.join(';'));
    return values.flatMap((value) => {
      const entry = table.find(
        (each) =>
          each.name === name && (each.value === value || (each.value === '' && each.flags.includes('UserValue'))),
      );
      const userValue = entry?.value === value ? '' : name === 'PreprocessorDefinitions' ? value : posix(value);
      return entry?.switch ? `-${entry.switch}${userValue}` : [];
    });
  });
  return [...words.map((word) => (word.startsWith('-imsvc') ? posix(word) : word)), '-c', '--', item.path];
}

const lists = `
  enable_testing()
  add_subdirectory(lib)
  add_custom_command(OUTPUT made.c COMMAND \${CMAKE_COMMAND} -E echo "50% <a&b>;" > made.c DEPENDS first.txt VERBATIM)
  add_custom_command(OUTPUT first.txt COMMAND \${CMAKE_COMMAND} -E touch first.txt)
  add_executable(app "a&b%c.cpp" main.cpp special.c api.h made.c)
  target_compile_options(app PRIVATE /W4 "SHELL:/FI forced.h" "SHELL:/D SPLIT=2" -Wno-unused)
  target_compile_definitions(app PRIVATE "TEXT=\\"<%$'@>\\"" $<$<CONFIG:Release>:FAST>)
  target_include_directories(app SYSTEM PRIVATE system)
  target_link_libraries(app PRIVATE part version.lib)
  target_link_options(app PRIVATE /STACK:4096)
  set_source_files_properties(special.c PROPERTIES COMPILE_DEFINITIONS ONLY_HERE)
  source_group(Parts/Odd FILES special.c)
  add_custom_command(TARGET app POST_BUILD COMMAND app --done)
  add_test(NAME runs COMMAND app)
  install(TARGETS app)`;
const files = {
  'lib/CMakeLists.txt':
    'add_library(part STATIC part.c)\ntarget_include_directories(part PUBLIC .)\nset_property(TARGET part PROPERTY FOLDER Libraries/Core)',
  'lib/part.c': 'int part;',
  'lib/part.h': '#define PART 1',
  'lib/forced.h': '#define FORCED 1',
  'system/outside.h': '#define OUTSIDE 1',
  'api.h': '',
  'a&b%c.cpp': '',
  'main.cpp': `#include "part.h"
    #include <outside.h>
    static_assert(PART + FORCED + OUTSIDE + SPLIT == 5 && sizeof(TEXT) == 7 && TEXT[1] == '%' && sizeof(void *) == 8, "");
    #if defined(FAST) != defined(NDEBUG) || defined(ONLY_HERE)
    #error
    #endif`,
  'special.c': '#if !ONLY_HERE || defined(__cplusplus)\n#error\n#endif\nint special;',
};

describe.skipIf(!clangCl)('Visual Studio (needs clang-cl)', () => {
  test('the projects say how to build, and clang-cl compiles from what they say', () => {
    const sample = solution(lists, files);
    succeeds(sample.configure('-A', 'x64', '-T', 'ClangCL,host=x64'));
    fs.writeFileSync(`${sample.build}/made.c`, 'int made;');
    for (const config of ['Debug', 'Release']) {
      const items = ['app.vcxproj', 'lib/part.vcxproj'].flatMap((file) =>
        readProject(sample, file, config).items('ClCompile'),
      );
      expect(items).toHaveLength(5);
      for (const item of items) {
        succeeds(run(clangCl, ['--target=x86_64-pc-windows-msvc', ...compilerArguments(item)]));
        expect(fs.existsSync(posix(unescaped(item.ObjectFileName)))).toBe(true);
      }
    }

    const app = readProject(sample, 'app.vcxproj');
    expect(app.properties).toMatchObject({
      PlatformToolset: 'ClangCL',
      PreferredToolArchitecture: 'x64',
      ConfigurationType: 'Application',
      TargetExt: '.exe',
    });
    expect(app.definition('ClCompile')).toMatchObject({
      WarningLevel: 'Level4',
      RuntimeLibrary: 'MultiThreadedDebugDLL',
      Optimization: 'Disabled',
    });
    expect(app.definition('Link')).toMatchObject({
      StackReserveSize: '4096',
      SubSystem: 'Console',
      GenerateDebugInformation: 'true',
    });
    expect(app.definition('Link').AdditionalDependencies).toMatch(/^lib\\Debug\\part\.lib;version\.lib;kernel32\.lib/);
    expect(app.definition('PostBuildEvent').Command).toContain('app --done');
    expect(app.items('CustomBuild').map(({ Outputs }) => Outputs.split('\\').at(-1))).toEqual(['first.txt', 'made.c']);
    expect(unescaped(app.items('CustomBuild')[1].Command)).toContain('-E echo "50%% <a&b>;" > made.c');
    expect(app.items('ProjectReference').map(({ Name }) => Name)).toEqual(['ZERO_CHECK', 'part']);
    expect(
      readProject(sample, 'app.vcxproj.filters')
        .items('ClCompile')
        .find(({ path }) => path.endsWith('special.c')).Filter,
    ).toBe('Parts\\Odd');
    expect(readProject(sample, 'RUN_TESTS.vcxproj', 'Release').items('CustomBuild')[0].Command).toContain('-C Release');
    const names = [...sample.read('sample.sln').matchAll(/^Project.* = "([^"]+)"/gm)].map(([, name]) => name);
    expect(names).toEqual([
      'ALL_BUILD',
      'ZERO_CHECK',
      'RUN_TESTS',
      'INSTALL',
      'app',
      'part',
      'CMakePredefinedTargets',
      'Libraries',
      'Core',
    ]);

    fs.writeFileSync(`${sample.root}/msbuild`, '#!/bin/sh\necho "$@"', { mode: 0o755 });
    succeeds(sample.configure(`-DCMAKE_MAKE_PROGRAM=${sample.root}/msbuild`));
    expect(succeeds(sample.make('--config', 'Release', '-t', 'part')).stdout).toContain(
      'build.proj -t:t_part -p:Configuration=Release',
    );
    expect(sample.read('CMakeFiles/build.proj')).toMatch(
      /Name="t_part">\s*<MSBuild Projects="[^"]*lib\\part\.vcxproj"/,
    );
  });

  test('-T and -A reach checks, persist, and cannot change', () => {
    const sample = solution(
      'include(CheckTypeSize)\ncheck_type_size("void *" POINTER BUILTIN_TYPES_ONLY)\nmessage(STATUS "<${CMAKE_VS_PLATFORM_TOOLSET} ${CMAKE_SIZEOF_VOID_P} ${POINTER} ${CMAKE_GENERATOR}>")',
      {},
      { generator: 'Visual Studio 18 2026' },
    );
    const shown = '<v143 4 4 Visual Studio 18 2026>';
    expect(succeeds(sample.configure('-A', 'Win32', '-T', 'v143,version=14.38')).stdout).toContain(shown);
    expect(succeeds(mortise([sample.build])).stdout).toContain(shown);
    expect(sample.read('CMakeCache.txt')).toContain('CMAKE_GENERATOR_TOOLSET:INTERNAL=v143,version=14.38');
    expect(readProject(sample, 'ALL_BUILD.vcxproj').properties).toMatchObject({
      VCToolsVersion: '14.38',
      Platform: 'Win32',
    });
    expect(sample.read('sample.slnx')).toContain('<Project Path="ALL_BUILD.vcxproj"');
    expect(sample.configure('-T', 'ClangCL').stderr).toMatch(/cannot\s+change/);
    expect(sample.configure('-A', 'x64').stderr).toMatch(/cannot\s+change/);
    expect(sample.configure('--fresh', '-T', 'v143,cuda=12').stderr).toContain('cuda=12');
  });

  test('the toolset may come from a toolchain file or the environment', () => {
    const sample = solution('', {}, { extra: 'set(CMAKE_GENERATOR_TOOLSET ClangCL)' });
    succeeds(sample.configure());
    expect(sample.read('CMakeCache.txt')).toContain('CMAKE_GENERATOR_TOOLSET:INTERNAL=ClangCL');
    sample.write({ 'toolchain.cmake': toolchain('set(CMAKE_GENERATOR_TOOLSET v142)') });
    expect(sample.configure().stderr).toMatch(/toolchain\s+file\s+sets\s+it\s+to\s+"v142"/);

    sample.write({ 'toolchain.cmake': toolchain() });
    const env = { CMAKE_GENERATOR: 'Visual Studio 17 2022', CMAKE_GENERATOR_TOOLSET: 'v142' };
    succeeds(
      mortise(['-S', sample.source, '-B', sample.build, '--fresh', '--toolchain', `${sample.source}/toolchain.cmake`], {
        env,
      }),
    );
    expect(readProject(sample, 'ALL_BUILD.vcxproj').properties.PlatformToolset).toBe('v142');
  });
});
