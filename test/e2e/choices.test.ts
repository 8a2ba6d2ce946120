import fs from 'node:fs';
import { describe, test } from 'vitest';
import { choicesIn, editByHand, firstReleaseTree, valuesIn } from '../choices/support.ts';
import { isInstalled, reference, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const OPTIONS = `include(CMakeDependentOption)
  option(VIDEO "" ON)
  cmake_dependent_option(CAMERA "" ON VIDEO OFF)
  option(SEEDED "" OFF)
  option(TICKED "" OFF)
  option(UNDONE "" OFF)
  set(BASE one CACHE STRING "")
  set(DERIVED \${BASE}-x CACHE STRING "")`;
const UNDO = 'Undo the last switch, fresh start or deletion';

async function expectExported(window, lines) {
  await window.menu('File', 'Show and export my changes…');
  await expect(window.dialog.getByRole('listitem')).toHaveText(lines);
  await window.press('Close');
}

const showOnlyChanged = (window) => window.page.getByText('Changed', { exact: true }).click();

describe(`the user's choices, in ${runtimeName}`, () => {
  test.skipIf(!isInstalled('clang'))(
    'choices from every route survive a switch of compiler, which can be undone after a restart, like Delete cache',
    async () => {
      // Each compiler gets default flags of its own, as MSVC and GCC have.
      const rules =
        'string(APPEND CMAKE_C_FLAGS_INIT " -D${CMAKE_C_COMPILER_ID}")\nset(CMAKE_C_FLAGS_DEBUG_INIT -D${CMAKE_C_COMPILER_ID}_DEBUG)';
      const made = sample(
        `set(CMAKE_USER_MAKE_RULES_OVERRIDE \${CMAKE_SOURCE_DIR}/rules.cmake)\nenable_language(C)\n${OPTIONS}`,
        {
          'seed.cmake': 'set(SEEDED ON CACHE BOOL "")',
          'rules.cmake': rules,
        },
      );
      succeeds(
        made.configure('-C', `${made.source}/seed.cmake`, '-DCAMERA=OFF', '-DUNDONE=ON', '-DCMAKE_C_COMPILER=gcc'),
      );
      succeeds(made.configure('-UUNDONE'));
      editByHand(made.build, 'BASE', 'two');
      editByHand(made.build, 'CMAKE_C_FLAGS_DEBUG', '-DGNU_DEBUG -DMINE');
      const home = scratch();
      const first = await openWindow([made.build], { home });
      await first.field('TICKED').check();
      await first.step('Generate');
      await expect(first.row('CAMERA')).toContainText('default: ON');
      await first.select('BASE');
      await expect(first.details).toContainText('by editing CMakeCache.txt');
      await first.press('Why?');
      await expect(first.dialog).toContainText('the user, by editing CMakeCache.txt');
      await first.page.keyboard.press('Escape');
      await showOnlyChanged(first);
      await expect(first.names).toHaveText(['BASE', 'CAMERA', 'CMAKE_C_FLAGS_DEBUG', 'SEEDED', 'TICKED']);
      const lines = ['BASEtwo', 'CAMERAOFF', 'CMAKE_C_FLAGS_DEBUG-DGNU_DEBUG -DMINE', 'SEEDEDON', 'TICKEDON'];
      await expectExported(first, lines);

      await first.choose('Toolset', /^Clang [\d.]+$/);
      await expect(first.dialog.getByRole('list', { name: 'Carried over' }).getByRole('listitem')).toHaveText(lines);
      await first.step('Switch');
      const kept = { BASE: 'two', CAMERA: 'OFF', SEEDED: 'ON', TICKED: 'ON', UNDONE: 'OFF' };
      const ofClang = { DERIVED: 'two-x', CMAKE_C_FLAGS: '-DClang', CMAKE_C_FLAGS_DEBUG: '-DClang_DEBUG -DMINE' };
      expect(valuesIn(made.build)).toMatchObject({ ...kept, ...ofClang });
      await first.menu('File', 'Delete cache…');
      await first.press('Delete');
      await expect(first.names).toHaveCount(0);
      await first.close();

      const second = await openWindow(made.folders, { home });
      await second.menu('File', UNDO);
      await expect(second.field('DERIVED')).toHaveValue('two-x');
      await second.menu('File', UNDO);
      await expect(second.field('DERIVED')).toHaveValue('one-x');
      await expect(second.picker('Toolset')).toContainText('GCC');
      await second.step('Generate');
      await expect(second.terminal).toContainText('identification is GNU');
      await expectExported(second, lines);
      await second.menu('File', 'Redo it');
      await expect(second.picker('Toolset')).toContainText('Clang');
    },
  );

  test("CMake's tree has its choices inferred, and starts afresh with them after a move; so does the first release's", async () => {
    const made = sample(OPTIONS);
    succeeds(reference([...made.configureArguments, '-DCAMERA=OFF', '-DBASE=two']));
    const moved = `${made.root}/moved`;
    fs.renameSync(made.build, moved);
    const older = firstReleaseTree('window');
    const window = await openWindow([moved], { home: older.home });
    await expect(window.row('CAMERA')).toContainText('inferred');
    await expectExported(window, ['BASEinferredtwo', 'CAMERAinferredOFF']);
    expect(fs.existsSync(`${moved}/CMakeFiles/mortise`)).toBe(false);
    await window.step(() => window.menu('File', 'Start afresh and keep my choices'));
    expect(valuesIn(moved)).toMatchObject({ CAMERA: 'OFF', DERIVED: 'two-x', CMAKE_CACHEFILE_DIR: moved });
    await window.menu('File', UNDO);
    await expect.poll(() => valuesIn(moved).CMAKE_CACHEFILE_DIR).toBe(made.build);

    await window.type('Build folder', older.build);
    await expect(window.picker('Preset')).toHaveText('full');
    await expect(window.row('LEVEL')).toContainText('overrides preset');
    await expect(window.row('BY_SCRIPT')).toContainText('inferred');
    await window.step('Configure');
    expect(choicesIn(older.build)).toEqual({
      BY_OPTION: 'ON by commandLine',
      BY_PRESET: 'ON by preset',
      BY_SCRIPT: 'ON by inferred',
      BY_WINDOW: 'ON by window',
      LEVEL: 'mine by window',
      TOOL: '/bin/true by window',
    });
  });

  test('a tree opens with its preset, and the next preset takes back what only that one set', async () => {
    const configurePresets = [
      { name: 'basic', cacheVariables: { BASE: 'basic' } },
      { name: 'full', inherits: 'basic', cacheVariables: { SEEDED: 'ON', TICKED: 'ON' } },
    ];
    const made = sample(OPTIONS, { 'CMakePresets.json': JSON.stringify({ version: 3, configurePresets }) });
    succeeds(made.configure('--preset', 'full', '-DVIDEO=OFF'));
    const window = await openWindow([made.build]);
    await expect(window.picker('Preset')).toHaveText('full');
    await window.choose('Preset', 'basic');
    await window.step('Configure');
    await expect(window.field('SEEDED')).not.toBeChecked();
    await expect(window.field('TICKED')).not.toBeChecked();
    await expectExported(window, ['BASEpresetbasic', 'VIDEOOFF']);
    succeeds(made.configure('--preset', 'full'));
    await expect(window.picker('Preset')).toHaveText('full');
  });
});
