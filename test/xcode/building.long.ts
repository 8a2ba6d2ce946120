// Builds Xcode projects from nothing but what they say, with Clang and Apple's linker.
import fs from 'node:fs';
import { expect } from 'vitest';
import { contentsOf } from '../apple/support.ts';
import { reference, succeeds } from '../support/programs.ts';
import { flagsInCompileCommands, flagsInXcodeLog } from './same-flags.ts';
import { loadCommandsOf, mac, macTest, tool, xcodeProject } from './support.ts';

const main = 'int main(void) { return 0; }\n';
const defining = (name) => `int ${name}(void) { return 0; }\n`;
const calling = (...names) =>
  `${names.map((name) => `int ${name}(void);`).join('\n')}\nint main(void) { return ${names.join('() + ')}(); }\n`;
const ranIn = (log) => [...log.matchAll(/^(?:ran \w+|CompileC|Ld|Libtool)/gm)].flat();

/** With CMake itself, in a folder beside the Xcode tree. */
function configureForNinja(sample, config, ...args) {
  const build = `${sample.root}/ninja-${config}`;
  const options = [`-DCMAKE_BUILD_TYPE=${config}`, '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON', ...args];
  succeeds(reference(['-S', sample.source, '-B', build, '-GNinja', ...options], { env: mac.env }));
  return build;
}

macTest("each source has the flags that it has under CMake's Ninja, and odd text stays text", () => {
  const sample = xcodeProject(
    String.raw`
    set(CMAKE_C_STANDARD 11)
    string(APPEND CMAKE_OBJC_FLAGS_RELEASE " -Os -fobjc-arc")
    string(APPEND CMAKE_CXX_FLAGS " -DRAW=\\\"raw\\\" -g3")
    add_library(mixed SHARED a.c "odd (dir) é/a.c" b.cpp c.m d.mm as-cxx.c)
    target_compile_definitions(mixed PRIVATE "TEXT=\"it's \\\\ $HOME \${x} */ \"" EMPTY= $<$<COMPILE_LANGUAGE:CXX>:ONLY_CXX> $<$<CONFIG:Debug>:ONLY_DEBUG>)
    target_include_directories(mixed PRIVATE "odd (dir) é" $<$<COMPILE_LANGUAGE:C>:/only/c> /last)
    target_include_directories(mixed SYSTEM PRIVATE /system)
    target_include_directories(mixed PRIVATE /frameworks/Some.framework)
    target_compile_options(mixed PRIVATE -Wall "SHELL:-Xclang -O1" "SHELL:-include $<IF:$<COMPILE_LANGUAGE:C>,stdio.h,string.h>")
    set_target_properties(mixed PROPERTIES CXX_VISIBILITY_PRESET hidden CXX_STANDARD 17)
    set_source_files_properties(a.c PROPERTIES COMPILE_OPTIONS "-O2;-Wextra" INCLUDE_DIRECTORIES /first COMPILE_DEFINITIONS_RELEASE OWN)
    set_source_files_properties(as-cxx.c PROPERTIES LANGUAGE CXX)
    add_executable(plain main.c $<$<CONFIG:Debug>:debug.c>)
    target_compile_options(plain PRIVATE -O1)
    add_library(two-languages debug.c empty.cpp empty.S)`,
    {
      'a.c': `_Static_assert(sizeof TEXT == sizeof "it's \\\\ $HOME \${x} */ ", "");`,
      'odd (dir) é/a.c': defining('other'),
      'b.cpp': 'static_assert(sizeof RAW == 4);',
      'as-cxx.c': 'namespace only_in_cxx {}',
      'c.m': '',
      'd.mm': '',
      'main.c': main,
      'debug.c': '',
      'empty.cpp': '',
      'empty.S': '',
    },
    { languages: 'C CXX OBJC OBJCXX ASM', folder: "a b'c" },
  );
  succeeds(sample.configure());
  for (const config of ['Debug', 'Release']) {
    const flags = flagsInXcodeLog(succeeds(sample.make('--config', config)).stdout, sample.build);
    expect(Object.keys(flags)).toHaveLength(config === 'Debug' ? 11 : 10);
    expect(flags).toEqual(flagsInCompileCommands(configureForNinja(sample, config)));
  }
});

macTest("every kind of target is built and installed as under CMake's Ninja", () => {
  const sample = xcodeProject(
    `set(CMAKE_C_STANDARD 11)
    add_library(objects OBJECT one/same.c two/same.c)
    set_target_properties(objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
    add_library(static STATIC $<TARGET_OBJECTS:objects>)
    add_library(cxx STATIC cxx.cpp)
    add_library(shared SHARED shared.c)
    set_target_properties(shared PROPERTIES VERSION 1.2.3 SOVERSION 1 OUTPUT_NAME "sha red" DEBUG_POSTFIX d)
    add_library(module MODULE shared.c)
    add_library(plugin MODULE shared.c)
    set_target_properties(plugin PROPERTIES BUNDLE ON BUNDLE_EXTENSION plugin)
    add_subdirectory(kit)
    add_executable(tool main.c)
    set_target_properties(tool PROPERTIES VERSION 2.0 INSTALL_RPATH @loader_path/../lib)
    target_link_libraries(tool static shared cxx Kit "-framework Foundation")
    add_executable(App MACOSX_BUNDLE main.c icon.png data/deep.txt helper.sh)
    target_link_libraries(App objects shared cxx Kit)
    set_target_properties(App PROPERTIES RESOURCE icon.png MACOSX_BUNDLE_GUI_IDENTIFIER org.example.app XCODE_LINK_BUILD_PHASE_MODE BUILT_ONLY)
    set_source_files_properties(data/deep.txt PROPERTIES MACOSX_PACKAGE_LOCATION Resources/data)
    set_source_files_properties(helper.sh PROPERTIES MACOSX_PACKAGE_LOCATION MacOS)
    install(TARGETS static shared module plugin tool App Kit BUNDLE DESTINATION . FRAMEWORK DESTINATION lib LIBRARY DESTINATION lib)`,
    {
      'kit/CMakeLists.txt': `project(Kit C)
        add_library(Kit SHARED kit.c kit.h inner.h icon.png)
        set_target_properties(Kit PROPERTIES FRAMEWORK ON FRAMEWORK_VERSION C PUBLIC_HEADER kit.h PRIVATE_HEADER inner.h RESOURCE icon.png)`,
      'kit/kit.c': defining('kit'),
      'kit/kit.h': '',
      'kit/inner.h': '',
      'kit/icon.png': 'of the framework',
      'one/same.c': defining('one'),
      'two/same.c': defining('two'),
      'shared.c': defining('shared'),
      'cxx.cpp': `extern "C" ${defining('cxx')}`,
      'main.c': calling('one', 'two', 'shared', 'cxx', 'kit'),
      'icon.png': 'of the application',
      'data/deep.txt': 'deep',
      'helper.sh': 'helper',
    },
    { languages: 'C CXX' },
  );
  const settings = (prefix) => [
    `-DCMAKE_INSTALL_PREFIX=${sample.root}/${prefix}`,
    '-DCMAKE_OSX_ARCHITECTURES=arm64;x86_64',
    '-DCMAKE_OSX_DEPLOYMENT_TARGET=13.0',
  ];
  succeeds(sample.configure(...settings('by-xcode')));
  succeeds(sample.make('--target', 'install'));
  succeeds(
    reference(['--build', configureForNinja(sample, 'Debug', ...settings('by-ninja')), '-t', 'install', '-j2'], {
      env: mac.env,
    }),
  );
  const installed = contentsOf(`${sample.root}/by-xcode`);
  expect(installed['lib/libsha redd.1.2.3.dylib']).toMatch(/architecture x86_64[^]*@rpath\/libsha redd\.1\.dylib/);
  // An archive with no source of its own gets an empty one, so it has a member more.
  const expected = contentsOf(`${sample.root}/by-ninja`);
  expect(installed).toEqual({ ...expected, 'lib/libstatic.a': expect.stringMatching(/x86_64[^]*arm64/) });
  expect(ranIn(succeeds(sample.make()).stdout)).toEqual([]);
  // The project of the subdirectory finds the same work done.
  expect(ranIn(sample.xcodebuild('-project', 'kit/Kit.xcodeproj'))).toEqual([]);
  succeeds(sample.make('--target', 'clean'));
  expect(fs.existsSync(`${sample.build}/Debug/App.app`)).toBe(false);
});

macTest('commands run in order, and again only when they must', () => {
  const sample = xcodeProject(
    String.raw`
    set(say @CMAKE_COMMAND@ -E echo ran)
    add_custom_command(OUTPUT $<CONFIG>/second.c DEPENDS first.txt COMMAND @say@ second COMMAND cp first.txt $<CONFIG>/second.c)
    add_custom_command(OUTPUT first.txt DEPFILE first.d COMMAND @say@ first COMMAND cp @CMAKE_SOURCE_DIR@/hidden.txt first.txt
      COMMAND echo "first.txt: @CMAKE_SOURCE_DIR@/hidden.txt" > first.d VERBATIM)
    add_executable(app main.c skips.c cxx.cpp @CMAKE_BINARY_DIR@/$<CONFIG>/second.c)
    target_precompile_headers(app PRIVATE $<$<COMPILE_LANGUAGE:C>:@CMAKE_SOURCE_DIR@/c.h> $<$<COMPILE_LANGUAGE:CXX>:@CMAKE_SOURCE_DIR@/cxx.h>)
    set_source_files_properties(skips.c PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    add_custom_command(TARGET app POST_BUILD COMMAND test -f $<TARGET_FILE:app> COMMAND @say@ after)
    add_custom_command(TARGET app PRE_LINK COMMAND @say@ linking)
    add_custom_command(TARGET app PRE_BUILD COMMAND @say@ before)
    add_custom_target(words COMMAND printf "<%s>" "a  b" "$HOME" "$(touch x)" "it's \"q\"" "*/" "$(CONFIGURATION)" @CMAKE_CFG_INTDIR@ VERBATIM)
    add_custom_target(fails COMMAND false COMMAND @say@ anyway)
    file(GLOB more CONFIGURE_DEPENDS more/*.c)
    target_sources(app PRIVATE @more@)
    enable_testing()
    add_test(NAME exists COMMAND test -f $<TARGET_FILE:app>)
    set(CPACK_GENERATOR TGZ)
    set(CPACK_PACKAGE_FILE_NAME packed)
    install(TARGETS app)
    include(CPack)`.replace(/@(\w+)@/g, '${$1}'),
    {
      'hidden.txt': defining('generated'),
      'main.c': 'int main(void) { return generated(); }',
      'c.h': 'int generated(void);\n#define FROM_HEADER\n',
      'cxx.h': 'namespace from_header {}',
      'cxx.cpp': 'using namespace from_header;',
      'skips.c': '#ifdef FROM_HEADER\n#error\n#endif\n',
    },
    { languages: 'C CXX' },
  );
  const build = (...args) =>
    ranIn(succeeds(sample.make(...args)).stdout)
      .join(', ')
      .replaceAll('ran ', '');
  succeeds(sample.configure('-DCMAKE_C_FLAGS=-Werror=implicit-function-declaration'));
  expect(build()).toBe('before, first, second, linking, CompileC, CompileC, CompileC, CompileC, Ld, after');
  expect(build()).toBe('before, linking, after');
  sample.write({ 'hidden.txt': `${defining('generated')}\n`, 'more/new.c': '' });
  expect(build()).toBe('before, first, second, linking, CompileC, CompileC, Ld, after');
  expect(build('--config', 'Release', '--target', 'test', 'package')).toMatch(/^before, first, second, linking/);
  expect(tool('tar', ['tf', 'packed.tar.gz'], sample.build)).toContain('packed/bin/app');
  expect(sample.make('--target', 'words').stdout).toContain(`<a  b><$HOME><$(touch x)><it's "q"><*/><Debug><Debug>`);
  const failure = sample.make('--target', 'fails');
  expect([failure.status, ranIn(failure.stdout)]).toEqual([65, []]);
});

macTest('one project for iOS builds, embeds and installs for the device and for the simulator', () => {
  const sample = xcodeProject(
    `add_library(objects OBJECT objects.c)
    add_library(Kit SHARED kit.c kit.h)
    set_target_properties(Kit PROPERTIES FRAMEWORK ON PUBLIC_HEADER kit.h)
    add_executable(App main.c icon.png)
    target_link_libraries(App Kit objects)
    set_target_properties(App PROPERTIES RESOURCE icon.png XCODE_EMBED_FRAMEWORKS Kit XCODE_EMBED_FRAMEWORKS_REMOVE_HEADERS_ON_COPY ON)
    add_custom_command(TARGET App POST_BUILD COMMAND cp $<TARGET_FILE:Kit> $<TARGET_BUNDLE_DIR:App>/copy)
    install(TARGETS App DESTINATION .)
    include(CheckSourceCompiles)
    check_source_compiles(C "int x = __ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__; int main() {}" FOR_IOS)
    try_compile(WHOLE PROJECT whole SOURCE_DIR \${CMAKE_SOURCE_DIR}/whole)
    message("<\${FOR_IOS} \${WHOLE} \${CMAKE_OSX_SYSROOT}>")`,
    {
      'whole/CMakeLists.txt': 'cmake_minimum_required(VERSION 4.0)\nproject(whole C)\nadd_library(whole ../kit.c)',
      'objects.c': defining('objects'),
      'kit.c': defining('kit'),
      'kit.h': '',
      'icon.png': '',
      'main.c': calling('kit', 'objects'),
    },
  );
  const settings = [
    '-DCMAKE_SYSTEM_NAME=iOS',
    '-DCMAKE_OSX_DEPLOYMENT_TARGET=14.0',
    `-DCMAKE_INSTALL_PREFIX=${sample.root}/simulator`,
  ];
  expect(succeeds(sample.configure(...settings)).stderr).toBe('<1 TRUE iphoneos>\n');
  succeeds(sample.make());
  succeeds(sample.make('--target', 'install', '--', '-sdk', 'iphonesimulator'));
  succeeds(sample.onMac(['--install', sample.build, '--config', 'Debug', '--prefix', `${sample.root}/device`]));
  for (const [folder, platform] of Object.entries({
    device: /platform (?:2|IOS)\n/,
    simulator: /platform (?:7|IOSSIMULATOR)\n/,
  })) {
    const app = `${sample.root}/${folder}/App.app`;
    const names = [
      'App',
      'Frameworks/Kit.framework/Info.plist',
      'Frameworks/Kit.framework/Kit',
      'Info.plist',
      'copy',
      'icon.png',
    ];
    expect(Object.keys(contentsOf(app)).sort()).toEqual(names);
    for (const name of ['App', 'copy']) expect(loadCommandsOf(`${app}/${name}`)).toMatch(platform);
    expect(loadCommandsOf(`${app}/App`)).toContain('minos 14.0');
  }
});
