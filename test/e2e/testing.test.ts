import fs from 'node:fs';
import { describe, test } from 'vitest';
import { isAlive } from '../support/processes.ts';
import { expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const lists = `
enable_testing()
add_test(NAME passes COMMAND sh -c "echo >> passes")
add_test(NAME "<b>fails</b>" COMMAND sh -c "echo '<img src=x> é'; test -f mended")
add_test(NAME crashes COMMAND sh -c [[test -f mended || kill -SEGV $$]])
add_test(NAME waits COMMAND sh -c [[test ! -f hang || { echo $$ > id; echo so far; exec sleep 300; }]])
set_tests_properties(passes PROPERTIES LABELS quick)
install(FILES CMakeLists.txt DESTINATION share)
set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_FILE_NAME made)
include(CPack)`;

describe(`testing and packaging, in ${runtimeName}`, () => {
  test('runs all, the failed or the selected tests, shows their output live, stops them, and packages', async () => {
    const presets = {
      version: 6,
      configurePresets: [{ name: 'main', generator: 'Ninja' }],
      testPresets: [{ name: 'quick', configurePreset: 'main', filter: { include: { label: 'quick' } } }],
    };
    const made = sample(lists, { 'CMakePresets.json': JSON.stringify(presets) });
    const window = await openWindow([...made.folders, '--preset', 'main']);
    const rows = window.page.getByRole('listbox', { name: 'Tests' }).getByRole('option');
    const output = window.page.getByRole('region', { name: 'Test output' });

    await window.step(() => window.menu('Project', 'Run tests'), 'Test failed');
    await expect(rows).toHaveText([/^passesquickPassed[\d.]+ s$/, /^<b>fails<\/b>Failed/, /Crashed/, /Passed/]);
    await expect(output).toContainText('<img src=x> é');
    await rows.nth(2).click();
    await expect(output).toContainText('SEGFAULT');

    fs.writeFileSync(`${made.build}/mended`, '');
    await window.step('Run failed tests');
    await expect(window.page.getByRole('tab', { name: 'Tests' })).toHaveText('Tests4 passed');

    fs.writeFileSync(`${made.build}/hang`, '');
    await window.field('Filter tests').fill('wait');
    await expect(rows).toHaveCount(1);
    await rows.click();
    await window.press('Run selected');
    await expect(output).toContainText('so far');
    await expect(rows).toContainText('Running');
    await window.step('Stop', 'Test stopped');
    await expect(rows).toContainText('Stopped');
    await expect.poll(() => isAlive(Number(made.read('id')))).toBe(false);
    expect(made.read('passes')).toBe('\n');

    // The test that hangs is left out.
    await window.choose('Test preset', 'quick');
    await window.step('Run tests');
    expect(made.read('passes')).toBe('\n\n');
    await window.press('Jobs, configuration, clean and install');
    await expect(window.button('Package')).toBeInViewport({ ratio: 1 });
    await window.page.keyboard.press('Escape');

    await window.step(() => window.menu('Project', 'Package'));
    await expect(window.terminal).toContainText('made.tar.gz generated');
    expect(fs.existsSync(`${made.build}/made.tar.gz`)).toBe(true);
  });
});
