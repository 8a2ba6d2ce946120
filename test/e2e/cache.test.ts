import fs from 'node:fs';
import { describe, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { writeFiles } from '../support/scratch.ts';
import { configuredWindow, expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const ENTRIES = `
option(APP_FAST "Go faster" OFF)
set(APP_MODE small CACHE STRING "How large it is")
set_property(CACHE APP_MODE PROPERTY STRINGS small large)
set(APP_PARTS "a;b" CACHE STRING "The parts")
set(DATA_FOLDER "" CACHE PATH "Where the data is")
set(LOGO "" CACHE FILEPATH "<img src=x onerror=alert(1)> picture")
set(SECRET 1 CACHE STRING "Seldom needed")
mark_as_advanced(SECRET)
if(APP_FAST)
  option(TURBO "Faster still" OFF)
endif()
`;

describe(`the cache table, in ${runtimeName}`, () => {
  test('has an editor for each type, marks new entries, and saves without configuring', async () => {
    const made = sample(ENTRIES, { 'logo.png': '' });
    const window = await configuredWindow(made);
    await window.field('APP_FAST').check();
    await window.press('Choices', window.row('APP_MODE'));
    await window.page.getByRole('option', { name: 'large' }).click();
    await window.pick(made.source, () => window.press('Browse', window.row('DATA_FOLDER')));
    await expect(window.field('DATA_FOLDER')).toHaveValue(made.source);
    await window.pick(`${made.source}/logo.png`, () => window.press('Browse', window.row('LOGO')));
    await expect(window.details).toContainText('<img src=x onerror=alert(1)> picture');

    await window.select('APP_PARTS');
    await window.type('New element', 'c');
    await window.press('Move up 3');
    await window.press('Remove 1');
    await expect(window.field('APP_PARTS')).toHaveValue('c;b');

    await window.press('Add entry');
    await window.field('Name').fill('EXTRA');
    await window.type('Value', '<b>"x" $y</b>');
    await expect(window.field('EXTRA')).toHaveValue('<b>"x" $y</b>');
    await window.press('Save cache');
    await expect(window.status).not.toContainText('unsaved');
    const saved = ['APP_FAST:BOOL=ON', 'APP_MODE:STRING=large', 'APP_PARTS:STRING=c;b', 'EXTRA:STRING=<b>"x" $y</b>'];
    for (const line of [...saved, `LOGO:FILEPATH=${made.source}/logo.png`]) expect(made.cache()).toContain(line);
    expect(made.cache()).not.toContain('TURBO');

    await window.step('Configure');
    await expect(window.names.first()).toHaveText('TURBO');
    await expect(window.page.getByRole('row').filter({ hasText: 'new' })).toHaveCount(1);
    await window.select('EXTRA');
    await window.select('APP_MODE', { modifiers: ['ControlOrMeta'] });
    await window.press('Remove entries');
    await window.step('Configure');
    await expect(window.row('EXTRA')).toHaveCount(0);
    await expect(window.field('APP_MODE')).toHaveValue('small');
  });

  test('searches, filters, groups and keeps favourites', async () => {
    const window = await configuredWindow(sample(ENTRIES));
    await expect(window.row('SECRET')).toHaveCount(0);
    await window.press('Advanced');
    await window.field('Search').fill('secret');
    await expect(window.names).toHaveText(['SECRET']);
    await window.press('Advanced');
    for (const [words, name] of [
      ['a;b', 'APP_PARTS'],
      ['how LARGE', 'APP_MODE'],
      ['seldom', 'SECRET'],
    ]) {
      await window.field('Search').fill(words);
      await expect(window.names).toHaveText([name]);
    }
    await window.press('Favourite', window.row('SECRET'));
    await window.field('Search').press('Escape');
    await window.press('Favourites');
    await expect(window.names).toHaveText(['SECRET']);
    await window.press('Favourites');

    await window.press('Grouped');
    await expect(window.page.getByRole('row', { name: 'APP 3' })).toHaveAttribute('aria-expanded', 'true');
    await window.page.getByRole('row', { name: 'APP 3' }).click();
    await expect(window.row('APP_FAST')).toHaveCount(0);
    await expect(window.row('LOGO')).toBeVisible();
  });

  test('shows what differs from the defaults, resets it, and undoes across configures', async () => {
    const made = sample(ENTRIES);
    const window = await configuredWindow(made);
    await window.type('APP_MODE', 'huge');
    await window.field('APP_FAST').check();
    await window.step('Configure');
    await window.press('Changed');
    await expect(window.names).toHaveText(['APP_FAST', 'APP_MODE']);
    await expect(window.row('APP_MODE')).toContainText('default: small');
    await window.press('Changed');

    await window.press('Undo');
    await expect(window.field('APP_FAST')).not.toBeChecked();
    await window.page.keyboard.press('ControlOrMeta+z');
    await expect(window.field('APP_MODE')).toHaveValue('small');
    await window.step('Configure');
    expect(made.cache()).toContain('APP_FAST:BOOL=OFF');
    await window.press('Redo');
    await expect(window.field('APP_MODE')).toHaveValue('huge');
    await window.step('Configure');
    await window.press('Reset', window.row('APP_MODE'));
    await expect(window.field('APP_MODE')).toHaveValue('small');

    await window.menu('File', 'Reload cache');
    await expect(window.field('APP_MODE')).toHaveValue('huge');
    await window.menu('File', 'Delete cache…');
    await window.press('Delete');
    await expect(window.names).toHaveCount(0);
    expect(fs.existsSync(made.cacheFile)).toBe(false);
  });

  test('leaves untouched entries as they were, and merges a change from outside with its edits', async () => {
    const made = sample(ENTRIES);
    succeeds(made.configure('-DUNTYPED=1', '-DGUESS:BOOL=AUTO'));
    fs.appendFileSync(made.cacheFile, 'LATIN:STRING=caf\xe9\n', 'latin1');
    const window = await openWindow([made.build]);
    await expect(window.row('GUESS')).toContainText('AUTO');
    await window.field('APP_FAST').check();
    await window.type('APP_PARTS', 'mine');

    succeeds(made.configure('-DAPP_MODE=large', '-DAPP_PARTS=theirs'));
    await expect(window.field('APP_MODE')).toHaveValue('large');
    await expect(window.notices).toContainText(
      'Your unsaved edits were kept. They replace the new values of APP_PARTS',
    );
    await window.step('Configure');
    const untouched = ['UNTYPED:UNINITIALIZED=1', 'GUESS:BOOL=AUTO', 'LATIN:STRING=caf\xe9\n', 'APP_MODE:STRING=large'];
    for (const line of [...untouched, 'APP_FAST:BOOL=ON', 'APP_PARTS:STRING=mine'])
      expect(made.cache()).toContain(line);
  });

  test('points out stale paths and finds them again, by entry and by package', async () => {
    const search = (variable, file) =>
      `find_file(${variable} ${file} PATHS \${CMAKE_SOURCE_DIR}/old \${CMAKE_SOURCE_DIR}/new)\n`;
    const made = sample(
      `set(CMAKE_MODULE_PATH \${CMAKE_SOURCE_DIR})\nfind_package(Zed)\n${search('TABLE', 'table.txt')}${search('NOWHERE', 'none.txt')}`,
      {
        'FindZed.cmake': search('ZED_A', 'a.txt') + search('ZED_B', 'b.txt'),
      },
    );
    writeFiles(`${made.source}/old`, { 'a.txt': '', 'b.txt': '', 'table.txt': '' });
    const window = await configuredWindow(made);
    await expect(window.row('NOWHERE')).toContainText('not found');
    fs.renameSync(`${made.source}/old`, `${made.source}/new`);
    await window.step('Configure');
    await expect(window.page.getByRole('row').filter({ hasText: 'missing' })).toHaveCount(3);

    await window.select('TABLE');
    await window.step('Find again');
    await expect(window.field('TABLE')).toHaveValue(`${made.source}/new/table.txt`);
    await expect(window.row('ZED_A')).toContainText('missing');
    await window.select('ZED_A');
    await window.step('Find all of Zed again');
    await expect(window.field('ZED_B')).toHaveValue(`${made.source}/new/b.txt`);
  });

  test('can be used from the keyboard alone', async () => {
    const made = sample(ENTRIES);
    const window = await openWindow(made.folders);
    const { keyboard } = window.page;
    await window.step(() => keyboard.press('F5'));
    await keyboard.press('ControlOrMeta+f');
    await keyboard.type('app_');
    for (const key of ['ArrowDown', 'Space', 'ArrowDown', 'Enter', 'ArrowDown']) await keyboard.press(key);
    await expect(window.page.getByRole('option', { name: 'small' })).toBeFocused();
    for (const key of ['ArrowDown', 'Enter']) await keyboard.press(key);
    await expect(window.field('APP_MODE')).toHaveValue('large');
    await expect(window.field('APP_MODE')).toBeFocused();
    for (const key of ['Escape', 'End', 'Enter']) await keyboard.press(key);
    await keyboard.type('typed');
    await window.step(() => keyboard.press('F7'));
    expect(made.cache()).toContain('APP_FAST:BOOL=ON');
    expect(made.cache()).toContain('APP_PARTS:STRING=typed');
    for (const key of ['Escape', 'Shift+ArrowUp', 'Delete']) await keyboard.press(key);
    await expect(window.status).toContainText('2 unsaved edits');
    await keyboard.press('ControlOrMeta+s');
    await expect(window.names).toHaveText(['APP_FAST']);
  });
});
