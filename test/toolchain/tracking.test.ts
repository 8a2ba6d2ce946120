// How the check cache reads command lines and failures, and the disk as a run ahead sees it.
import { expect, test } from 'vitest';
import { driverCommandOf } from '../../engine/checks/cache/driver-command.ts';
import { requireUnderstoodFailure } from '../../engine/checks/cache/failures.ts';
import { mayLeaveRoots, traitsOf } from '../../engine/checks/cache/source-traits.ts';
import { wordsLeadingOut } from '../../engine/checks/try-compile/containment.ts';
import { scanHeaders } from '../../engine/checks/try-compile/header-scan.ts';
import { splitPlainCommand } from '../../engine/checks/try-compile/plain-command.ts';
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
  expect(driverCommandOf(splitPlainCommand(line))).toMatchObject({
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
  ['-arch arm64 -arch x86_64', 'several architectures'],
  ['-isystem../up', 'relative to a place'],
  ['-I=/usr', 'relative to a place'],
  ['-Wl,-Map=/m', 'linker option -Map=/m is not known'],
  ['-Xlinker @more', 'is not known'],
  ['-Wl,-l:sub/a.a', 'is not known'],
])('%s is refused', (option, reason) =>
  expect(() => driverCommandOf(`/bin/cc ${option} a.c`.split(' '))).toThrow(reason),
);

test.each(['$FLAGS', '"`flags`"', '&& true', '*.o'])('%s is no plain word', (text) =>
  expect(splitPlainCommand(`cc ${text}`)).toBeUndefined(),
);

test("so is one in MSVC's style", () => {
  const words = ['C:/VC/cl.exe', '/nologo', '-MDd', '/DA#1', '-external:IC:\\sdk', '/FI', 'p.h', '/Foa\\a.obj', '-c'];
  expect(driverCommandOf([...words, 'C:\\s\\a.c'])).toMatchObject({
    style: 'msvc',
    definitions: ['A=1'],
    includeDirectories: ['C:/sdk'],
    forcedHeaders: ['p.h'],
    files: ['C:/s/a.c'],
  });
  for (const option of ['/Yup.h', '/clr', '/analyze', '@flags', '/FdC:\\shared.pdb', '/ID:up', '/I..\\up', '/link'])
    expect(() => driverCommandOf([...words, option]), option).toThrow(/not known|it writes|relative to a place/);
});

test('only a failure with a lasting cause is understood', () => {
  const judge = (log, tool = 'compiler') => requireUnderstoodFailure(1, log, tool);
  judge("a.c:2:9: error: 'y' undeclared\n    2 | int x = y;");
  judge('a.c:1:10: fatal error: b.h: No such file or directory\ncompilation terminated.');
  judge("u.c:(.text+0xa): undefined reference to `f'\ncollect2: error: ld returned 1 exit status", 'linker');
  judge("a.c\r\nC:\\a.c(1): fatal error C1083: Cannot open include file: 'b.h': No such file or directory\r\n");
  judge("a.c(2,9): error C2065: 'y': undeclared identifier");
  judge(
    'a.obj : error LNK2019: unresolved external symbol f\na.exe : fatal error LNK1120: 1 unresolved externals',
    'linker',
  );
  for (const log of [
    "a.c(1): fatal error C1083: Cannot open include file: 'b.h': Permission denied",
    "a.c(2): error C2065: 'y'\na.c(3): fatal error C1060: compiler is out of heap space",
    "a.c(1): error C2471: cannot update program database 'a.pdb'",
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
  expect(
    leaves('#define TMP "/tmp"', "/* as\n #include's do, and\n the __has_include argument */\n#endif // __has_include"),
  ).toBe(false);
  expect(leaves('#define TMP "/tmp"', '/* a\n */ # include /* b */ TMP')).toBe(true);
  expect(leaves('#define TMP "/tmp"', '#if /* a\n */ __has_include(TMP)')).toBe(true);
  expect(leaves('#define HAS __has_include\n#if HAS(\\\n<../a.h>)')).toBe(true);
  expect(leaves('#include "C:\\sdk\\a.h"')).toBe(true);
  expect(leaves('#pragma comment(lib, "ws2_32.lib") // for sockets')).toBe(false);
  expect(() => leaves('#pragma comment(lib, "C:/sdk/a.lib")')).toThrow('it uses comment(lib');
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
