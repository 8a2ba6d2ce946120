// `npm run screenshots`: takes the pictures in docs/images from the real window.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { projectRoot } from '../support/programs.ts';
import { closeRuntime } from './support/runtime.ts';
import { expect, Window } from './support/window.ts';

const home = path.join(os.tmpdir(), 'demo');
const source = path.join(home, 'greeter');
const images = path.join(projectRoot, 'docs/images');

const MORE_OPTIONS = `
option(GREETER_TESTS "Build the tests." ON)
set(GREETER_PLUGINS "emoji;weather" CACHE STRING "The plug-ins to build.")
find_library(MATH_LIBRARY m DOC "The C maths library.")
find_path(ESPEAK_INCLUDE_DIR espeak/speak.h DOC "The headers of the speech library.")
`;
const PRESETS = {
  version: 3,
  configurePresets: [
    {
      name: 'release',
      displayName: 'Release',
      description: 'Optimised',
      binaryDir: 'build',
      cacheVariables: { CMAKE_BUILD_TYPE: 'Release', GREETER_TESTS: false },
    },
    { name: 'msvc', displayName: 'Windows', condition: { type: 'equals', lhs: '${hostSystemName}', rhs: 'Windows' } },
  ],
};

// This fails if the folder exists, since it is removed afterwards.
fs.mkdirSync(home);
fs.cpSync(path.join(projectRoot, 'example'), source, { recursive: true });
fs.appendFileSync(`${source}/CMakeLists.txt`, MORE_OPTIONS);
fs.writeFileSync(`${source}/CMakePresets.json`, JSON.stringify(PRESETS));

const window = await Window.open(home);
async function take(name) {
  await window.page.mouse.move(500, 2);
  await window.page.screenshot({ path: path.join(images, `${name}.png`), animations: 'disabled' });
}

try {
  await window.resize(1120, 745);
  await take('welcome');
  await window.type('Source folder', source);
  await window.choose('Preset', 'Release');
  await window.step('Configure');
  await window.type('GREETER_NAME', 'Ada');
  await window.field('GREETER_TESTS').check();
  await window.step('Run');
  await expect(window.terminal).toContainText('Hello, Ada!');
  await window.field('BUILD_SHARED_LIBS').check();
  await window.select('GREETER_PLUGINS');
  await take('window');

  await window.choose('Toolset', /^Clang/);
  await take('switch');
  await window.press('Cancel');
  await window.menu('File', 'Show and export my changes…');
  await window.tab('Command line');
  await take('export');
  await window.press('Close');

  await window.select('GREETER_NAME', { button: 'right' });
  await window.page.getByRole('menuitem', { name: 'Stop where it is set' }).click();
  await window.page.locator('.paused-line').waitFor();
  await window.page.locator('.cm-gutterElement', { hasText: /^12$/ }).click();
  await take('debugger');
  await window.step('Stop', 'stopped');
  await window.press('Back to the cache');

  await window.menu('File', 'Duplicate this build folder…');
  await window.step('Duplicate');
  await window.menu('File', 'Duplicate this build folder…');
  await window.choose('Toolset', /^Clang/, window.dialog);
  await take('folders');
  await window.press('Cancel');
  await window.menu('Project', 'Run settings…');
  await window.field('Stop at main').check();
  await window.press('Apply');
  await window.press('Debug');
  await expect(window.terminal).toContainText('(gdb)');
  await window.page.keyboard.type('next\n');
  await expect(window.terminal).toContainText(/\(gdb\) next.*\(gdb\)/s);
  await take('gdb');
  await window.step('Stop', 'stopped');

  fs.writeFileSync(`${source}/main.c`, fs.readFileSync(`${source}/main.c`, 'utf8').replace('argv[1]', 'args[1]'));
  await window.menu('View', 'Dark theme');
  await window.press('Grouped');
  await window.step('Build', 'failed');
  await window.select('ESPEAK_INCLUDE_DIR');
  await take('problems');
} finally {
  await window.close();
  await closeRuntime();
  fs.rmSync(home, { recursive: true });
}
