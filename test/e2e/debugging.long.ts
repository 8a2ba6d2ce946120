import fs from 'node:fs';
import { test } from 'vitest';
import { seriousFindings } from './support/accessibility.ts';
import { configuredWindow, expect, sample } from './support/fixture.ts';

const LISTS = `
option(APP_FAST "Go faster" OFF)
include(helpers.cmake)
set(who "wörld <b>")
# A comment, where no command starts.
greet("\${who}")
set(APP_FAST ON)
set_property(CACHE APP_FAST PROPERTY VALUE maybe)
if(BREAK)
  message(FATAL_ERROR "Broken on purpose")
endif()
while(SPIN)
  set(turn 1)
endwhile()
`;
const HELPERS = `function(greet name)
  set(greeting "Hello, \${name}")
  message(STATUS "\${greeting}")
endfunction()
`;

test('debugs CMake code: breakpoints, steps, frames, variables, assignments, errors, Pause and Stop', async () => {
  const made = sample(LISTS, { 'helpers.cmake': HELPERS });
  const lines = fs.readFileSync(`${made.source}/CMakeLists.txt`, 'utf8').split('\n');
  const lineOf = (start) => lines.findIndex((line) => line.startsWith(start)) + 1;
  const window = await configuredWindow(made);
  const { page } = window;
  const pane = page.getByRole('region', { name: 'CMake debugger' });
  const reason = pane.getByRole('status');
  const variables = page.getByRole('region', { name: 'Variables' });
  const frames = page.getByRole('region', { name: 'Call stack' }).getByRole('button');
  const isAt = (code) => expect(pane.locator('[aria-current=step]')).toContainText(code);
  const scripts = [];
  page.on('request', (request) => scripts.push(request.url()));

  await window.menu('Explain', 'Debug the CMake code');
  await pane
    .locator('.cm-gutterElement', { hasText: new RegExp(`^${lineOf('# A comment')}$`) })
    .last()
    .click();
  expect(scripts.join()).toContain('code-view');
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('message(');
  await page.keyboard.press('Enter');
  await expect(pane.locator('.cm-searchMatch-selected')).toContainText(['message']);
  expect(await seriousFindings(window)).toEqual([]);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Enter');
  await window.press(`Remove CMakeLists.txt:${lineOf('  message(')}`);
  await window.press('Start');
  await isAt('greet("${who}")');
  await expect(window.button(`CMakeLists.txt:${lineOf('greet(')}`)).toBeVisible();
  await expect(window.status).toContainText('Paused');
  await expect(variables).toContainText('who wörld <b>');

  await window.press('Step into');
  await isAt('set(greeting');
  await page.keyboard.press('F10');
  await isAt('message(STATUS');
  await expect(variables).toContainText('greeting Hello, wörld <b>');
  await expect(frames).toHaveText([/^messagehelpers.cmake:3$/, /^greetCMakeLists.txt/]);
  await variables.getByText('Cache', { exact: true }).click();
  await expect(variables).toContainText('APP_FAST:BOOL maybe');
  expect(await seriousFindings(window)).toEqual([]);
  await window.field('Filter variables').fill('greeti');
  await expect(variables.getByRole('listitem')).toHaveText(['greeting Hello, wörld <b>']);
  await frames.last().click();
  await isAt('greet(');
  await expect(variables).toContainText('Nothing has such a name');
  await window.press('Step out');
  await isAt('set(APP_FAST ON)');
  await expect(window.terminal).toContainText('Hello, wörld <b>');
  await window.press('Continue');
  await expect(window.status).toContainText('Configure finished');
  // An ordinary configure passes the breakpoint.
  await window.step('Configure');
  await window.press(`Remove CMakeLists.txt:${lineOf('greet(')}`);

  await window.press('Back to the cache');
  await window.press('Add entry');
  await window.field('Name').fill('-DBREAK=ON -DSPIN=ON');
  await window.press('Add 2 entries');
  await window.select('APP_FAST', { button: 'right' });
  await page.getByRole('menuitem', { name: 'Stop where it is set' }).click();
  const stops = [
    ['option(APP_FAST', 'The entry APP_FAST is declared, and keeps "maybe"'],
    ['set(APP_FAST ON)', 'The variable APP_FAST is set to "ON"'],
    ['set_property(CACHE', 'The entry APP_FAST is set to "maybe"'],
    ['message(FATAL_ERROR', 'Broken on purpose'],
  ];
  await window.menu('View', 'Dark theme');
  for (const [code, text] of stops) {
    await isAt(code);
    await expect(reason).toHaveText(text);
    if (code.startsWith('message')) expect(await seriousFindings(window)).toEqual([]);
    await window.press('Continue');
  }
  await expect(window.status).toContainText('Configure failed');

  await window.press('Remove APP_FAST');
  await window.press('Back to the cache');
  await window.type('BREAK', 'OFF');
  await window.menu('Explain', 'Start or continue');
  await isAt('cmake_minimum_required');
  await window.press('Continue');
  await expect(window.terminal).toContainText('Hello');
  await window.press('Pause');
  await expect(reason).toHaveText('Paused');
  await window.type('Stop where this is set', 'turn');
  await window.press('Continue');
  await expect(reason).toHaveText('The variable turn is set to "1"');
  await window.step('Stop', 'stopped');
  await expect(window.button('Start')).toBeEnabled();
  await window.press('Back to the cache');
  await window.type('SPIN', 'OFF');
  await window.step('Generate');
});
