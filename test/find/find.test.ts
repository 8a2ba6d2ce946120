// The find commands on a made-up set of prefixes. Each script must print the same with Mortise and with CMake.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const helpers = `
  set(here \${CMAKE_CURRENT_SOURCE_DIR})
  function(show)
    foreach(name IN LISTS ARGN)
      string(REPLACE "\${here}/" "" value "\${\${name}}")
      message("\${name}=\${value}")
    endforeach()
  endfunction()\n`;

const sample = (lists, files) => project(helpers + lists, files, { languages: 'NONE' });

function printedByBoth({ root, source }) {
  const [expected, actual] = [reference, mortise].map(
    (program, index) => succeeds(program(['-S', source, '-B', `${root}/${index}`, '-G', 'Ninja'])).stderr,
  );
  expect(actual).toBe(expected);
  return Object.fromEntries(
    actual
      .trim()
      .split('\n')
      .map((line) => line.split(/=(.*)/, 2)),
  );
}

const versioned = (folder, version) => ({
  [`${folder}/thing-config.cmake`]: 'if(absent IN_LIST Thing_FIND_COMPONENTS)\nset(Thing_FOUND 0)\nendif()',
  [`${folder}/thing-config-version.cmake`]: `set(PACKAGE_VERSION ${version})
    if(NOT PACKAGE_FIND_VERSION VERSION_GREATER ${version} AND NOT PACKAGE_FIND_VERSION_MAX VERSION_EQUAL 1.10)
      set(PACKAGE_VERSION_COMPATIBLE 1)
    elseif(${version} VERSION_LESS "\${PACKAGE_FIND_VERSION_MAX}")
      set(PACKAGE_VERSION_COMPATIBLE 1)
    endif()`,
});

test('programs, libraries and files', () => {
  const empty = [
    'a/bin/second',
    'b/bin/first',
    'a/bin/first',
    'a/lib/libx.a',
    'b/lib/libx.so',
    'b/lib64/libx.a',
    'a/include/sub/x.h',
    'b/include/sub/x.h',
    'root/opt/include/y.h',
  ];
  const found = sample(
    `set(CMAKE_PREFIX_PATH a b)
     find_program(by_name NAMES first second)
     find_program(by_folder NAMES first second NAMES_PER_DIR)
     find_library(library x)
     find_path(folder x.h PATH_SUFFIXES sub)
     function(not_a verdict path)
       if(path MATCHES "/a/")
         set(\${verdict} FALSE PARENT_SCOPE)
       endif()
     endfunction()
     find_file(validated sub/x.h VALIDATOR not_a NO_CACHE)
     set(CMAKE_IGNORE_PREFIX_PATH \${here}/a)
     set(CMAKE_FIND_LIBRARY_CUSTOM_LIB_SUFFIX 64)
     find_library(suffixed x)
     set(CMAKE_FIND_ROOT_PATH \${here}/root)
     find_path(rooted y.h /opt/include)
     find_path(confined sub/x.h ONLY_CMAKE_FIND_ROOT_PATH)
     show(by_name by_folder library folder validated suffixed rooted confined)`,
    Object.fromEntries(empty.map((file) => [file, ''])),
  );
  for (const program of ['a/bin/second', 'b/bin/first']) fs.chmodSync(`${found.source}/${program}`, 0o755);
  expect(printedByBoth(found)).toEqual({
    by_name: 'b/bin/first',
    by_folder: 'a/bin/second',
    library: 'a/lib/libx.a',
    folder: 'a/include/sub',
    validated: 'b/include/sub/x.h',
    suffixed: 'b/lib64/libx.a',
    rooted: 'root/opt/include',
    confined: 'confined-NOTFOUND',
  });
});

test('packages, by version, component, root and module', () => {
  const printed = printedByBoth(
    sample(
      `set(Thing_ROOT \${here}/p)
       macro(ask result)
         unset(Thing_DIR CACHE)
         find_package(Thing \${ARGN} QUIET)
         set(\${result} "\${Thing_FOUND} \${Thing_CONSIDERED_VERSIONS}")
       endmacro()
       ask(newest)
       ask(too_new 3)
       ask(range 1...<1.10)
       ask(component COMPONENTS absent)
       set(CMAKE_MODULE_PATH \${here})
       find_package(Other 2.5 EXACT REQUIRED one OPTIONAL_COMPONENTS two)
       show(newest too_new range component asked Other_FIND_VERSION)`,
      {
        ...versioned('p/lib/cmake/Thing-1.9', '1.9'),
        ...versioned('p/lib/cmake/thing-1.10', '1.10'),
        ...versioned('p/lib/cmake/thing-1.2', '1.2'),
        'FindOther.cmake':
          'set(asked "${Other_FIND_VERSION_MINOR} ${Other_FIND_COMPONENTS} ${Other_FIND_REQUIRED_two}")',
      },
    ),
  );
  expect(printed).toMatchObject({
    newest: '1 1.10',
    too_new: '0 1.10;1.2;1.9',
    range: '1 1.10;1.2',
    asked: '5 one;two 0',
  });
});

test('Common Package Specification and pkg-config files', () => {
  const describe = (name, rest) => JSON.stringify({ cps_version: '0.14', name, cps_path: '@prefix@/lib/cps', ...rest });
  const printed = printedByBoth(
    sample(
      `set(CMAKE_PREFIX_PATH \${here}/p)
       find_package(top 1.1 REQUIRED COMPONENTS core)
       get_target_property(includes top::core INTERFACE_INCLUDE_DIRECTORIES)
       get_target_property(links top::core INTERFACE_LINK_LIBRARIES)
       get_target_property(location base::lib IMPORTED_LOCATION_RELEASE)
       cmake_pkg_config(EXTRACT demo ">= 1.9" PC_PATH \${here} REQUIRED)
       show(top_VERSION includes links location CMAKE_PKG_CONFIG_INCLUDES CMAKE_PKG_CONFIG_LIBNAMES)`,
      {
        'p/lib/cps/top.cps': describe('top', {
          version: '1.4',
          compat_version: '1.0',
          requires: { base: { components: ['lib'] } },
          components: { core: { type: 'interface', includes: ['@prefix@/include'], requires: ['base:lib'] } },
        }),
        'p/lib/cps/base.cps': describe('base', { components: { lib: { type: 'archive' } } }),
        'p/lib/cps/base@release.cps': describe('base', {
          configuration: 'release',
          components: { lib: { location: '@prefix@/lib/libbase.a' } },
        }),
        'demo.pc':
          'prefix=/opt\nName: demo\nDescription: A demo\nVersion: 1.10\nCflags: -I${prefix}/include -DX\nLibs: -ldemo\n',
      },
    ),
  );
  expect(printed).toMatchObject({
    links: 'base::lib',
    location: 'p/lib/libbase.a',
    CMAKE_PKG_CONFIG_INCLUDES: '-I/opt/include',
  });
});

test('a package that is not found says what was turned down', () => {
  const missing = sample('find_package(Thing 3 REQUIRED PATHS p)\nmessage("unreachable")', versioned('p', '1.9'));
  const { status, stderr } = missing.configure('--debug-find-pkg=Thing');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /No installed package suits the request for Thing 3[^]*p\/thing-config\.cmake \(version 1\.9\)/,
  );
  expect(stderr).toMatch(/Turned down:[^]*p\/ThingConfig\.cmake \(absent\)/);
  expect(stderr).not.toContain('unreachable');
});

test.each(['', 'MODULE', 'CONFIG'])(
  'OVERRIDE_FIND_PACKAGE makes find_package(%s) fetch the dependency, once',
  (mode) => {
    const sample = project(
      `include(FetchContent)
     FetchContent_Declare(codec SOURCE_DIR \${CMAKE_SOURCE_DIR}/vendored OVERRIDE_FIND_PACKAGE)
     find_package(Codec 9 REQUIRED ${mode})
     find_package(Codec REQUIRED ${mode})
     get_target_property(type codec TYPE)
     message(STATUS "found \${Codec_FOUND} \${type}")`,
      { 'vendored/CMakeLists.txt': 'add_library(codec INTERFACE)' },
      { languages: 'NONE' },
    );
    expect(succeeds(sample.configure()).stdout).toContain('-- found 1 INTERFACE_LIBRARY\n');
  },
);

test("a package keeps its own prefix after a dependency's, and only the project's own requests count as direct", () => {
  const printed = printedByBoth(
    sample(
      `set(CMAKE_PREFIX_PATH \${here})
       find_package(Outer)
       show(seen PACKAGE_PREFIX_DIR)
       get_property(before GLOBAL PROPERTY _CMAKE_Inner_TRANSITIVE_DEPENDENCY)
       find_package(Inner)
       get_property(after GLOBAL PROPERTY _CMAKE_Inner_TRANSITIVE_DEPENDENCY)
       show(before after)`,
      {
        'inner-config.cmake': 'set(PACKAGE_PREFIX_DIR inner)',
        'outer-config.cmake':
          'set(PACKAGE_PREFIX_DIR outer)\ninclude(CMakeFindDependencyMacro)\nfind_dependency(Inner)\nset(seen ${PACKAGE_PREFIX_DIR})',
      },
    ),
  );
  expect(printed).toEqual({ seen: 'outer', PACKAGE_PREFIX_DIR: '', before: 'TRUE', after: 'False' });
});
