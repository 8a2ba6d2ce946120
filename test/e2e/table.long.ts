import { execFileSync } from 'node:child_process';
import { test } from 'vitest';
import { writeOptions } from '../../engine/service/protocol/copied-options.ts';
import { readPastedOptions } from '../../engine/service/protocol/pasted-options.ts';
import { seriousFindings } from './support/accessibility.ts';
import { configuredWindow, expect, sample } from './support/fixture.ts';

const ENTRIES = `
option(APP_FAST "Go faster" OFF)
set(APP_TITLE "it's $5; \\"cheap\\"" CACHE STRING "A title")
foreach(number RANGE 1 30)
  math(EXPR size "40 - \${number}")
  set(SIZE_\${number} \${size} CACHE STRING "Size number \${number}")
endforeach()
`;

test('copied options come back unchanged through sh, and pasted in either spelling', () => {
  const values = ['', 'a b', "it's", "''", "'quoted'", '"x" $y `z` !', 'C:\\Program Files\\x', 'a;b', 'end ', 'é#&|'];
  const entries = values.map((value, index) => ({ name: `N${index}`, type: 'STRING', value }));
  for (const isForWindows of [false, true])
    expect(readPastedOptions(writeOptions(entries, isForWindows)).assignments).toEqual(entries);
  const words = execFileSync('sh', ['-c', `printf '%s\\n' ${writeOptions(entries, false)}`], { encoding: 'utf8' });
  expect(words).toContain("-DN2:STRING=it's\n");
  expect(words).toContain('-DN5:STRING="x" $y `z` !\n');
});

test('the table sorts, copies and pastes, shows help, gets compact, and the folders have a history', async () => {
  const made = sample(ENTRIES);
  const window = await configuredWindow(made);
  const { page } = window;
  const item = (name) => page.getByRole('menuitem', { name, exact: true });

  await window.field('Search').fill('size_');
  await window.press('Value');
  await expect(window.names.first()).toHaveText('SIZE_30');
  await window.press('Name');
  await expect(window.names.nth(1)).toHaveText('SIZE_2');
  await window.press('Name');
  await expect(page.getByRole('columnheader', { name: 'Name' })).toHaveAttribute('aria-sort', 'descending');
  await expect(window.names.first()).toHaveText('SIZE_30');
  await window.press('Name');
  await expect(window.names.nth(1)).toHaveText('SIZE_10');
  await window.field('Search').fill('');

  const copied = `-DAPP_FAST:BOOL=OFF '-DAPP_TITLE:STRING=it'\\''s $5; "cheap"'`;
  await window.select('APP_FAST');
  await window.select('APP_TITLE', { modifiers: ['ControlOrMeta'] });
  await page.keyboard.press('ControlOrMeta+C');
  await expect.poll(() => window.clipboard()).toBe(copied);
  await window.select('APP_FAST', { button: 'right' });
  expect(await seriousFindings(window)).toEqual([]);
  await item('Copy names').click();
  await expect.poll(() => window.clipboard()).toBe('APP_FAST\nAPP_TITLE');
  await window.select('APP_FAST', { button: 'right' });
  await item('Copy as -D options').click();
  await expect.poll(() => window.clipboard()).toBe(copied);

  await window.type('APP_TITLE', 'other');
  await page.keyboard.press('ControlOrMeta+V');
  await window.press('Add 2 entries');
  await expect(window.field('APP_TITLE')).toHaveValue('it\'s $5; "cheap"');
  await window.field('APP_FAST').check();
  await window.select('APP_FAST', { button: 'right' });
  await item('Paste -D options…').click();
  await window.press('Add 2 entries');
  await expect(window.field('APP_FAST')).not.toBeChecked();

  await window.field('APP_FAST').check();
  await window.select('APP_FAST');
  await page.keyboard.press('ContextMenu');
  await item('Reset').press('Enter');
  await expect(window.field('APP_FAST')).not.toBeChecked();
  await expect(page.getByRole('grid')).toBeFocused();

  const help = page.getByRole('gridcell', { name: 'Go faster', exact: true });
  await expect(help).toBeHidden();
  await window.resize(1560, 900);
  await expect(help).toBeVisible();
  expect(await seriousFindings(window)).toEqual([]);

  await window.menu('View', 'Compact');
  await window.resize(632, 627);
  const wholeRows = () =>
    page.getByRole('grid').evaluate((grid) => {
      const { bottom } = grid.getBoundingClientRect();
      return [...grid.querySelectorAll('.line:not(.heading)')].filter(
        (line) => line.getBoundingClientRect().bottom <= bottom,
      ).length;
    });
  await expect.poll(wholeRows).toBeGreaterThanOrEqual(16);
  for (const name of ['Configure', 'Build', 'Stop', 'Details pane'])
    await expect(window.button(name)).toBeInViewport({ ratio: 1 });
  expect(await seriousFindings(window)).toEqual([]);

  await window.step('Configure');
  await expect(window.button('Recent build folders')).toHaveCount(0);
  await window.type('Build folder', `${made.build}-other`);
  await expect(page.getByRole('grid')).toHaveCount(0);
  await window.press('Recent build folders');
  await page.getByRole('option', { name: made.build, exact: true }).click();
  await expect(window.field('Build folder')).toHaveValue(made.build);
  await expect(window.field('APP_FAST')).toBeVisible();
});
