// The window on an imitated Mac.
import fs from 'node:fs';
import { test } from 'vitest';
import { loadCommandsOf, mac, macTest, tool } from '../apple/support.ts';
import { configuredWindow, electronProgram, expect, openWindow, sample } from './support/fixture.ts';

macTest('with nothing chosen, Build links the example as a Mach-O program', async () => {
  const window = await openWindow([], { env: mac.env });
  await window.openExample();
  await window.step('Build');
  await expect(window.picker('Toolset')).toHaveText(/^Apple Clang [\d.]+$/);
  await window.page.screenshot({ path: 'test-results/mac.png' });
  const build = await window.field('Build folder').inputValue();
  const system = fs.readFileSync(`${build}/CMakeFiles/4.3.1/CMakeSystem.cmake`, 'utf8');
  expect(system).toMatch(/CMAKE_HOST_SYSTEM_NAME "Darwin"[^]*CMAKE_CROSSCOMPILING "FALSE"/);
  const program = `${build}/greeter`;
  expect(tool('otool', ['-hv', program])).toMatch(/ARM64 .* EXECUTE /);
  expect(loadCommandsOf(program)).toContain('name /usr/lib/libSystem.B.dylib');
  expect(fs.readFileSync(program, 'latin1')).toContain('Hello');
});

/** Presses Cmd and a key as a Mac does: what the page leaves alone goes to the item of the menu bar that has the key. */
async function pressCommand({ page, application }, key) {
  await page.evaluate(() => addEventListener('keydown', (event) => (globalThis.lastKey = event), { capture: true }));
  await page.keyboard.press(`Meta+${key.replace(/.$/, (letter) => letter.toLowerCase())}`);
  if (await page.evaluate(() => globalThis.lastKey.defaultPrevented)) return;
  await application.evaluate(({ BrowserWindow, Menu }, wanted) => {
    const [window] = BrowserWindow.getAllWindows();
    const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
    const keyOf = (item) => (item.accelerator ?? item.getDefaultRoleAccelerator())?.replace(/^\w+OrC\w+\+/, '');
    items.find((item) => item.enabled && keyOf(item) === wanted)?.click({}, window, window.webContents);
  }, key);
}

test.skipIf(!electronProgram)("a Mac's keys for editing act on the text of a field", async () => {
  const window = await configuredWindow(sample('set(FIRST one CACHE STRING "")\nset(SECOND two CACHE STRING "")'));
  await window.application.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.setUserAgent('Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)'),
  );
  await window.page.reload();
  await window.type('FIRST', 'edited');
  const field = window.field('SECOND');
  const pressAndSee = async (keys, text) => {
    for (const key of keys) await pressCommand(window, key);
    await expect(field).toHaveValue(text);
  };
  await field.click();
  await field.press('End');
  // One insertion is one step to undo. Separate keys become several if the page is redrawn between them.
  await window.page.keyboard.insertText('fold');
  await pressAndSee(['Z'], 'two');
  await pressAndSee(['Shift+Z'], 'twofold');
  await pressAndSee(['A', 'C'], 'twofold');
  await expect.poll(() => window.clipboard()).toBe('twofold');
  await pressAndSee(['X'], '');
  await pressAndSee(['V', 'V'], 'twofoldtwofold');
  await expect(window.field('FIRST')).toHaveValue('edited');

  // Outside a field, Undo is the project's.
  await field.press('Enter');
  await pressAndSee(['Z'], 'two');
});
