// The -E commands leave the same files, output and exit codes as the reference's.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const commands = [
  'make_directory made/deep other',
  'copy a b made',
  'copy a b missing',
  'copy -t other a',
  'copy_if_different a new/folder/c',
  'copy_if_newer missing c',
  'copy_directory tree copied',
  'copy_directory_if_different missing copied',
  'create_symlink tree link',
  'create_hardlink missing hard',
  'compare_files a b',
  'compare_files --ignore-eol a b',
  'compare_files a',
  'cat a - b',
  'sha256sum a missing',
  'bin2c --signed --trailing-comma b',
  'echo one two',
  'env A=1 --modify A=path_list_append:2 --unset=HOME printenv A HOME',
  'chdir tree ls',
  'rename b renamed',
  'touch touched',
  'touch_nocreate untouched',
  'rm made',
  'rm missing',
  'rm -rf link missing made/deep',
  'cmake_symlink_library a a.1 a.so',
  'false',
  'no_such_command',
];

function transcriptOf(program) {
  const cwd = scratch({ a: 'line\n', b: 'line\r\n', 'tree/sub/c': 'é' });
  const steps = commands.map((command) => {
    const { status, stdout } = program(['-E', ...command.split(' ')], {
      cwd,
      input: command.startsWith('cat') ? 'typed' : undefined,
    });
    return { command, status, stdout };
  });
  const describe = (name) => {
    const [file, stats] = [`${cwd}/${name}`, fs.lstatSync(`${cwd}/${name}`)];
    return [
      name,
      stats.isSymbolicLink() ? `-> ${fs.readlinkSync(file)}` : stats.isFile() && fs.readFileSync(file, 'utf8'),
    ];
  };
  return { steps, files: fs.readdirSync(cwd, { recursive: true }).sort().map(describe) };
}

test('a sequence of commands', () => {
  expect(transcriptOf(mortise)).toEqual(transcriptOf(reference));
});
