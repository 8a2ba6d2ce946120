// What the Visual Studio generators write, as MSBuild reads it. msbuild.wine.ts builds with it.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { clangCl, clangClToolchain as toolchain } from './clang-cl.ts';
import { hasMsbuild, posix, readProject, readSolution, unescaped } from './msbuild.ts';

function solution(lists, files = {}, { generator = 'Visual Studio 17 2022', extra = '' } = {}) {
  const sample = project(lists, { 'toolchain.cmake': toolchain(extra), ...files }, { languages: 'C CXX', generator });
  return {
    ...sample,
    configure: (...args) => sample.configure('--toolchain', `${sample.source}/toolchain.cmake`, ...args),
  };
}

const projectIn = (sample, file, config) => readProject(`${sample.build}/${file}`, config);
const namesOf = (items) => items.map((item) => path.basename(item.path));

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
  ...Object.fromEntries(['lib/part.c', 'api.h', 'a&b%c.cpp', 'main.cpp', 'special.c'].map((name) => [name, ''])),
};

describe.skipIf(!clangCl || !hasMsbuild)('Visual Studio (needs clang-cl and MSBuild)', () => {
  test('the projects say how to build', () => {
    const sample = solution(lists, files);
    succeeds(sample.configure('-A', 'x64', '-T', 'ClangCL,host=x64'));
    const app = projectIn(sample, 'app.vcxproj');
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
      BasicRuntimeChecks: 'EnableFastChecks',
      ObjectFileName: app.properties.IntDir,
    });
    expect(app.definition('Link')).toMatchObject({
      StackReserveSize: '4096',
      SubSystem: 'Console',
      GenerateDebugInformation: 'true',
    });
    expect(posix(app.definition('Link').AdditionalDependencies)).toMatch(
      /^lib\/Debug\/part\.lib;version\.lib;kernel32\.lib/,
    );
    expect(app.definition('PostBuildEvent').Command).toContain('app --done');
    expect(app.items('CustomBuild').map(({ Outputs }) => path.win32.basename(Outputs))).toEqual([
      'first.txt',
      'made.c',
    ]);
    expect(unescaped(app.items('CustomBuild')[1].Command)).toContain('-E echo "50%% <a&b>;" > made.c');
    expect(app.items('ProjectReference').map(({ Name }) => Name)).toEqual(['ZERO_CHECK', 'part']);
    expect(
      projectIn(sample, 'app.vcxproj.filters')
        .items('ClCompile')
        .find(({ path }) => path.endsWith('special.c')).Filter,
    ).toBe('Parts\\Odd');
    expect(projectIn(sample, 'RUN_TESTS.vcxproj', 'Release').items('CustomBuild')[0].Command).toContain('-C Release');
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

  test('each custom command runs in one project, and a DEPFILE adds to its inputs', () => {
    const sample = solution(
      `foreach(name first both alone)
        add_custom_command(OUTPUT \${name}.c COMMAND tool.cmd "50%" DEPFILE \${name}.d VERBATIM)
      endforeach()
      add_custom_target(early DEPENDS first.c)
      add_custom_target(unused)
      add_library(a STATIC first.c both.c alone.c)
      add_library(b STATIC first.c both.c)
      add_dependencies(a early)
      add_dependencies(b early)`,
    );
    succeeds(sample.configure());
    const stepsOf = (name) => projectIn(sample, `${name}.vcxproj`).items('CustomBuild');
    const awaitedBy = (name) =>
      projectIn(sample, `${name}.vcxproj`)
        .items('ProjectReference')
        .map(({ Name }) => Name);
    const shared = awaitedBy('b').at(-1);
    expect(['early', shared, 'a', 'b'].map((name) => namesOf(stepsOf(name)))).toEqual([
      ['first.c.rule'],
      ['both.c.rule'],
      ['alone.c.rule'],
      [],
    ]);
    expect(awaitedBy('a')).toEqual(['ZERO_CHECK', 'early', shared]);
    expect(awaitedBy(shared)).toEqual(['ZERO_CHECK', 'early']);
    const isTicked = (name) => readSolution(`${sample.build}/sample.sln`).find((each) => each.name === name).isBuilt;
    expect(['early', shared, 'unused'].map(isTicked)).toEqual([true, true, false]);

    const [step] = stepsOf('a');
    expect(step.BuildInParallel).toBe('true');
    expect(unescaped(step.Command)).toContain('&& call tool.cmd 50%%%%\nif %errorlevel% neq 0 exit /b %errorlevel%');
    fs.writeFileSync(`${sample.build}/alone.d`, 'alone.c: x.h /y\\ z.h');
    for (const [, words] of unescaped(step.Command).matchAll(/mortise (-E .*)/g))
      succeeds(mortise(posix(words).split(' ')));
    expect(fs.readFileSync(posix(step.DepFileAdditionalInputsFile), 'utf8').trim()).toBe(`${sample.build}/x.h;/y z.h`);
    expect(fs.existsSync(projectIn(sample, 'a.vcxproj').imports.at(-1))).toBe(true);
  });

  test.each([
    ['Visual Studio 17 2022', 'sln'],
    ['Visual Studio 18 2026', 'slnx'],
  ])('%s: VS_* properties, external projects and inner solutions', (generator, extension) => {
    const guid = '11111111-2222-3333-4444-555555555555';
    const sample = solution(
      `add_subdirectory(inner)
      include_external_msproject(tool \${CMAKE_SOURCE_DIR}/tool.csproj PLATFORM "Any CPU" part)
      set_property(TARGET tool PROPERTY MAP_IMPORTED_CONFIG_DEBUG Checked)
      add_executable(app main.c shade.hlsl data.txt api.idl)
      add_dependencies(app tool)
      target_link_libraries(app \${CMAKE_SOURCE_DIR}/package.targets)
      source_group(Shaders FILES $<1:shade.hlsl>)
      target_compile_definitions(app PRIVATE _UNICODE)
      set_target_properties(app PROPERTIES VS_GLOBAL_KEYWORD Own VS_DPI_AWARE PerMonitor VS_USER_PROPS user.props
        VS_PROJECT_IMPORT more.props VS_PACKAGE_REFERENCES some_lib_1.2 VS_WINRT_COMPONENT ON
        VS_DEBUGGER_COMMAND_ARGUMENTS "--$<CONFIG>" VS_SOURCE_SETTINGS_FXCompile A=b)
      set_source_files_properties(shade.hlsl PROPERTIES VS_SHADER_TYPE Pixel VS_SHADER_ENABLE_DEBUG $<CONFIG:Debug>)
      set_source_files_properties(data.txt PROPERTIES VS_TOOL_OVERRIDE Text VS_SETTINGS "Kind=$<CONFIG>")
      set_directory_properties(PROPERTIES VS_SOLUTION_ITEMS data.txt VS_GLOBAL_SECTION_POST_Own "a = b"
        VS_STARTUP_PROJECT app)`,
      {
        ...Object.fromEntries(
          ['main.c', 'shade.hlsl', 'data.txt', 'api.idl', 'inner/part.c'].map((name) => [name, '']),
        ),
        'tool.csproj': `<Project><ProjectGuid>{${guid}}</ProjectGuid></Project>`,
        'inner/CMakeLists.txt': 'project(Inner C)\nadd_library(part part.c)',
      },
      { generator },
    );
    expect(succeeds(sample.configure()).stderr).toContain('VS_WINRT_COMPONENT is not supported');
    const { properties, definition, items, imports } = projectIn(sample, 'app.vcxproj');
    expect(properties).toMatchObject({
      Keyword: 'Own',
      CharacterSet: 'Unicode',
      LocalDebuggerCommandArguments: '--Debug',
    });
    expect(definition('Manifest').EnableDpiAwareness).toBe('PerMonitorHighDPIAware');
    expect(imports).toEqual(
      expect.arrayContaining(['user.props', `${sample.source}/more.props`, `${sample.source}/package.targets`]),
    );
    expect(definition('Link').AdditionalDependencies).not.toContain('package');
    expect(projectIn(sample, 'app.vcxproj.filters').items('FXCompile')[0].Filter).toBe('Shaders');
    expect(items('FXCompile')).toMatchObject([{ ShaderType: 'Pixel', EnableDebuggingInformation: 'true', A: 'b' }]);
    expect([items('Text'), items('Midl'), items('PackageReference')]).toMatchObject([
      [{ Kind: 'Debug' }],
      [{ HeaderFileName: '%(Filename).h' }],
      [{ path: 'some_lib' }],
    ]);
    expect(items('ProjectReference')[1]).toMatchObject({
      Project: `{${guid}}`,
      SetPlatform: 'Platform=AnyCPU',
      SetConfiguration: 'Configuration=Checked',
    });
    expect(fs.readFileSync(`${sample.source}/tool.csproj`, 'utf8')).toMatch(/^<Project><ProjectGuid>/);

    const [outer, inner] = ['sample', 'inner/Inner'].map((name) => sample.read(`${name}.${extension}`));
    const filesIn = (text) => [...new Set(posix(text).match(/[\w./]+\.(?:vcx|cs)proj/g))];
    expect(filesIn(outer)[0]).toBe('app.vcxproj');
    expect(filesIn(inner).sort()).toEqual(['../ZERO_CHECK.vcxproj', 'ALL_BUILD.vcxproj', 'part.vcxproj']);
    const loaded = readSolution(`${sample.build}/sample.${extension}`);
    expect(loaded.find(({ name }) => name === 'tool')).toMatchObject({
      isBuilt: true,
      awaits: expect.arrayContaining(['part']),
    });
    expect(loaded.filter(({ file }) => !fs.existsSync(file))).toEqual([]);
    const expected = {
      sln: [
        `{${guid}}.Debug|x64.Build.0 = Checked|Any CPU`,
        'GlobalSection(Own) = postSolution\r\n\t\ta = b',
        '{FAE04EC0-',
      ],
      slnx: [
        '<BuildType Solution="Debug|*" Project="Checked"/>',
        '<Property Name="a" Value="b"/>',
        '<BuildDependency Project="inner/part',
      ],
    };
    for (const text of [...expected[extension], 'Solution Items', 'data.txt']) expect(outer).toContain(text);
  });

  test('-T and -A reach checks, persist, and cannot change', () => {
    const sample = solution(
      'include(CheckTypeSize)\ncheck_type_size("void *" POINTER BUILTIN_TYPES_ONLY)\nmessage(STATUS "<${CMAKE_VS_PLATFORM_TOOLSET} ${CMAKE_SIZEOF_VOID_P} ${POINTER} ${MSVC_IDE} ${CMAKE_GENERATOR}>")',
      {},
      { generator: 'Visual Studio 18 2026' },
    );
    const shown = '<v143 4 4 1 Visual Studio 18 2026>';
    expect(succeeds(sample.configure('-A', 'Win32', '-T', 'v143,version=14.38')).stdout).toContain(shown);
    expect(succeeds(mortise([sample.build])).stdout).toContain(shown);
    expect(sample.read('CMakeCache.txt')).toContain('CMAKE_GENERATOR_TOOLSET:INTERNAL=v143,version=14.38');
    expect(projectIn(sample, 'ALL_BUILD.vcxproj').properties).toMatchObject({
      VCToolsVersion: '14.38',
      Platform: 'Win32',
    });
    expect(sample.read('sample.slnx')).toContain('<Project Path="ALL_BUILD.vcxproj"');
    expect(sample.configure('-T', 'ClangCL').stderr).toMatch(/cannot\s+change/);
    expect(sample.configure('-A', 'x64').stderr).toMatch(/cannot\s+change/);
    expect(sample.configure('--fresh', '-T', 'v143,cuda=12').stderr).toContain('cuda=12');
  });

  test('the toolset may come from a toolchain file, the environment or a preset', () => {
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
    expect(projectIn(sample, 'ALL_BUILD.vcxproj').properties.PlatformToolset).toBe('v142');

    const preset = { name: 'arm', generator: env.CMAKE_GENERATOR, toolset: 'ClangCL', architecture: 'ARM64' };
    const configurePresets = [{ ...preset, binaryDir: sample.build, toolchainFile: 'toolchain.cmake' }];
    sample.write({ 'CMakePresets.json': JSON.stringify({ version: 3, configurePresets }) });
    succeeds(mortise(['-S', sample.source, '--preset', 'arm', '--fresh']));
    expect(projectIn(sample, 'ALL_BUILD.vcxproj').properties).toMatchObject({
      PlatformToolset: 'ClangCL',
      Platform: 'ARM64',
    });
  });
});
