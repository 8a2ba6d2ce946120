// Calls that the manual does not allow, but that CMake accepts and real projects contain.
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const answers = [
  ['string(TOUPPER a out b)', 'A'],
  ['string(TOLOWER A out "")', 'a'],
  ['set(l a b)\nlist(TRANSFORM l APPEND x OUTPUT_VARIABLE out AT 0)', 'ax;b'],
  ['set_property(GLOBAL PROPERTY PROPERTY P a PROPERTY P b)\nget_property(out GLOBAL PROPERTY Q PROPERTY P)', 'a;b'],
  ['set_property(SOURCE a.c PROPERTY P s)\nget_property(out SOURCE a.c PROPERTY P DIRECTORY .)', 's'],
  ['get_filename_component(out a ABSOLUTE "" BASE_DIR /b)', '/b/a'],
  ['file(STRINGS lines.txt out REGEX LIMIT_COUNT 1)', 'one'],
  ['file(READ lines.txt out LIMIT 6)', 'one\ntw\n'],
  ['file(READ lines.txt out LIMIT 10)', 'one\ntwo\nth'],
  ['file(DOWNLOAD file://${CMAKE_SOURCE_DIR}/lines.txt copy TLS_VERIFY SHOW_PROGRESS STATUS out)', '0;"No error"'],
  ['file(COPY_FILE lines.txt copy RESULT)\nfile(SIZE ${CMAKE_SOURCE_DIR}/copy out)', '14'],
  [
    'find_file(found CMakeLists.txt HINTS "" PATH_SUFFIXES sub)\nfile(RELATIVE_PATH out ${CMAKE_SOURCE_DIR} ${found})',
    'sub/CMakeLists.txt',
  ],
  ['make_directory("")', ''],
  ['string(ASCII 233 e)\nstring(JSON out GET "[\\"${e}\\"]" 0)\nstring(HEX "${out}" out)', 'e9'],
  ['get_filename_component(out [[C:\\a\\b]] ABSOLUTE)', 'C:/a/b'],
  ['add_subdirectory(sub "" elsewhere)', 'elsewhere'],
  ['source_group(Header Files FILES a.h)\nsource_group(Sources a.c b.c)', ''],
];

test('sloppy calls mean what they mean to CMake', () => {
  const lists = answers.map(([code]) => `unset(out)\n${code}\nmessage("[\${out}]")`).join('\n');
  const files = {
    'lines.txt': 'one\r\ntwo\nthree',
    'sub/CMakeLists.txt': 'cmake_path(GET CMAKE_CURRENT_BINARY_DIR FILENAME name)\nset(out ${name} PARENT_SCOPE)',
  };
  for (const program of [reference, mortise]) {
    const sample = project(lists, files, { languages: 'NONE' });
    const { stderr } = succeeds(program(sample.configureArguments, { cwd: sample.root }));
    expect(stderr).toBe(answers.map(([, answer]) => `[${answer}]\n`).join(''));
  }
});
