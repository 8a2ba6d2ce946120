import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { parseCache } from '../../engine/cache/cache-file.ts';
import { dist, mortise, run, succeeds, testEnvironment } from '../support/programs.ts';
import { project } from '../support/project.ts';

const none = { languages: 'NONE' };
const valueOf = (sample, name) => parseCache(sample.read('CMakeCache.txt'), '').value(name);
const start = (sample, ...args) =>
  spawn(`${dist}/bin/mortise`, [...sample.configureArguments, ...args], { env: testEnvironment() });

test.each([
  ['a syntax error', 'set(A "b)', /CMakeLists.txt:3:\s+Syntax error/],
  ['an unknown command', 'add_libary(a)', /CMakeLists.txt:3 \(add_libary\):\s+Unknown command/],
  [
    'a missing source',
    'add_custom_target(a SOURCES gone.c)',
    /CMakeLists.txt:3 \(add_custom_target\):.*does not exist.*gone\.c/s,
  ],
  [
    'a missing compiler',
    'set(CMAKE_C_COMPILER /no/such/cc)\nenable_language(C)',
    /CMakeLists.txt:4 \(enable_language\):.*\/no\/such\/cc/s,
  ],
])('%s is reported with its place, and the entries are kept', (_, lists, diagnostic) => {
  const sample = project(lists, {}, none);
  const { status, stderr } = sample.configure('-DMINE=kept');
  expect(status).toBe(1);
  expect(stderr).toMatch(diagnostic);
  expect(stderr).not.toMatch(/\n {4}at /);
  expect(valueOf(sample, 'MINE')).toBe('kept');
});

test('a build folder that cannot be made is named', () => {
  const sample = project('', {}, none);
  const { status, stderr } = mortise(['-S', sample.source, '-B', `${sample.source}/CMakeLists.txt/build`]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/Cannot create the folder.*CMakeLists.txt\/build.*Not a\s+directory/s),
  ]);
});

test('a killed run leaves the old cache, and the next one recovers', async () => {
  const sample = project('if(STALL)\nmessage(STATUS stalled)\nwhile(1)\nendwhile()\nendif()', {}, none);
  succeeds(sample.configure('-DMINE=old'));
  const child = start(sample, '-DMINE=new', '-DSTALL=ON');
  await once(child.stdout, 'data');
  child.kill('SIGKILL');
  await once(child, 'close');
  expect(valueOf(sample, 'MINE')).toBe('old');
  succeeds(sample.configure());
});

test("runs in one tree take turns, and none loses another's entries", async () => {
  const sample = project('execute_process(COMMAND ${CMAKE_COMMAND} -E sleep 0.1)', {}, none);
  const names = ['A', 'B', 'C', 'D'];
  const codes = await Promise.all(names.map((name) => once(start(sample, `-D${name}=set`), 'close')));
  expect(codes.map(([code]) => code)).toEqual([0, 0, 0, 0]);
  expect(names.map((name) => valueOf(sample, name))).toEqual(['set', 'set', 'set', 'set']);
});

test('a full disk leaves the old cache whole', ({ skip }) => {
  const sample = project('', {}, none);
  fs.mkdirSync(sample.build);
  if (run('sh', ['-c', 'mount -t tmpfs -o size=1m none "$0"', sample.build]).status !== 0)
    skip('mounting a small disk needs root');
  onTestFinished(() => void run('umount', [sample.build]));
  succeeds(sample.configure('-DMINE=old'));
  expect(() => fs.writeFileSync(`${sample.build}/filler`, Buffer.alloc(2 ** 21))).toThrow(/ENOSPC/);
  expect(sample.configure('-DMINE=new')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/No\s+space\s+left/),
  });
  expect(valueOf(sample, 'MINE')).toBe('old');
  fs.rmSync(`${sample.build}/filler`);
  succeeds(sample.configure('-DMINE=new'));
});
