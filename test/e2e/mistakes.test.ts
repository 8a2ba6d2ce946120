// What people do by mistake or in passing: wrong folders, pasted commands, a second window, a tree from elsewhere.
import fs from 'node:fs';
import { describe, test } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const stampsOf = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .sort()
    .map((file) => [file, fs.statSync(`${folder}/${file}`).mtimeMs]);

describe(`mistakes, in ${runtimeName}`, () => {
  test('wrong folders are caught before anything is written, and pasted options are taken', async () => {
    const made = sample('option(FEATURE "A feature" OFF)\nadd_subdirectory(lib/part)\nadd_subdirectory(demo)', {
      Makefile: 'all:\n\techo mine\n',
      'demo/CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(demo NONE)',
      'lib/part/CMakeLists.txt': 'add_custom_target(part)',
    });
    const before = stampsOf(made.root);
    const window = await openWindow([`${made.source}/lib/part`]);
    const alert = window.page.locator('.obstacle');
    await expect(alert).toContainText(`a part of the project in ${made.source}.`);
    await window.step('Generate', 'failed');
    await window.page.screenshot({ path: 'test-results/wrong-folder.png' });
    await window.press('Use it anyway');
    await expect(alert).toBeHidden();
    await window.type('Source folder', `${made.source}/demo`);
    await expect(window.page.getByRole('note')).toContainText('has this folder as a subdirectory');
    await window.type('Source folder', `${made.source}/lib`);
    await expect(alert).toContainText('There is no CMakeLists.txt in it');
    await window.press('Open the whole project');
    await expect(window.field('Source folder')).toHaveValue(made.source);
    await expect(window.field('Build folder')).toHaveValue(`${made.source}/build`);

    await window.type('Build folder', made.source);
    await window.choose('Generator', 'Unix Makefiles');
    await expect(alert).toContainText(`would overwrite ${made.source}/Makefile`);
    await window.step('Build', 'failed');
    await window.choose('Generator', 'Ninja');
    await expect(alert).toBeHidden();
    await window.choose('Generator', 'Unix Makefiles');
    await window.press('Build in build/');
    await expect(alert).toBeHidden();
    expect(stampsOf(made.root)).toEqual(before);
    await window.step('Configure');

    await window.type('Source folder', `${made.source}/build`);
    await expect(alert).toContainText('which is a build folder');
    await window.press('Open it as the build folder');
    await expect(window.field('Source folder')).toHaveValue(made.source);

    const command = `$ cmake .. -G Ninja \\\n  -DFEATURE=ON -D "WORDS=a b" \\\n  -DWHERE:PATH=$HOME/x -DCMAKE_C_COMPILER=gcc\n$ make`;
    await window.page.evaluate((text) => navigator.clipboard.writeText(text), command);
    await window.page.keyboard.press('Control+I');
    await window.field('Name', window.dialog).press('Control+V');
    await expect(window.dialog.getByRole('listitem')).toHaveCount(4);
    await expect(window.dialog).toContainText(/stay as they are written in WHERE.*Left out: \.\. -G Ninja · make/);
    await window.page.screenshot({ path: 'test-results/pasted-options.png' });
    await window.press('Add 4 entries');
    await window.step('Switch');
    const cache = fs.readFileSync(`${made.source}/build/CMakeCache.txt`, 'utf8');
    for (const line of ['//A feature\nFEATURE:BOOL=ON', 'WORDS:UNINITIALIZED=a b', 'WHERE:PATH=$HOME/x', '=gcc'])
      expect(cache).toContain(`${line}\n`);
  });

  test("two windows keep each other's settings, and a generator that cannot work is not the next default", async () => {
    const settings = { version: 1, lastGenerator: 'Visual Studio 17 2022', preferences: { showDetails: false } };
    const home = scratch({ 'mortise/settings.json': `\ufeff${JSON.stringify(settings)}` });
    const [one, two, three] = [
      sample(''),
      sample('unset(CMAKE_INSTALL_PREFIX CACHE)\nmark_as_advanced(CMAKE_MAKE_PROGRAM)'),
      sample(''),
    ];
    const first = await openWindow(one.folders, { home });
    const second = await openWindow([...two.folders, '-G', 'MinGW Makefiles', '-DCMAKE_MAKE_PROGRAM:FILEPATH=make'], {
      home,
    });
    await expect(first.picker('Generator')).toHaveText('Ninja');
    await first.choose('Generator', 'Unix Makefiles');
    await first.step('Configure');
    await first.menu('View', 'Dark theme');
    await second.step('Configure');
    await expect(second.page.getByRole('region', { name: 'Cache' })).toContainText('There are no options to show');
    await second.press('Grouped');
    await first.type('Source folder', three.source);
    await expect(first.field('Build folder')).toHaveValue(`${three.source}/build`);
    await first.close();
    await second.close();
    expect(JSON.parse(fs.readFileSync(`${home}/mortise/settings.json`, 'utf8'))).toMatchObject({
      preferences: { theme: 'dark', grouped: true, showDetails: false },
      recent: [three, two, one].map(({ source }) => ({ source })),
      lastGenerator: 'Unix Makefiles',
    });
  });

  test('a tree from elsewhere opens with its targets and tests, and Preview runs a compiler check in it', async () => {
    const lists = `enable_testing()
      add_executable(app main.c)
      add_test(NAME starts COMMAND app)
      option(MORE "" OFF)
      if(MORE)
        include(CheckIncludeFile)
        check_include_file(stdio.h HAVE_STDIO)
        add_library(extra_\${HAVE_STDIO} main.c)
        add_test(NAME more COMMAND app)
      endif()`;
    const made = sample(lists, { 'main.c': 'int main(void) { return 0; }' }, { languages: 'C' });
    succeeds(reference(made.configureArguments));
    const before = stampsOf(made.root);
    const window = await openWindow([made.build]);
    const tests = window.page.getByRole('listbox', { name: 'Tests' }).getByRole('option');
    await window.tab('Tests');
    await expect(tests).toHaveText([/starts/]);
    await window.choose('Target', 'app');

    await window.field('MORE').check();
    await window.page.getByRole('button', { name: /^Preview/ }).click();
    await expect(window.dialog).toContainText('extra_1');
    await window.page.keyboard.press('Escape');
    expect(stampsOf(made.root)).toEqual(before);

    succeeds(mortise([made.build, '-DMORE=ON']));
    await expect(tests).toHaveText([/starts/, /more/]);
    await window.choose('Target', 'extra_1');
  });
});
