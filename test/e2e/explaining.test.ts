import { describe, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { seriousFindings } from './support/accessibility.ts';
import { files, lists } from './support/explained-project.ts';
import { configuredWindow, expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const region = ({ page }, name) => page.getByRole('region', { name, exact: true });
const items = ({ page }, name) => page.getByRole('list', { name, exact: true }).getByRole('listitem');
const inspect = async (window) => expect(await seriousFindings(window)).toEqual([]);

describe(`explaining, in ${runtimeName}`, () => {
  test('says why, previews edits, compares trees and steps through an expression', async () => {
    const made = sample(lists, files, { languages: 'C' });
    const window = await configuredWindow(made);
    const answer = region(window, 'Answer');
    await window.select('WITH_NET');
    await window.press('Why?');
    await expect(answer).toContainText('the project, as its default');
    await expect(items(window, 'Writes and reads, in order')).toContainText([
      /declared/,
      /if\(WITH_NET\)/,
      /config\.h/,
    ]);
    await inspect(window);
    await window.button('CMakeLists.txt:19').click();
    await expect(window.dialog.locator('[aria-current]')).toHaveText('if(WITH_NET)');
    await window.press('Close', window.dialog);
    await window.type('What to explain', 'Codek');
    await window.press('Codec');
    await expect(items(window, 'Turned down')).toContainText([/CodecConfig.cmake.*version 1.4/]);
    await window.press('Close');

    const cache = made.cache();
    await window.field('WITH_NET').check();
    await window.press('Preview my edits');
    await expect(items(window, 'Options')).toContainText([/new.*NET_TIMEOUT.*30/, /WITH_NET.*OFF → ON/]);
    await expect(items(window, 'Sources to compile')).toContainText([/core.c/, /main.c/, /net.c/]);
    await inspect(window);
    expect(made.cache()).toBe(cache);
    await window.step('Apply and generate');
    await expect(window.row('NET_TIMEOUT')).toBeVisible();

    succeeds(mortise(['-S', made.source, '-B', `${made.root}/other`, '-G', 'Ninja']));
    await window.menu('Explain', 'Compare with another build folder…');
    await window.type('Other build folder', `${made.root}/other`);
    await expect(items(window, 'Targets')).toContainText([/gone.*net/]);
    await window.press('Close');

    await window.menu('Explain', 'Generator expression playground…');
    await window.field('Expression').fill('$<$<CONFIG:Debug>:$<TARGET_PROPERTY:TYPE>>');
    await window.type('Target', 'core');
    await window.choose('Configuration', 'Debug', window.dialog);
    await expect(answer.getByRole('status')).toHaveText('STATIC_LIBRARY');
    await expect(items(window, 'Steps, from the inside out').last()).toContainText('$<1:STATIC_LIBRARY>');
    await inspect(window);
  });

  test('offers to configure, shows the targets and their links, runs one, and shows where the time went', async () => {
    const window = await openWindow(sample(lists, files, { languages: 'C' }).folders);
    const { page } = window;
    const graph = region(window, 'Dependency graph');
    await window.tab('Targets');
    await window.step('Configure now');
    await window.tab('Targets');
    await window.press('Enlarge');
    await expect(graph.locator('.graph .edge title')).toHaveText([
      'core → settings (public)',
      'core → util (private)',
      'player → core (private)',
      'convert → util (private)',
    ]);
    await expect(items(window, 'Definitions')).toHaveText(['-DLOG_LEVEL=2 from settings']);
    await inspect(window);
    await window.press('-DLOG_LEVEL=2');
    await expect(items(window, 'Carried by these links')).toContainText([/player links core/, /core links settings/]);
    await window.press('Close');
    await window.button('util', graph).click({ modifiers: ['Shift'] });
    await expect(graph.getByRole('status')).toHaveText('player → core → util');
    await window.press('Neighbours');
    await expect(graph.getByRole('button')).toHaveText(['player', 'core']);
    await page.getByRole('tree').press('ArrowUp');
    await expect(items(window, 'Sources')).toHaveText(['core.c']);
    await window.step('Build it');
    await expect(window.terminal).toContainText('> ninja core');
    await window.tab('Targets');
    await page.getByRole('treeitem', { name: 'player' }).click();
    await window.step('Run it');
    await expect(window.terminal).toContainText('playing');

    await window.tab('Profile');
    await window.press('Last build');
    await expect(page.locator('.span[data-kind=link]')).toHaveAttribute('title', /^player/);
    await window.press('main.c.o');
    await expect(region(window, 'Times').getByRole('heading', { level: 2 })).toHaveText(
      'CMakeFiles/player.dir/main.c.o',
    );
    await window.press('Every command');
    await expect(page.locator('.span[title^="project(sample)"]')).toBeVisible();
    await inspect(window);
  });

  test('marks the checks that ran and those that were remembered', async () => {
    const check = 'try_compile(WORKS SOURCE_FROM_CONTENT a.c "/* STAMP */ int main(void) { return 0; }" NO_CACHE)';
    const window = await configuredWindow(sample(check.replace('STAMP', crypto.randomUUID()), {}, { languages: 'C' }));
    const span = window.page.locator('.span[title^="try_compile(WORKS)"]');
    await window.tab('Profile');
    await expect(span).toHaveAttribute('data-kind', 'check');
    await window.step('Configure');
    await window.tab('Profile');
    await expect(span).toHaveAttribute('data-kind', 'cachedCheck');
    const times = window.page.getByRole('region', { name: 'Times' });
    await times.getByRole('button', { name: 'try_compile(WORKS)' }).click();
    await expect(times).toContainText('inputs are unchanged');
    await window.step(() => window.menu('Project', 'Configure without remembered checks'));
    await window.tab('Profile');
    await expect(span).toHaveAttribute('data-kind', 'check');
  });
});
