// The -E commands that the native launcher does itself have the effects that the engine's have.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dist, run } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

const LONG_AGO = new Date('2020-01-01');
const names = ['file', 'same', 'other', 'locked', 'folder', 'folder/inner', 'empty', 'link', 'folder-link', 'dangling'];
const oddNames = [
  'new',
  'a/b/c',
  'folder/',
  'folder-link/',
  'folder-link/../file',
  'file/below',
  'né w',
  '-x',
  '~',
  '',
];

function layOut(folder) {
  writeFiles(folder, { file: 'one', same: 'one', other: 'two', locked: 'three', 'folder/inner': 'four' });
  fs.mkdirSync(`${folder}/empty`);
  fs.chmodSync(`${folder}/locked`, 0o555);
  fs.symlinkSync('file', `${folder}/link`);
  fs.symlinkSync('folder', `${folder}/folder-link`);
  fs.symlinkSync('nowhere', `${folder}/dangling`);
  for (const name of names) fs.lutimesSync(`${folder}/${name}`, LONG_AGO, LONG_AGO);
}

function describeTree(folder) {
  return fs.readdirSync(folder).map((name) => {
    const path = `${folder}/${name}`;
    const status = fs.lstatSync(path);
    if (status.isSymbolicLink()) return [name, fs.readlinkSync(path)];
    if (status.isDirectory()) return [name, status.mode, describeTree(path)];
    return [name, status.mode, fs.readFileSync(path, 'utf8'), status.mtime > LONG_AGO];
  });
}

function outcomeOf([program, ...first], words) {
  const cwd = scratch();
  layOut(cwd);
  const { status, stdout, stderr } = run(program, [...first, '-E', ...words], { cwd, env: { GIVEN: 'yes' } });
  return { status, stdout: stdout.replaceAll(cwd, ''), stderr: stderr.replaceAll(cwd, ''), tree: describeTree(cwd) };
}

/** With no launcher.txt beside it, it says so whenever it leaves a command to the engine. */
function launcherAlone() {
  const program = `${scratch()}/mortise`;
  fs.copyFileSync(`${dist}/libexec/mortise`, program);
  return program;
}

/** Returns how many of the commands the launcher did itself. */
function expectEngineAgrees(commands) {
  const alone = launcherAlone();
  const done = commands.filter((words) => {
    const own = outcomeOf([alone], words);
    const isLeft = own.stderr.includes('launcher.txt');
    const isUntouched = isLeft && JSON.stringify(own.tree) === JSON.stringify(outcomeOf([alone], ['true']).tree);
    // Then the engine does all the work, and has nothing to differ from.
    if (isUntouched) return false;
    const actual = isLeft ? outcomeOf([`${dist}/libexec/mortise`], words) : own;
    expect(actual, words.join(' ')).toEqual(outcomeOf([process.execPath, `${dist}/bin/mortise`], words));
    return !isLeft;
  });
  return done.length;
}

test('commands on files', () => {
  const path = fc.constantFrom(...names, ...oddNames);
  const form = (verbs, minLength, maxLength) =>
    fc.tuple(fc.constantFrom(...verbs), fc.array(path, { minLength, maxLength }));
  const command = fc.oneof(
    form(['copy', 'copy_if_different'], 2, 3),
    form(['copy_if_different', 'compare_files', 'create_symlink', 'rename'], 2, 2),
    form(['make_directory', 'touch', 'touch_nocreate', 'rm -f', 'rm -rf', 'remove -f', 'remove_directory'], 1, 2),
  );
  const numRuns = Number(process.env.MORTISE_TEST_RUNS ?? 120);
  const commands = fc.sample(command, { seed: 18, numRuns }).map(([verb, paths]) => [...verb.split(' '), ...paths]);
  expect(expectEngineAgrees(commands)).toBeGreaterThan(numRuns / 5);
});

test('commands that print, and that run a program', () => {
  const shell = (line) => ['sh', '-c', line];
  const commands = [
    ['false'],
    ['echo', 'é', '', '-n'],
    ['echo_append', 'a', 'b'],
    ['env', 'A=1=2', '--unset=GIVEN', '--', ...shell('echo "$A|$GIVEN"; exit 3')],
    ['env', ...shell('kill -SEGV $$')],
    ['chdir', 'folder-link', ...shell('pwd -P; cat inner')],
  ];
  expect(expectEngineAgrees(commands)).toBe(commands.length);
  const { status, stderr } = outcomeOf([`${dist}/libexec/mortise`], ['env', 'PATH=/nowhere', 'sh']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('"sh" could not start')]);
});
