// Node's types are those of a later version than Electron's, so Electron itself is asked for what the code uses.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/programs.ts';
import { electronProgram } from './support/runtime.ts';

/** As paths such as "fs.promises.writeFile". */
function usesIn(source) {
  const uses = [];
  for (const [, whole, list = '', module] of source.matchAll(
    /^import (?!type)(\w+)?,? ?(?:\{([^}]*)\})? from 'node:(.*)'/gm,
  )) {
    const names = list.split(',').map((name) => name.trim());
    for (const name of names) if (name && !name.startsWith('type ')) uses.push(`${module}.${name.split(' ')[0]}`);
    const calls = whole ? source.matchAll(new RegExp(`(?<![\\w.])${whole}((?:\\.\\w+)+)\\(`, 'g')) : [];
    for (const [, members] of calls) uses.push(module + members);
  }
  for (const [, call] of source.matchAll(/(?<![\w.])(process\.\w+)\(/g)) uses.push(call);
  return uses;
}

function lackedByElectron(uses) {
  const script = `const lacks = (use) => {
      const [module, ...members] = use.split('.');
      return members.reduce((holder, member) => holder?.[member], require('node:' + module)) === undefined;
    };
    console.log(JSON.stringify(${JSON.stringify(uses)}.filter(lacks)));`;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return JSON.parse(execFileSync(electronProgram, ['-e', script], { env, encoding: 'utf8' }));
}

test.skipIf(!electronProgram)("Electron has all that is taken from Node's modules", () => {
  const files = ['engine', 'electron'].flatMap((folder) =>
    fs.readdirSync(`${projectRoot}/${folder}`, { recursive: true }).map((file) => `${projectRoot}/${folder}/${file}`),
  );
  const sources = files.filter((file) => file.endsWith('.ts')).map((file) => fs.readFileSync(file, 'utf8'));
  const planted = "import fs, { inventedToo } from 'node:fs';\nfs.promises.invented();";
  const uses = [...new Set([planted, ...sources].flatMap(usesIn))];
  expect(uses).toContain('crypto.createHash');
  expect(lackedByElectron(uses)).toEqual(['fs.inventedToo', 'fs.promises.invented']);
});
