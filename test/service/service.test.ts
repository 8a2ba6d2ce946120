import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseLaunchOptions } from '../../engine/service/launch.ts';
import { BuildOutput } from '../../engine/service/output/build-output.ts';
import { Terminal } from '../../engine/service/output/terminal.ts';
import { dist, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { startService } from './support.ts';

const sample = (lists, files) => project(lists, files, { languages: 'NONE' });
const foldersOf = ({ source, build }) => ['-S', source, '-B', build];
const valuesOf = ({ entries }) => Object.fromEntries(entries.map(({ name, value }) => [name, value]));

test('every request is validated, and a bad one changes nothing', async () => {
  const { service, ask, set } = startService(foldersOf(sample('')));
  await expect(ask('constructor')).rejects.toThrow('There is no request named');
  await expect(ask('run', { step: 'format-disk' })).rejects.toThrow('Cannot run: step');
  await expect(ask('manualPage', { topic: '../../../package' })).rejects.toThrow('has no page');
  await expect(set({ TWO: 'one\ntwo' })).rejects.toThrow('cannot hold a line break');
  const sent = [];
  const connection = service.connect((message) => sent.push(message));
  for (const junk of [null, 'text', { name: 'state' }, { id: 1, name: 'open', parameters: { source: 5 } }])
    await connection.receive(junk);
  expect(sent.filter(({ type }) => type !== 'state')).toEqual([
    { type: 'refusal', id: 1, reason: expect.stringContaining('source') },
  ]);
  expect((await ask('state')).edits.pending).toEqual([]);
  expect(await ask('tryRegex', { pattern: '^(a+)+$', subject: `${'a'.repeat(60)}b` })).toMatchObject({ matches: [] });
});

test.each([
  [['-Z'], "Unknown option '-Z'"],
  [['-Ta', '-Tb'], 'only once'],
  [['-DNAME'], '-D needs NAME=VALUE'],
  [['--port', 'http'], '--port needs a number'],
])('the command line %j is refused', (args, message) => {
  expect(() => parseLaunchOptions(args)).toThrow(message);
});

test('an engine crash becomes a problem, keeps the edits, and the next step has a new engine', async () => {
  const installation = scratch();
  const libraryDirectory = `${installation}/lib`;
  fs.cpSync(path.join(dist, 'lib'), libraryDirectory, { recursive: true });
  fs.symlinkSync(path.join(dist, 'share'), `${installation}/share`);
  fs.writeFileSync(`${libraryDirectory}/engine-thread.cjs`, 'throw new RangeError("a fault")');
  const { set, run } = startService([...foldersOf(sample('')), '-DCMAKE_MAKE_PROGRAM=true'], { libraryDirectory });
  await set({ MINE: 'kept' });
  const crashed = await run('configure');
  expect(crashed.problems[0].message).toContain('engine crashed: a fault');
  expect(valuesOf(crashed).MINE).toBe('kept');
  fs.copyFileSync(path.join(dist, 'lib/engine-thread.cjs'), `${libraryDirectory}/engine-thread.cjs`);
  expect((await run('configure')).activity.outcome.result).toBe('done');
});

test('a build folder that cannot be made, a damaged cache and a syntax error each say why and lose nothing', async () => {
  const made = sample('set(', { file: '' });
  const { ask, set, run } = startService(['-S', made.source, '-B', `${made.source}/file/build`]);
  await set({ MINE: 'kept' });
  const unwritable = await run('configure');
  expect(unwritable.problems[0].message).toMatch(/^Cannot .*file\/build/);
  expect(unwritable.edits.pending).toHaveLength(1);

  await ask('open', { build: made.build });
  const unparsable = await run('configure');
  expect(unparsable.problems[0]).toMatchObject({
    place: { line: 3 },
    excerpt: { lines: expect.arrayContaining(['set(']) },
  });
  expect(valuesOf(unparsable).MINE).toBe('kept');

  fs.appendFileSync(`${made.build}/CMakeCache.txt`, 'nonsense\n');
  const damaged = made.read('CMakeCache.txt');
  await set({ MINE: 'edited' });
  expect((await run('configure')).problems[0].message).toMatch(/CMakeCache.txt:\d+: This line/);
  expect(made.read('CMakeCache.txt')).toBe(damaged);
});

test("the options of CMake's own tree carry over, although no default is known", async () => {
  const made = sample('option(FEATURE "" OFF)\nfind_program(SHELL_PROGRAM sh)');
  succeeds(reference([...made.configureArguments, '-DFEATURE=ON']));
  const { ask } = startService([made.build, '-G', 'Unix Makefiles']);
  const { kept, foundAgain } = (await ask('state')).switchPlan;
  expect(kept.map(({ name }) => name)).toContain('FEATURE');
  expect(foundAgain.map(({ name }) => name)).toEqual(expect.arrayContaining(['SHELL_PROGRAM', 'CMAKE_MAKE_PROGRAM']));
  await ask('confirmSwitch', { keep: ['FEATURE'] });
  const switched = await ask('state');
  expect(switched.setup.generator).toBe('Unix Makefiles');
  expect(valuesOf(switched)).toMatchObject({ FEATURE: 'ON', CMAKE_MAKE_PROGRAM: expect.stringMatching(/make$/) });
});

test('a moved tree starts afresh with the choices that were made in it', async () => {
  const made = project('option(MINE "" OFF)', {}, { languages: 'NONE' });
  made.configure('-DMINE=ON');
  const moved = `${made.root}/moved`;
  fs.renameSync(made.build, moved);
  const { ask, run } = startService([moved]);
  expect((await run('configure')).activity.outcome.result).toBe('failed');
  await ask('startAfresh', {});
  const { activity, entries } = await ask('state');
  expect(activity.outcome.result).toBe('done');
  expect(entries.find(({ name }) => name === 'MINE').value).toBe('ON');
});

test('what a project works out for itself is no choice of the user', async () => {
  const lists = `set(BUNDLE auto CACHE STRING "")
    option(NO_LDAP "" OFF)
    option(MINE "" OFF)
    if(BUNDLE STREQUAL "auto")
      unset(BUNDLE CACHE)
      set(BUNDLE /found CACHE STRING "")
      set(NO_LDAP ON CACHE BOOL "" FORCE)
    endif()`;
  const { ask, set, run } = startService(foldersOf(sample(lists)));
  await run('configure');
  await set({ MINE: 'ON' }, 'BOOL');
  expect(valuesOf(await run('configure'))).toMatchObject({ BUNDLE: '/found', NO_LDAP: 'ON' });
  expect((await ask('describeChanges', { presetName: '' })).changes).toMatchObject([{ name: 'MINE' }]);
});

test("a standard module's error is shown at the project's own line", async () => {
  const lists = 'include(FindPackageHandleStandardArgs)\nfind_package_handle_standard_args(Zed DEFAULT_MSG ZED_FILE)';
  const made = sample('set(CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR})\nfind_package(Zed REQUIRED)', {
    'FindZed.cmake': lists,
  });
  const [problem] = (await startService(foldersOf(made)).run('configure')).problems;
  expect(problem.place).toMatchObject({ file: `${made.source}/FindZed.cmake`, line: 2 });
  expect(problem.callStack[0].file).toContain('FindPackageHandleStandardArgs.cmake');
});

test('settings in a later format are set aside, not overwritten', async () => {
  const home = scratch({ 'mortise/settings.json': '{ "version": 2 }' });
  const { notices } = await startService([], { home }).ask('state');
  expect(notices[0].text).toContain('a format that this version does not know');
  expect(fs.readdirSync(`${home}/mortise`)).toEqual([expect.stringMatching(/^settings\.json\.\d+\.old$/)]);
});

test('a long log keeps only its end in memory, and is saved whole', async () => {
  const made = sample(
    'add_custom_target(flood ALL COMMAND seq -f "line %g of a rather talkative build" 100000 USES_TERMINAL)',
  );
  const { ask, run } = startService(foldersOf(made));
  const { log } = await run('build');
  expect(log.end - (await ask('readLog', { from: 0 })).from).toBeLessThanOrEqual(2 ** 21);
  await ask('saveLog', { path: `${made.root}/log` });
  expect(fs.readFileSync(`${made.root}/log`, 'utf8').match(/^line \d+ of a rather talkative build$/gm)).toHaveLength(
    100000,
  );
});

test("a program's last output arrives, however slowly it is read", async () => {
  let received = 0;
  const readSlowly = (text) => {
    received += text.length;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3);
  };
  for (let round = 0; round < 5; round++)
    await new Terminal().run(['head', '-c', '30000', '/dev/zero'], '/', process.env, readSlowly);
  expect(received).toBe(5 * 30000);
});

test('diagnostics of GCC, Clang, MSVC and linkers are read from output that arrives in any pieces', () => {
  const [problems, fractions] = [[], []];
  const output = new BuildOutput({
    onProblem: (problem) => problems.push(problem),
    onProgress: (done) => fractions.push(done),
  });
  const lines = [
    '\r[1/4] Building C object error.o\x1b[K',
    'In file included from \x1b[01m../a.c:2\x1b[m:',
    '\x1b[01m../a.h:7:3:\x1b[m \x1b[31merror: \x1b[mno such type',
    '    7 |   fail("error: not a diagnostic");',
    'C:\\code\\b.cpp(12,5): warning C4101: unused',
    "b.c:(.text+0x5): undefined reference to `f'",
    'clang: error: linker command failed',
    '[ 75%] Built target x\n',
  ];
  for (const piece of lines.join('\r\n').match(/.{1,7}/gs)) output.write(piece);
  expect(problems).toEqual([
    {
      severity: 'error',
      message: 'no such type',
      place: { file: '../a.h', line: 7, column: 3 },
      callStack: [{ file: '../a.c', line: 2 }],
    },
    {
      severity: 'warning',
      message: 'C4101: unused',
      place: { file: 'C:\\code\\b.cpp', line: 12, column: 5 },
      callStack: [],
    },
    { severity: 'error', message: "undefined reference to `f'", callStack: [] },
    { severity: 'error', message: 'clang: error: linker command failed', callStack: [] },
  ]);
  expect([...new Set(fractions)]).toEqual([0.25, 0.75]);
});
