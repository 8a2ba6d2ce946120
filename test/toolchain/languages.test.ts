// project() and enable_language(), with real compilers and with broken ones.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isInstalled, mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';

const listVariables = `
  get_cmake_property(names VARIABLES)
  list(FILTER names INCLUDE REGEX "^CMAKE_(C|CXX|HOST|SYSTEM|SIZEOF|LIBRARY|EXECUTABLE|LINKER|AR|RANLIB|STRIP)(_|$)")
  list(FILTER names EXCLUDE REGEX "_CONTENT$|_PATH$|_INFO_FILE$")
  list(REMOVE_DUPLICATES names)
  foreach(name IN LISTS names)
    file(APPEND \${CMAKE_BINARY_DIR}/variables "\${name}=\${\${name}}\\n")
  endforeach()`;

describe.each([
  ['gcc', 'g++'],
  ['clang', 'clang++'],
])('%s', (CC, CXX) => {
  test.runIf(isInstalled(CC) && isInstalled(CXX))('is identified as CMake does it, also from memory', () => {
    const { root, source } = project(listVariables, {}, { languages: 'C CXX' });
    const env = { CC, CXX, XDG_CACHE_HOME: `${root}/cache` };
    const findings = (program, tree) => {
      const { stdout } = succeeds(program(['-S', source, '-B', `${root}/${tree}`, '-G', 'Ninja'], { env }));
      const files = ['variables', 'CMakeFiles/4.3.1/CMakeCCompiler.cmake', 'CMakeFiles/4.3.1/CMakeCXXCompiler.cmake'];
      const texts = [
        stdout.split('-- Configuring done')[0],
        ...files.map((file) => fs.readFileSync(`${root}/${tree}/${file}`, 'utf8')),
      ];
      return texts.map((text) => text.replaceAll(`${root}/${tree}`, '').replace(/[^\s;=]*\/Modules\//g, ''));
    };
    const expected = findings(reference, 'reference');
    expect(findings(mortise, 'cold')).toEqual(expected);
    expect(findings(mortise, 'warm')).toEqual(expected);
  });
});

test('project() describes itself, and later languages join in', () => {
  const sample = project(
    `add_subdirectory(part)
     enable_language(ASM)
     get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
     message(STATUS "top: \${PROJECT_VERSION_MINOR} \${part_IS_TOP_LEVEL} \${languages} \${FROM_TOOLCHAIN}")`,
    {
      'part/CMakeLists.txt':
        'project(part DESCRIPTION "A part" LANGUAGES)\nmessage(STATUS "part: [${PROJECT_VERSION}] ${CMAKE_PROJECT_VERSION} ${part_DESCRIPTION}")',
      'toolchain.cmake': 'set(FROM_TOOLCHAIN yes)',
    },
    { languages: 'VERSION 1.02.3 LANGUAGES C' },
  );
  const { stdout } = succeeds(sample.configure('--toolchain', `${sample.source}/toolchain.cmake`));
  expect(stdout).toContain('-- part: [] 1.02.3 A part\n');
  expect(stdout).toContain('-- top: 02 OFF ASM;C;NONE yes\n');
});

test('a missing, broken or hanging compiler is explained, and the tree recovers', () => {
  const tools = scratch({
    broken: '#!/bin/sh\necho "licence expired" >&2\nexit 1\n',
    hanging: '#!/bin/sh\necho waiting\nexec sleep 600\n',
  });
  for (const name of ['broken', 'hanging']) fs.chmodSync(`${tools}/${name}`, 0o755);
  const sample = project('');
  const failure = (compiler) => {
    const args = [...sample.configureArguments, '--fresh', `-DCMAKE_C_COMPILER=${compiler}`];
    const { status, stderr } = mortise(args, {
      env: compiler.endsWith('hanging') ? { MORTISE_COMPILER_TIMEOUT: '2' } : {},
    });
    expect(status).toBe(1);
    return stderr;
  };
  expect(failure(`${tools}/absent`)).toMatch(/CMakeLists.txt:2 \(project\):\s+The C compiler does not exist/);
  expect(failure(`${tools}/broken`)).toMatch(/\/broken .* -c .*testCCompiler\.c\s+licence expired/);
  expect(failure(`${tools}/hanging`)).toMatch(/was stopped[^]*\/hanging CMakeCCompilerId\.c[^]*waiting/);
  succeeds(sample.configure('-DCMAKE_C_COMPILER=cc'));
});

test.each([
  ['-T', 'toolset'],
  ['-A', 'platform'],
])('Ninja refuses %s', (option, what) => {
  const { status, stderr } = project('', {}, { languages: 'NONE' }).configure(option, 'any');
  expect(status).toBe(1);
  expect(stderr).toContain(`The Ninja generator has no ${what}s`);
});
