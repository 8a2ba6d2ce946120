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

  test.skipIf(!isInstalled('clang'))('keeps several build folders side by side', async () => {
    const lists = `option(LOUD "" OFF)
      option(BROKEN "" OFF)
      set(NAME world CACHE STRING "")
      add_executable(app main.c)
      target_compile_definitions(app PRIVATE BROKEN=$<BOOL:\${BROKEN}>)`;
    const made = sample(lists, { 'main.c': `#if BROKEN\n#error broken\n#endif\n${emptyMain}` }, { languages: 'C' });
    const window = await openWindow([...made.folders, '-DLOUD=ON', `-DCMAKE_INSTALL_PREFIX=${made.build}/stage`]);
    const { page } = window;
    const strip = page.getByRole('navigation', { name: 'Build folders' });
    const copy = `${made.build}-clang-debug`;
    const inMenu = async (...items) => {
      await window.press('More build folders');
      for (const name of items) await page.getByRole('menuitem', { name, exact: true }).click();
    };
    await window.step('Configure');
    await expect(strip).toBeHidden();

    await window.type('NAME', 'Ada');
    await inMenu('Duplicate this build folder…');
    await window.choose('Toolset', /^Clang/, window.dialog);
    await expect(window.field('New build folder')).toHaveValue(copy);
    await window.type('New build folder', made.build);
    await expect(window.dialog.getByRole('alert')).toContainText('That is the open build folder');
    expect(await seriousFindings(window)).toEqual([]);
    await window.step(() => window.type('New build folder', copy), 'Generate finished');
    const cache = fs.readFileSync(`${copy}/CMakeCache.txt`, 'utf8');
    for (const line of ['LOUD:BOOL=ON', 'NAME:STRING=Ada', 'TYPE:STRING=Debug', `PREFIX:PATH=${copy}/stage`])
      expect(cache).toContain(line);
    expect(made.cache()).toContain('NAME:STRING=world');
    await expect(strip.getByRole('button')).toHaveText([/^build GCC/, /^build-clang-debug Debug, Clang/, 'Build all']);
    expect(await seriousFindings(window)).toEqual([]);

    await inMenu('Compare with', 'build');
    await expect(window.dialog.getByRole('list', { name: 'Options' })).toContainText('NAMEAda → world');
    await window.press('Close');

    await window.step('Build all', 'Build all finished');
    expect([made.build, copy].map((folder) => fs.existsSync(`${folder}/app`))).toEqual([true, true]);
    await expect(window.field('Build folder')).toHaveValue(copy);
    await window.field('BROKEN').check();
    await strip.getByRole('button').first().click();
    await window.press('Save');
    await expect(window.field('NAME')).toHaveValue('world');
    await window.step('Build all', 'Build failed');
    await expect(window.field('Build folder')).toHaveValue(copy);
    await expect(window.problem).toContainText('broken');

    if (window.application) {
      const opened = window.application.waitForEvent('window');
      await inMenu('Open in another window', 'build');
      const other = await opened;
      await expect(window.picker('Build folder', other)).toHaveValue(made.build);
      await window.press('Build', other);
      await expect(other.locator('footer')).toContainText('Build finished');
      await expect(window.status).toContainText('Build failed');
      const closed = other.waitForEvent('close');
      await (await window.application.browserWindow(other)).evaluate((each) => void setTimeout(() => each.close()));
      await closed;
    }
    await inMenu('Take off the list', 'build');
    await expect(strip).toBeHidden();
    expect(fs.existsSync(made.cacheFile)).toBe(true);
  });

  test('notices edits, finds targets, builds little for one test, and follows presets', async () => {
    const lists = `include(options.cmake)
      enable_testing()
      foreach(name zebra unit_a unit_b setup helper)
        add_executable(\${name} main.c)
      endforeach()
      add_test(NAME a COMMAND unit_a --with=$<TARGET_FILE:helper>)
      add_test(NAME prepare COMMAND setup)
      set_tests_properties(a PROPERTIES FIXTURES_REQUIRED data)
      set_tests_properties(prepare PROPERTIES FIXTURES_SETUP data)
      add_test(NAME script COMMAND sh -c ./unit_b)
      install(TARGETS zebra)
      include(CPack)`;
    const of = (name, fields) => [{ name, configurePreset: 'ci', ...fields }];
    const presets = {
      version: 6,
      configurePresets: [{ name: 'ci', generator: 'Ninja', binaryDir: '../ci' }],
      buildPresets: of('some', { targets: ['zebra', 'unit_b'] }),
      testPresets: of('scripts', { filter: { include: { name: 'script' } } }),
      packagePresets: of('zip', { generators: ['ZIP'], variables: { CPACK_PACKAGE_FILE_NAME: 'née' } }),
      workflowPresets: [
        {
          name: 'ship',
          steps: Object.entries({ configure: 'ci', build: 'some', test: 'scripts', package: 'zip' }).map(
            ([type, name]) => ({ type, name }),
          ),
        },
      ],
    };
    const files = { 'main.c': emptyMain, 'options.cmake': '', 'CMakePresets.json': JSON.stringify(presets) };
    const made = sample(lists, files, { languages: 'C' });
    const window = await openWindow(made.folders);
    const { page } = window;
    const built = (folder) =>
      fs.readdirSync(folder).filter((name) => /^(?:zebra|unit_.|setup|helper|.*\.zip)$/.test(name));
    await window.step('Configure');
    made.write({ 'options.cmake': 'option(FIRST "" ON' });
    await expect(window.status).toContainText('Out of date: options.cmake changed');
    expect(await seriousFindings(window)).toEqual([]);
    await window.step('Configure on save', 'Configure failed');
    await window.step(() => made.write({ 'options.cmake': 'option(FIRST "" ON)' }), 'Generate finished');
    await expect(window.status).not.toContainText('Out of date');
    // An unsaved edit holds it back.
    await window.field('FIRST').uncheck();
    made.write({ 'options.cmake': 'option(FIRST "" ON)\noption(SECOND "" ON)' });
    await expect(window.status).toContainText('Out of date');
    await window.step(() => window.field('FIRST').check(), 'Generate finished');
    await expect(window.field('SECOND')).toBeChecked();

    await page.keyboard.press('ControlOrMeta+K');
    const options = page.getByRole('listbox').getByRole('option');
    await expect(options).toHaveText([/All/, /helper/, /setup/, /unit_a/, /unit_b/, /zebra/]);
    await page.keyboard.type('b unit');
    await expect(options).toHaveText([/unit_b/]);
    await expect(window.field('Type to find a target')).toHaveAttribute('aria-activedescendant', /unit_b/);
    expect(await seriousFindings(window)).toEqual([]);
    await page.keyboard.press('Enter');
    await expect(window.picker('Target')).toHaveText('unit_b');
    await expect(window.picker('Target')).toBeFocused();
    await page.keyboard.press('ControlOrMeta+K');
    await expect(options.nth(1)).toContainText('unit_b');
    await page.keyboard.press('Escape');
    await expect(options).toHaveCount(0);
    await page.keyboard.press('ControlOrMeta+K');
    await expect(window.field('Type to find a target')).toBeFocused();
    await page.keyboard.type('zeb\n');
    await expect(window.picker('Target')).toHaveText('zebra');

    const runOnly = async (name) => {
      await window.tab('Tests');
      await page.getByRole('listbox', { name: 'Tests' }).getByText(name, { exact: true }).click();
      await window.step('Run selected', 'Test finished');
    };
    await runOnly('a');
    expect(built(made.build)).toEqual(['helper', 'setup', 'unit_a']);
    await runOnly('script');
    expect(built(made.build)).toHaveLength(5);

    await window.menu('Project', 'Run a workflow…');
    expect(await seriousFindings(window)).toEqual([]);
    await window.step(() => window.press('Run', window.dialog), 'Workflow finished');
    const ci = `${made.root}/ci`;
    expect(built(ci)).toEqual(['née.zip', 'unit_b', 'zebra']);
    await expect(page.getByRole('tab', { name: 'Tests' })).toContainText('1 passed');
    fs.rmSync(`${ci}/née.zip`);
    await window.press('Jobs, configuration, clean and install');
    await window.choose('Package preset', 'zip');
    await window.step('Package', 'Package finished');
    expect(built(ci)).toHaveLength(6);
  });

  test.skipIf(!isInstalled('gdb') || !isInstalled('lldb'))(
    'runs each program its own way, and debugs a crash',
    async () => {
      const main = `#include <stdio.h>
      #include <stdlib.h>
      void fall(volatile int *nowhere) { *nowhere = 1; }
      int main(int count, char **words) {
        FILE *report = fopen("report", "w");
        for (int at = 1; at < count; at++) fprintf(report, "<%s>", words[at]);
        if (getenv("NOTE")) fprintf(report, "%s %s", getenv("SUM"), getenv("NOTE"));
        fclose(report);
        if (count > 1) fall(0);
      }`;
      const made = sample(
        'add_executable(app main.c)\nadd_executable(calm main.c)',
        { 'main.c': main },
        { languages: 'C' },
      );
      const window = await openWindow([...made.folders, '-DCMAKE_BUILD_TYPE=Debug']);
      const { keyboard } = window.page;
      const note = 'it\'s "$HOME" \\ a=b';
      const expectReport = () => {
        expect(made.read('data/report')).toBe(`<two words><*><$HOME>\`1+1\` ${note}`);
        fs.rmSync(`${made.build}/data/report`);
      };
      await window.step('Generate');
      await window.choose('Target', 'app');
      await window.menu('Project', 'Run settings…');
      await window.field('Arguments').fill('"two words" * $HOME');
      await window.field('Working folder').fill('data');
      await window.field('Environment').fill('NOTE');
      await expect(window.dialog).toContainText('The environment of app needs NAME=value, not "NOTE".');
      expect(await seriousFindings(window)).toEqual([]);
      await window.field('Environment').fill(`NOTE=${note}\nSUM=\`1+1\``);
      await window.press('Apply');
      await window.step('Run', 'Run failed');
      await expect(window.terminal).toContainText('The working folder of app does not exist');

      fs.mkdirSync(`${made.build}/data`);
      await window.step('Run', 'app crashed: Segmentation fault (SIGSEGV)');
      expectReport();
      expect(await seriousFindings(window)).toEqual([]);
      await window.step(async () => {
        await window.press('Find it in the debugger');
        await expect(window.terminal).toContainText(/in fall .*main\.c:3.*\(gdb\)/s);
        await keyboard.type('print 6 * 7\n');
        await expect(window.terminal).toContainText('$1 = 42');
        await keyboard.type('quit\n');
        await expect(window.terminal).toContainText('(y or n)');
        await keyboard.type('y\n');
      }, 'Debug finished');
      expectReport();

      await window.menu('Project', 'Run settings…');
      await window.choose('Debugger, for all programs', 'lldb');
      await window.field('Stop at main').check();
      await window.press('Apply');
      await window.press('Debug');
      await expect(window.terminal).toContainText(/launched.*\(lldb\)/s);
      expect(fs.readdirSync(`${made.build}/data`)).toEqual([]);
      await keyboard.type('continue\n');
      await expect.poll(() => fs.existsSync(`${made.build}/data/report`) && made.read('data/report')).toContain('a=b');
      await window.step('Stop', 'Debug stopped');
      expectReport();

      await window.choose('Target', 'calm');
      await window.step('Run');
      expect(made.read('report')).toBe('');
    },
  );
});
