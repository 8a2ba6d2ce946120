// Bad scripts get a diagnostic with its place and cause, and the observers report what runs.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Session } from '../../engine/session/session.ts';
import { mortise } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { hostIn, runScript } from './in-process.ts';

test.each([
  ['mesage(hi)', 'case.cmake:1 (mesage)', 'Did you mean "message"?'],
  ['include(CheckIncludeFil)', 'case.cmake:1 (include)', 'Did you mean "CheckIncludeFile"?'],
  ['\nstring(TOUPER a b)', 'case.cmake:2 (string)', 'Did you mean "TOUPPER"?'],
  ['list(GET l)', 'case.cmake:1 (list)', 'list(GET <list> <index>... <out>)'],
  ['set(a "b\n', 'case.cmake:2', 'quote opened on line 1 is never closed'],
  ['if(1)\nendforeach()', 'case.cmake:2 (endforeach)', 'if() on line 1 is still open'],
  ['if(${none} EQUAL 1)\nendif()', 'case.cmake:1 (if)', 'quote it'],
  ['\xff\xfes\0e\0t\0', 'case.cmake', 'UTF-16LE'],
  ['math(EXPR v "1 / 0")', 'case.cmake:1 (math)', 'divides by zero'],
  ['ctest_build()', 'case.cmake:1 (ctest_build)', 'dashboard'],
  ['build_name(x)', 'case.cmake:1 (build_name)', 'CMP0036'],
  ['add_library(x)', 'case.cmake:1 (add_library)', 'a script cannot use it'],
  ['file(READ /no/such/file v)', 'case.cmake:1 (file)', 'No such file'],
  ['if(1)\n'.repeat(1001), 'case.cmake:1001 (if)', 'nested more than 1000 deep'],
  [`math(EXPR v "${'('.repeat(2000)}")`, 'case.cmake:1 (math)', 'nested more than 1000 deep'],
  [`set(v ${'${'.repeat(100_000)})`, 'case.cmake:1 (set)', 'nested too deeply'],
  ['set(v x)\nwhile(1)\nstring(APPEND v "${v}")\nendwhile()', 'case.cmake:3 (string)', 'limit of 512 MiB'],
  ['set(v x)\nwhile(1)\nlist(APPEND v ${v})\nendwhile()', 'case.cmake:3 (list)', 'elements'],
])('refuses %#', (script, place, cause) => {
  const { status, output } = runScript(scratch(), script);
  expect(status).toBe(1);
  expect(output).toMatch(/^CMake Error (at|in) /);
  expect(output.split('\n')[0]).toContain(`${place}:`);
  expect(output.replace(/\s+/g, ' ')).toContain(cause);
});

test('an endless recursion stops at the limit, or else where the stack ends', () => {
  const cwd = scratch({ 'deep.cmake': 'function(f)\nif(1)\nf()\nendif()\nendfunction()\nf()' });
  expect(mortise(['-P', 'deep.cmake'], { cwd }).stderr).toContain('nested more than 1000 deep');
  const unlimited = mortise(['-DCMAKE_MAXIMUM_RECURSION_DEPTH=10000000', '-P', 'deep.cmake'], { cwd });
  expect(unlimited.stderr).toMatch(/^CMake Error at deep.cmake:\d.*\n.*nested too deeply/);
  expect(unlimited.status).toBe(1);
});

test('Stop ends a loop that never waits', () => {
  const folder = scratch({ 'spin.cmake': 'file(LOCK held)\nwhile(1)\nendwhile()' });
  const session = new Session(hostIn(folder, { stopFlag: new Int32Array(new SharedArrayBuffer(4)).fill(1) }), () => {});
  expect(session.runScript({ file: `${folder}/spin.cmake`, commandLine: [] })).not.toBe(0);
  expect(fs.readdirSync(folder).sort()).toEqual(['held', 'spin.cmake']);
});

test('files run as people save them', () => {
  const { output } = runScript(scratch(), '\xef\xbb\xbfSET(v "caf\xe9\r\n")\r\nMessage("${v}")\r\n');
  expect(output).toBe('caf\xe9\n\n');
});

test('warns when a comment swallows a file whose lines end in CR alone', () => {
  expect(runScript(scratch(), '# title\rmessage(hi)\r').output).toContain('A carriage return alone ends no line');
});

test('tracing shows each command, as text or as JSON', () => {
  const folder = scratch();
  const script = 'set(a 1)\nif(a)\nset(b\n${a})\nendif()';
  const traced = (trace) =>
    runScript(folder, script, { trace: { sources: [], ...trace } }).output.replaceAll(`${folder}/`, '');
  expect(traced({ format: 'human', expand: true })).toBe(
    'case.cmake(1):  set(a 1 )\ncase.cmake(2):  if(a )\ncase.cmake(3):  set(b 1 )\ncase.cmake(5):  endif()\n',
  );
  const records = traced({ format: 'json-v1', expand: false })
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(records[0].version.major).toBe(1);
  expect(records[3]).toMatchObject({ cmd: 'set', args: ['b', '${a}'], line: 3, line_end: 4, frame: 1 });
  expect(traced({ format: 'human', sources: ['other.cmake'] })).toBe('');
});

test('warns of a variable that was never set, and not of one that was unset', () => {
  const { output } = runScript(scratch(), 'unset(known)\nset(v ${known} ${unknown})', { warnUninitialized: true });
  expect(output.match(/"\w+" is used/g)).toEqual(['"unknown" is used']);
});
