// Options as people copy them. What sh would pass on is asked of sh.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readPastedOptions } from '../../engine/service/protocol/pasted-options.ts';

const pairsOf = (text) => readPastedOptions(text).assignments.map(({ name, value }) => `${name}=${value}`);

test.each([
  `-DA=1 -DB="two words" '-DC=x;y' -DD=a\\ b -DE=`,
  `-DA=1 \\\n  -DB=2 \\\n\t-DC='$ORIGIN/../lib' # a comment with -DNO=1`,
  `-DFLAGS="-DNAME=\\"it's\\" -O2" -DLIST=a\\;b -DP=\\$x -DH=a#b -DU=é`,
  `-DA="x"'y'z -DB=a=b -DC=a\\\\b -DD="a\\b"`,
])('%j gives what it gives in sh', (text) => {
  const words = execFileSync('sh', ['-c', `printf '%s\\n' ${text}`], { encoding: 'utf8' });
  expect(pairsOf(text)).toEqual(words.trimEnd().replace(/^-D/gm, '').split('\n'));
  expect(readPastedOptions(text)).toMatchObject({ error: undefined, unexpanded: [], leftOut: [] });
});

test.each([
  ['$ mkdir b && cd b\n$ CC=gcc cmake .. -G Ninja -D A=1; make -DNO=1', ['A=1']],
  ['```sh\r\ncmake -S . -B b \\\r\n  -DA=1\r\ncmake --build b\r\n```', ['A=1']],
  ['cmake .. \\   -DA=1 \\   -DB=2', ['A=1', 'B=2']],
  [
    'C:\\src> cmake.exe .. ^\r\n -DA=C:\\x\\ -DB="C:\\Program Files\\y\\" -DC=a;b',
    ['A=C:\\x\\', 'B=C:\\Program Files\\y\\', 'C=a;b'],
  ],
  ['PS C:\\src> cmake `\n "-DA=1" `\n -DB=\\\\server\\share', ['A=1', 'B=\\\\server\\share']],
  ['–DA=“a b”\u00a0`-DB=2`', ['A=a b', 'B=2']],
  ['-DA=1\n-DB=2\n-DA=3', ['A=3', 'B=2']],
  ['A:BOOL=ON\nB=2', ['A=ON', 'B=2']],
  ['cmake --toolchain t.cmake --install-prefix=/opt', ['CMAKE_TOOLCHAIN_FILE=t.cmake', 'CMAKE_INSTALL_PREFIX=/opt']],
])('%j', (text, pairs) => {
  expect(pairsOf(text)).toEqual(pairs);
  expect(readPastedOptions(text).error).toBeUndefined();
});

test('types are kept, and what is left out, not expanded or wrong is named', () => {
  expect(readPastedOptions('cd b; cmake .. -GNinja -DA:PATH=$(brew --prefix x)/lib -DB=%HOME% -DC=`pwd`')).toEqual({
    assignments: [
      { name: 'A', type: 'PATH', value: '$(brew --prefix x)/lib' },
      { name: 'B', type: 'UNINITIALIZED', value: '%HOME%' },
      { name: 'C', type: 'UNINITIALIZED', value: '`pwd`' },
    ],
    leftOut: ['cd b', '.. -GNinja'],
    unexpanded: ['A', 'B', 'C'],
  });
  expect(readPastedOptions('-DA=1 -DB').error).toContain('not "B"');
  expect(readPastedOptions('-DA="x -DB=1').error).toBe('A quote is not closed in -DA="x -DB=1');
  expect(readPastedOptions('-DA="x\ny"').error).toContain('line break');
});
