// The window on Windows' Node, on a machine that has nothing but the stand-in Visual Studio.
import fs from 'node:fs';
import { beforeAll, onTestFinished, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { writeFiles } from '../support/scratch.ts';
import { setUpMachine, startWebServiceUnderWine } from '../windows/stand-in/machine.ts';
import { driveC, nativePath, prepareWine, underWine } from '../windows/wine.ts';
import { expect, openWindow } from './support/fixture.ts';

beforeAll(prepareWine, 600_000);

function newMachine(installations) {
  const folder = fs.mkdtempSync(`${driveC}/pc-`);
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const env = setUpMachine(folder, installations);
  const startService = (args, variables) => startWebServiceUnderWine(folder, args, variables);
  return {
    folder,
    example: `${folder}/Users/Zoë Smith/Roaming/mortise/example`,
    open: (...args) => openWindow(args, { env, startService }),
    run: (program) => succeeds(underWine(folder, nativePath(program), [])).output,
  };
}

test('Build makes a program of the example with Visual Studio, and an error leads to its line', async () => {
  const machine = newMachine();
  const window = await machine.open();
  await window.openExample();
  await expect(window.picker('Generator')).toContainText('Visual Studio 17 2022');
  await window.step('Build');
  await expect(window.status).toContainText('Next: Run');
  await window.page.screenshot({ path: 'test-results/windows-built.png' });
  expect(machine.run(`${machine.example}/build/Debug/greeter.exe`)).toContain('Hello, world!');

  // The message is several times as wide as the terminal.
  const name = `no_such${'_very_long'.repeat(30)}_name`;
  writeFiles(machine.example, { 'main.c': `int main(void) {\n  return ${name};\n}\n` });
  await window.step('Build', 'failed');
  await window.page.screenshot({ path: 'test-results/windows-error.png' });
  await expect(window.page.getByRole('tab', { name: 'Problems' })).toHaveText('Problems1 error');
  await expect(window.problem).toContainText(`use of undeclared identifier '${name}'`);
  await expect(window.problem).toContainText('main.c:2');
  await expect(window.problem).toContainText(`return ${name}`);
  await expect(window.problem).not.toContainText('vcxproj');
});

test('Ninja with an MSVC toolset needs no developer prompt, also in a later window', async () => {
  const machine = newMachine([{ year: 2022 }, { year: 2019 }]);
  const first = await machine.open();
  await first.openExample();
  await expect(first.field('Source folder')).toHaveValue(/example$/);
  fs.appendFileSync(
    `${machine.example}/CMakeLists.txt`,
    `enable_testing()
    add_test(NAME compiles COMMAND cl /nologo /c /I. "\${PROJECT_SOURCE_DIR}/greeting.c")
    file(GLOB later CONFIGURE_DEPENDS *.later)
    if(later)
      include(CheckIncludeFile)
      check_include_file(stdio.h HAVE_STDIO)
    endif()\n`,
  );
  await first.choose('Generator', 'Ninja');
  await first.choose('Toolset', 'Visual Studio Community 2019, MSVC 14.29.30133, x64');
  await first.step('Build');
  await expect(first.page.getByRole('tab', { name: 'Problems' })).toHaveText('Problems');
  await first.page.screenshot({ path: 'test-results/windows-ninja.png' });
  expect(machine.run(`${machine.example}/build/greeter.exe`)).toContain('Hello, world!');
  await first.close();

  // The window does not watch globs, so it is the build that configures again.
  writeFiles(machine.example, { 'added.later': '' });
  const second = await machine.open();
  await expect(second.picker('Toolset')).toContainText('MSVC 14.29.30133');
  await second.step(() => second.menu('Project', 'Run tests'));
  await second.page.screenshot({ path: 'test-results/windows-test.png' });
  expect(fs.existsSync(`${machine.example}/build/greeting.obj`)).toBe(true);
  expect(fs.readFileSync(`${machine.example}/build/CMakeCache.txt`, 'utf8')).toContain('HAVE_STDIO:INTERNAL=1');

  // Ninja passes the compiler's UTF-8 on to a console that has another code page.
  writeFiles(machine.example, { 'main.c': 'int main(void) {\n  return missing;\n}\n' });
  await second.step('Build', 'failed');
  await expect(second.problem).toContainText('return missing;');
});

test('with only Visual Studio 2019, Ninja gets its MSVC by default and for a preset that names cl', async () => {
  const machine = newMachine([{ year: 2019 }]);
  const preset = {
    name: 'x64',
    generator: 'Ninja',
    binaryDir: 'out',
    architecture: { value: 'x64', strategy: 'external' },
    cacheVariables: { CMAKE_C_COMPILER: 'cl.exe' },
  };
  writeFiles(`${machine.folder}/My Code`, {
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.25)\nproject(mine NONE)\nfind_program(FOUND cl REQUIRED)\n',
    'CMakePresets.json': JSON.stringify({ version: 3, configurePresets: [preset] }),
  });
  const cacheIn = (build) => fs.readFileSync(`${machine.folder}/My Code/${build}/CMakeCache.txt`, 'utf8');
  const window = await machine.open();
  // As Explorer's "Copy as path" gives it, but for the case of the drive.
  await window.type('Source folder', `"${nativePath(machine.folder).replace('C:', 'c:')}\\My Code"`);
  await expect(window.field('Build folder')).toHaveValue(/^C:\/pc-\w+\/My Code\/build$/);
  await expect(window.picker('Generator')).toContainText('Ninja');
  await window.step('Configure');
  expect(cacheIn('build')).toMatch(/FOUND:FILEPATH=.*14\.29.*cl\.exe/);

  await window.choose('Preset', 'x64');
  await expect(window.field('Build folder')).toHaveValue(/out$/);
  await window.step('Configure');
  expect(cacheIn('out')).toMatch(/FOUND:FILEPATH=.*14\.29.*cl\.exe/);
});
