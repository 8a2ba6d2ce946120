// Starting programs on Windows: exit codes, code pages, batch files and process trees.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { dist, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { actor, answers, kitwares, ours, prepareActor } from './actor.ts';
import { environment, toWindows, underWine, wine } from './wine.ts';

beforeAll(prepareActor, 600_000);

function answersOfBoth(script, files = {}) {
  const [expected, actual] = [kitwares, ours].map(({ cmake }) =>
    answers(succeeds(cmake(scratch({ ...files, 'script.cmake': script }), ['-P', 'script.cmake']))),
  );
  expect(actual).toEqual(expected);
  return actual;
}

test('exit codes keep their sign, and crashes have names', () => {
  const printed = answersOfBoth(`
    foreach(code 256 -1 0x80000003 0xc0000005 0xc0000094 0xc00000fd 0xc0000135 0xe06d7363)
      execute_process(COMMAND actor exit \${code} RESULT_VARIABLE result)
      message(">\${result}.")
    endforeach()
    execute_process(COMMAND \${CMAKE_COMMAND} -E env actor exit -2 RESULT_VARIABLE passed_on)
    execute_process(COMMAND no_such_program RESULT_VARIABLE missing)
    message(">\${passed_on} \${missing}")`);
  expect(printed).toEqual(expect.arrayContaining(['-1.', 'Access violation.', '-2 no such file or directory']));
});

test('ENCODING and CMP0176 choose the code page of a program', () => {
  const printed = answersOfBoth(`
    macro(show)
      execute_process(COMMAND actor bytes 82 e9 20 c3 a9 \${ARGN} OUTPUT_VARIABLE text)
      string(HEX "\${text}" text)
      message(">\${text}")
    endmacro()
    foreach(name NONE AUTO ANSI OEM UTF-8)
      show(ENCODING \${name})
    endforeach()
    show()
    cmake_policy(SET CMP0176 NEW)
    show(ECHO_ERROR_VARIABLE)
    execute_process(COMMAND actor bytes 3e 82 ENCODING OEM)`);
  expect(new Set(printed).size).toBe(4);
  expect(printed.at(-1)).toBe('é');
});

test('a batch file gets its arguments as from CMake', () => {
  const script = String.raw`execute_process(COMMAND ./show.BAT /x "a b" "c\"d" 50% "e f\\" "")`;
  const files = { 'show.BAT': '@echo ^>%1 %*\r\n' };
  expect(answersOfBoth(script, files)).toEqual([String.raw`/x /x "a b" "c\"d" 50% "e f\\" ""`]);
});

test('operators and variables in the arguments of a batch file stay text, and what cannot pass is refused', () => {
  const folder = scratch({
    'é (x)/pass.cmd': '@actor arguments %*\r\n',
    'script.cmake': `
      cmake_policy(SET CMP0176 NEW)
      execute_process(COMMAND "é (x)/pass" "a&b" "^c" "%OS%" "d\\"|e" "!OS!" "日本")
      string(REPEAT x 8200 long)
      foreach(word "two\\nlines" \${long})
        execute_process(COMMAND "é (x)/pass" "\${word}" RESULT_VARIABLE result)
        message("\${result}")
      endforeach()
      exec_program("actor arguments \\"a b\\"")`,
  });
  expect(succeeds(ours.cmake(folder, ['-Wno-dev', '-P', 'script.cmake'])).output.split('\n')).toEqual([
    '<a&b><^c><%OS%><d"|e><!OS!><日本>',
    expect.stringContaining('line break'),
    expect.stringContaining('8191 characters'),
    '<a b>',
    '',
  ]);
});

test('tests get the verdicts of ctest', () => {
  const folder = scratch({
    'passes.bat': '@if "%~1|%value%"=="a b|set" exit /b 0\r\n@exit /b 1\r\n',
    'fails.cmd': '@exit /b 3\r\n',
    'CTestTestfile.cmake': `
      add_test(batch passes.bat "a b")
      set_tests_properties(batch PROPERTIES ENVIRONMENT VALUE=set)
      add_test(failing-batch fails.cmd)
      foreach(code -1 0xc0000005 0xc000001d 0xc0000094 0xc000013a)
        add_test(code\${code} actor exit \${code})
      endforeach()
      add_test(accent actor bytes c3 a9 0d 0a 78)
      set_tests_properties(accent PROPERTIES PASS_REGULAR_EXPRESSION "^é\\nx")`,
  });
  const [expected, actual] = [kitwares, ours].map(({ ctest }) => ctest(folder, []).output.match(/^\t.*/gm));
  expect(actual).toEqual(expected);
  expect(actual).toHaveLength(6);
});

test('a time limit ends the whole process tree', () => {
  const folder = scratch({
    'grow.bat': '@actor tree 2 held 600000\r\n',
    'CTestTestfile.cmake': `
      add_test(tree grow.bat)
      set_tests_properties(tree PROPERTIES TIMEOUT_AFTER_MATCH "0.1;grown")`,
  });
  expect(ours.ctest(folder, []).output).toContain('(Timeout)');
  // While the last of the tree lives, its file cannot be removed.
  expect(fs.existsSync(`${folder}/held`)).toBe(true);
  succeeds(ours.cmake(folder, ['-E', 'rm', 'held']));
});

test('a console shows accents, and its code page decodes ENCODING AUTO', () => {
  const folder = scratch({
    'script.cmake': 'execute_process(COMMAND actor bytes 82 ENCODING AUTO OUTPUT_VARIABLE text)\nmessage("<ü${text}>")',
  });
  fs.copyFileSync(actor, `${folder}/actor.exe`);
  const line = `'${wine}' node.exe '${toWindows(dist)}/bin/mortise' -P script.cmake`;
  expect(run('script', ['-qec', line, '/dev/null'], { cwd: folder, env: environment }).stdout).toContain('<üé>');
});

test('shims work from an accented home folder', () => {
  const home = `${scratch()}/Jösé 李`;
  for (const part of ['bin', 'lib', 'package.json'])
    fs.cpSync(`${dist}/${part}`, `${home}/app/${part}`, { recursive: true });
  succeeds(underWine(home, 'node.exe', ['app/bin/mortise', '--make-shims', 'shims']));
  expect(succeeds(underWine(home, 'cmd.exe', ['/c', 'shims\\cmake', '-E', 'echo', 'fine'])).output).toBe('fine\n');
});

test("the system's version and processor", () => {
  const folder = scratch({
    'CMakeLists.txt': `
      cmake_minimum_required(VERSION 4.0)
      set(ENV{PROCESSOR_ARCHITECTURE} ARM64)
      project(sample NONE)
      cmake_host_system_information(RESULT facts QUERY OS_NAME OS_RELEASE OS_VERSION IS_64BIT)
      message(">\${CMAKE_HOST_SYSTEM} \${CMAKE_SYSTEM_VERSION} \${CMAKE_HOST_SYSTEM_PROCESSOR} \${CMAKE_SYSTEM_PROCESSOR}")
      message(">\${facts}")`,
  });
  const [expected, actual] = [kitwares, ours].map(({ cmake }, index) =>
    answers(succeeds(cmake(folder, ['-B', `build${index}`, '-G', 'Ninja']))),
  );
  expect(actual).toEqual(expected);
  expect(actual[0]).toMatch(/^Windows-10\.0\.\d+ 10\.0\.\d+ ARM64 ARM64$/);
});
