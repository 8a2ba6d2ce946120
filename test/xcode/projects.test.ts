// What Xcode projects say, as an independent parser reads them.
import fs from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { allSettingsIn, appleSettings, isAppleSetting } from './apple-settings.ts';
import { macTest, named, settingsOf, tool, xcodeProject } from './support.ts';

const emptyFiles = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const namesOf = (objects) => objects.map(({ name }) => name);
const dependenciesOf = (target) => target.dependencies.map((dependency) => dependency.target.name);
const unwrapped = (text) => text.replace(/\s+/g, ' ');

function pathsBelow({ children }, above = '') {
  return children.flatMap((child) => {
    const path = above + (child.name ?? child.path);
    return child.children ? pathsBelow(child, `${path}/`) : path;
  });
}

macTest("every setting is one of Apple's, and generating again changes nothing that it need not", () => {
  const lists = `set(CMAKE_XCODE_GENERATE_SCHEME ON)
    set(CMAKE_C_STANDARD 11)
    add_library(static STATIC a.c $<$<CONFIG:Debug>:debug.c>)
    set_target_properties(static PROPERTIES STATIC_LIBRARY_OPTIONS -no_warning_for_no_symbols FOLDER libraries/old)
    add_library(module MODULE a.c)
    add_executable(App MACOSX_BUNDLE a.c b.cpp a.h)
    source_group(Our\\\\Headers FILES a.h)
    set_target_properties(App PROPERTIES MACOSX_BUNDLE_GUI_IDENTIFIER org.example.app)
    target_precompile_headers(App PRIVATE a.h)
    target_include_directories(App PRIVATE /plain /plain/One.framework)
    target_include_directories(App SYSTEM PRIVATE /system /system/Two.framework)
    target_link_directories(App PRIVATE /libraries)
    add_subdirectory(kit)
    target_link_libraries(Kit static)
    enable_testing()
    install(TARGETS static)
    include(CPack)`;
  const kit = `project(Kit C)
    add_library(Kit SHARED ../a.c)
    set_target_properties(Kit PROPERTIES FRAMEWORK ON VERSION 1.2.3 SOVERSION 1)`;
  const files = { ...emptyFiles('a.c', 'a.h', 'b.cpp', 'debug.c'), 'kit/CMakeLists.txt': kit };
  const sample = xcodeProject(lists, files, { languages: 'C CXX' });
  succeeds(sample.configure('-Tcom.apple.compilers.llvm.clang.1_0', '-DCMAKE_OSX_DEPLOYMENT_TARGET=13.0'));
  const project = sample.open();
  const settings = allSettingsIn(project);
  expect(settings.filter((each) => !isAppleSetting(each))).toEqual([]);
  const unused = Object.keys(appleSettings).filter((known) => !settings.some(([name]) => name === known));
  expect(unused).toEqual(['IPHONEOS_DEPLOYMENT_TARGET']);

  const standard = ['ALL_BUILD', 'ZERO_CHECK', 'install', 'RUN_TESTS', 'package'];
  expect(namesOf(project.targets).sort()).toEqual([...standard, 'App', 'Kit', 'module', 'static'].sort());
  expect(dependenciesOf(named(project.targets, 'Kit'))).toEqual(['ZERO_CHECK', 'static']);
  expect(namesOf(sample.open('kit/Kit').targets).sort()).toEqual([...standard, 'Kit', 'static'].sort());
  expect(pathsBelow(project.mainGroup)).toEqual(
    expect.arrayContaining(['App/Our/Headers/a.h', 'App/CMakeLists.txt', 'libraries/old/static/Source Files/debug.c']),
  );

  const listing = () =>
    tool('find', ['.', '-path', '*.xcodeproj/*', '-type', 'f', '-printf', '%p %T@\n'], sample.build);
  const before = listing();
  succeeds(sample.configure('--fresh', '-Tcom.apple.compilers.llvm.clang.1_0', '-DCMAKE_OSX_DEPLOYMENT_TARGET=13.0'));
  expect(listing()).toBe(before);

  // Another target only adds objects. A scheme goes with its target, and the user's own stay.
  const identifiers = () => [...new Set(sample.read('sample.xcodeproj/project.pbxproj').match(/\b[\dA-F]{24}\b/g))];
  const former = identifiers();
  const schemes = `${sample.build}/sample.xcodeproj/xcshareddata/xcschemes`;
  fs.writeFileSync(`${schemes}/mine.xcscheme`, '');
  sample.write({
    'kit/CMakeLists.txt': `add_library(Added ../a.c)\nset(CMAKE_XCODE_GENERATE_SCHEME OFF)\n${kit}`,
  });
  succeeds(sample.configure());
  expect(identifiers()).toEqual(expect.arrayContaining(former));
  expect(fs.readdirSync(schemes).filter((name) => /Added|Kit|mine/.test(name))).toEqual([
    'Added.xcscheme',
    'mine.xcscheme',
  ]);
});

macTest('attributes, file types, embedding and the link phase reach the project', () => {
  const sample = xcodeProject(
    `set(CMAKE_XCODE_GENERATE_TOP_LEVEL_PROJECT_ONLY ON)
    set(CMAKE_XCODE_ATTRIBUTE_DEVELOPMENT_TEAM ABC$<CONFIG>)
    set(CMAKE_XCODE_XCCONFIG all.xcconfig)
    set(CMAKE_XCODE_LINK_BUILD_PHASE_MODE KNOWN_LOCATION)
    set_property(GLOBAL PROPERTY XCODE_EMIT_EFFECTIVE_PLATFORM_NAME ON)
    add_subdirectory(kit)
    add_library(Extension MODULE a.c)
    set_target_properties(Extension PROPERTIES BUNDLE ON BUNDLE_EXTENSION appex
      XCODE_PRODUCT_TYPE com.apple.product-type.app-extension XCODE_EXPLICIT_FILE_TYPE wrapper.app-extension)
    add_executable(App MACOSX_BUNDLE a.c shader.metal notes.x)
    set_source_files_properties(shader.metal PROPERTIES LANGUAGE METAL COMPILE_OPTIONS -ffast-math XCODE_FILE_ATTRIBUTES no_codegen)
    set_source_files_properties(notes.x PROPERTIES XCODE_LAST_KNOWN_FILE_TYPE text)
    target_link_libraries(App Kit /elsewhere/libold.a)
    set_target_properties(App PROPERTIES
      XCODE_ATTRIBUTE_CODE_SIGN_IDENTITY "Apple Development: \\"Zoë\\" */"
      XCODE_ATTRIBUTE_CODE_SIGN_IDENTITY[variant=Release] Distribution
      XCODE_ATTRIBUTE_ENABLE_BITCODE[sdk=iphoneos*] NO
      XCODE_ATTRIBUTE_USE_HEADERMAP YES
      XCODE_XCCONFIG $<CONFIG>.xcconfig
      XCODE_EMBED_FRAMEWORKS "Kit;/elsewhere/Old.framework" XCODE_EMBED_FRAMEWORKS_CODE_SIGN_ON_COPY ON
      XCODE_EMBED_APP_EXTENSIONS Extension XCODE_EMBED_EXTENSIONKIT_EXTENSIONS Extension
      XCODE_EMBED_PLUGINS Extension XCODE_EMBED_PLUGINS_PATH more XCODE_EMBED_XPC_SERVICES Extension
      XCODE_EMBED_RESOURCES \${CMAKE_SOURCE_DIR}/kit)
    add_custom_command(TARGET App POST_BUILD COMMAND true)`,
    {
      ...emptyFiles('a.c', 'shader.metal', 'notes.x'),
      'kit/CMakeLists.txt':
        'project(Kit C)\nadd_library(Kit SHARED ../a.c)\nset_property(TARGET Kit PROPERTY FRAMEWORK ON)',
    },
  );
  succeeds(sample.configure());
  expect(fs.existsSync(`${sample.build}/kit/Kit.xcodeproj`)).toBe(false);
  const project = sample.open();
  const app = named(project.targets, 'App');
  expect(settingsOf(project, 'Release').DEVELOPMENT_TEAM).toBe('ABCRelease');
  expect(settingsOf(app, 'Release').CODE_SIGN_IDENTITY).toBe('Distribution');
  expect(settingsOf(app)).toMatchObject({
    CODE_SIGN_IDENTITY: 'Apple Development: "Zoë" */',
    'ENABLE_BITCODE[sdk=iphoneos*]': 'NO',
    USE_HEADERMAP: 'YES',
    CONFIGURATION_BUILD_DIR: `${sample.build}/Debug$(EFFECTIVE_PLATFORM_NAME)`,
  });
  const xcconfigOf = (owner) => owner.buildConfigurationList.buildConfigurations[0].baseConfigurationReference.path;
  expect([project, app].map(xcconfigOf)).toEqual([`${sample.source}/all.xcconfig`, `${sample.source}/Debug.xcconfig`]);
  expect(named(project.targets, 'Extension')).toMatchObject({
    productType: 'com.apple.product-type.app-extension',
    productReference: { path: 'Extension.appex', explicitFileType: 'wrapper.app-extension' },
  });
  expect(named(named(project.mainGroup.children, 'App').children, 'notes.x').lastKnownFileType).toBe('text');

  const member = ({ fileRef, settings = {} }) => [fileRef.name ?? fileRef.path, ...Object.values(settings).flat()];
  const describe = ({ isa, dstSubfolderSpec, dstPath, files }) =>
    [dstSubfolderSpec ?? isa, dstPath, ...files.flatMap(member)].filter(Boolean).join(' ');
  expect(app.buildPhases.map(describe)).toEqual([
    'PBXSourcesBuildPhase a.c shader.metal no_codegen -ffast-math',
    'PBXFrameworksBuildPhase Kit.framework libold.a',
    '10 Kit.framework CodeSignOnCopy Old.framework CodeSignOnCopy',
    '13 Extension.appex RemoveHeadersOnCopy',
    '16 $(EXTENSIONS_FOLDER_PATH) Extension.appex RemoveHeadersOnCopy',
    '13 more Extension.appex',
    '7 kit',
    '16 $(CONTENTS_FOLDER_PATH)/XPCServices Extension.appex',
    'PBXShellScriptBuildPhase',
  ]);
  expect(app.buildPhases.at(-1).inputPaths).toContain('$(TARGET_BUILD_DIR)/$(INFOPLIST_PATH)');
  expect(dependenciesOf(app)).toEqual(['ZERO_CHECK', 'Kit', 'Extension']);
});

/** By the end of XCODE_SCHEME_<name>: a value, and the element and attribute of the scheme that show it. */
const schemeProperties = {
  ADDRESS_SANITIZER: ['ON', 'LaunchAction enableAddressSanitizer=YES'],
  ADDRESS_SANITIZER_USE_AFTER_RETURN: ['ON', 'LaunchAction enableASanStackUseAfterReturn=YES'],
  ARGUMENTS: ['--one;<two> & $<TARGET_FILE_BASE_NAME:full>', 'CommandLineArgument argument=<two> & full'],
  DEBUG_AS_ROOT: ['ON', 'LaunchAction debugAsWhichUser=root'],
  DEBUG_DOCUMENT_VERSIONING: ['OFF', 'LaunchAction debugDocumentVersioning=NO'],
  DISABLE_MAIN_THREAD_CHECKER: ['ON', 'LaunchAction disableMainThreadChecker=YES'],
  DYNAMIC_LIBRARY_LOADS: ['ON', 'AdditionalOption key=DYLD_PRINT_LIBRARIES'],
  DYNAMIC_LINKER_API_USAGE: ['ON', 'AdditionalOption key=DYLD_PRINT_APIS'],
  ENABLE_GPU_API_VALIDATION: ['OFF', 'LaunchAction enableGPUValidationMode=1'],
  ENABLE_GPU_FRAME_CAPTURE_MODE: ['Metal', 'LaunchAction enableGPUFrameCaptureMode=1'],
  ENABLE_GPU_SHADER_VALIDATION: ['ON', 'LaunchAction enableGPUShaderValidationMode=2'],
  ENVIRONMENT: ['A=1;B=x="y"', 'EnvironmentVariable value=x="y"'],
  EXECUTABLE: ['/bin/host', 'PathRunnable FilePath=/bin/host'],
  GUARD_MALLOC: ['ON', 'AdditionalOption value=/usr/lib/libgmalloc.dylib'],
  LAUNCH_CONFIGURATION: ['MinSizeRel', 'LaunchAction buildConfiguration=MinSizeRel'],
  LAUNCH_MODE: ['WAIT', 'LaunchAction launchStyle=1'],
  LLDB_INIT_FILE: ['/lldbinit', 'LaunchAction customLLDBInitFile=/lldbinit'],
  MAIN_THREAD_CHECKER_STOP: ['ON', 'LaunchAction stopOnEveryMainThreadCheckerIssue=YES'],
  MALLOC_GUARD_EDGES: ['ON', 'AdditionalOption key=MallocGuardEdges'],
  MALLOC_SCRIBBLE: ['ON', 'AdditionalOption key=MallocScribble'],
  MALLOC_STACK: ['ON', 'AdditionalOption key=MallocStackLogging'],
  TEST_CONFIGURATION: ['Release', 'TestAction buildConfiguration=Release'],
  THREAD_SANITIZER: ['ON', 'LaunchAction enableThreadSanitizer=YES'],
  THREAD_SANITIZER_STOP: ['ON', 'LaunchAction stopOnEveryThreadSanitizerIssue=YES'],
  UNDEFINED_BEHAVIOUR_SANITIZER: ['ON', 'LaunchAction enableUBSanitizer=YES'],
  UNDEFINED_BEHAVIOUR_SANITIZER_STOP: ['ON', 'LaunchAction stopOnEveryUBSanitizerIssue=YES'],
  WORKING_DIRECTORY: ['/work', 'LaunchAction customWorkingDirectory=/work'],
  ZOMBIE_OBJECTS: ['ON', 'AdditionalOption key=NSZombieEnabled'],
};

macTest("a project's own linker settings keep what the target links", () => {
  const sample = xcodeProject(
    `add_library(objects OBJECT part.c)
    add_library(part STATIC $<TARGET_OBJECTS:objects>)
    add_library(Kit SHARED kit.c)
    set_property(TARGET Kit PROPERTY FRAMEWORK ON)
    add_executable(app main.c $<$<CONFIG:Release>:broken.c>)
    target_link_directories(app PRIVATE /linked)
    target_link_libraries(app part Kit)
    set_target_properties(part app PROPERTIES
      XCODE_ATTRIBUTE_OTHER_LDFLAGS -ObjC XCODE_ATTRIBUTE_OTHER_LIBTOOLFLAGS -no_warning_for_no_symbols
      XCODE_ATTRIBUTE_LIBRARY_SEARCH_PATHS /stated XCODE_ATTRIBUTE_FRAMEWORK_SEARCH_PATHS /stated
      XCODE_ATTRIBUTE_EXCLUDED_SOURCE_FILE_NAMES *.none)`,
    {
      'part.c': 'int part(void) { return 0; }',
      'kit.c': 'int kit(void) { return 0; }',
      'main.c': 'int part(void), kit(void);\nint main(void) { return part() + kit(); }',
      'broken.c': '#error not for Debug',
    },
  );
  succeeds(sample.configure());
  succeeds(sample.make());
  const settings = settingsOf(named(sample.open().targets, 'app'));
  expect(settings.OTHER_LDFLAGS[0]).toBe('-ObjC');
  expect(settings.LIBRARY_SEARCH_PATHS).toEqual(expect.arrayContaining(['/stated', '/linked']));
  expect(settings.FRAMEWORK_SEARCH_PATHS).toEqual(['/stated', `${sample.build}/Debug`, '$(inherited)']);
  expect(sample.read('sample.xcodeproj/project.pbxproj')).toContain('knownRegions = (en,Base,);');
});

macTest('each XCODE_SCHEME_* property shows in the scheme, and all but three can come from a variable', () => {
  const withoutVariable = ['ARGUMENTS', 'DEBUG_AS_ROOT', 'EXECUTABLE'];
  const entries = Object.entries(schemeProperties);
  const variables = entries.map(([name, [value]]) => `set(CMAKE_XCODE_SCHEME_${name} [[${value}]])`);
  const properties = withoutVariable.map((name) => `XCODE_SCHEME_${name} [[${schemeProperties[name][0]}]]`);
  const sample = xcodeProject(
    `set(CMAKE_XCODE_GENERATE_SCHEME ON)
    add_executable(plain a.c)
    ${variables.join('\n')}
    add_executable(full a.c)
    set_target_properties(full PROPERTIES ${properties.join(' ')})`,
    emptyFiles('a.c'),
  );
  succeeds(sample.configure());
  const attributesIn = (target) => {
    const text = sample.read(`sample.xcodeproj/xcshareddata/xcschemes/${target}.xcscheme`);
    const elements = [...new DOMParser().parseFromString(text, 'text/xml').getElementsByTagName('*')];
    return elements.flatMap(({ tagName, attributes }) =>
      [...attributes].map(({ name, value }) => `${tagName} ${name}=${value}`),
    );
  };
  const marks = entries.map(([, [, mark]]) => mark);
  expect(attributesIn('full')).toEqual(expect.arrayContaining(marks));
  const plain = attributesIn('plain');
  expect(plain.filter((each) => marks.includes(each))).toEqual([]);
  expect(plain).toContain(`BuildableReference BlueprintIdentifier=${named(sample.open().targets, 'plain').id}`);
});

macTest('what Xcode cannot do is refused by name, and the project that worked stays', () => {
  const sample = xcodeProject(
    'add_library(objects OBJECT a.c)\nexport(TARGETS objects FILE exported.cmake)\ninclude(more.cmake)',
    { ...emptyFiles('a.c', 'more.cmake'), 'sub/CMakeLists.txt': 'add_custom_target(twice)' },
  );
  succeeds(sample.configure('-DCMAKE_OSX_ARCHITECTURES=arm64;x86_64'));
  expect(sample.read('exported.cmake')).toContain('add_library(objects INTERFACE IMPORTED)');
  const worked = sample.read('sample.xcodeproj/project.pbxproj');
  const errorsOf = (code) => {
    sample.write({ 'more.cmake': code });
    const { status, stderr } = sample.configure();
    expect(status).toBe(1);
    return unwrapped(stderr);
  };
  const errors = errorsOf(`add_executable(App MACOSX_BUNDLE a.c)
    set_target_properties(App PROPERTIES XCODE_LINK_BUILD_PHASE_MODE ALL XCODE_EMBED_FRAMEWORKS nothing)
    set_source_files_properties(a.c PROPERTIES COMPILE_DEFINITIONS IS_$<CONFIG>)
    add_custom_command(OUTPUT shared.txt COMMAND true)
    add_custom_target(one DEPENDS shared.txt)
    add_custom_target(twice DEPENDS shared.txt)
    set_property(GLOBAL PROPERTY ALLOW_DUPLICATE_CUSTOM_TARGETS ON)
    add_subdirectory(sub)`);
  expect(errors).toContain('XCODE_LINK_BUILD_PHASE_MODE of "App" is ALL');
  expect(errors).toContain('XCODE_EMBED_FRAMEWORKS of "App" holds "nothing"');
  expect(errors).toContain('COMPILE_DEFINITIONS of a source must be the same in every configuration');
  expect(errors).toMatch(/shared\.txt belongs to these targets.* one twice Xcode does not allow that/);
  expect(errors).toContain('Xcode does not support ALLOW_DUPLICATE_CUSTOM_TARGETS');
  expect(sample.read('sample.xcodeproj/project.pbxproj')).toBe(worked);
  expect(errorsOf('file(GENERATE OUTPUT $<CONFIG>.txt CONTENT $<TARGET_OBJECTS:objects>)')).toContain(
    'cannot list $<TARGET_OBJECTS>',
  );
  expect(errorsOf('install(TARGETS objects OBJECTS DESTINATION lib)')).toContain('"objects" cannot be installed');
  expect(errorsOf('enable_language(Fortran)')).toContain('Fortran is not supported with the Xcode generator');
});
