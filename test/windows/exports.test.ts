// Which names are exported follows CMake 4.0.2 for Windows. Its build for Linux has no reader for these objects.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { isInstalled, mortise, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const source = `
  struct A { virtual ~A(); };
  A::~A() { __asm__(""); }
  extern "C" {
    int variable = 1, zeroed;
    extern const int constant = 3;
    int __stdcall standard(int) { return 1; }
    int _underscored() { return 2; }
    double with_a_long_name(double x) { return x * 1.234; }
  }`;
const common = ['_underscored', 'standard', 'variable DATA', 'with_a_long_name', 'zeroed DATA'];
const hasCompilers = ['clang', 'clang-19', 'llvm-nm', 'x86_64-w64-mingw32-gcc'].every(isInstalled);

function exportsOf(files, command, inputs = ['a.obj']) {
  const cwd = scratch({ ...files, list: inputs.join('\r\n') });
  const [program, ...args] = command.split(' ');
  succeeds(run(program, args, { cwd }));
  const result = mortise(['-E', '__create_def', 'out.def', 'list', '--nm=llvm-nm'], { cwd });
  if (result.status !== 0) return result.stderr;
  const [heading, ...lines] = fs.readFileSync(`${cwd}/out.def`, 'utf8').trim().split(/\n\s*/);
  expect(heading).toBe('EXPORTS');
  return lines;
}

const compiledFor = (architecture, flags = '', compiler = 'clang-19') =>
  exportsOf(
    { 'a.cpp': source },
    `${compiler} --target=${architecture}-windows-msvc -fno-rtti${flags} -c a.cpp -o a.obj`,
  );

test.skipIf(!hasCompilers).each([
  ['x86_64', ['??1A@@UEAA@XZ', '??_7A@@6B@']],
  ['i686', ['??1A@@UAE@XZ', '??_7A@@6B@']],
  ['aarch64', ['??1A@@UEAA@XZ', '??_7A@@6B@']],
  ['thumbv7', ['??1A@@UAA@XZ', '??_7A@@6B@']],
])('the exports of an object for %s', (architecture, members) => {
  expect(compiledFor(architecture)).toEqual([...members, ...common]);
});

test.skipIf(!hasCompilers)('on ARM64EC, thunks are left out and a virtual table is data', () => {
  const names = compiledFor('arm64ec');
  expect(names).toEqual(expect.arrayContaining(['#with_a_long_name', '??_7A@@6B@ DATA', 'variable DATA']));
  expect(names.join()).not.toContain('thunk');
});

test.skipIf(!hasCompilers).each(['x86_64', 'i686'])('bitcode for %s is read by nm', (architecture) => {
  expect(compiledFor(architecture, ' -flto', 'clang')).toEqual(expect.arrayContaining(common));
});

// Up to 65,279 sections fit the plain form, whose numbers must not be taken as signed.
test.skipIf(!hasCompilers).each([33_000, 66_000])('an object with %i sections', (count) => {
  const sections = Array.from({ length: count }, (_, index) => `.section .text$${index},"xr"\nret\n`);
  const files = { 'a.s': `${sections.join('')}.globl last\nlast: ret\n` };
  expect(exportsOf(files, 'clang-19 --target=x86_64-windows-msvc -c a.s -o a.obj')).toEqual(['last']);
});

test.skipIf(!hasCompilers)('definition files are merged with a bigobj file, and resources are passed over', () => {
  const files = {
    'a.c': 'int own(void) { return 1; }',
    'one.def': 'LIBRARY one\r\nEXPORTS\r\n; comment\r\n  first @1\r\n\tLIBRARY_version DATA\r\n',
    'a.res': 'anything',
  };
  expect(
    exportsOf(files, 'x86_64-w64-mingw32-gcc -Wa,-mbig-obj -c a.c -o a.obj', ['a.obj', 'a.res', 'one.def']),
  ).toEqual(['LIBRARY_version DATA', 'first @1', 'own']);
});

test.each([
  ['text', 'This is no object, but long enough to pass for the header of one.'],
  ['an object that is cut short', Buffer.from('648601000000000000100000050000000000000000', 'hex')],
  ['what /GL writes', Buffer.concat([Buffer.from('0000ffff01006486', 'hex'), Buffer.alloc(200)])],
])('%s is refused', (_, content) => {
  expect(exportsOf({ 'a.obj': content }, 'true')).toMatch(/"a\.obj" is no COFF object/);
});
