import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { writeFiles } from '../support/scratch.ts';
import { seriousFindings } from './support/accessibility.ts';
import { expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const waysOut = ({ problem }) => problem.getByRole('list', { name: 'Ways out' }).getByRole('button');
const commandLineOption = /\s(?:--[a-z]+|-D[A-Z]|-Wno-)/;

async function expectNoOptions(window) {
  await expect(window.problem).not.toContainText(commandLineOption);
  await window.tab('Terminal');
  await expect(window.terminal).toContainText(/Configuring|afresh/);
  await expect(window.terminal).not.toContainText(commandLineOption);
  await window.tab('Problems');
}

/** Some buttons configure and then generate, which are two steps. */
async function generateBy(window, start) {
  await window.step(start);
  await expect(window.status).toContainText(/Generate finished.*Next: Build/);
}

describe(`ways out of a failed configure, in ${runtimeName}`, () => {
  test('a chain of buttons leads an old project with missing packages to a generated tree', async () => {
    const lists = `
      option(WITH_DOCS "" ON)
      option(WITH_SPEECH "Speak aloud" ON)
      mark_as_advanced(WITH_SPEECH)
      if(WITH_DOCS)
        set(wants_speech \${WITH_SPEECH})
        set(docs ON)
      else()
        set(wants_speech \${WITH_SPEECH})
      endif()
      add_subdirectory(speech)
      find_package(Codec CONFIG REQUIRED)
      find_file(TABLE table.dat REQUIRED)
      if(NOT LICENCE STREQUAL "accepted")
        message(FATAL_ERROR "Read the licence, and run cmake with -DLICENCE=accepted.")
      endif()
      set(SHADOWED ON)
      option(SHADOWED "" OFF)`;
    const files = {
      'speech/CMakeLists.txt': 'if(NOT wants_speech)\n  return()\nendif()\nfind_package(Talker CONFIG REQUIRED)\n',
    };
    const made = sample(lists, files, { version: '2.8' });
    writeFiles(made.root, { 'codec/CodecConfig.cmake': '', 'prefix/include/table.dat': '' });
    const window = await openWindow(made.folders);
    await window.step('Configure', 'failed');
    await expectNoOptions(window);
    await window.step('Set CMAKE_POLICY_VERSION_MINIMUM to 3.5', 'failed');

    await expect(waysOut(window)).toHaveText([
      'Turn off WITH_SPEECH',
      'Locate Talker_DIR…',
      'Add a folder to CMAKE_PREFIX_PATH…',
    ]);
    await expect(window.problem).toContainText('Speak aloud. A dry run with it avoids this error, and meets another.');
    await expect(window.status).toContainText('Next, in Problems: Turn off WITH_SPEECH');
    expect(await seriousFindings(window)).toEqual([]);
    await window.step('Turn off WITH_SPEECH', 'failed');

    await window.step(() => window.pick(`${made.root}/codec`, () => window.press('Locate Codec_DIR…')), 'failed');
    await expect(waysOut(window)).toHaveText(['Locate TABLE…', 'Add a folder to CMAKE_PREFIX_PATH…']);
    const addPrefix = () => window.press('Add a folder to CMAKE_PREFIX_PATH…');
    await window.step(() => window.pick(`${made.root}/prefix`, addPrefix), 'failed');
    await expect(window.problem).toContainText('The message suggests it. A dry run with it configures and generates.');
    await generateBy(window, 'Set LICENCE to accepted');
    expect(made.cache()).toMatch(/WITH_DOCS:BOOL=ON[^]*WITH_SPEECH:BOOL=OFF/);

    await window.tab('Problems');
    await window.page.getByRole('option', { name: /CMP0077/ }).click();
    await expectNoOptions(window);
    await window.press('Read about CMP0077');
    await expect(window.dialog.locator('article')).toContainText('honors normal variables');
    await window.press('Close', window.dialog);

    made.write({ 'speech/CMakeLists.txt': 'mispelt()' });
    await window.step('Configure', 'failed');
    await expect(window.problem).toContainText('No option of the project was found that avoids this.');
    await expect(window.status).toContainText('Next: mend the error in Problems');
  });

  test('a moved tree, another generator and a missing compiler each have a button, which keeps the choices', async () => {
    const made = sample('option(FAST "" OFF)\nif(EXISTS ${CMAKE_SOURCE_DIR}/main.c)\n  enable_language(C)\nendif()');
    succeeds(mortise([...made.folders, '-G', 'Unix Makefiles', '-DFAST=ON']));
    const moved = `${made.root}/moved`;
    fs.renameSync(made.build, moved);
    const window = await openWindow([moved], { env: { CC: '/no/such/cc' } });
    const cacheOf = (build) => fs.readFileSync(`${build}/CMakeCache.txt`, 'utf8');
    await window.step('Configure', 'failed');
    await expectNoOptions(window);
    await generateBy(window, () => window.press('Start afresh and keep my choices', window.problem));
    expect(cacheOf(moved)).toContain('FAST:BOOL=ON');

    fs.writeFileSync(`${moved}/CMakeCache.txt`, cacheOf(moved).replace('=Unix Makefiles', '=Watcom WMake 1'));
    await window.step('Configure', 'failed');
    await generateBy(window, 'Switch to Ninja');
    expect(fs.existsSync(`${moved}/build.ninja`)).toBe(true);

    made.write({ 'main.c': '' });
    await window.step('Configure', 'failed');
    await expect(waysOut(window)).toContainText([/^Use GCC/, 'Locate the compiler…']);
    await generateBy(window, () => waysOut(window).filter({ hasText: 'Use GCC' }).first().click());
    expect(cacheOf(moved)).toMatch(/CMAKE_C_COMPILER:\w+=.*gcc[^]*FAST:BOOL=ON/);
  });

  test("the user's own folder, build tool and flag each have a button", async () => {
    const made = sample(`
      if(CMAKE_SOURCE_DIR STREQUAL CMAKE_BINARY_DIR)
        message(FATAL_ERROR "Not here")
      endif()
      enable_language(C)`);
    const options = ['-G', 'Ninja', '-DCMAKE_C_FLAGS=-fnope', `-DCMAKE_MAKE_PROGRAM=${made.root}/gone`, '-DMINE=1'];
    const window = await openWindow(['-S', made.source, '-B', made.source, ...options]);
    await window.step('Configure', 'failed');
    await window.step('Look for the build tool again', 'failed');
    await window.step('Build in build/', 'failed');
    await expect(window.status).toContainText('Next, in Problems: Take back CMAKE_C_FLAGS');
    const present = `Use GCC ${execFileSync('gcc', ['-dumpfullversion'], { encoding: 'utf8' }).trim()}`;
    await expect(waysOut(window).filter({ hasText: present })).toHaveCount(0);
    await generateBy(window, 'Take back CMAKE_C_FLAGS');
    expect(fs.readFileSync(`${made.source}/build/CMakeCache.txt`, 'utf8')).toMatch(/^MINE:\w+=1/m);
  });

  test('a project that was moved with its tree, and is opened for another generator, keeps its choices', async () => {
    const made = sample('option(FAST "" OFF)');
    succeeds(mortise(['-S', made.source, '-B', `${made.source}/out`, '-G', 'Unix Makefiles', '-DFAST=ON']));
    const moved = `${made.root}/moved`;
    fs.renameSync(made.source, moved);
    const window = await openWindow([`${moved}/out`]);
    await window.press('Use the sources in moved');
    await generateBy(window, 'Start afresh and keep my choices');
    await window.close();

    const second = await openWindow(['-B', `${moved}/out`, '-G', 'Ninja']);
    await second.press('Cancel', second.dialog);
    await expect(second.page.getByRole('note')).toContainText(/asked for Ninja.*still has Unix Makefiles/);
    await second.press('Switch…');
    await second.step(() => second.press('Switch', second.dialog));
    await expect(second.page.getByRole('note')).toHaveCount(0);
    expect(fs.readFileSync(`${moved}/out/CMakeCache.txt`, 'utf8')).toMatch(/FAST:BOOL=ON[^]*GENERATOR:INTERNAL=Ninja/);
  });
});
