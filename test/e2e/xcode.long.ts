// The Xcode generator in the window.
import { test } from 'vitest';
import { mac, macTest, tool } from '../xcode/support.ts';
import { expect, openWindow, sample } from './support/fixture.ts';

const application = () =>
  sample('add_executable(app main.c)', { 'main.c': 'int main(void) { return 0; }' }, { languages: 'C' });

macTest('on a Mac with Xcode, the pickers offer it and its toolset, and Build goes through xcodebuild', async () => {
  const made = application();
  const window = await openWindow(made.folders, { env: mac.env });
  await window.choose('Generator', 'Xcode');
  await window.choose('Toolset', 'Xcode 16.2, Apple Clang');
  await window.step('Build');
  await window.page.screenshot({ path: 'test-results/xcode.png' });
  expect(made.read('CMakeCache.txt')).toContain('CMAKE_GENERATOR_TOOLSET:INTERNAL=com.apple.compilers.llvm.clang.1_0');
  expect(tool('otool', ['-hv', `${made.build}/Debug/app`])).toMatch(/ARM64 .* EXECUTE /);
});

test('elsewhere, the picker says what is missing', async () => {
  const window = await openWindow(application().folders);
  await window.picker('Generator').click();
  const option = window.page.getByRole('option', { name: 'Xcode' });
  await expect(option).toContainText('Xcode runs only on a Mac.');
  await expect(option).toBeDisabled();
});
