// -E tar exchanges archives with the reference, and keeps hostile ones inside the destination.
import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { expect, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const longName = `tree/${'long '.repeat(30)}/é.txt`;
const env = { LC_ALL: 'C.UTF-8' };

test.each([
  ['cf', '--format=gnutar'],
  ['czf', '--format=pax'],
  ['cjf', '--'],
  ['cJf', '--'],
  ['cf', '--zstd'],
  ['cf', '--lzma'],
  ['cf', '--format=zip'],
  ['cf', '--format=7zip'],
  ['cf', '--format=zip --lzma'],
  ['cf', '--format=zip --zstd'],
  ['cf', '--format=7zip --zstd'],
])('tar %s %s', (flags, option) => {
  const source = scratch({ [longName]: 'text'.repeat(1000), 'tree/run.sh': 'exit', 'tree/empty/.keep': '' });
  fs.chmodSync(`${source}/tree/run.sh`, 0o755);
  fs.symlinkSync('run.sh', `${source}/tree/link`);
  for (const [writer, reader] of [
    [mortise, reference],
    [reference, mortise],
  ]) {
    succeeds(
      writer(['-E', 'tar', flags, 'archive', '--mtime=2020-01-02 03:04:06 UTC', ...option.split(' '), 'tree'], {
        cwd: source,
        env,
      }),
    );
    const cwd = scratch();
    succeeds(reader(['-E', 'tar', 'xf', `${source}/archive`], { cwd, env }));
    expect(fs.readFileSync(`${cwd}/${longName}`, 'utf8')).toBe('text'.repeat(1000));
    expect(fs.readFileSync(`${cwd}/tree/run.sh`, 'utf8')).toBe('exit');
    expect(fs.readlinkSync(`${cwd}/tree/link`)).toBe('run.sh');
    const { mode, mtime } = fs.statSync(`${cwd}/tree/run.sh`);
    expect([mode & 0o700, mtime.toISOString()]).toEqual([0o700, '2020-01-02T03:04:06.000Z']);
  }
});

test.each([
  ['a name that climbs', () => [{ name: '../outside/secret' }]],
  ['an absolute name', (outside) => [{ name: `${outside}/secret` }]],
  [
    'a file behind a link',
    (outside) => [{ name: 'door', type: 'symlink', linkname: outside }, { name: 'door/secret' }],
  ],
  ['a hard link', () => [{ name: 'alias', type: 'link', linkname: '../outside/secret' }]],
])('refuses %s', async (_, members) => {
  const root = scratch({ 'outside/secret': 'kept', 'inside/.keep': '' });
  const archive = pack();
  for (const header of members(`${root}/outside`)) archive.entry(header, header.type ? undefined : 'changed');
  archive.finalize();
  fs.writeFileSync(`${root}/hostile.tar`, await buffer(archive));
  const { status, stderr } = mortise(['-E', 'tar', 'xf', '../hostile.tar'], { cwd: `${root}/inside` });
  expect([status, stderr]).toEqual([1, expect.stringContaining('outside the destination')]);
  expect(fs.readFileSync(`${root}/outside/secret`, 'utf8')).toBe('kept');
});

test('a damaged archive is an error, not a crash', () => {
  const cwd = scratch({
    text: 'no archive '.repeat(100),
    gz: Buffer.from('1f8b0800', 'hex'),
    zip: 'PK\x03\x04 cut',
    xz: Buffer.from('fd377a585a0000', 'hex'),
  });
  for (const name of ['text', 'gz', 'zip', 'xz', 'missing']) {
    const { status, stderr } = mortise(['-E', 'tar', 'xf', name], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^CMake Error: Cannot read the archive.*\n$/)]);
  }
});

test('a fault of the compressed data, or of a link, is named as such', async () => {
  const archive = pack();
  archive.entry({ name: 'taken', type: 'symlink', linkname: 'elsewhere' });
  archive.finalize();
  const tar = await buffer(archive);
  const cwd = scratch({ 'taken/file': '', link: tar, cut: gzipSync(tar).subarray(0, 30) });
  const complaint = (name) => mortise(['-E', 'tar', 'xf', name], { cwd }).stderr;
  expect(complaint('cut')).toContain('The compressed data is damaged (unexpected end of file).');
  expect(complaint('link')).toMatch(/File exists \(".*taken"\)/);
});

test('a link that is turned outwards later gets no mode or time set through it', async () => {
  const root = scratch({ 'outside/keep': '', 'inside/.keep': '' });
  const before = fs.statSync(`${root}/outside/keep`);
  const archive = pack();
  archive.entry({ name: 'real', type: 'directory' });
  archive.entry({ name: 'door', type: 'symlink', linkname: 'real' });
  archive.entry({ name: 'door/keep', type: 'directory', mtime: new Date(1000) });
  archive.entry({ name: 'door', type: 'symlink', linkname: `${root}/outside` });
  archive.finalize();
  fs.writeFileSync(`${root}/turning.tar`, await buffer(archive));
  succeeds(mortise(['-E', 'tar', 'xf', '../turning.tar'], { cwd: `${root}/inside` }));
  expect(fs.statSync(`${root}/outside/keep`)).toMatchObject({ mode: before.mode, mtimeMs: before.mtimeMs });
});

test('a zip whose content does not match its checksum is refused', () => {
  const cwd = scratch({
    file: 'original',
    'make.cmake': 'file(ARCHIVE_CREATE OUTPUT a.zip PATHS file FORMAT zip COMPRESSION None)',
  });
  succeeds(mortise(['-P', 'make.cmake'], { cwd }));
  fs.writeFileSync(`${cwd}/a.zip`, fs.readFileSync(`${cwd}/a.zip`, 'latin1').replace('original', 'tampered'), 'latin1');
  expect(mortise(['-E', 'tar', 'xf', 'a.zip'], { cwd }).stderr).toContain('"file" is damaged');
});
