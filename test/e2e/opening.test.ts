import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, test } from 'vitest';
import { reference, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { configuredWindow, electronProgram, expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const OPTION = 'option(FEATURE "A feature" OFF)\n';

function contentsOf(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).sort();
  return files.map((file) => [file, fs.statSync(path.join(folder, file)).mtimeMs]);
}

describe(`opening, in ${runtimeName}`, () => {
  test('from picking folders to a running program', async () => {
    const main = '#include <stdio.h>\nint main(void) {\n#ifdef NDEBUG\nputs("a release build");\n#endif\n}\n';
    const made = sample('add_executable(hello main.c)', { 'main.c': main }, { languages: 'C', folder: 'pröject one' });
    const window = await openWindow();
    await window.pick(made.source, () => window.press('Browse for source'));
    await expect(window.field('Build folder')).toHaveValue(`${made.source}/build`);
    await window.pick(made.build, () => window.press('Browse for build'));
    await expect(window.field('Build folder')).toHaveValue(made.build);
    await window.step('Configure');
    await expect(window.terminal).toContainText('Configuring done');

    await window.press('Choices', window.row('CMAKE_BUILD_TYPE'));
    await expect(window.page.getByRole('option')).toHaveText(['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel']);
    await window.page.getByRole('option', { name: 'Release' }).click();
    await window.step('Build');
    expect(made.run('hello').stdout).toBe('a release build\n');
    await window.step('Run');
    await expect(window.terminal).toContainText('no work to do');
    await expect(window.terminal).toContainText('a release build');

    await window.type('CMAKE_BUILD_TYPE', 'Coverage');
    await window.step('Configure');
    expect(made.cache()).toContain('CMAKE_BUILD_TYPE:STRING=Coverage');
  });

  test('a first start offers the example, and the next start remembers everything', async () => {
    const home = scratch();
    const first = await openWindow([], { home });
    await first.openExample();
    await first.choose('Generator', 'Unix Makefiles');
    await first.step('Run');
    await expect(first.terminal).toContainText('Hello, world!');
    await first.press('Grouped');
    await first.menu('View', 'Dark theme');
    const divider = (window) => window.page.getByRole('separator', { name: 'Resize the bottom pane' });
    await divider(first).press('ArrowUp');
    await expect(divider(first)).toHaveAttribute('aria-valuenow', '54');
    await first.resize(1000, 700);
    await expect.poll(() => fs.readFileSync(`${home}/mortise/settings.json`, 'utf8')).toContain('"bottom pane":46');
    await first.close();

    const second = await openWindow([], { home });
    await expect(second.field('Source folder')).toHaveValue(/example$/);
    await expect(second.button('Grouped')).toHaveAttribute('aria-pressed', 'true');
    await expect(second.page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await expect(divider(second)).toHaveAttribute('aria-valuenow', '54');
    await expect(second.status).toContainText('Next: Build');
    if (electronProgram) expect(await second.page.evaluate(() => innerWidth)).toBe(1000);
    await second.type('Source folder', sample('').source);
    await expect(second.page).toHaveTitle(/^source/);
    await expect(second.picker('Generator')).toHaveText('Unix Makefiles');
  });

  test("CMake's own tree opens unchanged, from one path; then completion, dropping and recent projects", async () => {
    const theirs = sample(OPTION, {}, { languages: 'C', generator: 'Unix Makefiles' });
    succeeds(reference([...theirs.configureArguments, '-DFEATURE=ON', '-DCMAKE_C_COMPILER=gcc']));
    const before = contentsOf(theirs.root);
    const window = await openWindow([theirs.build]);
    await expect(window.field('Source folder')).toHaveValue(theirs.source);
    await expect(window.picker('Generator')).toHaveText('Unix Makefiles');
    await expect(window.picker('Toolset')).toHaveText(/^GCC \d/);
    await expect(window.field('FEATURE')).toBeChecked();

    const other = sample(OPTION);
    await window.field('Source folder').fill(`${other.root}/so`);
    await window.page.getByRole('option', { name: other.source }).click();
    await expect(window.field('Build folder')).toHaveValue(`${other.source}/build`);

    for (const [dropped, { source }] of [
      [theirs.cacheFile, theirs],
      [`${other.source}/CMakeLists.txt`, other],
      [theirs.source, theirs],
    ]) {
      const dataTransfer = await window.page.evaluateHandle((address) => {
        const data = new DataTransfer();
        data.setData('text/uri-list', address);
        return data;
      }, pathToFileURL(dropped).href);
      await window.page.dispatchEvent('main', 'drop', { dataTransfer });
      await expect(window.field('Source folder')).toHaveValue(source);
    }
    await expect(window.field('Build folder')).toHaveValue(theirs.build);

    await window.page.getByRole('button', { name: 'recent projects' }).click();
    await window.page.getByRole('menuitem').filter({ hasText: other.source }).click();
    await expect(window.field('Source folder')).toHaveValue(other.source);
    await window.type('Source folder', other.root);
    await expect(window.page.getByRole('alert')).toContainText('There is no CMakeLists.txt');
    expect(contentsOf(theirs.root)).toEqual(before);
  });

  test('-D, -G, -C and --toolchain reach the first configure, and -T and -A the generator', async () => {
    const made = sample('message(STATUS "got ${FROM_D} ${FROM_C} ${FROM_TOOLCHAIN} ${CMAKE_GENERATOR}")', {
      'first.cmake': 'set(FROM_C c CACHE STRING "")',
      'tools.cmake': 'set(FROM_TOOLCHAIN t)',
    });
    const files = ['-C', `${made.source}/first.cmake`, '--toolchain', `${made.source}/tools.cmake`];
    const window = await openWindow([
      ...made.folders,
      '-DFROM_D=d',
      '-G',
      'Unix Makefiles',
      '-T',
      'v1',
      '-Ax64',
      ...files,
    ]);
    await expect(window.field('FROM_D')).toHaveValue('d');
    await window.step('Configure', 'failed');
    await expect(window.problem).toContainText(/toolset|platform/);

    await window.menu('Options', 'Compilers and platform…');
    await expect(window.field('Platform (-A)')).toHaveValue('x64');
    await expect(window.field('Toolset (-T)')).toHaveValue('v1');
    await window.field('Platform (-A)').fill('');
    await window.field('Toolset (-T)').fill('');
    await window.press('Apply');
    await window.step('Switch');
    await expect(window.terminal).toContainText('got d c t Unix Makefiles');
  });

  test('unsaved edits are asked about before switching and before closing', async () => {
    const [made, other] = [sample(OPTION), sample(OPTION)];
    const window = await configuredWindow(made);
    await window.field('FEATURE').check();
    await window.type('Source folder', other.source);
    await window.press('Cancel');
    await expect(window.field('Source folder')).toHaveValue(made.source);
    await expect(window.field('FEATURE')).toBeChecked();
    await window.type('Source folder', other.source);
    await window.press('Save');
    await expect(window.field('Source folder')).toHaveValue(other.source);
    expect(made.cache()).toContain('FEATURE:BOOL=ON');
    if (!electronProgram) return;

    await window.type('Build folder', made.build);
    await window.field('CMAKE_INSTALL_PREFIX').fill('/still/being/typed');
    await window.requestClose('Cancel');
    await expect.poll(() => window.application.evaluate(() => globalThis.lastQuestion)).toContain('Save your edits');
    await expect(window.status).toContainText('1 unsaved edit');
    await window.close('Save');
    expect(made.cache()).toContain('CMAKE_INSTALL_PREFIX:PATH=/still/being/typed');
  });

  test('damaged settings are set aside with a message', async () => {
    const home = scratch({ 'mortise/settings.json': '{ "version": 1, "recent": 7' });
    const window = await openWindow([], { home });
    await expect(window.notices).toContainText('are damaged. They were set aside');
    const aside = fs.readdirSync(`${home}/mortise`).find((name) => name.endsWith('.old'));
    expect(fs.readFileSync(`${home}/mortise/${aside}`, 'utf8')).toBe('{ "version": 1, "recent": 7');
  });
});
