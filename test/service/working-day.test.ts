// The edges of the daily loop, which need no window.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { failureOf } from '../../engine/service/output/endings.ts';
import { runSettingsOf } from '../../engine/service/protocol/programs.ts';
import { firstReleaseTree } from '../choices/support.ts';
import { project } from '../support/project.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { startService } from './support.ts';

const plain = (lists, files) => project(lists, files, { languages: 'NONE' });

test("the first release's settings open whole, and its recent projects are the first build folders", async () => {
  const { source, build, home } = firstReleaseTree('window');
  const other = `${build}-other`;
  writeFiles(other, { 'CMakeCache.txt': fs.readFileSync(`${build}/CMakeCache.txt`, 'utf8') });
  const preferences = { theme: 'dark', showAdvanced: true, grouped: false, showDetails: true, paneSizes: {} };
  const recent = [build, other, `${build}-gone`].map((folder) => ({ source, build: folder }));
  writeFiles(home, { 'mortise/settings.json': JSON.stringify({ version: 1, preferences, recent, lastGenerator: '' }) });
  const recordFile = `${home}/mortise/trees/${fs.readdirSync(`${home}/mortise/trees`)[0]}`;
  fs.writeFileSync(recordFile, fs.readFileSync(recordFile, 'utf8').replace('"runArguments":""', '"runArguments":"-v"'));

  const state = await startService([], { home }).ask('state');
  expect(state).toMatchObject({ notices: [], changedFiles: [], preferences, tree: { favourites: ['LEVEL'] } });
  expect(state.buildFolders.map((folder) => folder.build)).toEqual([build, other]);
  expect(runSettingsOf(state.tree, 'constructor')).toEqual({ arguments: '-v', directory: '', environment: {} });
});

test('a duplicate keeps the preset and the environment, overwrites nothing, and outlasts the recent projects', async () => {
  const presets = {
    version: 3,
    configurePresets: [{ name: 'p', cacheVariables: { A: '1', CMAKE_BUILD_TYPE: 'Debug' } }],
  };
  const { root, source, build } = plain('set(SEEN "$ENV{MINE} ${A} ${CMAKE_BUILD_TYPE}" CACHE STRING "")', {
    'CMakePresets.json': JSON.stringify(presets),
  });
  const home = scratch();
  const { ask, run } = startService(['-S', source, '-B', build, '--preset', 'p'], { home });
  await ask('setEnvironment', { MINE: 'mine' });
  const { setup } = await run('configure');
  await ask('duplicateTree', { build: '../copy', setup, buildType: 'Release' });
  const state = await run('configure');
  expect(state).toMatchObject({ project: { build: `${root}/copy` }, presets: { selected: 'p' } });
  expect(state.entries.find(({ name }) => name === 'SEEN').value).toBe('mine 1 Release');
  await expect(ask('duplicateTree', { build, setup })).rejects.toThrow('There is a build tree in');
  writeFiles(source, { Makefile: 'mine:\n' });
  const withMake = { ...setup, generator: 'Unix Makefiles' };
  await expect(ask('duplicateTree', { build: source, setup: withMake })).rejects.toThrow('Makefile');

  for (let count = 0; count < 10; count++) await ask('open', { source: plain('').source });
  const { buildFolders } = await startService([build], { home }).ask('state');
  expect(buildFolders.map(({ buildType }) => buildType)).toEqual(['Debug', 'Release']);
});

test('a CMakeLists.txt that is saved during a configure is out of date, but a file that the project writes is not', async () => {
  const { source, build } = plain(`string(RANDOM word)
    file(WRITE \${CMAKE_SOURCE_DIR}/written.cmake "# \${word}")
    include(written.cmake)
    if(SAVE)
      file(APPEND \${CMAKE_CURRENT_LIST_FILE} "\\n")
    endif()`);
  const { run, set } = startService(['-S', source, '-B', build]);
  await run('configure');
  expect((await run('configure')).changedFiles).toEqual([]);
  await set({ SAVE: 'ON' });
  expect((await run('configure')).changedFiles).toEqual([`${source}/CMakeLists.txt`]);
});

test('configure on save brings each build folder up to date as it is opened', async () => {
  const { source, build, write } = plain('include(more.cmake)', { 'more.cmake': '' });
  const { ask, run } = startService(['-S', source, '-B', `${build}-1`]);
  await run('configure');
  await ask('open', { build });
  await run('configure');
  write({ 'more.cmake': 'option(ADDED "" ON)' });
  await ask('setPreferences', { configureOnSave: true });
  for (const folder of [build, `${build}-1`]) {
    await ask('open', { build: folder });
    await expect.poll(async () => (await ask('state')).activity.outcome?.step, { timeout: 60_000 }).toBe('generate');
    expect(fs.readFileSync(`${folder}/CMakeCache.txt`, 'utf8')).toContain('ADDED:BOOL=ON');
  }
});

test('a workflow with a disabled step, or of another preset, does not start', async () => {
  const configure = { type: 'configure', name: 'p' };
  const presets = {
    version: 6,
    configurePresets: [{ name: 'p' }],
    buildPresets: [{ name: 'never', configurePreset: 'p', condition: false }],
    workflowPresets: [
      { name: 'off', steps: [configure, { type: 'build', name: 'never' }] },
      { name: 'on', steps: [configure] },
    ],
  };
  const { source, build } = plain('', { 'CMakePresets.json': JSON.stringify(presets) });
  const { ask } = startService(['-S', source, '-B', build]);
  const reasons = {
    off: 'Its build preset "never" is disabled',
    on: 'needs the preset "p"',
    what: 'no workflow preset',
  };
  for (const [workflow, reason] of Object.entries(reasons)) {
    await ask('run', { step: 'workflow', workflow });
    expect((await ask('state')).problems[0].message).toContain(reason);
  }
  expect(fs.existsSync(build)).toBe(false);
});

test.each([
  [{ exitCode: 0, signal: 6 }, 'crashed: Aborted (SIGABRT)'],
  [{ exitCode: 0, signal: 2 }, 'was ended by SIGINT'],
  [{ exitCode: 0xc00000fd }, 'crashed: Stack overflow'],
  [{ exitCode: 0xc0000005 | 0 }, 'crashed: Access violation'],
  [{ exitCode: 0xc0000135 }, 'could not start, because a DLL that it needs was not found'],
  [{ exitCode: 139 }, 'exited with code 139'],
])('a program that ends with %o %s', (ending, words) => expect(failureOf(ending)).toBe(words));
