// Exports for tools other than CMake.
import { expect, test } from 'vitest';
import { mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { writeFiles } from '../support/scratch.ts';

/** Stands in for ndk-build: prints each module that the file declares. */
const ndk = {
  Makefile: `my-dir = $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
CLEAR_VARS := clear.mk
PREBUILT_STATIC_LIBRARY := show.mk
PREBUILT_SHARED_LIBRARY := show.mk
BUILD_STATIC_LIBRARY := show.mk
include $(FILE)
all: ;@:
`,
  'clear.mk': '$(foreach name,$(filter-out LOCAL_PATH,$(filter LOCAL_%,$(.VARIABLES))),$(eval $(name) :=))',
  'show.mk':
    '$(info $(LOCAL_MODULE)|$(realpath $(LOCAL_SRC_FILES))|$(abspath $(LOCAL_EXPORT_C_INCLUDES))|$(LOCAL_EXPORT_CFLAGS)|$(LOCAL_SHARED_LIBRARIES)|$(LOCAL_STATIC_LIBRARIES)|$(LOCAL_EXPORT_LDLIBS))',
};

test('an Android.mk describes the libraries where they are built, and where they are installed', () => {
  const sample = project(
    `add_library(headers INTERFACE)
     add_library(shared SHARED a.c)
     add_library(core STATIC a.c)
     add_executable(tool main.c)
     target_include_directories(headers INTERFACE $<BUILD_INTERFACE:\${CMAKE_SOURCE_DIR}> $<INSTALL_INTERFACE:include>)
     target_compile_definitions(core PUBLIC $<$<CONFIG:Debug>:CHECKED> $<$<CONFIG:Release>:QUICK> [[COST=$5]])
     target_link_libraries(core PUBLIC headers PRIVATE shared m)
     export(TARGETS headers shared core tool ANDROID_MK Android.mk)
     install(TARGETS headers shared core tool EXPORT all DESTINATION lib)
     install(EXPORT all DESTINATION lib NAMESPACE sample::)
     install(EXPORT_ANDROID_MK all DESTINATION share/ndk)`,
    { 'a.c': 'int a;', 'main.c': 'int main(void) {}' },
  );
  const { root, source, build } = sample;
  succeeds(sample.configure('-DCMAKE_BUILD_TYPE=Debug'));
  succeeds(sample.make());
  succeeds(mortise(['--install', build, '--prefix', `${root}/stage`]));
  writeFiles(`${root}/ndk`, ndk);
  const modulesIn = (file) =>
    succeeds(run('make', [`FILE=${file}`], { cwd: `${root}/ndk` }))
      .stdout.trim()
      .split('\n');
  const expected = (libraries, includes) => [
    `headers||${includes}||||`,
    `shared|${libraries}/libshared.so|||||`,
    `core|${libraries}/libcore.a||-DCHECKED "-DCOST=\\$5"|shared|headers|-lm`,
  ];
  expect(modulesIn(`${build}/Android.mk`)).toEqual(expected(build, source));
  expect(modulesIn(`${root}/stage/share/ndk/Android.mk`)).toEqual(
    expected(`${root}/stage/lib`, `${root}/stage/include`),
  );
});

test("a distributor's variable adds a .cps file to an export", () => {
  const sample = project(
    'set(RELEASE 1.2)\nadd_library(part INTERFACE)\ninstall(TARGETS part EXPORT all)\ninstall(EXPORT all DESTINATION lib)',
    {},
    { languages: 'NONE' },
  );
  const configure = (directive) =>
    sample.configure(
      '-DCMAKE_EXPERIMENTAL_MAPPED_PACKAGE_INFO=ababa1b5-7099-495f-a9cd-e22d38f274f2',
      `-DCMAKE_INSTALL_EXPORTS_AS_PACKAGE_INFO=${directive}`,
      '-Dall_EXPORT_PACKAGE_INFO_VERSION=@RELEASE@',
    );
  expect(configure('all:Sample/x').stderr).toContain('holds "all:Sample/x"');
  succeeds(configure('all:Sample/l/cps'));
  succeeds(mortise(['--install', sample.build, '--prefix', `${sample.build}/stage`]));
  expect(JSON.parse(sample.read('stage/cps/sample.cps'))).toMatchObject({
    name: 'Sample',
    version: '1.2',
    components: { part: {} },
  });
});

test('a .cps file asks for the version of a dependency that was found', () => {
  const sample = project(
    `find_package(base REQUIRED PATHS \${CMAKE_SOURCE_DIR})
     add_library(part INTERFACE)
     target_link_libraries(part INTERFACE base::base)
     install(TARGETS part EXPORT all)
     export(PACKAGE_INFO sample EXPORT all)`,
    {
      'base-config.cmake': 'add_library(base::base INTERFACE IMPORTED)',
      'base-config-version.cmake': 'set(PACKAGE_VERSION 1.3)',
    },
    { languages: 'NONE' },
  );
  succeeds(sample.configure());
  const { requires, components } = JSON.parse(sample.read('sample.cps'));
  expect([requires.base.version, components]).toEqual([
    '1.3',
    { part: { requires: ['base:base'], type: 'interface' } },
  ]);
});
