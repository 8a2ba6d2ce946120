// A sample of the engine's work gives the same on Windows' Node as with cmake.exe.
import fs from 'node:fs';
import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { projectRoot, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { actor, answers, asMinGw, kitwares, ours, prepareActor } from './actor.ts';
import { driveC, toWindows } from './wine.ts';

beforeAll(prepareActor, 600_000);

test.for(['control', 'syntax', 'values'])("the language's script of %s passes", (name) => {
  const folder = toWindows(`${projectRoot}/test/language`);
  const args = [`-DCASE=${folder}/scripts/${name}.cmake`, '-P', `${folder}/expect.cmake`];
  expect(ours.cmake(scratch(), args).output).toBe('-- finished\n');
});

test('a recursion that uses up the stack is reported', () => {
  const folder = scratch({ 'deep.cmake': 'function(f)\nf()\nendfunction()\nf()' });
  const { output } = ours.cmake(folder, ['-DCMAKE_MAXIMUM_RECURSION_DEPTH=10000000', '-P', 'deep.cmake']);
  expect(output).toContain('nested too deeply');
});

test('random paths with drives, shares and backslashes', () => {
  const root = fc.constantFrom('', '', '/', 'c:', 'C:/', 'C:\\', 'd:/', '//host/share/', '\\\\host\\share\\');
  const names = fc.array(fc.constantFrom('a', 'A', 'b.c', '.', '..'), { maxLength: 3 });
  const path = fc
    .tuple(root, names, fc.constantFrom('/', '\\'))
    .map(([start, parts, slash]) => start + parts.join(slash));
  const operation = fc.constantFrom(
    ...['ROOT_NAME', 'ROOT_DIRECTORY', 'STEM', 'ROOT_PATH', 'PARENT_PATH', 'RELATIVE_PART', 'FILENAME'].map(
      (part) => `cmake_path(GET p ${part} v)`,
    ),
    'cmake_path(SET v NORMALIZE "${p}")',
    'cmake_path(IS_ABSOLUTE p v)',
    'cmake_path(NORMAL_PATH p OUTPUT_VARIABLE v)',
    'cmake_path(REMOVE_FILENAME p OUTPUT_VARIABLE v)',
    'cmake_path(REPLACE_FILENAME p x OUTPUT_VARIABLE v)',
    'cmake_path(REPLACE_EXTENSION p x OUTPUT_VARIABLE v)',
    'cmake_path(APPEND_STRING p x OUTPUT_VARIABLE v)',
    'cmake_path(ABSOLUTE_PATH p BASE_DIRECTORY "${q}" OUTPUT_VARIABLE v)',
    'cmake_path(NATIVE_PATH p v)',
    'cmake_path(APPEND p "${q}" OUTPUT_VARIABLE v)',
    'cmake_path(RELATIVE_PATH p BASE_DIRECTORY "${q}" OUTPUT_VARIABLE v)',
    'cmake_path(IS_PREFIX p "${q}" v)',
    'cmake_path(COMPARE "${p}" EQUAL "${q}" v)',
    'get_filename_component(v "${p}" DIRECTORY)',
    'get_filename_component(v "${p}" NAME)',
    'get_filename_component(v "${p}" NAME_WE)',
    'file(TO_CMAKE_PATH "${p}" v)',
    'file(TO_NATIVE_PATH "${p}//${q}" v)',
    'file(RELATIVE_PATH v "C:/a/b" "c:/${q}")',
    'set(v 0)\nif(IS_ABSOLUTE "${p}x")\nset(v 1)\nendif()',
  );
  const steps = fc
    .sample(fc.tuple(path, path, operation), { seed: 4031, numRuns: 3000 })
    .map(
      ([p, q, code]) =>
        `set(p [[${p}]])\nset(q [[${q}]])\n${code}\nmessage([[>${code.split('\n').at(0)}]] " \${p} \${q}: \${v}")\n`,
    );
  const folder = scratch({ 'script.cmake': steps.join('') });
  const [expected, actual] = [kitwares, ours].map(({ cmake }) =>
    answers(succeeds(cmake(folder, ['-P', 'script.cmake']))),
  );
  expect(actual).toHaveLength(steps.length);
  const differences = expected.flatMap((line, index) =>
    line === actual[index] ? [] : `${line}, not ${actual[index].split(': ').at(-1)}`,
  );
  expect(differences).toEqual([]);
});

test('file commands take backslashes, and text files have CRLF', () => {
  const lists = String.raw`
    cmake_minimum_required(VERSION 4.0)
    project(sample NONE)
    file(TO_NATIVE_PATH \${CMAKE_BINARY_DIR}/out out)
    file(WRITE "\${out}\\deep\\written.txt" "a\nb\r\nc")
    file(READ "\${out}\\deep\\written.txt" text)
    write_file(\${out}/legacy.txt "\${text}")
    configure_file("\${out}\\deep\\written.txt" "out\\configured\\file.txt")
    file(COPY "\${out}\\legacy.txt" "\${out}\\deep\\" DESTINATION "out\\copied")
    file(GENERATE OUTPUT out/generated.txt CONTENT "a\nb")
    execute_process(COMMAND \${CMAKE_COMMAND} -E copy "\${out}\\legacy.txt" "\${out}\\configured")`;
  const root = scratch({ 'CMakeLists.txt': lists.replaceAll('\\$', '$') });
  const [expected, actual] = [kitwares, ours].map(({ cmake }, index) => {
    succeeds(cmake(root, ['-B', `${index}`, '-G', 'Ninja']));
    const out = `${root}/${index}/out`;
    const names = fs.readdirSync(out, { recursive: true }).filter((name) => name.endsWith('.txt'));
    return Object.fromEntries(names.map((name) => [name, fs.readFileSync(`${out}/${name}`, 'latin1')]));
  });
  expect(actual).toEqual(expected);
  expect(actual['copied/legacy.txt']).toBe('a\r\nb\r\nc\r\n');
});

test('finding and installing, with names in any case', () => {
  const sample = project(
    `set(ENV{cmake_prefix_path} "\${CMAKE_SOURCE_DIR}/nothing;\${CMAKE_SOURCE_DIR}/Sdk")
     set(CMAKE_FIND_LIBRARY_SUFFIXES .lib)
     find_program(program tool)
     find_program(batch NAMES run run.cmd)
     find_library(library thing)
     find_path(folder thing.h)
     find_file(header THING.H)
     find_package(thing REQUIRED)
     file(GLOB matches sdk/Include/*.H)
     foreach(name program batch library folder header thing_CONFIG matches)
       string(REPLACE \${CMAKE_SOURCE_DIR} "" value "\${\${name}}")
       message(">\${value}")
     endforeach()
     install(DIRECTORY Sdk/ DESTINATION all PATTERN *.LIB EXCLUDE REGEX "CMAKE$" EXCLUDE)
     install(FILES Sdk/Include/Thing.h DESTINATION D:/absolute PERMISSIONS OWNER_READ)`,
    Object.fromEntries(
      ['Bin/Tool.EXE', 'Bin/Run.cmd', 'Lib/Thing.lib', 'Include/Thing.h', 'CMake/ThingConfig.cmake'].map((name) => [
        `Sdk/${name}`,
        '',
      ]),
    ),
    { languages: 'NONE', version: '4.0' },
  );
  const [expected, actual] = [kitwares, ours].map(({ cmake }, index) => {
    const found = answers(succeeds(cmake(sample.root, ['-S', 'source', '-B', `${index}`, '-G', 'Ninja'])));
    const stage = `${sample.root}/${index}/stage`;
    const variables = { DESTDIR: toWindows(stage), CMAKE_INSTALL_ALWAYS: '1' };
    for (let round = 0; round < 2; round++)
      succeeds(cmake(sample.root, ['--install', `${index}`, '--prefix', 'C:/prefix'], variables));
    return [...found, ...fs.readdirSync(stage, { recursive: true }).sort()];
  });
  expect(actual).toEqual(expected);
  expect(actual).toContain('absolute/Thing.h');
});

test('sources on a network share build on a drive, and a build folder on a share draws a warning', () => {
  const host = `server${process.pid}`;
  const shares = `${driveC}/../dosdevices/unc/${host}`;
  const sample = project(
    `configure_file(main.c copy.c)
     add_custom_command(OUTPUT made.c COMMAND \${CMAKE_COMMAND} -E copy \${CMAKE_SOURCE_DIR}/main.c made.c DEPENDS main.c)
     add_executable(app main.c made.c)
     target_include_directories(app PRIVATE .)`,
    { 'main.c': '' },
  );
  writeFiles(shares, { '.keep': '' });
  onTestFinished(() => fs.rmSync(shares, { recursive: true }));
  fs.symlinkSync(sample.root, `${shares}/share`);
  const configure = (build) =>
    succeeds(
      ours.cmake(sample.root, ['-S', `\\\\${host}\\share\\source`, '-B', build, '-G', 'Ninja', ...asMinGw(actor)]),
    ).output;
  expect(configure('build')).not.toContain('Warning');
  succeeds(ours.cmake(sample.root, ['--build', 'build']));
  expect(sample.read('CMakeFiles/app.dir/main.c.obj').replaceAll('\\', '/')).toContain(
    `<//${host}/share/source/main.c>`,
  );
  expect(ours.cmake(sample.root, ['--build', 'build']).output).toContain('no work to do');
  expect(configure(`//${host}/share/other`)).toContain('drive letter');
});
