// RESOURCE_GROUPS and resource specifications, against ctest.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocate } from '../../engine/testing/resources/allocation.ts';
import { ctest, mortiseTest, tree, verdictLines } from './support.ts';

const specification = (local) => JSON.stringify({ version: { major: 1, minor: 0 }, local: [local] });
const machine = specification({
  gpus: [
    { id: '0', slots: 4 },
    { id: '1', slots: 3 },
  ],
  chips: [{ id: 'a' }],
});
const showing = (name) => `env | grep ^CTEST_RESOURCE | sort > ${name}.seen`;

function outcomeOf(program, tests, files, args) {
  const folder = tree(tests, files);
  const testFile = `${folder}/CTestTestfile.cmake`;
  fs.writeFileSync(testFile, fs.readFileSync(testFile, 'utf8').replace('<folder>', folder));
  const result = program(folder, args);
  const seen = fs.readdirSync(folder).filter((name) => name.endsWith('.seen'));
  const variables = Object.fromEntries(seen.map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'utf8')]));
  return { status: result.status, verdicts: verdictLines(result).sort(), variables };
}

function expectAgreement(tests, files, args = []) {
  const actual = outcomeOf(mortiseTest, tests, files, args);
  expect(actual).toEqual(outcomeOf(ctest, tests, files, args));
  return actual;
}

test('tests get the resources that ctest gives them, or do not run', () => {
  const tests = [
    ['plain', showing('plain')],
    ['groups', showing('groups'), 'RESOURCE_GROUPS "gpus:4,chips:1;3,gpus:1"'],
    ['packed', showing('packed'), 'RESOURCE_GROUPS "gpus:3;2,gpus:2"'],
    ['greedy', showing('greedy'), 'RESOURCE_GROUPS gpus:5'],
    ['unknown', showing('unknown'), 'RESOURCE_GROUPS tapes:1'],
  ];
  const { variables } = expectAgreement(tests, { 'm.json': machine }, ['--resource-spec-file', 'm.json']);
  expect(variables['packed.seen']).toContain('CTEST_RESOURCE_GROUP_0_GPUS=id:1,slots:3');
  expect(variables).not.toHaveProperty(['greedy.seen']);
  expect(expectAgreement(tests, {}).variables['greedy.seen']).toBe('');
});

test('parallel tests never share a slot', () => {
  const alone = 'mkdir "$CTEST_RESOURCE_GROUP_0_CHIPS" && sleep 0.05 && rmdir "$CTEST_RESOURCE_GROUP_0_CHIPS"';
  const tests = [1, 2, 3, 4].map((number) => [`t${number}`, alone, 'RESOURCE_GROUPS chips:1']);
  const folder = tree(tests, { 'm.json': machine });
  expect(mortiseTest(folder, ['-j4', '--resource-spec-file', 'm.json']).stdout).toContain('100% tests passed');
});

test.each([
  ['sound', machine, 0],
  ['faulty', '{}', 8],
])('a test may generate the specification: a %s one', (_, content, status) => {
  const tests = [
    ['use', showing('use'), 'RESOURCE_GROUPS chips:1 FIXTURES_REQUIRED f'],
    ['make', 'cp in.json m.json', 'FIXTURES_SETUP f GENERATED_RESOURCE_SPEC_FILE <folder>/m.json'],
  ];
  const [expected, actual] = [ctest, mortiseTest].map((program) =>
    outcomeOf(program, tests, { 'in.json': content }, []),
  );
  expect([actual.status, actual.variables]).toEqual([status, expected.variables]);
});

test.each([
  ['RESOURCE_GROUPS GPUS:1', machine, /RESOURCE_GROUPS of the test "t" holds "GPUS:1"/],
  ['', specification({ gpus: [{ id: 0 }] }), /m\.json\n.*"gpus" needs an "id"/],
  ['', '{ "version": ', /m\.json\n/],
  ['GENERATED_RESOURCE_SPEC_FILE /m.json', machine, /no other resource specification/],
])('a fault is named before any test runs: case %#', (properties, content, message) => {
  const folder = tree([['t', 'touch ran', properties]], { 'm.json': content });
  expect(mortiseTest(folder, ['--resource-spec-file', 'm.json']).stderr).toMatch(message);
  expect(fs.existsSync(`${folder}/ran`)).toBe(false);
});

test('room is found exactly when some assignment has it', () => {
  const sizes = (maxLength) => fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength });
  const fits = ([first, ...rest], rooms) =>
    first === undefined || rooms.some((room, at) => room >= first && fits(rest, rooms.with(at, room - first)));
  const property = fc.property(sizes(6), sizes(4), (needs, rooms) => {
    const free = new Map([['x', new Map(rooms.map((room, id) => [String(id), room]))]]);
    const grants = allocate(
      needs.map((slots) => [{ type: 'x', slots }]),
      free,
    );
    expect(grants !== 'x').toBe(fits(needs, rooms));
    if (grants === 'x') return;
    const left = [...rooms];
    for (const { id, slots } of grants) left[id] -= slots;
    expect(Math.min(...left)).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, { seed: 19, numRuns: 500 });
});
