// What install() takes, and what it leaves out.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

test('an empty folder name and a private file set install no file', () => {
  const { root, source } = project(
    `install(DIRECTORY "" DESTINATION made)
     install(DIRECTORY "" "$<0:x>" DESTINATION evaluated)
     add_library(part INTERFACE)
     target_sources(part INTERFACE FILE_SET HEADERS FILES shown.h PRIVATE FILE_SET inner TYPE HEADERS FILES hidden.h)
     install(TARGETS part FILE_SET HEADERS FILE_SET inner)`,
    { 'shown.h': '', 'hidden.h': '' },
    { languages: 'NONE' },
  );
  const [expected, actual] = [reference, mortise].map((program, index) => {
    succeeds(program(['-S', source, '-B', `${root}/${index}`, '-G', 'Ninja']));
    succeeds(program(['--install', `${root}/${index}`, '--prefix', `${root}/${index}/stage`]));
    return fs.readdirSync(`${root}/${index}/stage`, { recursive: true }).sort();
  });
  expect(actual).toEqual(expected);
  expect(actual.filter((name) => name.includes('.'))).toEqual(['include/shown.h']);
});

test('an exported package is not found while one of its dependencies is missing', () => {
  const sample = project(
    `set(CMAKE_EXPERIMENTAL_EXPORT_PACKAGE_DEPENDENCIES 1942b4fa-b2c5-4546-9385-83f254070067)
     find_package(base REQUIRED PATHS \${CMAKE_SOURCE_DIR}/base)
     add_library(part INTERFACE)
     target_link_libraries(part INTERFACE base::base)
     install(TARGETS part EXPORT all)
     export(EXPORT all EXPORT_PACKAGE_DEPENDENCIES FILE all.cmake)
     file(WRITE \${CMAKE_BINARY_DIR}/part-config.cmake "include(\${CMAKE_BINARY_DIR}/all.cmake)\\nset(part_FOUND TRUE)")`,
    {
      'base/base-config.cmake': 'add_library(base::base INTERFACE IMPORTED)',
      'use.cmake': 'find_package(part QUIET)\nif(NOT part_FOUND)\nmessage(missing)\nendif()',
    },
    { languages: 'NONE' },
  );
  succeeds(sample.configure());
  for (const program of [reference, mortise])
    expect(program([`-Dpart_DIR=${sample.build}`, '-P', `${sample.source}/use.cmake`]).stderr).toBe('missing\n');
});

test('an interface library with an empty list of sources can be built', () => {
  const sample = project(
    'add_library(part INTERFACE)\nset_property(TARGET part PROPERTY SOURCES "")',
    {},
    { languages: 'NONE' },
  );
  succeeds(sample.configure());
  expect(sample.make('--target', 'part').status).toBe(0);
});
