// The variables, properties and policies for Apple's platforms, each against what CMake does with it.
import fs from 'node:fs';
import { expect } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { toolCommands } from '../support/commands.ts';
import { mac, macTest, outcomesOf, xcframeworkManifest } from './support.ts';

const sources = {
  'part.c': 'int part(void) { return 1; }',
  'part.h': 'int part(void);',
  'hidden.h': '',
  'main.c': 'int part(void);\nint main(void) { return part(); }',
  'note.txt': 'text',
  'assets/deep/picture.txt': 'picture',
  'Own.plist.in': '${MACOSX_BUNDLE_EXECUTABLE_NAME} ${MACOSX_BUNDLE_COPYRIGHT} @PROJECT_NAME@\n',
};

const bundles = `
  add_library(Kit SHARED part.c part.h hidden.h note.txt)
  set_target_properties(Kit PROPERTIES FRAMEWORK ON FRAMEWORK_VERSION C PUBLIC_HEADER part.h PRIVATE_HEADER hidden.h
    RESOURCE note.txt MACOSX_FRAMEWORK_IDENTIFIER org.example.kit MACOSX_FRAMEWORK_BUNDLE_NAME Named
    MACHO_COMPATIBILITY_VERSION 2.1 VERSION 3.2.1)
  add_library(Static STATIC part.c)
  set_target_properties(Static PROPERTIES FRAMEWORK ON OUTPUT_NAME Renamed DEBUG_POSTFIX _d)
  add_executable(App MACOSX_BUNDLE main.c assets note.txt)
  set_source_files_properties(assets note.txt PROPERTIES MACOSX_PACKAGE_LOCATION Resources/more)
  set_target_properties(App PROPERTIES MACOSX_BUNDLE_INFO_PLIST \${CMAKE_SOURCE_DIR}/Own.plist.in ENABLE_EXPORTS ON
    MACOSX_BUNDLE_COPYRIGHT Nobody INSTALL_RPATH "@executable_path/../Frameworks;/opt/lib")
  target_link_libraries(App PRIVATE Kit)
  add_library(plugin MODULE part.c)
  set_target_properties(plugin PROPERTIES BUNDLE ON BUNDLE_EXTENSION plugin)
  target_link_libraries(plugin PRIVATE App)
  install(TARGETS Kit Static App plugin EXPORT all FRAMEWORK DESTINATION Frameworks BUNDLE DESTINATION .
    LIBRARY DESTINATION lib)
  install(EXPORT all DESTINATION cmake)`;

const libraries = `
  add_library(stubbed SHARED part.c)
  set_target_properties(stubbed PROPERTIES ENABLE_EXPORTS ON VERSION 1.2.3 SOVERSION 1 ARCHIVE_OUTPUT_DIRECTORY stubs
    INSTALL_NAME_DIR $<INSTALL_PREFIX>/lib)
  add_library(Stubbed SHARED part.c)
  set_target_properties(Stubbed PROPERTIES ENABLE_EXPORTS ON FRAMEWORK ON MACOSX_RPATH OFF)
  add_library(tests MODULE part.c)
  set_target_properties(tests PROPERTIES BUNDLE ON XCTEST ON)
  add_executable(tool main.c)
  target_link_libraries(tool stubbed Stubbed "$<LINK_LIBRARY:WEAK_FRAMEWORK,Foundation>")
  add_executable(universal main.c part.c)
  set_target_properties(universal PROPERTIES OSX_ARCHITECTURES_DEBUG "arm64;x86_64")
  target_precompile_headers(universal PRIVATE part.h)
  install(TARGETS stubbed Stubbed tool universal EXPORT all FRAMEWORK DESTINATION Frameworks ARCHIVE DESTINATION stubs)
  export(SETUP all TARGET stubbed XCFRAMEWORK_LOCATION lib/stubbed.xcframework)
  export(EXPORT all FILE all.cmake)
  foreach(target IN ITEMS stubbed Stubbed Kit)
    foreach(file IN ITEMS FILE IMPORT_FILE LINKER_FILE LINKER_LIBRARY_FILE LINKER_IMPORT_FILE SONAME_FILE SONAME_IMPORT_FILE)
      string(APPEND files "\${target} \${file} $<TARGET_\${file}:\${target}>\\n")
    endforeach()
  endforeach()
  foreach(target IN ITEMS Kit Static App plugin tests)
    string(APPEND files "$<TARGET_BUNDLE_DIR:\${target}> $<TARGET_BUNDLE_CONTENT_DIR:\${target}>\\n")
  endforeach()
  file(GENERATE OUTPUT files.txt CONTENT "\${files}")`;

macTest.each(['Ninja', 'Unix Makefiles'])('%s builds and installs for macOS what CMake does', (generator) => {
  const sample = project(bundles + libraries, sources, { generator });
  const args = ['-DCMAKE_BUILD_TYPE=Debug'];
  const { expected, actual } = outcomesOf(sample, args, { builds: true, env: { MACOSX_DEPLOYMENT_TARGET: '13.0' } });
  expect(actual).toEqual(expected);
  expect(actual.files['installed/bin/universal']).toMatch(/architecture x86_64[^]*minos 13\.0[^]*architecture arm64/);
  expect(actual.files['installed/stubs/libstubbed.tbd']).toBe('-> libstubbed.1.tbd');
  expect(actual.files['installed/App.app/Contents/Resources/more/assets/deep/picture.txt']).toBe('picture');
});

macTest(
  'a plug-in is linked again when its program changes, and a bundle names its program without the version',
  () => {
    const lists = `add_executable(host MACOSX_BUNDLE host.c)
    set_target_properties(host PROPERTIES ENABLE_EXPORTS ON VERSION 1.2)
    add_library(plugin MODULE plugin.c)
    target_link_libraries(plugin host)`;
    const hostWith = (name) => ({ 'host.c': `void ${name}(void) {}\nint main(void) { return 0; }` });
    const sample = project(lists, { ...hostWith('api'), 'plugin.c': 'void api(void);\nvoid use(void) { api(); }' });
    const onMac = (...args) => mortise(args, { env: mac.env });
    succeeds(onMac(...sample.configureArguments));
    succeeds(onMac('--build', sample.build));
    expect(sample.read('host.app/Contents/Info.plist')).toMatch(/CFBundleExecutable<\/key>\s*<string>host</);
    sample.write(hostWith('renamed'));
    expect(onMac('--build', sample.build)).toMatchObject({ status: 1, stdout: expect.stringContaining('_api') });
  },
);

macTest('bundles for iOS are flat', () => {
  const { expected, actual } = outcomesOf(project(bundles, sources), ['-DCMAKE_SYSTEM_NAME=iOS'], { builds: true });
  expect(actual).toEqual(expected);
  expect(actual.files['installed/App.app/App']).toContain('name @rpath/Kit.framework/Kit');
});

const prebuilt = {
  'outside/Plain.framework/Plain': '',
  'outside/Stub.framework/Stub.tbd': '',
  'outside/libplain.dylib': '',
  'outside/Kit.xcframework/Info.plist': xcframeworkManifest(
    ['ios-arm64-simulator', 'ios-arm64-maccatalyst', 'ios-arm64', 'macos-arm64'].map((LibraryIdentifier) => ({
      LibraryIdentifier,
      ...(LibraryIdentifier === 'ios-arm64'
        ? { LibraryPath: 'Kit.framework' }
        : { LibraryPath: 'libkit.a', HeadersPath: 'Headers' }),
    })),
  ),
};

const linking = `
  set(outside \${CMAKE_SOURCE_DIR}/outside)
  function(use library)
    string(MD5 name "\${library}")
    add_executable(\${name} main.c)
    target_link_libraries(\${name} \${library})
  endfunction()
  function(import type location)
    string(MD5 name "\${ARGV}")
    add_library(i\${name} \${type} IMPORTED)
    set_target_properties(i\${name} PROPERTIES IMPORTED_LOCATION \${outside}/\${location} \${ARGN})
    use(i\${name})
  endfunction()
  find_library(kit Kit PATHS \${outside} NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  use(\${kit})
  import(STATIC Kit.xcframework)
  add_library(precompiled STATIC part.c)
  target_precompile_headers(precompiled PRIVATE part.h)`;

macTest('frameworks and libraries from outside are linked as by CMake', () => {
  const lists = `${linking}
    find_library(foundation Foundation REQUIRED)
    use(\${foundation})
    foreach(path IN ITEMS Plain.framework Plain.framework/Plain Stub.framework/Stub.tbd libplain.dylib)
      use(\${outside}/\${path})
      foreach(feature IN ITEMS FRAMEWORK NEEDED_FRAMEWORK REEXPORT_FRAMEWORK)
        if(path MATCHES framework)
          use("$<LINK_LIBRARY:\${feature},\${outside}/\${path}>")
        endif()
      endforeach()
      import(UNKNOWN \${path})
      import(SHARED \${path})
    endforeach()
    use("$<LINK_LIBRARY:WEAK_LIBRARY,\${outside}/libplain.dylib,z>")
    import(SHARED Plain.framework/Plain FRAMEWORK ON SYSTEM OFF)
    import(SHARED Plain.framework IMPORTED_SONAME @rpath/Plain.framework/Versions/A/Plain)
    import(SHARED libplain.dylib IMPORTED_SONAME @rpath/libplain.dylib IMPORTED_IMPLIB \${outside}/libplain.tbd)
    import(SHARED libplain.dylib ENABLE_EXPORTS ON IMPORTED_IMPLIB \${outside}/libplain.tbd)`;
  const { expected, actual } = outcomesOf(project(lists, { ...sources, ...prebuilt }));
  expect(actual).toEqual(expected);
  expect(actual.commands.join('\n')).toContain('Kit.xcframework/macos-arm64/libkit.a');
});

macTest('frameworks among the include directories get the flags and the File API entries that CMake gives them', () => {
  const lists = `set(outside \${CMAKE_SOURCE_DIR}/outside)
    cmake_file_api(QUERY API_VERSION 1 CODEMODEL 2)
    add_library(linked UNKNOWN IMPORTED)
    set_property(TARGET linked PROPERTY IMPORTED_LOCATION \${outside}/Plain.framework)
    foreach(name IN ITEMS itself folder two imported path)
      add_executable(\${name} main.c)
    endforeach()
    target_include_directories(itself SYSTEM PRIVATE outside/Plain.framework)
    target_include_directories(folder PRIVATE outside/Plain.framework)
    target_include_directories(folder SYSTEM PRIVATE outside)
    target_include_directories(two PRIVATE outside/Plain.framework outside/Stub.framework)
    target_include_directories(imported SYSTEM PRIVATE outside/Stub.framework)
    target_link_libraries(imported linked)
    target_include_directories(path SYSTEM PRIVATE outside)
    target_link_libraries(path \${outside}/Plain.framework)`;
  const sample = project(lists, { ...sources, ...prebuilt });
  const [expected, actual] = [reference, mortise].map((program) => {
    fs.rmSync(sample.build, { recursive: true, force: true });
    succeeds(program(sample.configureArguments, { env: mac.env }));
    const replies = fs.readdirSync(`${sample.build}/.cmake/api/v1/reply`).filter((name) => name.startsWith('target-'));
    const groups = replies
      .sort()
      .flatMap((name) => JSON.parse(sample.read(`.cmake/api/v1/reply/${name}`)).compileGroups ?? []);
    const compiles = toolCommands(sample.build).filter((command) => command.includes(' -c '));
    return {
      frameworks: groups.map(({ frameworks }) => frameworks.map(({ path, isSystem }) => [path, isSystem])),
      flags: compiles
        .map((command) => [/\w+\.dir/.exec(command)[0], ...command.match(/ (?:-F|-iframework )\S+/g)])
        .sort(),
    };
  });
  expect(actual).toEqual(expected);
  expect(actual.frameworks).toHaveLength(5);
});

const ios = '-DCMAKE_SYSTEM_NAME=iOS';
const oldest = '-DCMAKE_OSX_DEPLOYMENT_TARGET=15.0';

macTest.each([
  [
    'an SDK for a compiler that has none',
    () => [`-DCMAKE_C_COMPILER=${mac.developerBin}/clang`],
    /-isysroot \S*MacOSX/,
  ],
  ['CMAKE_APPLE_SILICON_PROCESSOR', () => ['-DCMAKE_APPLE_SILICON_PROCESSOR=x86_64'], /-arch x86_64/],
  [
    'a simulator',
    () => [ios, '-DCMAKE_OSX_SYSROOT=iphonesimulator', '-DCMAKE_OSX_ARCHITECTURES=x86_64', oldest],
    /-mios-simulator/,
  ],
  [
    'a device and a simulator',
    () => [ios, '-DCMAKE_OSX_ARCHITECTURES=arm64;x86_64'],
    /-Xarch_x86_64 -isysroot\S*Simulator/,
  ],
  [
    'Mac Catalyst',
    () => [ios, '-DCMAKE_OSX_SYSROOT=macosx', '-DCMAKE_OSX_ARCHITECTURES=arm64;x86_64', oldest],
    /ios15.0-macabi/,
  ],
])('the commands for %s are those of CMake', (_, argumentsOf, sign) => {
  const args = [...argumentsOf(), '-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY'];
  const { expected, actual } = outcomesOf(project(linking, { ...sources, ...prebuilt }), args);
  expect(actual).toEqual(expected);
  expect(actual.commands.join('\n')).toMatch(sign);
});

macTest('a framework has a postfix for each configuration, and imported bundles are installed whole', () => {
  const lists = `set(CMAKE_FRAMEWORK_MULTI_CONFIG_POSTFIX_DEBUG _debug)
    set(CMAKE_FRAMEWORK ON)
    add_library(Kit SHARED part.c)
    add_executable(tool main.c)
    target_link_libraries(tool "$<LINK_LIBRARY:FRAMEWORK,Kit>")
    install(TARGETS Kit FRAMEWORK DESTINATION kits)
    add_library(plain SHARED IMPORTED)
    set_target_properties(plain PROPERTIES IMPORTED_LOCATION \${CMAKE_SOURCE_DIR}/Other.app/libplain.dylib)
    add_library(Inner SHARED IMPORTED)
    set_target_properties(Inner PROPERTIES FRAMEWORK ON IMPORTED_LOCATION \${CMAKE_SOURCE_DIR}/Other.app/Inner.framework/Inner)
    install(IMPORTED_RUNTIME_ARTIFACTS plain Inner FRAMEWORK DESTINATION kits)
    set(CMAKE_FRAMEWORK_PATH \${CMAKE_SOURCE_DIR}/Other.app)
    find_path(by_framework Inner/inner.h)
    find_path(by_header inner.h)
    find_file(header Inner/inner.h)
    find_library(library Inner)
    find_package(Inner CONFIG)
    set(CMAKE_FIND_FRAMEWORK NEVER)
    find_library(never Inner)
    file(WRITE \${CMAKE_BINARY_DIR}/found.txt "\${by_framework} \${by_header} \${header} \${library} \${Inner_DIR} \${never}")`;
  const names = [
    'libplain.dylib',
    ...['Inner', 'Headers/inner.h', 'Resources/CMake/InnerConfig.cmake'].map((name) => `Inner.framework/${name}`),
  ];
  const files = { ...sources, ...Object.fromEntries(names.map((name) => [`Other.app/${name}`, ''])) };
  const sample = project(lists, files, { generator: 'Ninja Multi-Config' });
  const { expected, actual } = outcomesOf(sample, ['-DCMAKE_CONFIGURATION_TYPES=Debug'], { builds: true });
  expect(actual).toEqual(expected);
  expect(actual.files['installed/kits/Kit.framework/Kit_debug']).toBe('-> Versions/Current/Kit_debug');
  expect(actual.files).toHaveProperty(['installed/lib/libplain.dylib']);
});

macTest('before CMP0068, the settings for run paths change install names', () => {
  const lists = `foreach(property IN ITEMS SKIP_BUILD_RPATH BUILD_WITH_INSTALL_RPATH BUILD_WITH_INSTALL_NAME_DIR)
      add_library(\${property} SHARED part.c)
      set_target_properties(\${property} PROPERTIES \${property} ON INSTALL_NAME_DIR /opt/lib)
    endforeach()`;
  const { expected, actual } = outcomesOf(project(lists, sources, { version: '3.8' }));
  expect(actual).toEqual(expected);
  expect(actual.policies).toEqual(['CMP0068']);
});

macTest('what cannot be done is named', () => {
  const lists = `add_library(combined STATIC part.c)
    set_target_properties(combined PROPERTIES IOS_INSTALL_COMBINED ON)
    install(TARGETS combined)
    set_target_properties(combined PROPERTIES FRAMEWORK ON)
    add_library(part SHARED part.c)
    target_link_libraries(part \${LINKED})`;
  const sample = project(lists, {
    ...sources,
    'Mac.xcframework/Info.plist': xcframeworkManifest([{ LibraryIdentifier: 'macos-arm64', LibraryPath: 'libmac.a' }]),
    'Broken.xcframework/Info.plist': '<plist><dict></plist>',
  });
  const messages = (...args) => mortise([...sample.configureArguments, ios, ...args], { env: mac.env }).stderr;
  expect(messages()).toMatch(/became a FRAMEWORK after[^]*IOS_INSTALL_COMBINED of "combined" has no effect/);
  expect(messages(`-DLINKED=${sample.source}/Mac.xcframework`)).toContain('it has no library for ios');
  expect(messages(`-DLINKED=${sample.source}/Broken.xcframework`)).toContain('is no property list');
});
