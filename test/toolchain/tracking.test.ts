// How the check cache reads command lines, scripts and failures, and the disk as a run ahead sees it.
import { expect, test } from 'vitest';
import { DriverCommand } from '../../engine/checks/cache/driver-command.ts';
import { requireUnderstoodFailure } from '../../engine/checks/cache/failures.ts';
import { mayLeaveRoots, traitsOf } from '../../engine/checks/cache/source-traits.ts';
import { programsBehind } from '../../engine/checks/cache/wrappers.ts';
import { wordsLeadingOut } from '../../engine/checks/try-compile/containment.ts';
import { scanHeaders } from '../../engine/checks/try-compile/header-scan.ts';
import { prerequisitesOf } from '../../engine/formats/depfile.ts';
import { NodeFileSystem } from '../../engine/host/node/node-file-system.ts';
import { NodeHost } from '../../engine/host/node/node-host.ts';
import { OverlayFileSystem } from '../../engine/host/overlay-file-system.ts';
import { Paths } from '../../engine/host/paths.ts';
import { dist } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const host = new NodeHost({ libraryDirectory: `${dist}/lib` });

test('a command line is sorted into what the driver looks at', () => {
  const line =
    '/bin/ccache cc -DA="(x)" -I/a -isystem "/b c" -include p.h -m32 --sysroot /s -Wall -L/l -Wl,-T,/t.ld,-rpath,\\$ORIGIN /z.a -o x';
  expect(new DriverCommand(line)).toMatchObject({
    driver: ['/bin/ccache', 'cc'],
    driverOptions: ['-m32', '--sysroot', '/s'],
    includeDirectories: ['/a', '/b c'],
    libraryDirectories: ['/l'],
    forcedHeaders: ['p.h'],
    files: ['/z.a', '/t.ld'],
  });
});

test.each([
  ['@flags', 'option @flags is not known'],
  ['-specs=x', 'option -specs=x is not known'],
  ['-fplugin=p.so', 'is not known'],
  ['-fprofile-use', 'is not known'],
  ['-fyet-to-be-invented', 'is not known'],
  ['-include-pch /p', 'relative to a place'],
  ['-mllvm -x', 'is not known'],
  ['-Wa,-I/a', 'is not known'],
  ['-Wp,-include,/h', 'is not known'],
  ['$FLAGS', 'shell syntax'],
  ['"`flags`"', 'shell syntax'],
  ['&& true', 'shell syntax'],
  ['*.o', 'shell syntax'],
  ['-isystem../up', 'relative to a place'],
  ['-I=/usr', 'relative to a place'],
  ['-Wl,-Map=/m', 'linker option -Map=/m is not known'],
  ['-Xlinker @more', 'is not known'],
  ['-Wl,-l:sub/a.a', 'is not known'],
])('%s is refused', (option, reason) => expect(() => new DriverCommand(`/bin/cc ${option} a.c`)).toThrow(reason));

test('a script is understood only if it treats all arguments alike', () => {
  const follow = (body) => {
    const path = `${scratch({})}/wrapper`;
    host.files.write(path, `#!/bin/sh\n${body}\n`, 0o755);
    return programsBehind(host, [path]).map((program) => program.replace(/.*\//, ''));
  };
  expect(follow('# Ours.\nset -e\nMORE="$(cat /flags)"\necho "$@" >>/log\nexec ccache gcc $MORE "$@" -lm')).toEqual([
    'wrapper',
    'ccache',
    'gcc',
  ]);
  for (const body of [
    'case "$*" in *-c*) exit 1;; esac\nexec gcc "$@"',
    'test -f /marker && exec clang "$@"\nexec gcc "$@"',
    'FIRST=$1\nexec gcc "$@"',
    'export PATH=/other\nexec gcc "$@"',
    'exec python3 /wrapper.py "$@"',
    'exec $REAL "$@"',
    'gcc "$@" || true',
    'gcc "$@"\nexit 0',
  ])
    expect(() => follow(body), body).toThrow('may do more than add options');
});

test('only a failure with a lasting cause is understood', () => {
  const judge = (log, tool = 'compiler') => requireUnderstoodFailure(1, log, tool);
  judge("a.c:2:9: error: 'y' undeclared\n    2 | int x = y;");
  judge('a.c:1:10: fatal error: b.h: No such file or directory\ncompilation terminated.');
  judge("u.c:(.text+0xa): undefined reference to `f'\ncollect2: error: ld returned 1 exit status", 'linker');
  for (const log of [
    '',
    'a.c:1:1: fatal error: error writing to /tmp/cc.s: No space left on device',
    'a.c:1:10: fatal error: /b.h: Permission denied',
    'a.c:1:1: error: wrong\ncc: fatal error: Killed signal terminated program cc1',
  ])
    expect(() => judge(log), log).toThrow('may not last');
  expect(() => judge('ld: final link failed: whatever\ncollect2: error: ld returned 1 exit status', 'linker')).toThrow(
    'final link failed',
  );
});

test('a text tells whether a search may leave the include folders', () => {
  const leaves = (...texts) => mayLeaveRoots(texts.map((text) => traitsOf(text, 'it')));
  expect(leaves('#define TMP "/tmp"', '#if defined __has_include && __has_include(<a/b.h>)')).toBe(false);
  expect(leaves('#define TMP "/tmp"', '#if __has_include(TMP)')).toBe(true);
  expect(leaves('#define HAS __has_include\n#if HAS(\\\n<../a.h>)')).toBe(true);
  expect(() => leaves('asm(".incbin \\"a\\"");')).toThrow('it uses .incbin');
});

test('a command that could write elsewhere is told from one that only reads there', () => {
  const leadingOut = (args) => wordsLeadingOut(host, { directory: '/own', steps: [{ command: `/bin/cc ${args}` }] });
  expect(leadingOut('-I/a -isystem /b -c /s/a.c /l/libz.so -Wl,-rpath,/l -o /own/a /nologo /Fosub/a.obj')).toEqual([]);
  expect(leadingOut('-Wl,-Map=/m -MF /Data/d -o /a.o /Fd/p.pdb -save=../x')).toEqual([
    '-Map=/m',
    '/Data/d',
    '/a.o',
    '/Fd/p.pdb',
    '-save=../x',
  ]);
  expect(leadingOut('$(touch x)')).toEqual(['..']);
});

test('headers are found in every branch, and in questions', () => {
  const text = '#if 0\n # include <a.h>\n#elif __has_include ("b.h")\n#include_next NAME\n#endif';
  expect(scanHeaders(text)).toEqual({ names: ['a.h', 'b.h'], quotedNames: ['b.h'], isComputed: true, isOpaque: false });
  expect(scanHeaders('#define HAS __has_include').isOpaque).toBe(true);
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
