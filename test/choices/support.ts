// Reads, edits and lays out trees for the tests of choices.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { parseCache } from '../../engine/cache/cache-file.ts';
import { dist, mortise, projectRoot, succeeds } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

/** As NAME: "VALUE by ROUTE". */
export function choicesIn(build) {
  const { choices } = JSON.parse(succeeds(mortise(['-B', build, '--choices', '--json'])).stdout);
  return Object.fromEntries(choices.map(({ name, value, by }) => [name, `${value} by ${by}`]));
}

export function valuesIn(build) {
  const cache = parseCache(fs.readFileSync(`${build}/CMakeCache.txt`, 'latin1'), '');
  return Object.fromEntries(cache.all().map(({ name, value }) => [name, value]));
}

/** As a person does with an editor. An undefined `value` deletes the line. */
export function editByHand(build, name, value, type = 'STRING') {
  const file = `${build}/CMakeCache.txt`;
  const text = fs.readFileSync(file, 'latin1');
  const line = new RegExp(`^(${name}:\\w+)=.*\n`, 'm');
  if (!line.test(text)) return value === undefined || fs.appendFileSync(file, `${name}:${type}=${value}\n`);
  const edited = text.replace(line, (_, head) => (value === undefined ? '' : `${head}=${value}\n`));
  fs.writeFileSync(file, edited, 'latin1');
}

/** Lays out a tree that the first release wrote, and the settings that go with it. */
export function firstReleaseTree(kind) {
  const fixture = `${projectRoot}/test/fixtures/first-release`;
  const root = scratch();
  const [source, build, home] = ['source', 'build', 'home'].map((name) => `${root}/${name}`);
  const read = (file) =>
    fs.readFileSync(`${fixture}/${kind}/${file}`, 'utf8').replaceAll('@ROOT@', root).replaceAll('@INSTALLED@', dist);
  fs.cpSync(`${fixture}/source`, source, { recursive: true });
  for (const file of ['CMakeCache.txt', 'CMakeFiles/mortise/given-1.json']) writeFiles(build, { [file]: read(file) });
  const digest = createHash('sha256').update(build).digest('hex').slice(0, 24);
  if (kind === 'window') writeFiles(home, { [`mortise/trees/${digest}.json`]: read('tree-record.json') });
  return { source, build, home };
}
