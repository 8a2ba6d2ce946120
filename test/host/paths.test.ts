import { expect, test } from 'vitest';
import { Paths } from '../../engine/host/paths.ts';
import { PurePath } from '../../engine/language/pure-path.ts';

test('POSIX paths', () => {
  const paths = new Paths(false);
  expect(paths.resolve('/a/b', '../../../c/./d/')).toBe('/c/d');
  expect(paths.relative('/a/b', '/a/c/d')).toBe('../c/d');
  expect([paths.contains('/a', '/a/b'), paths.contains('/a', '/ab'), paths.isAbsolute('C:/a')]).toEqual([
    true,
    false,
    false,
  ]);
});

test('Windows paths', () => {
  const paths = new Paths(true);
  expect(paths.resolve('C:/a', '..\\..\\b')).toBe('C:/b');
  expect(paths.normalize('\\\\server\\share\\.\\x')).toBe('//server/share/x');
  expect([paths.relative('c:/A/b', 'C:/a/c'), paths.relative('C:/a', 'D:/a')]).toEqual(['../c', 'D:/a']);
  const drive = new PurePath('c:\\a\\b.txt', true);
  expect([drive.rootName, drive.parentPath, drive.append('/x').text, drive.append('d:y').text]).toEqual([
    'c:',
    'c:\\a',
    'c:/x',
    'd:y',
  ]);
});
