import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { describe, onTestFinished, test } from 'vitest';
import { isInstalled, run, testEnvironment } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { configuredWindow, expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const PROGRAM = { 'main.c': '#include <stdio.h>\nint main(void) { puts(__VERSION__); }\n' };

const PRESETS = {
  version: 3,
  configurePresets: [
    {
      name: 'dev',
      displayName: 'Developer',
      description: 'With every check',
      generator: 'Unix Makefiles',
      binaryDir: 'out/${presetName}',
      cacheVariables: { LEVEL: 'high', SHAPE: 'round' },
      environment: { FROM_PRESET: 'yes' },
    },
    { name: 'windows', condition: { type: 'equals', lhs: '${hostSystemName}', rhs: 'Windows' } },
  ],
  buildPresets: [{ name: 'docs', configurePreset: 'dev', targets: 'docs' }],
};

describe(`toolsets, presets and the environment, in ${runtimeName}`, () => {
  test.skipIf(!isInstalled('clang'))(
    "changing compiler and generator keeps the user's choices and finds the rest again",
    async () => {
      const lists =
        'option(MINE "" OFF)\nset(DETECTED ${CMAKE_C_COMPILER_ID} CACHE STRING "")\nadd_executable(app main.c)';
      const made = sample(lists, PROGRAM, { languages: 'C' });
      const window = await openWindow(made.folders);
      await window.choose('Toolset', /^GCC [\d.]+$/);
      await window.step('Configure');
      await expect(window.field('DETECTED')).toHaveValue('GNU');
      await window.field('MINE').check();
      await window.step('Build');
      await window.type('CMAKE_BUILD_TYPE', 'Debug');

      await window.choose('Toolset', /^Clang [\d.]+$/);
      await expect(window.dialog.getByRole('list', { name: 'Carried over' }).getByRole('listitem')).toHaveText([
        'CMAKE_BUILD_TYPEDebug',
        'MINEON',
      ]);
      expect(made.cache()).toContain('DETECTED:STRING=GNU');
      await window.step('Switch');
      await expect(window.field('DETECTED')).toHaveValue('Clang');
      await window.choose('Generator', 'Unix Makefiles');
      await window.step('Switch');
      await window.step('Run');
      await expect(window.terminal).toContainText('Clang');
      await expect(window.field('MINE')).toBeChecked();
      await expect(window.field('CMAKE_BUILD_TYPE')).toHaveValue('Debug');
      expect(fs.existsSync(`${made.build}/build.ninja`)).toBe(false);
    },
  );

  test('named compilers, a cross build by hand, and a toolchain file; a bad compiler loses nothing', async () => {
    const made = sample(
      'message(STATUS "for ${CMAKE_SYSTEM_NAME} on ${CMAKE_SYSTEM_PROCESSOR}")',
      {
        'board.cmake': 'set(CMAKE_SYSTEM_NAME Linux)\nset(CMAKE_SYSTEM_PROCESSOR board)',
        'tools/gcc-1': '#!/bin/sh\necho "no licence" >&2; exit 1',
      },
      { languages: 'C' },
    );
    fs.chmodSync(`${made.source}/tools/gcc-1`, 0o755);
    const window = await openWindow([...made.folders, '-DMINE=kept']);
    const setUp = async (way, fields) => {
      await window.choose('Toolset', 'Other…');
      await window.field(way).check();
      for (const [name, value] of Object.entries(fields)) await window.field(name).fill(value);
      await window.press('Apply');
    };
    await setUp('Named compilers', { 'C compiler': `${made.source}/absent-cc` });
    await window.step('Configure', 'failed');
    await expect(window.problem).toContainText('absent-cc');
    await expect(window.field('MINE')).toHaveValue('kept');

    await setUp('Cross-compile by hand', { 'Target system': 'Linux', Processor: 'tiny', 'C compiler': 'gcc' });
    await window.step('Switch');
    await expect(window.terminal).toContainText('for Linux on tiny');
    await setUp('A toolchain file', { 'Toolchain file': `${made.source}/board.cmake` });
    await window.step('Switch');
    await expect(window.terminal).toContainText('for Linux on board');
    await expect(window.field('MINE')).toHaveValue('kept');

    await window.choose('Toolset', 'Other…');
    await window.pick(`${made.source}/tools`, () => window.press('Add a folder'));
    await window.dialog.locator('summary', { hasText: 'gcc-1' }).click();
    await expect(window.dialog.getByText('no licence')).toBeVisible();
  });

  test.skipIf(!isInstalled('ccache'))('one click builds through ccache', async () => {
    const env = { CCACHE_DIR: scratch() };
    const window = await openWindow(sample('add_executable(app main.c)', PROGRAM, { languages: 'C' }).folders, { env });
    await window.press('ccache');
    await window.step('Build');
    expect(run('ccache', ['--print-stats'], { env }).stdout).toMatch(/^cache_miss\t[1-9]/m);

    await window.menu('Options', 'Remembered compiler checks…');
    await expect(window.dialog).toContainText(/\d+ answers?, /);
  });

  test.skipIf(!isInstalled('distccd'))('one click builds through a distccd on loopback', async () => {
    const probe = net.createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const { port } = probe.address();
    await once(probe.close(), 'close');
    const options = `--daemon --no-detach --log-stderr --verbose --jobs 1 --listen 127.0.0.1 --allow 127.0.0.1 --port ${port}`;
    const server = spawn('distccd', options.split(' '), { detached: true });
    onTestFinished(() => process.kill(-server.pid));
    let served = '';
    server.stderr.on('data', (text) => (served += text));
    await expect.poll(() => served).toContain('listening on');

    const env = { DISTCC_HOSTS: `127.0.0.1:${port}`, DISTCC_FALLBACK: '0', DISTCC_DIR: scratch() };
    const window = await openWindow(sample('add_executable(app main.c)', PROGRAM, { languages: 'C' }).folders, { env });
    await window.press('distcc');
    await window.step('Build');
    await expect.poll(() => served).toMatch(/COMPILE_OK.*main\.c/);
  });

  test('presets describe themselves, and an edit wins over them', async () => {
    const lists = `set(LEVEL low CACHE STRING "")\nmessage(STATUS "\${LEVEL} \${SHAPE} $ENV{FROM_PRESET}")
      add_custom_target(docs COMMAND echo the docs are made)`;
    const made = sample(lists, { 'CMakePresets.json': JSON.stringify(PRESETS) });
    const window = await openWindow(['-S', made.source, '--preset', 'dev']);
    await expect(window.field('Build folder')).toHaveValue(`${made.source}/out/dev`);
    await expect(window.picker('Generator')).toHaveText('Unix Makefiles');
    await window.choose('Preset', 'None');
    await expect(window.names).toHaveCount(0);
    await window.picker('Preset').click();
    await expect(window.page.getByRole('option', { name: 'windows' })).toBeDisabled();
    await expect(window.page.getByRole('option', { name: 'windows' })).toContainText('is not "Windows"');
    await window.page.getByRole('option').filter({ hasText: 'With every check' }).click();
    await window.step('Configure');
    await expect(window.terminal).toContainText('high round yes');

    await window.type('LEVEL', 'mine');
    await window.step('Configure');
    made.write({ 'CMakePresets.json': JSON.stringify(PRESETS).replace('high', 'higher').replace('round', 'square') });
    await expect(window.field('SHAPE')).toHaveValue('square');
    await window.step('Configure');
    await expect(window.terminal).toContainText('mine square yes');
    await expect(window.row('LEVEL')).toContainText('overrides preset');
    await window.press('Reset', window.row('LEVEL'));
    await expect(window.field('LEVEL')).toHaveValue('higher');

    await window.press('Jobs, configuration, clean and install');
    await window.choose('Build preset', 'docs');
    await window.step(() => window.page.keyboard.press('F7'));
    await expect(window.terminal).toContainText('the docs are made');
    await window.page.keyboard.press('Escape');
    made.write({ 'CMakePresets.json': '{ "version": 3,\n"configurePresets": [{ "name": 5 }] }' });
    await expect(window.page.getByRole('alert')).toContainText('CMakePresets.json:2configurePresets[0].name is wrong');
  });

  test('the generator picker opens while the login shell is still busy, and then fills', async () => {
    const home = scratch({ shell: '#!/bin/sh\nwhile [ ! -f "$HOME/go" ]; do sleep 0.05; done\n' });
    fs.chmodSync(`${home}/shell`, 0o755);
    const env = { TERM: 'dumb', SHELL: `${home}/shell`, HOME: home };
    const window = await openWindow(sample('').folders, { env });
    await window.picker('Generator').click();
    await expect(window.page.getByRole('option', { name: 'Ninja', exact: true })).toBeVisible();
    fs.writeFileSync(`${home}/go`, '');
    await expect(window.page.getByRole('option', { name: 'Unix Makefiles', exact: true })).toBeVisible();
  });

  test("takes the login shell's environment, and keeps edits for each tree", async () => {
    const made = sample('message(STATUS "[$ENV{FROM_PROFILE}] [$ENV{MINE}] [$ENV{UNWANTED}]")');
    const home = scratch({ '.profile': 'echo Welcome; export FROM_PROFILE=profile' });
    const options = {
      home,
      env: { TERM: 'dumb', SHELL: '/bin/sh', HOME: home, UNWANTED: 'there', PATH: testEnvironment().PATH },
    };
    const first = await configuredWindow(made, options);
    await expect(first.terminal).toContainText('[profile] [] [there]');
    await first.press('Environment');
    await first.field('New name').fill('MINE');
    await first.field('New value').fill('added');
    await first.press('Add');
    await first.press('Remove UNWANTED');
    await first.press('Apply');
    await first.close();

    const second = await configuredWindow(made, options);
    await expect(second.terminal).toContainText('[profile] [added] []');
    await second.type('Build folder', `${made.root}/another`);
    await expect(second.names).toHaveCount(0);
    await second.step('Configure');
    await expect(second.terminal).toContainText('[profile] [] [there]');
  });

  test('shows my changes, and exports them in three forms', async () => {
    const made = sample('option(MINE "" OFF)\noption(UNTOUCHED "" OFF)');
    const window = await configuredWindow(made);
    await window.field('MINE').check();
    await window.menu('File', 'Show and export my changes…');
    await expect(window.dialog.getByRole('listitem')).toHaveText(['MINEON']);
    await window.tab('Command line');
    await window.press('Copy');
    await expect.poll(() => window.clipboard()).toContain('-DMINE:BOOL=ON');
    await window.tab('Initial cache script');
    await window.pick(`${made.root}/saved.cmake`, () => window.press('Save as…'));
    await expect(window.notices).toContainText('Saved the script');
    expect(fs.readFileSync(`${made.root}/saved.cmake`, 'utf8')).toContain('set(MINE "ON" CACHE BOOL');
    await window.tab('Preset');
    await window.field('Preset name').fill('exported');
    await window.press('Add to CMakeUserPresets.json');
    await window.press('Close');
    await window.choose('Preset', 'exported');
    await expect(window.picker('Preset')).toHaveText('exported');
  });
});
