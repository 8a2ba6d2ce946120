// The daily loop: toolsets, several build folders, watching, presets, running and debugging.
import fs from 'node:fs';
import { describe, test } from 'vitest';
import { isInstalled } from '../support/programs.ts';
import { seriousFindings } from './support/accessibility.ts';
import { expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const emptyMain = 'int main(void) { return 0; }\n';

describe(`a working day, in ${runtimeName}`, () => {
  test.skipIf(!isInstalled('clang-cl-19'))('fits a small window, and writes for Visual Studio anywhere', async () => {
    const lists = `option(LOUD "" OFF)
      if(LOUD)
        add_compile_definitions(LOUD)
      endif()
      foreach(number RANGE 1 20)
        add_library(part\${number} main.c)
      endforeach()
      target_compile_definitions(part7 PRIVATE $<$<BOOL:\${LOUD}>:SEVEN>)`;
    const made = sample(lists, { 'main.c': emptyMain }, { languages: 'C' });
    const window = await openWindow(made.folders);
    const { page } = window;
    await window.resize(900, 600);
    await window.choose('Generator', 'Visual Studio 17 2022');
    await expect(window.picker('Toolset')).toHaveText(/^clang-cl [\d.]+ for x64$/);
    await window.choose('Toolset', /^clang-cl 19[\d.]+ for ARM64$/);
    await window.step('Generate');
    expect(made.read('part1.vcxproj')).toContain('<PlatformToolset>ClangCL</PlatformToolset>');
    expect(made.read('part1.vcxproj')).toContain('Include="Debug|ARM64"');
    await expect(window.picker('Toolset')).toHaveText(/^clang-cl 19[\d.]+ for ARM64$/);

    await window.press('Jobs, configuration, clean and install');
    await expect(window.button('Package')).toBeInViewport({ ratio: 1 });
    await page.keyboard.press('Escape');
    await window.tab('Targets');
    await expect(page.getByRole('treeitem').nth(8)).toBeInViewport({ ratio: 1 });
    expect(await seriousFindings(window)).toEqual([]);

    await window.type('Search', 'LOUD');
    await window.field('LOUD').check();
    await window.menu('Explain', 'Preview my edits…');
    const flags = window.dialog.getByRole('list', { name: 'Flags' }).getByRole('listitem');
    await expect(flags).toHaveText([/^part1, .* and 17 more.*LOUD$/, /^part7.*SEVEN$/]);
    await window.press('Show all 20');
    await expect(flags.first()).toContainText('part20');
    expect(await seriousFindings(window)).toEqual([]);
    await window.press('Cancel');

    // A generator that cannot build here does not become the usual one.
    await window.type('Build folder', `${made.root}/other`);
    await window.press('Discard');
    await expect(window.picker('Generator')).toHaveText('Ninja');
    expect(fs.existsSync(`${made.root}/other`)).toBe(false);
  });
});
