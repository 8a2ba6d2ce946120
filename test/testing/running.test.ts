import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { isAlive } from '../support/processes.ts';
import { testEnvironment } from '../support/programs.ts';
import { ctest, mortiseTest, testProgram, tree, verdictLines } from './support.ts';

const read = (folder, name) => fs.readFileSync(`${folder}/${name}`, 'utf8');

function expectAgreement(folder, args = []) {
  const [expected, actual] = [ctest(folder, args), mortiseTest(folder, args)];
  expect(verdictLines(actual), args.join(' ')).toEqual(verdictLines(expected));
  expect(actual.status).toBe(expected.status);
  return actual;
}

test('gives the verdicts of ctest, in its layout', () => {
  const folder = tree([
    ['passes', 'true', 'LABELS "quick;unit"'],
    ['fails', 'exit 3', 'LABELS unit'],
    ['high code', 'exit 139'],
    ['segfault', 'kill -SEGV $$'],
    ['aborts', 'kill -ABRT $$'],
    ['terminated', 'kill -TERM $$'],
    ['real-time signal', 'kill -40 $$'],
    ['real-time signal, timed', 'kill -40 $$', 'TIMEOUT 60'],
    ['signal with two names', 'kill -29 $$', 'TIMEOUT 60'],
    ['will fail', 'exit 1', 'WILL_FAIL ON'],
    ['should fail', 'true', 'WILL_FAIL ON'],
    ['crash is no failure', 'kill -SEGV $$', 'WILL_FAIL ON'],
    ['matches', 'echo fine >&2; exit 1', 'PASS_REGULAR_EXPRESSION "other;^fi.e"'],
    ['named stream', 'echo a; echo b >/dev/stderr', 'PASS_REGULAR_EXPRESSION "^a.b.$"'],
    ['named stream, timed', 'echo a >/dev/stdout', 'TIMEOUT 60'],
    ['no match', 'echo bad', 'PASS_REGULAR_EXPRESSION good'],
    ['forbidden', 'echo good bad', 'PASS_REGULAR_EXPRESSION good FAIL_REGULAR_EXPRESSION bad'],
    ['forbidden as expected', 'echo bad', 'FAIL_REGULAR_EXPRESSION bad WILL_FAIL ON'],
    ['skipped', 'exit 77', 'SKIP_RETURN_CODE 77'],
    ['skipped by text', 'echo SKIP; exit 1', 'SKIP_REGULAR_EXPRESSION SKIP'],
    ['disabled', 'exit 1', 'DISABLED ON'],
    ['hangs', 'sleep 100', 'TIMEOUT 0.2'],
    ['hangs once ready', 'echo ready; sleep 100', 'TIMEOUT_AFTER_MATCH "0.2;ready"'],
    ['lacks a file', 'true', 'REQUIRED_FILES nowhere'],
    [
      'environment',
      `test "$A|$B|$HOME" = "it's|1:2|"`,
      `ENVIRONMENT "A=it's;B=1" ENVIRONMENT_MODIFICATION "B=path_list_append:2;HOME=unset:"`,
    ],
    ['is not passed on', 'test -z "$A" && test -n "$HOME"'],
    ['elsewhere', 'test "$(pwd -P)" = /', 'WORKING_DIRECTORY /'],
    ['broken setup', 'exit 1', 'FIXTURES_SETUP db'],
    ['needs it', 'true', 'FIXTURES_REQUIRED db'],
    ['cleans anyway', 'true', 'FIXTURES_CLEANUP db'],
  ]);
  expect(expectAgreement(folder).stdout).toContain('tests failed out of 29');
  expectAgreement(folder, ['--rerun-failed', '-N']);
  expect(read(folder, 'Testing/Temporary/LastTestsFailed.log')).toContain('4:segfault\n');
});

test('selects, orders and lists as ctest does', () => {
  const folder = tree(
    [
      ['a1', 'true', 'LABELS "x;y" DEPENDS b2'],
      ['a2', 'true', 'LABELS x FIXTURES_REQUIRED f'],
      ['b1', 'true', 'FIXTURES_CLEANUP f'],
      ['b2', 'true', 'LABELS y TIMEOUT 9 PROCESSORS 2 RESOURCE_LOCK r RESOURCE_GROUPS "2,a:1;b:2,a:3" OWN value'],
      ['c', 'true', 'FIXTURES_SETUP f'],
    ],
    { names: 'a1\nc\n' },
  );
  const selections = [
    '-R a -E 1',
    '-L x -L y',
    '-LE x',
    '-R a2 -FS f',
    '-I 2,,2,1',
    '-I 1,1 -U on -R c',
    '--tests-from-file names',
  ];
  for (const selection of selections) expectAgreement(folder, ['-N', ...selection.split(' ')]);
  expectAgreement(folder);
  const [expected, actual] = [ctest, mortiseTest].map((program) =>
    JSON.parse(program(folder, ['--show-only=json-v1']).stdout),
  );
  const inOrder = ({ tests }) =>
    Object.fromEntries(
      tests.map(({ name, command, properties }) => [
        name,
        { command, properties: Object.fromEntries(properties.map((each) => [each.name, [each.value].flat().sort()])) },
      ]),
    );
  expect(inOrder(actual)).toEqual(inOrder(expected));
});

test('runs tests side by side, except where their properties forbid it', () => {
  const alone = (lock) => `mkdir ${lock} && sleep 0.1 && rmdir ${lock}`;
  const meet = (own, other) => `touch ${own}; until test -f ${other}; do sleep 0.05; done`;
  const folder = tree([
    ['left', meet('l', 'r')],
    ['right', meet('r', 'l')],
    ...[1, 2, 3].map((n) => [`locked${n}`, alone('lock'), 'RESOURCE_LOCK one']),
    ...[1, 2].map((n) => [`wide${n}`, alone('wide'), 'PROCESSORS 3']),
    ['serial', `${alone('lock')} && ${alone('wide')}`, 'RUN_SERIAL ON'],
    ['second', 'test -f first', 'DEPENDS first'],
    ['first', 'sleep 0.1; touch first'],
  ]);
  expect(mortiseTest(folder, ['-j4', '--timeout', '60']).stdout).toContain('0 tests failed out of 10');
});

test('repeats, and stops at a failure when asked to', () => {
  const folder = tree([
    ['third time', 'echo >> count; test $(wc -l < count) -eq 3'],
    ['later', 'touch later'],
  ]);
  expect(mortiseTest(folder, ['--stop-on-failure']).status).toBe(8);
  expect(fs.existsSync(`${folder}/later`)).toBe(false);
  expect(mortiseTest(folder, ['--repeat', 'until-pass:9']).status).toBe(0);
  expect(read(folder, 'count')).toHaveLength(3);
  expect(mortiseTest(folder, ['--repeat', 'until-fail:4', '-R', 'later']).stdout.match(/Passed/g)).toHaveLength(4);
});

test('survives a flood, and keeps names and output as text in JUnit', () => {
  const name = `<b a="1">&'é $(touch hit)`;
  const folder = tree([
    [name, String.raw`printf '</system-out>]]>&amp;\001\377é'; exit 1`],
    ['floods', 'yes | head -c 40000000; echo last', 'FAIL_REGULAR_EXPRESSION last'],
    ['after', 'true'],
  ]);
  const { stdout } = mortiseTest(folder, ['--output-junit', 'out.xml', '-T', 'test']);
  expect(stdout).toMatch(/after \.+ +Passed/);
  expect(read(folder, 'Testing/Temporary/LastTest.log')).toMatch(/flooded its output: \d+ bytes/);
  const [odd, flood] = new DOMParser()
    .parseFromString(read(folder, 'out.xml'), 'text/xml')
    .getElementsByTagName('testcase');
  expect(odd.getAttribute('name')).toBe(name);
  expect(odd.getElementsByTagName('system-out')[0].textContent).toBe('</system-out>]]>&amp;[NON-XML-CHAR-0x1]\ufffdé');
  const testXml = read(folder, `Testing/${read(folder, 'Testing/TAG').split('\n')[0]}/Test.xml`);
  const names = [...new DOMParser().parseFromString(testXml, 'text/xml').getElementsByTagName('Name')];
  expect(names.map((node) => [node.textContent, node.parentNode.getAttribute('Status')])).toEqual([
    [name, 'failed'],
    ['floods', 'failed'],
    ['after', 'passed'],
  ]);
  expect(flood.textContent.length).toBeLessThan(310 * 1024);
  expect(fs.existsSync(`${folder}/hit`)).toBe(false);
});

test('leaves no process after a time-out or Ctrl-C, but lets a fixture keep its server', async () => {
  const background = (file) => `(sleep 300 >/dev/null 2>&1 & echo $! > ${file})`;
  const folder = tree([
    ['server', background('server'), 'FIXTURES_SETUP s'],
    ['hangs', `${background('orphan')}; sleep 300`, 'TIMEOUT 2'],
    [
      'client',
      `kill -0 $(cat server) && ${background('other')} && echo $$ > client && exec sleep 300`,
      'FIXTURES_REQUIRED s',
    ],
    ['never', 'touch never'],
  ]);
  const runner = spawn(testProgram, [], { cwd: folder, env: testEnvironment(), stdio: 'ignore' });
  const alive = () => ['server', 'orphan', 'other', 'client'].filter((file) => isAlive(Number(read(folder, file))));
  await expect.poll(alive, { timeout: 60_000 }).toEqual(['server', 'other', 'client']);
  runner.kill('SIGINT');
  expect(await once(runner, 'exit')).toEqual([130, null]);
  await expect.poll(alive, { timeout: 10_000 }).toEqual([]);
  expect(fs.existsSync(`${folder}/never`)).toBe(false);
});

test('what a test leaves running cannot write into the output of the next', () => {
  const waitFor = (file) => `until [ -e ${file} ]; do sleep 0.02; done`;
  const folder = tree([
    ['leaves', `(trap '' PIPE; ${waitFor('started')}; echo ERROR; touch written) &`],
    ['quiet', `touch started; ${waitFor('written')}`, 'FAIL_REGULAR_EXPRESSION ERROR TIMEOUT 120'],
  ]);
  expect(mortiseTest(folder).stdout).toContain('100% tests passed');
});

test('warns a test of its time-out with the signal that it asks for', () => {
  const properties = 'TIMEOUT_AFTER_MATCH "0.1;ready" TIMEOUT_SIGNAL_NAME SIGUSR1 TIMEOUT_SIGNAL_GRACE_PERIOD 60';
  const folder = tree([['tidy', 'trap "echo tidied; exit" USR1; echo ready; while sleep 0.1; do :; done', properties]]);
  expect(mortiseTest(folder, ['--output-on-failure']).stdout).toMatch(/Timeout.*\nready\ntidied/);
});

test('does not run a test whose time-out properties are wrong', () => {
  const folder = tree([
    ['name', 'true', 'TIMEOUT_SIGNAL_NAME LOUD'],
    ['grace', 'true', 'TIMEOUT_SIGNAL_GRACE_PERIOD 0'],
  ]);
  expect(mortiseTest(folder)).toMatchObject({ status: 8, stderr: expect.stringMatching(/not "LOUD".*\n.*above 0/) });
});

test('says what it cannot do', () => {
  const folder = tree([
    ['a', 'true', 'DEPENDS b'],
    ['b', 'true', 'DEPENDS a'],
  ]);
  const cases = {
    '': 'a -> b -> a',
    '-D Nightly': 'CTEST_NIGHTLY_START_TIME',
    '-T Submit': 'CTEST_SUBMIT_URL',
    '-R (': 'regular expression',
    '--repeat often:2': 'until-fail or until-pass',
    '-R zzz --no-tests=error': 'No tests were found',
  };
  for (const [line, words] of Object.entries(cases)) {
    const { status, stderr } = mortiseTest(folder, line.split(' ').filter(Boolean));
    expect(stderr).toContain(words);
    expect(status).not.toBe(0);
  }
});

test('-E keeps a setup test out, and -V names the passed tests, where ctest does so', () => {
  const folder = tree([
    ['setup', 'true', 'FIXTURES_SETUP f'],
    ['user', 'true', 'FIXTURES_REQUIRED f'],
  ]);
  const names = ({ stdout }) => stdout.match(/(?<=Start \d: |\t)\w+/g);
  for (const args of [['-V'], ['-V', '-E', 'setup'], ['-E', 'setup', '-R', 'user']])
    expect(names(mortiseTest(folder, args))).toEqual(names(ctest(folder, args)));
});
