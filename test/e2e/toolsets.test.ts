import fs from 'node:fs';
import { describe, test } from 'vitest';
import { isInstalled, testEnvironment } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { expect, openWindow, runtimeName, sample } from './support/fixture.ts';

describe(`the Toolset picker, in ${runtimeName}`, () => {
  test.skipIf(!isInstalled('x86_64-w64-mingw32-gcc'))('sets the target system for a cross toolchain', async () => {
    const made = sample('add_executable(app main.c)', { 'main.c': 'int main(void) { return 0; }' }, { languages: 'C' });
    const window = await openWindow(made.folders);
    await window.choose('Toolset', /^MinGW GCC [\d.]+ for x86_64-w64-mingw32$/);
    await window.step('Build');
    expect(made.read('app.exe').slice(0, 2)).toBe('MZ');
  });

  test('chooses -T and -A with Visual Studio', async () => {
    const tools = process.arch === 'arm64' ? 'arm64' : 'x64';
    const root = scratch({
      [`VC/Tools/MSVC/14.38.33130/bin/Host${tools}/x86/cl.exe`]: '',
      'MSBuild/Microsoft/VC/v170/Platforms/Win32/PlatformToolsets/ClangCL/Toolset.props': '',
    });
    const listed = [{ installationPath: root, installationVersion: '17.8.34330.188', displayName: 'Build Tools 2022' }];
    for (const [name, body] of Object.entries({ vswhere: `echo '${JSON.stringify(listed)}'`, sccache: '' }))
      fs.writeFileSync(`${root}/${name}`, `#!/bin/sh\n${body}`, { mode: 0o755 });
    const window = await openWindow(sample('').folders, { env: { PATH: `${root}:${testEnvironment().PATH}` } });
    await expect(window.button('sccache')).toBeVisible();
    await window.choose('Generator', 'Visual Studio 17 2022');
    await window.choose('Toolset', 'Build Tools 2022, ClangCL, Win32');
    await expect(window.button('sccache')).toBeHidden();
    await window.choose('Toolset', 'Other…');
    await expect(window.field('Platform (-A)')).toHaveValue('Win32');
    await expect(window.field('Toolset (-T)')).toHaveValue('ClangCL');
  });
});
