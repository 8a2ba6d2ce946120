// How the check cache reads command lines and headers, and the file system that running ahead writes to.
import { expect, test } from 'vitest';
import { readDriverCommand } from '../../engine/checks/cache/driver-command.ts';
import { scanHeaders } from '../../engine/checks/cache/header-scan.ts';
import { prerequisitesOf } from '../../engine/formats/depfile.ts';
import { NodeFileSystem } from '../../engine/host/node/node-file-system.ts';
import { OverlayFileSystem } from '../../engine/host/overlay-file-system.ts';
import { Paths } from '../../engine/host/paths.ts';
import { scratch } from '../support/scratch.ts';

test('a command line is sorted into what the driver looks at', () => {
  const line =
    '/bin/cc -DA="(x)" -I/a -isystem "/b c" -include p.h -m32 --sysroot /s -Wall -L/l -Wl,-T,/t.ld /z.a -o x';
  expect(readDriverCommand(line)).toEqual({
    program: '/bin/cc',
    driverOptions: ['-m32', '--sysroot', '/s'],
    includeDirectories: ['/a', '/b c'],
    libraryDirectories: ['/l'],
    headerNames: ['p.h'],
    paths: ['/t.ld', '/z.a'],
  });
});

test.each([
  '-march=native',
  '@flags',
  '-specs=x',
  '-fplugin=p.so',
  '$FLAGS',
  '`flags`',
  '&& true',
  '-I../up',
  '-Wl,-Map=/m',
])('%s cannot be tracked', (option) => expect(readDriverCommand(`/bin/cc ${option} a.c`)).toBeUndefined());

test('headers are found in every branch, and in questions', () => {
  const text =
    '#if 0\n # include <a.h>\n#elif __has_include ("b.h")\n#include_next NAME\n#endif\n#define __has_include(x) 0';
  expect(scanHeaders(text)).toEqual({ names: ['a.h', 'b.h'], quotedNames: ['b.h'], isComputed: true, isOpaque: false });
  expect(scanHeaders('#if __has_include(NAME)').isOpaque).toBe(true);
  expect(prerequisitesOf('a.o: a\\ b.c \\\n /x/$$y.h\n')).toEqual(['a b.c', '/x/$y.h']);
});

test('an overlay shows its writes and leaves the disk alone', () => {
  const root = scratch({ 'old/kept': 'kept', 'old/gone': '', 'tree/leaf': 'leaf' });
  const paths = new Paths(false);
  const disk = new NodeFileSystem(paths, () => root);
  const overlay = new OverlayFileSystem(disk, (path) => paths.resolve(root, path));
  overlay.append('old/kept', '!');
  overlay.remove('old/gone');
  overlay.write('old/deep/new', 'new');
  overlay.rename('tree', 'moved');
  expect(overlay.list('old').map(({ name }) => name)).toEqual(['kept', 'deep']);
  expect(['old/kept', 'moved/leaf', 'tree/leaf'].map((path) => overlay.readIfPresent(path))).toEqual([
    'kept!',
    'leaf',
    undefined,
  ]);
  expect([disk.read('old/kept'), disk.exists('old/gone'), disk.exists('old/deep'), disk.exists('tree/leaf')]).toEqual([
    'kept',
    true,
    false,
    true,
  ]);
});
