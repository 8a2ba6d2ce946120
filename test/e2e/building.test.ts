import fs from 'node:fs';
import { describe, test } from 'vitest';
import { isAlive } from '../support/processes.ts';
import { configuredWindow, expect, openWindow, runtimeName, sample } from './support/fixture.ts';

const saying = (words) => `#include <stdio.h>\nint main(int n, char **v) { char s[99]; ${words} }\n`;

describe(`building, in ${runtimeName}`, () => {
  test('says which step is next, and builds, runs, installs and cleans any target and configuration', async () => {
    const lists = 'add_executable(ask ask.c)\nadd_executable(other other.c)\ninstall(TARGETS ask)';
    const files = {
      'ask.c': saying('puts("name?"); scanf("%98s", s); printf("%s, %s\\n", v[1], s);'),
      'other.c': saying(''),
    };
    const made = sample(lists, files, { languages: 'C' });
    const window = await openWindow([
      ...made.folders,
      '-G',
      'Ninja Multi-Config',
      `-DCMAKE_INSTALL_PREFIX=${made.root}/stage`,
    ]);
    for (const step of ['Configure', 'Generate']) {
      await expect(window.status).toContainText(`Next: ${step}`);
      await window.step(step);
    }
    await expect(window.status).toContainText('Next: Build');

    await window.choose('Target', 'ask');
    await window.press('Jobs, configuration, clean and install');
    await window.choose('Configuration', 'Release');
    await window.field('Parallel jobs').fill('3');
    await window.field('Program arguments').fill('"Good day"');
    await window.page.keyboard.press('Escape');
    await window.step(async () => {
      await window.press('Run');
      await expect(window.terminal).toContainText('name?');
      await window.page.locator('.xterm').click();
      await window.page.keyboard.type('Ada\n');
    });
    await expect(window.terminal).toContainText('Good day, Ada');
    await expect(window.terminal).toContainText('-j 3');
    expect(fs.readdirSync(`${made.build}/Release`)).toEqual(['ask']);

    await window.step(() => window.menu('Project', 'Install'));
    expect(fs.readdirSync(`${made.root}/stage/bin`)).toEqual(['ask']);
    await window.step(() => window.menu('Project', 'Clean'));
    expect(fs.readdirSync(`${made.build}/Release`)).toEqual([]);

    made.write({ 'CMakeLists.txt': `${fs.readFileSync(`${made.source}/CMakeLists.txt`)}\nadd_custom_target(added)` });
    await window.step('Build');
    await window.choose('Target', 'added');
  });

  test('lists the problems of configuring and of compiling, with their places', async () => {
    const lists =
      'option(BROKEN "" ON)\nfunction(check)\n  if(BROKEN)\n    message(FATAL_ERROR "<b>too bad</b>")\n  endif()\nendfunction()\ncheck()\nadd_executable(app main.c)';
    const made = sample(
      lists,
      { 'main.c': '#warning look\nint main(void) {\n  return missing;\n}\n' },
      { languages: 'C' },
    );
    const window = await openWindow(made.folders);
    await window.step('Build', 'Configure failed');
    await expect(window.problem).toContainText('<b>too bad</b>');
    await expect(window.problem.locator('[aria-current]')).toContainText('message(FATAL_ERROR');
    await expect(window.problem.getByRole('list', { name: 'Call stack' })).toContainText('CMakeLists.txt:9 check()');
    await window.press('CMakeLists.txt:9');
    await expect(window.dialog.locator('[aria-current]')).toHaveText('check()');
    await window.press('Close');

    await window.field('BROKEN').uncheck();
    await window.step('Build', 'Build failed');
    await expect(window.problem).toContainText(/main\.c:3.*missing.*return missing;/s);
    await window.page.keyboard.press('F8');
    await expect(window.problem).toContainText(/main\.c:1.*look/s);

    await window.tab('Terminal');
    await window.type('Find in log', 'no such words');
    await expect(window.page.getByText('no match')).toBeVisible();
    await window.field('Find in log').fill('main.c:3:');
    await expect(window.terminal.locator('[class*=xterm-fg-]', { hasText: 'error:' }).first()).toBeVisible();
    await window.press('Copy log');
    await expect.poll(() => window.clipboard()).toBe('main.c:3:');
    const link = await window.terminal.locator('> div', { hasText: 'main.c:3:' }).first().boundingBox();
    await window.page.mouse.move(link.x + 30, link.y + 6, { steps: 3 });
    await window.page.locator('.xterm-cursor-pointer').waitFor();
    await window.page.mouse.click(link.x + 30, link.y + 6);
    await expect(window.dialog.locator('[aria-current]')).toContainText('return missing;');
    await window.press('Close');

    await window.pick(`${made.root}/saved.log`, () => window.press('Save log'));
    await expect(window.notices).toContainText('Saved the log');
    expect(fs.readFileSync(`${made.root}/saved.log`, 'utf8')).toMatch(/^[^\x1b]*main\.c:3:\d+: error: [^\x1b]*$/);
  });

  test("keeps notes and configure warnings, and files template and link errors under the user's own file", async () => {
    const lists = 'message(WARNING "mind the gap")\nadd_executable(app main.cpp)';
    const faulty = `#include <utility>
      struct Fixed { const int x = 1; };
      void f(int);
      void g(std::pair<Fixed, int> p) { (void)(p == p); }
      int main() { f(1, 2); }`;
    const made = sample(lists, { 'main.cpp': faulty }, { languages: 'CXX' });
    const window = await openWindow(made.folders);
    const listed = window.page.getByRole('listbox', { name: 'Errors and warnings' }).getByRole('option');
    await window.step('Generate');
    await window.step('Build', 'Build failed');
    await expect(window.problem.getByRole('list', { name: 'Notes' })).toContainText('main.cpp:3 declared here');
    await listed.filter({ hasText: 'operator==' }).click();
    await expect(window.problem.locator('[aria-current]')).toContainText('p == p');
    await expect(window.problem.getByRole('list', { name: 'Call stack' })).toContainText(/stl_pair.h:\d+ the error is/);
    await window.page.screenshot({ path: 'test-results/template-error.png' });
    await listed.last().click();
    await expect(window.problem).toContainText('mind the gap');

    made.write({ 'main.cpp': 'void f(int);\nint main() { f(1); }' });
    await window.step('Build', 'Build failed');
    await expect(window.problem).toContainText(/main\.cpp.*undefined reference to .f\(int\)/s);
    await window.press('main.cpp');
    await expect(window.dialog).toContainText('int main() { f(1); }');
    await window.press('Close');
    await expect(listed.filter({ hasText: 'mind the gap' })).toHaveCount(1);

    made.write({ 'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(quiet NONE)' });
    await window.step('Build');
    await window.tab('Problems');
    await expect(window.page.getByText('No errors or warnings.')).toBeVisible();
  });

  test('shows progress, and Stop ends scripts and child processes', async () => {
    const made = sample(
      `set(HANG no CACHE STRING "")
      if(HANG STREQUAL "process")
        execute_process(COMMAND sh \${CMAKE_SOURCE_DIR}/hang.sh)
      endif()
      while(HANG STREQUAL "loop")
        message(STATUS "again")
      endwhile()
      add_custom_target(first)
      add_custom_command(TARGET first POST_BUILD COMMAND true)
      add_custom_target(slow ALL COMMAND sh \${CMAKE_SOURCE_DIR}/hang.sh)
      add_dependencies(slow first)`,
      { 'hang.sh': 'sleep 600 &\necho $! > "$(dirname "$0")/id"\nwait' },
    );
    const window = await configuredWindow(made);
    const idFile = `${made.source}/id`;
    for (const [hang, button] of [
      ['process', 'Configure'],
      ['loop', 'Configure'],
      ['no', 'Build'],
    ]) {
      fs.writeFileSync(idFile, '');
      await window.type('HANG', hang);
      await window.press(button);
      if (hang === 'loop') await expect(window.terminal).toContainText('again');
      else await expect.poll(() => fs.readFileSync(idFile, 'utf8')).not.toBe('');
      if (button === 'Build')
        await expect(window.page.getByRole('progressbar', { name: 'Building' })).toHaveText('50%');
      await window.step('Stop', `${button} stopped`);
      if (hang !== 'loop') await expect.poll(() => isAlive(Number(fs.readFileSync(idFile, 'utf8')))).toBe(false);
      await expect(window.field('HANG')).toHaveValue(hang);
    }
  });
});
