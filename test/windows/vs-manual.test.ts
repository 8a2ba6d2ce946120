// Walks what CMake's manual offers for Visual Studio. Each name has an effect or draws a message that names it.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dist, succeeds } from '../support/programs.ts';
import { declaredSolution } from './declared-solution.ts';

const manual = `${dist}/share/cmake-4.3/Help`;
const pagesIn = (folder) => fs.readdirSync(`${manual}/${folder}`).flatMap((file) => file.match(/^.*(?=\.rst$)/) ?? []);
const flat = (text) => text.replace(/\s+/g, ' ');

/** The value to set, and what the generated files then hold. A page such as VS_GLOBAL_variable is its own example. */
const element = (name, value = `value_of_${name}`) => [value, `>${value}</${name}>`];

const targetProperties = {
  COMMON_LANGUAGE_RUNTIME: ['netcore', '>NetCore</CLRSupport>'],
  DOTNET_TARGET_FRAMEWORK: element('TargetFramework'),
  DOTNET_TARGET_FRAMEWORK_VERSION: element('TargetFrameworkVersion'),
  VS_CONFIGURATION_TYPE: element('ConfigurationType'),
  VS_DEBUGGER_COMMAND: element('LocalDebuggerCommand'),
  VS_DEBUGGER_COMMAND_ARGUMENTS: element('LocalDebuggerCommandArguments'),
  VS_DEBUGGER_ENVIRONMENT: element('LocalDebuggerEnvironment'),
  VS_DEBUGGER_WORKING_DIRECTORY: element('LocalDebuggerWorkingDirectory'),
  VS_DOTNET_REFERENCEPROP_refname_TAG_tagname: element('tagname'),
  VS_DOTNET_REFERENCES: ['System', '<Reference Include="System">'],
  VS_DOTNET_REFERENCES_COPY_LOCAL: ['OFF', '>False</Private>'],
  VS_DOTNET_REFERENCE_refname: ['other.dll', 'other.dll</HintPath>'],
  VS_DOTNET_STARTUP_OBJECT: element('StartupObject'),
  VS_DOTNET_TARGET_FRAMEWORK_VERSION: element('TargetFrameworkVersion'),
  VS_DPI_AWARE: ['PerMonitor', '>PerMonitorHighDPIAware<'],
  VS_FILTER_PROPS: ['filter.props', '<Import Project="filter.props"'],
  VS_FRAMEWORK_REFERENCES: ['Desktop', '<FrameworkReference Include="Desktop"'],
  VS_GLOBAL_KEYWORD: element('Keyword'),
  VS_GLOBAL_PROJECT_TYPES: element('ProjectTypes'),
  VS_GLOBAL_ROOTNAMESPACE: element('RootNamespace'),
  VS_GLOBAL_variable: element('variable'),
  VS_JUST_MY_CODE_DEBUGGING: ['ON', '>true</SupportJustMyCode>'],
  VS_NO_COMPILE_BATCHING: ['ON', '%(filename).obj<'],
  VS_PACKAGE_REFERENCES: ['boost_1.7', '<PackageReference Include="boost" Version="1.7"'],
  VS_PLATFORM_TOOLSET: element('PlatformToolset'),
  VS_PROJECT_IMPORT: ['more.props', 'more.props"/>'],
  VS_SCC_AUXPATH: element('SccAuxPath'),
  VS_SCC_LOCALPATH: element('SccLocalPath'),
  VS_SCC_PROJECTNAME: element('SccProjectName'),
  VS_SCC_PROVIDER: element('SccProvider'),
  VS_SDK_REFERENCES: ['Ads', '<SDKReference Include="Ads"'],
  VS_SOLUTION_DEPLOY: ['ON', '.Deploy.0 ='],
  VS_SOURCE_SETTINGS_tool: ['Key=value', '>value</Key>'],
  VS_USER_PROPS: ['own.props', '<Import Project="own.props"'],
  VS_USE_DEBUG_LIBRARIES: ['$<CONFIG:Never>', /^(?![^]*>true<\/UseDebugLibraries>)/],
  VS_WINDOWS_TARGET_PLATFORM_MIN_VERSION: element('WindowsTargetPlatformMinVersion'),
};
const sourceProperties = {
  VS_COPY_TO_OUT_DIR: element('CopyToOutputDirectory', 'Always'),
  VS_INCLUDE_IN_VSIX: element('IncludeInVSIX', 'True'),
  VS_SETTINGS: ['Key=value', '>value</Key>'],
  VS_SHADER_DISABLE_OPTIMIZATIONS: element('DisableOptimizations', 'true'),
  VS_SHADER_ENABLE_DEBUG: element('EnableDebuggingInformation', 'true'),
  VS_SHADER_ENTRYPOINT: element('EntryPointName'),
  VS_SHADER_FLAGS: element('AdditionalOptions'),
  VS_SHADER_MODEL: element('ShaderModel'),
  VS_SHADER_OBJECT_FILE_NAME: element('ObjectFileOutput'),
  VS_SHADER_OUTPUT_HEADER_FILE: element('HeaderFileOutput'),
  VS_SHADER_TYPE: element('ShaderType'),
  VS_SHADER_VARIABLE_NAME: element('VariableName'),
  VS_TOOL_OVERRIDE: ['Own', '<Own Include='],
  VS_CUSTOM_COMMAND_DISABLE_PARALLEL_BUILD: ['ON', /^(?![^]*BuildInParallel)/],
};
const directoryProperties = {
  VS_GLOBAL_SECTION_POST_section: ['a=b', 'GlobalSection(section) = postSolution'],
  VS_GLOBAL_SECTION_PRE_section: ['a=b', 'GlobalSection(section) = preSolution'],
  VS_SOLUTION_ITEMS: ['CMakeLists.txt', 'ProjectSection(SolutionItems)'],
  VS_STARTUP_PROJECT: ['VS_STARTUP_PROJECT', /Version 17\s+Project\S+ = "VS_STARTUP_PROJECT"/],
};
const initializers = pagesIn('variable').filter(
  (name) => name.replace('CMAKE_', '') in targetProperties && name !== 'CMAKE_VS_PLATFORM_TOOLSET',
);
const variables = {
  ...Object.fromEntries(initializers.map((name) => [name, targetProperties[name.replace('CMAKE_', '')]])),
  CMAKE_MFC_FLAG: ['2', '>Dynamic</UseOfMfc>'],
  CMAKE_MSVCIDE_RUN_PATH: ['C:/tools', 'PATH=C:/tools'],
  CMAKE_VS_GLOBALS: ['Key=value', '>value</Key>'],
  CMAKE_VS_INCLUDE_INSTALL_TO_DEFAULT_BUILD: ['ON', 'INSTALL is built'],
  CMAKE_VS_INCLUDE_PACKAGE_TO_DEFAULT_BUILD: ['ON', 'PACKAGE is built'],
  CMAKE_VS_SDK_EXCLUDE_DIRECTORIES: element('ExcludePath'),
  CMAKE_VS_SDK_EXECUTABLE_DIRECTORIES: element('ExecutablePath'),
  CMAKE_VS_SDK_INCLUDE_DIRECTORIES: element('IncludePath'),
  CMAKE_VS_SDK_LIBRARY_DIRECTORIES: element('LibraryPath'),
  CMAKE_VS_SDK_LIBRARY_WINRT_DIRECTORIES: element('LibraryWPath'),
  CMAKE_VS_SDK_REFERENCE_DIRECTORIES: element('ReferencePath'),
  CMAKE_VS_SDK_SOURCE_DIRECTORIES: element('SourcePath'),
};

const warnedAbout = {
  target: `DEPLOYMENT_ADDITIONAL_FILES DEPLOYMENT_REMOTE_DIRECTORY DOTNET_SDK VS_DESKTOP_EXTENSIONS_VERSION
    VS_DOTNET_DOCUMENTATION_FILE VS_IOT_EXTENSIONS_VERSION VS_IOT_STARTUP_TASK VS_KEYWORD VS_MOBILE_EXTENSIONS_VERSION
    VS_NO_SOLUTION_DEPLOY VS_WINRT_COMPONENT VS_WINRT_EXTENSIONS VS_WINRT_REFERENCES`.split(/\s+/),
  source: [
    'VS_CSHARP_tagname',
    'VS_DEPLOYMENT_CONTENT',
    'VS_DEPLOYMENT_LOCATION',
    'VS_RESOURCE_GENERATOR',
    'VS_XAML_TYPE',
  ],
  variable: ['CMAKE_DOTNET_SDK', 'CMAKE_VS_NUGET_PACKAGE_RESTORE', 'CMAKE_VS_WINRT_BY_DEFAULT'],
};

/** What the generator tells a project, given the -T and -A of the test below. */
const reported = {
  CMAKE_VS_MSBUILD_COMMAND: 'msbuild',
  CMAKE_VS_PLATFORM_NAME: 'ARM64',
  CMAKE_VS_PLATFORM_NAME_DEFAULT: /^(?:x64|ARM64)$/,
  CMAKE_VS_PLATFORM_TOOLSET: 'v143',
  CMAKE_VS_PLATFORM_TOOLSET_HOST_ARCHITECTURE: 'x86',
  CMAKE_VS_PLATFORM_TOOLSET_VERSION: '14.38',
  CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION: '10.0.22621.0',
};
/** They need an installation, so the tests under Wine have them. */
const ofInstallation = [
  'CMAKE_VS_DEVENV_COMMAND',
  'CMAKE_VS_VERSION_BUILD_NUMBER',
  'CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION_MAXIMUM',
  'CMP0149',
];
/** The arguments that are refused, what the error names, and the variables that only they would set. */
const refusals = [
  [['-T', 'cuda=12'], 'cuda=12', ['CMAKE_VS_PLATFORM_TOOLSET_CUDA', 'CMAKE_VS_PLATFORM_TOOLSET_CUDA_CUSTOM_DIR']],
  [
    ['-T', 'fortran=ifx'],
    'fortran=ifx',
    ['CMAKE_VS_PLATFORM_TOOLSET_FORTRAN', 'CMAKE_VS_INTEL_Fortran_PROJECT_VERSION'],
  ],
  [['-T', 'customFlagTableDir=/a'], 'customFlagTableDir=/a', []],
  [['-DSYSTEM=Android'], 'Android', ['CMAKE_VS_NsightTegra_VERSION']],
  [['-DSYSTEM=WindowsStore'], 'CMAKE_SYSTEM_NAME is WindowsStore', []],
  [
    ['-DSYSTEM=WindowsCE'],
    'CMAKE_SYSTEM_NAME is WindowsCE',
    ['IDENTIFIER', 'TARGETS_VERSION', 'VERSION'].map((name) => `CMAKE_VS_TARGET_FRAMEWORK_${name}`),
  ],
];
/** What only a project under the new policy holds. */
const policies = { CMP0143: 'CMakePredefinedTargets', CMP0147: '<BuildInParallel>', CMP0162: '<UseDebugLibraries>' };
/** They were removed in CMake 4.0, or make other generators do what MSBuild does by itself. */
const otherPolicies = ['CMP0002', 'CMP0008', 'CMP0203', 'CMP0204'];

test("the tables above have each of the manual's names", () => {
  const concerned = /^(?:CMAKE_)?(?:VS_|DOTNET_|DEPLOYMENT_|MFC_|MSVCIDE_|COMMON_LANGUAGE)/;
  const mentionsIt = (name) => fs.readFileSync(`${manual}/policy/${name}.rst`, 'utf8').includes('Visual Studio');
  const inManual = [
    ...['prop_tgt', 'prop_sf', 'prop_dir', 'prop_gbl', 'variable']
      .flatMap(pagesIn)
      .filter((name) => concerned.test(name)),
    ...pagesIn('policy').filter(mentionsIt),
  ];
  const known = [
    ...[targetProperties, sourceProperties, directoryProperties, variables, reported, policies].flatMap(Object.keys),
    ...Object.values(warnedAbout).flat(),
    ...refusals.flatMap(([, , names]) => names),
    ...ofInstallation,
    ...otherPolicies,
  ];
  expect(inManual.length).toBeGreaterThan(100);
  expect(inManual.filter((name) => !known.includes(name))).toEqual([]);
});

/** A target of that name, in a directory and a solution of its own, with `before` and `after` around it. */
const directoryFor = (name, before, after) => `
  project(${name} NONE)
  ${before}
  add_custom_command(OUTPUT made.txt COMMAND tool MAIN_DEPENDENCY ../input.txt)
  add_executable(${name} ../main.cpp ../shader.hlsl ../tool.txt made.txt)
  set_property(SOURCE ../tool.txt PROPERTY VS_TOOL_OVERRIDE tool)
  ${after}`;

function generatedText(sample, folder, name) {
  const [project, filters, solution] = ['vcxproj', 'vcxproj.filters', 'sln'].map((extension) =>
    sample.read(`${folder}/${name}.${extension}`),
  );
  const projects = [...solution.matchAll(/= "(\w+)", ".*", "(.*)"/g)];
  const built = projects.filter(([, , guid]) => solution.includes(`${guid}.Debug|x64.Build.0`));
  return [project, filters, solution, ...built.map(([, each]) => `${each} is built`)].join('\n');
}

test('the supported properties and variables change the generated files', () => {
  const reference = 'VS_DOTNET_REFERENCE_refname';
  const ways = [
    [
      targetProperties,
      (name, value) => ['', `set_target_properties(${name} PROPERTIES ${reference} a.dll ${name} "${value}")`],
    ],
    [
      sourceProperties,
      (name, value) => ['', `set_property(SOURCE ../shader.hlsl ../input.txt PROPERTY ${name} ${value})`],
    ],
    [directoryProperties, (name, value) => ['', `set_property(DIRECTORY PROPERTY ${name} ${value})`]],
    [variables, (name, value) => [`set(${name} "${value}")`, '']],
  ];
  const directories = { plain: directoryFor('plain', '', '') };
  for (const [table, around] of ways) {
    for (const [name, [value]] of Object.entries(table)) directories[name] = directoryFor(name, ...around(name, value));
  }
  const lists = Object.keys(directories).map((name) => `add_subdirectory(${name})`);
  const sample = declaredSolution(
    `set(CMAKE_VS_NUGET_PACKAGE_RESTORE OFF)\ninstall(FILES tool.txt TYPE DOC)\ninclude(CPack)\n${lists.join('\n')}`,
    ['main.cpp', 'shader.hlsl', 'tool.txt', 'input.txt'],
  );
  sample.write(Object.fromEntries(Object.entries(directories).map(([name, text]) => [`${name}/CMakeLists.txt`, text])));
  expect(succeeds(sample.configure()).stderr).toBe('');
  const plain = generatedText(sample, 'plain', 'plain');
  for (const [name, [, expected]] of ways.flatMap(([table]) => Object.entries(table))) {
    expect.soft(generatedText(sample, name, name), name).toMatch(expected);
    expect.soft(plain, name).not.toMatch(expected);
  }
});

test('the others draw a warning that names them', () => {
  const turnedOn = (names) => names.map((name) => `${name} ON`).join(' ');
  const sample = declaredSolution(
    `${warnedAbout.variable.map((name) => `set(${name} ON)`).join('\n')}
    add_executable(app main.cpp form.resx page.xaml start.S)
    set_target_properties(app PROPERTIES VS_PACKAGE_REFERENCES a_1 ${turnedOn(warnedAbout.target)})
    set_source_files_properties(main.cpp PROPERTIES ${turnedOn(warnedAbout.source)})
    cmake_instrumentation(API_VERSION 1 DATA_VERSION 1)`,
    ['main.cpp', 'form.resx', 'page.xaml', 'start.S'],
    { languages: 'CXX ASM' },
  );
  const warnings = flat(succeeds(sample.configure()).stderr);
  const names = Object.values(warnedAbout).flat();
  // That variable initializes the property.
  for (const name of names) expect.soft(warnings).toContain(name.replace('CMAKE_DOTNET_', 'DOTNET_'));
  for (const text of ['.resx file', '.xaml file', 'language ASM', 'cmake_instrumentation()']) {
    expect.soft(warnings).toContain(text);
  }
});

test('-T and -A are reported to the project, or refused by name', () => {
  const toolchain = 'if(SYSTEM)\nset(CMAKE_SYSTEM_NAME ${SYSTEM})\nendif()';
  const lines = Object.keys(reported).map((name) => `file(WRITE \${CMAKE_BINARY_DIR}/${name} "\${${name}}")`);
  const sample = declaredSolution(lines.join('\n'), [], { languages: 'NONE', toolchain });
  succeeds(sample.configure('-T', 'v143,host=x86,version=14.38', '-A', 'ARM64,version=10.0.22621.0'));
  for (const [name, value] of Object.entries(reported)) expect(sample.read(name)).toMatch(value);
  for (const [args, named] of refusals) {
    const { status, stderr } = sample.configure('--fresh', ...args);
    expect(status).not.toBe(0);
    expect(flat(stderr)).toContain(named);
  }
  sample.write({ 'CMakeLists.txt': 'cmake_minimum_required(VERSION 4.3)\nproject(sample CSharp)' });
  expect(flat(sample.configure('--fresh').stderr)).toContain('CSharp is not supported');
});

test.each(['3.20', '4.3'])('the policies are followed for a project of version %s', (version) => {
  const lists = 'add_custom_command(OUTPUT made COMMAND tool)\nadd_custom_target(sample DEPENDS made)';
  const sample = declaredSolution(lists, [], { languages: 'NONE', version });
  succeeds(sample.configure());
  const text = generatedText(sample, '.', 'sample');
  for (const [name, mark] of Object.entries(policies)) expect(text.includes(mark), name).toBe(version === '4.3');
});
