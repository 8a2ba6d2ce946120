import { describe, test } from 'vitest';
import { seriousFindings } from './support/accessibility.ts';
import { configuredWindow, electronProgram, expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const WARNINGS = `option(FEATURE "A feature" OFF)
message(AUTHOR_WARNING "for authors")
message(STATUS "a remark")
message(DEPRECATION "too old")
set(copy "\${NEVER_SET}")`;

/** The controls that reach beyond the window. */
function clipped({ page }) {
  return page.evaluate(() =>
    [...document.querySelectorAll('header button, header input, .pane-bar button, footer *, .dialog')]
      .filter((element) => {
        const { right, bottom, left } = element.getBoundingClientRect();
        return left < -1 || right > innerWidth || bottom > innerHeight;
      })
      .map((element) => element.outerHTML),
  );
}

describe(`menus and the window itself, in ${runtimeName}`, () => {
  test('the switches for warnings and debug output', async () => {
    const window = await configuredWindow(sample(WARNINGS));
    const problems = window.page.getByRole('option');
    await window.tab('Problems');
    await expect(problems).toHaveText([/for authors/, /too old/]);
    for (const item of ['Developer warnings', 'Deprecation warnings', 'Debug output'])
      await window.menu('Options', item);
    await window.step('Configure');
    await expect(window.terminal).toContainText('Called from:');
    await window.tab('Problems');
    await expect(problems).toHaveCount(0);

    for (const item of ['Developer warnings', 'Warn of uninitialised variables', 'Developer warnings as errors'])
      await window.menu('Options', item);
    await window.step('Configure', 'failed');
    await expect(problems.first()).toContainText('for authors');
    await window.menu('Options', 'Developer warnings as errors');
    await window.step('Configure');
    await window.tab('Problems');
    await expect(problems).toHaveText([/for authors/, /NEVER_SET/]);
  });

  test('the regular expression explorer, the manual and the about box', async () => {
    const window = await openWindow();
    await window.menu('Help', 'Regular expression explorer…');
    await window.field('Regular expression').fill('([a-z]+)=([0-9])');
    await window.field('Text').fill('a=1 bc=2');
    await expect(window.dialog.getByRole('listitem').last()).toHaveText(
      'CMAKE_MATCH_0bc=2CMAKE_MATCH_1bcCMAKE_MATCH_22',
    );
    await window.field('Regular expression').fill('(');
    await expect(window.dialog.getByRole('status')).toContainText(/regular expression/i);
    await window.press('Close');

    await window.page.keyboard.press('F1');
    await window.field('Search topics').fill('FindZLIB');
    await expect(window.dialog.getByRole('article')).toContainText('ZLIB::ZLIB');
    await window.press('Close');
    await window.menu('Help', 'About Mortise');
    await expect(window.dialog).toContainText('CMake 4.3.1');
  });

  test.skipIf(!electronProgram)('the native menu works, and the page is sandboxed', async () => {
    const made = sample('');
    const window = await openWindow(made.folders);
    const { application, page } = window;
    const choose = (id) =>
      application.evaluate(({ Menu }, wanted) => Menu.getApplicationMenu().getMenuItemById(wanted).click(), id);
    await application.evaluate(({ shell }) => (shell.openPath = async (path) => void (globalThis.opened = path)));
    await window.step(() => choose('generate'));
    await choose('openProject');
    await expect.poll(() => application.evaluate(() => globalThis.opened)).toBe(`${made.build}/build.ninja`);

    const preferences = await application.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    await page.evaluate(() =>
      document.head.append(Object.assign(document.createElement('script'), { text: 'ran = true' })),
    );
    expect(await page.evaluate(() => [typeof require, typeof process, typeof globalThis.ran])).toEqual([
      'undefined',
      'undefined',
      'undefined',
    ]);
  });

  test('at 900x600, light and dark, nothing is clipped and axe finds nothing serious', async () => {
    const made = sample(WARNINGS, {}, { folder: 'a-project-with-a-name-that-goes-on-and-on' });
    const window = await openWindow();
    const inspect = async () => expect([...(await seriousFindings(window)), ...(await clipped(window))]).toEqual([]);
    await window.resize(900, 600);
    await inspect();
    await window.type('Source folder', made.source);
    await window.step('Configure');
    await window.field('FEATURE').check();
    await inspect();
    await window.menu('View', 'Dark theme');
    await window.press('Grouped');
    await window.tab('Problems');
    await inspect();
    for (const [menu, item] of [
      ['Options', 'Compilers and platform…'],
      ['Options', 'Environment…'],
      ['File', 'Show and export my changes…'],
    ]) {
      await window.menu(menu, item);
      await inspect();
      await window.press('Close');
    }
  });
});
