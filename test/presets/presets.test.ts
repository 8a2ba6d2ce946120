import path from 'node:path';
import { expect, test } from 'vitest';
import { NodeHost } from '../../engine/host/node/node-host.ts';
import { buildSettings, configureSettings, environmentOf, formatPresetList } from '../../engine/presets/index.ts';
import { readPresets, selectPreset } from '../../engine/presets/index.ts';
import { dist, reference, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const host = new NodeHost({ libraryDirectory: path.join(dist, 'lib'), environment: { OUTER: 'outer' } });

function read(documents) {
  const asText = (document) => (typeof document === 'string' ? document : JSON.stringify(document, null, 2));
  const folder = scratch(Object.fromEntries(Object.entries(documents).map(([name, doc]) => [name, asText(doc)])));
  return { folder, ...readPresets(host, folder) };
}

const onWindows = { type: 'equals', lhs: '${hostSystemName}', rhs: 'Windows' };
const project = {
  'presets/base.json': {
    version: 10,
    $comment: 'Shared settings',
    configurePresets: [
      {
        name: 'base',
        hidden: true,
        generator: 'Ninja',
        binaryDir: 'out/${presetName}',
        warnings: { dev: false },
        cacheVariables: { FROM_BASE: true, CANCELLED: 'x', WHO: '${presetName}/${generator}' },
        environment: { FIRST: '$env{SECOND}:$penv{OUTER}', SECOND: 'two', GONE: 'x' },
      },
      { name: 'windows', hidden: true, condition: onWindows },
    ],
  },
  'CMakePresets.json': {
    version: 11,
    include: ['${sourceDir}/presets/base.json'],
    configurePresets: [
      {
        name: 'debug',
        displayName: 'Debug build',
        inherits: 'base',
        installDir: 'stage',
        warnings: { uninitialized: true },
        toolset: { value: 'v143', strategy: 'external' },
        cacheVariables: { CANCELLED: null, PRICE: { type: 'STRING', value: '${dollar}5 $x $env{FIRST}' } },
        environment: { GONE: null },
      },
      { name: 'msvc', inherits: ['windows', 'base'] },
      { name: 'anywhere', inherits: 'msvc', condition: null },
      { name: 'ide', binaryDir: '$vendor{ide.build}' },
    ],
    buildPresets: [
      { name: 'all', configurePreset: 'debug', jobs: 0, targets: '${presetName}', environment: { SECOND: '2' } },
    ],
    testPresets: [
      { name: 'quiet', hidden: true, output: { quiet: true }, execution: { jobs: 4 } },
      { name: 'unit', inherits: 'quiet', configurePreset: 'debug', output: { outputLogFile: '${generator}.log' } },
    ],
    packagePresets: [{ name: 'zip', configurePreset: 'debug', generators: ['ZIP'] }],
    workflowPresets: [
      {
        name: 'ci',
        steps: [
          { type: 'configure', name: 'debug' },
          { type: 'test', name: 'unit' },
        ],
      },
    ],
  },
  'CMakeUserPresets.json': { version: 3, configurePresets: [{ name: 'mine', inherits: 'debug' }] },
};

test('includes, inheritance and macros give the settings that the manual describes', () => {
  const { folder, value: catalog } = read(project);
  const settings = configureSettings(host, catalog, selectPreset(catalog, 'configure', 'mine').value);
  expect(settings).toMatchObject({
    buildDirectory: `${folder}/out/mine`,
    generator: 'Ninja',
    toolset: undefined,
    warnings: { dev: false },
    options: { warnUninitialized: true },
  });
  expect(settings.environment).toEqual({ FIRST: 'two:outer', SECOND: 'two' });
  expect(settings.variables).toEqual([
    { name: 'CMAKE_INSTALL_PREFIX', type: 'PATH', value: `${folder}/stage` },
    { name: 'FROM_BASE', type: 'BOOL', value: 'TRUE' },
    { name: 'PRICE', type: 'STRING', value: '$5 $x two:outer' },
    { name: 'WHO', type: 'UNINITIALIZED', value: 'mine/Ninja' },
  ]);
  expect(buildSettings(catalog.build[0])).toMatchObject({ jobs: 'default', targets: ['all'] });
  expect(environmentOf(catalog.build[0]).FIRST).toBe('2:outer');
  expect(catalog.test[1]).toMatchObject({
    output: { quiet: true, outputLogFile: 'Ninja.log' },
    execution: { jobs: 4 },
  });
});

test('the lists are those of CMake, and a preset that cannot be used says why', () => {
  const { folder, value: catalog } = read(project);
  const kinds = ['configure', 'build', 'test', 'package', 'workflow'];
  const ours = kinds.map((kind) => formatPresetList(catalog, kind)).join('\n');
  expect(ours).toBe(succeeds(reference(['--list-presets=all'], { cwd: folder })).stdout);

  const why = (name) => selectPreset(catalog, 'configure', name).problem.message.split('\n')[0];
  expect(why('msvc')).toMatch(/is disabled here, because "\w+" is not "Windows"/);
  expect(why('base')).toContain('is hidden');
  expect(why('ide')).toContain('$vendor{ide.build}');
  expect(why('other')).toContain('no configure preset named "other"');
});

const configuring = (version, ...configurePresets) => ({ version, configurePresets });

test.each([
  ['{\n"version": 3,\n}', 'This is not valid JSON', 3],
  ['{ "version": 3,\n"version": 4 }', 'version appears twice', 1],
  [{}, 'version is required', 1],
  [{ version: 99 }, 'version must be a whole number from 1 to 11', 2],
  [{ version: 3, include: [] }, 'include needs a "version" of 4', 3],
  [{ version: 4, include: ['none.json'] }, 'include[0] names a file that does not exist', 4],
  [{ version: 4, include: ['CMakePresets.json'] }, 'includes this one in turn', 4],
  [{ version: 3, cmakeMinimumRequired: { major: 9 } }, 'asks for CMake 9.0.0', 3],
  [configuring(3, { name: 'a', colour: 1 }), 'configurePresets[0].colour is not a field', 6],
  [configuring(3, { name: 'a', hidden: 'yes' }), 'configurePresets[0].hidden is wrong: expected boolean', 6],
  [configuring(2, { name: 'a' }), 'generator is required', 4],
  [configuring(3, { name: 'a' }, { name: 'a' }), 'configurePresets[1].name repeats "a"', 8],
  [configuring(3, { name: 'a', inherits: 'b' }), 'names "b", and there is no such preset', 6],
  [configuring(3, { name: 'a', inherits: 'a' }), 'has a cycle: a -> a', 6],
  [configuring(3, { name: 'a', binaryDir: '${nothing}' }), 'binaryDir uses ${nothing}', 6],
  [configuring(3, { name: 'a', binaryDir: '${sourceDir' }), 'no closing brace', 6],
  [configuring(3, { name: 'a', binaryDir: '${fileDir}' }), 'needs a "version" of 4', 6],
  [configuring(3, { name: 'a', environment: { A: '$env{A}' } }), 'environment.A has a cycle', 7],
  [configuring(3, { name: 'a', condition: { type: 'matches', string: '', regex: '(' } }), 'regular expression', 6],
  [{ version: 3, buildPresets: [{ name: 'b' }] }, 'buildPresets[0].configurePreset is required', 4],
])('a bad file names its key, cause and line: %j', (document, message, line) => {
  const { folder, problem } = read({ 'CMakePresets.json': document });
  expect(problem.message).toContain(message);
  expect(problem.origin).toMatchObject({ file: `${folder}/CMakePresets.json`, line });
  expect(reference(['--list-presets'], { cwd: folder }).status).not.toBe(0);
});

test("a project's preset cannot inherit from a user's", () => {
  const { problem } = read({
    'CMakePresets.json': configuring(3, { name: 'shared', inherits: 'mine' }),
    'CMakeUserPresets.json': configuring(3, { name: 'mine' }),
  });
  expect(problem.message).toContain('which this file does not include');
});
