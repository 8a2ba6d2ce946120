// Files on Windows: held open by others, read-only, with long paths, and with many spellings.
import fs from 'node:fs';
import os from 'node:os';
import { beforeAll, expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { actor, answers, asMinGw, kitwares, ours, prepareActor } from './actor.ts';
import { toWindows } from './wine.ts';

beforeAll(prepareActor, 600_000);

/** Each gives the file "out" the content "new". */
const writes = [
  'configure_file(from/out out)',
  'file(CONFIGURE OUTPUT out CONTENT new)',
  'file(WRITE out new)',
  'file(COPY_FILE from/out out)',
  'file(REMOVE out)\nfile(APPEND out new)',
  'file(WRITE moved new)\nfile(RENAME moved out)',
  'file(INSTALL from/out DESTINATION . MESSAGE_NEVER)',
  'file(ARCHIVE_EXTRACT INPUT new.tar)',
  'file(ARCHIVE_CREATE OUTPUT out PATHS from/out FORMAT raw)',
  'execute_process(COMMAND ${CMAKE_COMMAND} -E copy from/out out)',
];

/** Runs each of the writes after `obstacle`, in `folder` below a scratch folder. */
function expectAllWritesToWork(obstacle, folder = '.') {
  const steps = writes.map((write) => `file(REMOVE out)\nfile(WRITE out old)\n${obstacle}\n${write}\nshow()`);
  const root = scratch({
    [`${folder}/from/out`]: 'new',
    [`${folder}/script.cmake`]: `
      set(ENV{CMAKE_INSTALL_ALWAYS} 1)
      macro(show)
        file(STRINGS out content)
        message(">\${content}")
      endmacro()
      file(ARCHIVE_CREATE OUTPUT \${CMAKE_CURRENT_SOURCE_DIR}/new.tar PATHS out WORKING_DIRECTORY from)
      ${steps.join('\n')}`,
  });
  const result = succeeds(ours.cmake(`${root}/${folder}`, ['-P', 'script.cmake']));
  expect(answers(result)).toEqual(writes.map(() => 'new'));
}

test('writing waits for a scanner to close the file', () => {
  expectAllWritesToWork('execute_process(COMMAND actor scan out 500 OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)');
});

test('a read-only file is replaced', () => {
  expectAllWritesToWork('file(CHMOD out PERMISSIONS OWNER_READ)', 'Jösé 李');
});

test('a file that stays open is an error that names it', () => {
  const folder = scratch({
    out: '',
    'script.cmake': 'execute_process(COMMAND actor scan out 20000 OUTPUT_QUIET)\nfile(WRITE out new)',
  });
  const { status, output } = ours.cmake(folder, ['-P', 'script.cmake']);
  expect([status, output]).toEqual([1, expect.stringMatching(/Cannot write ".*\/out": Another program has it open/)]);
});

test("checks and a fresh start go on while a compiler's helper stays in their folders", () => {
  const sample = project(
    `
    include(CheckIncludeFile)
    check_include_file(stdio.h HAVE_ONE)
    try_compile(HAVE_TWO \${CMAKE_BINARY_DIR} \${CMAKE_SOURCE_DIR}/main.c)
    message(">\${HAVE_ONE} \${HAVE_TWO}")`,
    { 'main.c': '' },
  );
  for (const more of [[], ['--fresh']]) {
    const args = ['-S', 'source', '-B', 'build', '-G', 'Ninja', ...asMinGw(actor), ...more];
    expect(answers(succeeds(ours.cmake(sample.root, args, { LINGER: '1' })))).toEqual(['1 TRUE']);
  }
});

test('checks run ahead, and each gets its own answer', () => {
  const sample = project(`
    include(CheckIncludeFile)
    foreach(library one two three unlinkable four five)
      set(CMAKE_REQUIRED_LIBRARIES \${library})
      check_include_file(stdio.h HAVE_\${library})
      string(APPEND all "\${HAVE_\${library}},")
    endforeach()
    message(">\${all}")`);
  const args = ['-S', 'source', '-B', 'build', '-G', 'Ninja', ...asMinGw(actor)];
  expect(answers(succeeds(ours.cmake(sample.root, args)))).toEqual(['1,1,1,,1,1,']);
  const { output } = succeeds(ours.cmake(sample.root, ['--check-cache', 'explain', 'build']));
  expect(output.includes('started ahead of time')).toBe(os.availableParallelism() > 1);
});

test('a lock holds against another run, but not for a stranger who got the id of a killed one', () => {
  const folder = scratch({
    'take.cmake': `
      while(AWAITS_CLAIM AND NOT claims)
        file(GLOB claims .the.lock.claim-*)
      endwhile()
      file(LOCK the.lock TIMEOUT 0 RESULT_VARIABLE result)
      message(">\${result}")`,
    'script.cmake': `
      execute_process(COMMAND actor claim .the.lock.claim- COMMAND \${CMAKE_COMMAND} -DAWAITS_CLAIM=1 -P take.cmake)
      file(LOCK the.lock)
      execute_process(COMMAND \${CMAKE_COMMAND} -P take.cmake)`,
  });
  expect(answers(succeeds(ours.cmake(folder, ['-P', 'script.cmake'])))).toEqual(['0', 'Timeout reached']);
});

test('long, accented paths are installed, packed and removed', () => {
  const deep = `${'é-long-name'.repeat(8)}/`.repeat(4);
  const sample = project(
    `configure_file(tree/${deep}file.txt made/${deep}file.txt COPYONLY)
     install(DIRECTORY \${CMAKE_BINARY_DIR}/made/ DESTINATION share)
     file(GLOB_RECURSE found RELATIVE \${CMAKE_SOURCE_DIR}/tree tree/*.txt)
     execute_process(COMMAND actor exit 0 WORKING_DIRECTORY \${CMAKE_SOURCE_DIR}/tree/${deep} RESULT_VARIABLE result)
     message(">\${found}\n>\${result}")
     set(CPACK_PACKAGE_FILE_NAME päck)
     include(CPack)`,
    { [`tree/${deep}file.txt`]: 'text' },
    { languages: 'NONE', folder: 'Jösé 李' },
  );
  const temporary = { TEMP: toWindows(sample.root), TMP: toWindows(sample.root) };
  expect(answers(succeeds(ours.cmake(sample.root, ['-S', 'source', '-B', 'build', '-G', 'Ninja'])))).toEqual([
    `${deep}file.txt`,
    expect.stringMatching(/^0$|more than 258 characters/),
  ]);
  succeeds(ours.cpack(sample.build, ['-G', 'ZIP;TGZ'], temporary));
  for (const archive of ['päck.zip', 'päck.tar.gz']) {
    succeeds(ours.cmake(sample.build, ['-E', 'tar', 'xf', archive], temporary));
    expect(sample.read(`päck/share/${deep}file.txt`)).toBe('text');
    succeeds(ours.cmake(sample.build, ['-E', 'rm', '-r', 'päck']));
    expect(fs.existsSync(`${sample.build}/päck`)).toBe(false);
  }
});

test("folders get the disk's spelling, however they were typed", () => {
  const root = scratch({
    'Source/Sub/file': '',
    'Source/CMakeLists.txt': `
      cmake_minimum_required(VERSION 4.0)
      project(sample NONE)
      get_filename_component(inner sub/FILE ABSOLUTE)
      get_filename_component(missing c:/no/such ABSOLUTE)
      message(">\${CMAKE_SOURCE_DIR} \${CMAKE_BINARY_DIR} \${inner} \${missing}")`,
  });
  const typed = `z:${root.toUpperCase()}`;
  const [expected, actual] = [kitwares, ours].map(({ cmake }) => {
    fs.rmSync(`${root}/New`, { recursive: true, force: true });
    return answers(succeeds(cmake(root, ['-S', `${typed}/source`, '-B', `${typed}/New`, '-G', 'Ninja'])));
  });
  expect(actual).toEqual(expected);
  expect(actual).toEqual([`Z:${root}/Source Z:${root}/New Z:${root}/Source/Sub/file C:/no/such`]);
});
