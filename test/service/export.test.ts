import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCache } from '../../engine/cache/cache-file.ts';
import { decode, encode } from '../../engine/service/text.ts';
import { dist, referenceProgram, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { startService } from './support.ts';

const awkward = [
  'say "hi"',
  "it's",
  "'quoted'",
  'a;b;;c',
  ' padded ',
  '$HOME ${X} $ENV{PATH} $env{PATH} $$',
  'C:\\dir\\',
  '`id` $(id) !!',
  '#not a comment',
  ']==] [[',
  'naïve ✓',
  '@X@',
  '',
];
const pieces = fc.constantFrom(...' \t"\';$\\{}()[]#@=:é', 'x');
const values = [...awkward, ...fc.sample(fc.string({ unit: pieces, maxLength: 8 }), { seed: 1, numRuns: 60 })];
const entries = {
  ...Object.fromEntries(values.map((value, index) => [`VALUE_${index}`, value])),
  'ODD name:$x': 'odd',
};

const USER_PRESETS = `{
\t"version": 3,
\t"vendor": { "example.com/ide": {"keep":   "me"} },
\t"configurePresets": [
\t\t{ "name": "older", "binaryDir": "older" },
\t\t{
\t\t\t"name": "old"
\t\t}
\t]
}
`;

test('the command line, the script and the preset each make the same cache again, here and in CMake', async () => {
  const lists = 'option(SWITCH "" OFF)\nset(FROM_ENVIRONMENT "$ENV{MINE}" CACHE STRING "")';
  const made = project(lists, { 'CMakeUserPresets.json': USER_PRESETS }, { languages: 'NONE', folder: "it's $here" });
  const { ask, set, run: runStep } = startService(['-S', made.source, '-B', made.build, '-DUNTYPED=1']);
  await set(entries);
  await set({ SWITCH: 'ON' }, 'BOOL');
  await ask('setEnvironment', { MINE: 'a "b" $c' });
  expect((await runStep('configure')).problems).toEqual([]);

  const cache = () => {
    const shown = parseCache(fs.readFileSync(`${made.build}/CMakeCache.txt`, 'latin1'), '').all();
    return Object.fromEntries(
      shown
        .filter(({ type }) => !/INTERNAL|STATIC/.test(type))
        .map(({ name, type, value }) => [name, `${type}=${decode(value)}`]),
    );
  };
  const original = cache();
  for (const [name, value] of Object.entries(entries)) expect(original[name]).toBe(`STRING=${value}`);
  expect(original.FROM_ENVIRONMENT).toBe('STRING=a "b" $c');

  const { commandLine } = await ask('describeChanges', { presetName: '' });
  await ask('saveScript', { path: `${made.root}/initial.cmake` });
  await ask('savePreset', { name: 'mine' });
  await expect(ask('savePreset', { name: 'old' })).rejects.toThrow('already a preset named "old"');
  const presets = fs.readFileSync(`${made.source}/CMakeUserPresets.json`, 'utf8');
  expect(presets).toContain(USER_PRESETS.slice(0, USER_PRESETS.indexOf('\n\t]')));

  const withScript = [...made.configureArguments, '-C', `${made.root}/initial.cmake`];
  const withPreset = ['-S', made.source, '--preset', 'mine'];
  const { CMAKE_MAKE_PROGRAM: _foundByEachItself, ...expected } = original;
  // CMake's own cache file cannot hold a value that is in single quotes.
  const expectedOfCMake = Object.fromEntries(
    Object.entries(expected).filter(([, text]) => !/^STRING='.*'$/.test(text)),
  );
  for (const [program, wanted] of [
    [path.join(dist, 'bin/mortise'), expected],
    [referenceProgram(), expectedOfCMake],
  ]) {
    const withLine = ['-c', commandLine.replaceAll(/^( *)mortise /gm, `$1"${program}" `)];
    for (const command of [
      ['sh', withLine],
      [program, withScript],
      [program, withPreset],
    ]) {
      fs.rmSync(made.build, { recursive: true });
      succeeds(run(...command));
      expect(cache()).toMatchObject(wanted);
    }
  }
});

test('any bytes survive the trip to the window and back', () => {
  const bytes = fc.uint8Array().map((array) => Buffer.from(array).toString('latin1'));
  fc.assert(
    fc.property(bytes, (value) => encode(JSON.parse(JSON.stringify(decode(value)))) === value),
    { seed: 1 },
  );
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => decode(encode(text)) === text),
    { seed: 1 },
  );
});
