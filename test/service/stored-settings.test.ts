// The settings file, as editors leave it and as several windows share it.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { startService } from './support.ts';

const dark = '{ "version": 1, "preferences": { "theme": "dark", "compilerPaths": ["/é"] } }';

async function startWith(content) {
  const home = scratch({ 'mortise/settings.json': '' });
  fs.writeFileSync(`${home}/mortise/settings.json`, content);
  const { ask } = startService([], { home });
  const aside = () => fs.readdirSync(`${home}/mortise`).filter((name) => name.endsWith('.old'));
  return {
    home,
    ask,
    state: await ask('state'),
    aside: () => aside().map((name) => fs.readFileSync(`${home}/mortise/${name}`, 'utf8')),
  };
}

test.each([
  ['a byte-order mark', `\ufeff${dark}`],
  ['UTF-16', Buffer.from(`\ufeff${dark}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${dark}`, 'utf16le').swap16()],
  ['a comment and a last comma', `// mine\r\n${dark.replace('] }', '], }')}`],
  ['no version', dark.replace('"version": 1,', '')],
])('settings with %s and missing fields are read', async (_, content) => {
  const { state, aside } = await startWith(content);
  expect(state.preferences).toMatchObject({ theme: 'dark', compilerPaths: ['/é'], showDetails: true });
  expect([...state.notices, ...aside()]).toEqual([]);
});

test('a bad value costs only itself, and the file is kept, also when it goes bad later', async () => {
  const bad = dark.replace('["/é"]', '[7, "/é"], "grouped": "yes"');
  const { home, ask, state, aside } = await startWith(bad);
  expect(state.preferences).toMatchObject({ theme: 'dark', compilerPaths: ['/é'], grouped: false });
  expect(state.notices[0].text).toContain('have a bad "preferences.grouped", "preferences.compilerPaths"');
  expect(aside()).toEqual([bad]);

  fs.writeFileSync(`${home}/mortise/settings.json`, '{\n"recent": [');
  await ask('setPreferences', { grouped: true });
  expect((await ask('state')).notices.at(-1).text).toContain('Line 2');
  expect(aside().sort()).toEqual(['{\n"recent": [', bad]);
  expect((await startService([], { home }).ask('state')).preferences).toMatchObject({ theme: 'dark', grouped: true });
});

test("two windows on one tree keep each other's environment, favourites and pane sizes", async () => {
  const home = scratch();
  const { source, build } = project('', {}, { languages: 'NONE' });
  const open = () => startService(['-S', source, '-B', build], { home });
  const windows = { A: open(), B: open() };
  for (const [name, { ask }] of Object.entries(windows)) {
    await ask('setEnvironment', { [name]: '1', GONE: '1' });
    await ask('setFavourites', { names: [name] });
    await ask('setPreferences', { paneSizes: { [name]: 30 } });
  }
  await windows.A.ask('setEnvironment', { A: '2' });
  await windows.B.ask('setBuildOptions', { jobs: 3 });
  const { tree, preferences } = await open().ask('state');
  expect(tree.environment).toEqual({ A: '2', B: '1' });
  expect(tree).toMatchObject({ favourites: ['A', 'B'], buildOptions: { jobs: 3 } });
  expect(preferences.paneSizes).toEqual({ A: 30, B: 30 });
});
