#!/usr/bin/env node
// Takes the place of the program that CTestResourceAllocation runs as each test, and that judges their common log.
const assert = require('node:assert');
const fs = require('node:fs');

/** A RESOURCE_GROUPS value as a list of groups, each a list of [type, slots]. */
function groupsOf(property) {
  return property
    .split(';')
    .filter(Boolean)
    .flatMap((description) => {
      const words = description.split(',').filter(Boolean);
      const count = /^\d+$/.test(words[0]) ? Number(words.shift()) : 1;
      return Array(count).fill(words.map((word) => word.split(':')));
    });
}

/** "type id slots" for all that the environment grants. It has to be what the property asks for. */
function grantsFor(property) {
  const groups = groupsOf(property);
  assert.equal(process.env.CTEST_RESOURCE_GROUP_COUNT, String(groups.length));
  return groups.flatMap((needs, index) => {
    const name = `CTEST_RESOURCE_GROUP_${index}`;
    const types = [...new Set(needs.map(([type]) => type))].sort();
    assert.deepEqual(process.env[name].split(',').filter(Boolean).sort(), types);
    return types.flatMap((type) => {
      const text = process.env[`${name}_${type.toUpperCase()}`];
      const grants = text.split(';').map((grant) => /^id:(\w+),slots:(\d+)$/.exec(grant));
      const wanted = needs.filter((need) => need[0] === type).map((need) => need[1]);
      assert.deepEqual(
        grants.map((grant) => grant[2]),
        wanted,
      );
      return grants.map(([, id, slots]) => `${type} ${id} ${slots}`);
    });
  });
}

function write(log, test, seconds, property) {
  if (property === undefined) {
    assert.equal(process.env.CTEST_RESOURCE_GROUP_COUNT, undefined);
    return;
  }
  const grants = grantsFor(property);
  const lines = (verb) => grants.map((grant) => `${verb} ${grant}\n`).join('');
  fs.appendFileSync(log, `begin ${test}\n${lines('alloc')}`);
  setTimeout(() => fs.appendFileSync(log, `${lines('dealloc')}end ${test}\n`), 1000 * seconds);
}

/** No resource was ever overbooked, and each test ran once. */
function verify(log, specification, tests = '') {
  const [resources] = JSON.parse(fs.readFileSync(specification, 'utf8')).local;
  const ended = [];
  for (const line of fs.readFileSync(log, 'utf8').split('\n')) {
    const [verb, name, id, slots] = line.split(' ');
    if (verb === 'end') ended.push(name);
    if (!verb.endsWith('alloc')) continue;
    const resource = resources[name].find((each) => each.id === id);
    resource.slots = (resource.slots ?? 1) + Number(verb === 'alloc' ? -slots : slots);
    assert(resource.slots >= 0, line);
  }
  assert.deepEqual(ended.sort(), tests.split(';').filter(Boolean).sort());
}

const [mode, ...args] = process.argv.slice(2);
({ write, verify })[mode](...args);
