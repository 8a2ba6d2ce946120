// Takes the pictures of docs/explain.md from the real window.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { projectRoot } from '../support/programs.ts';
import { files, lists } from './support/explained-project.ts';
import { closeRuntime } from './support/runtime.ts';
import { Window } from './support/window.ts';

const home = path.join(os.tmpdir(), 'tour');
const source = path.join(home, 'player');
const head = 'cmake_minimum_required(VERSION 3.25)\nproject(Player C)\n';

// This fails if the folder exists, since it is removed afterwards.
fs.mkdirSync(home);
for (const [name, content] of Object.entries({ ...files, 'CMakeLists.txt': head + lists })) {
  fs.mkdirSync(path.dirname(`${source}/${name}`), { recursive: true });
  fs.writeFileSync(`${source}/${name}`, content);
}

const window = await Window.open(home, ['-S', source, '-B', `${source}/build`]);
async function take(name, awaited) {
  await window.page.getByText(awaited).first().waitFor();
  await window.page.mouse.move(500, 2);
  await window.page.screenshot({ path: path.join(projectRoot, `docs/images/${name}.png`), animations: 'disabled' });
}

try {
  await window.resize(1120, 745);
  await window.step('Build');
  await window.select('WITH_NET');
  await window.press('Why?');
  await take('why-value', 'Declared at');
  await window.type('What to explain', 'player:-');
  await take('why-flag', 'Carried by');
  await window.type('What to explain', 'Codec');
  await take('why-search', 'Turned down');
  await window.press('Close');
  await window.tab('Targets');
  await window.press('Enlarge');
  await take('targets', 'Definitions');

  await window.menu('View', 'Dark theme');
  await window.tab('Profile');
  await take('profile', 'Slowest, by');
  await window.press('Last build');
  await window.press('Show the cache again');
  await take('timeline', 'Slowest steps');
  await window.field('WITH_NET').check();
  await window.press('Preview my edits');
  await take('what-if', 'would be compiled');
  await window.press('Close');
  await window.menu('Explain', 'Generator expression playground…');
  await take('expression', 'from the inside out');
  await window.press('Close');

  await window.menu('View', 'Light theme');
  const speech =
    'option(WITH_SPEECH "Read titles aloud" ON)\nif(WITH_SPEECH)\n  find_package(Talker CONFIG REQUIRED)\nendif()\n';
  fs.appendFileSync(`${source}/CMakeLists.txt`, speech);
  await window.step('Configure', 'failed');
  await take('advice', 'Turn off WITH_SPEECH');
} finally {
  await window.close();
  await closeRuntime();
  fs.rmSync(home, { recursive: true });
}
