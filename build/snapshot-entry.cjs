// Run by `node --build-snapshot`, with the folder of the bundles as its argument. What it leaves in memory is the snapshot.
// Such a script can require only Node's own modules.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { startupSnapshot } = require('node:v8');
const vm = require('node:vm');

// These keep nothing of the machine, and node:child_process is mostly made of them. node:os would keep its kernel's version.
for (const name of ['node:crypto', 'node:dgram', 'node:net']) require(name);

/** Nothing of this moment or this environment may stay in the snapshot, so asking for it fails. */
async function withoutSurroundings(action) {
  const refuse = () => {
    throw new Error('A module looks at its surroundings while it loads. Have it do so when it is used.');
  };
  const replacements = [
    [process, 'env', new Proxy({}, { get: refuse, ownKeys: refuse })],
    [process, 'argv', new Proxy([], { get: refuse })],
    [process, 'cwd', refuse],
    [process, 'hrtime', refuse],
    [Date, 'now', refuse],
    [Math, 'random', refuse],
  ];
  const originals = replacements.map(([owner, key]) => [owner, key, owner[key]]);
  for (const [owner, key, value] of replacements) owner[key] = value;
  await action();
  for (const [owner, key, value] of originals) owner[key] = value;
  if (process.moduleLoadList.includes('NativeModule os')) refuse();
}

const library = process.argv[2];
const bundle = path.join(library, 'mortise.cjs');
let load = require;

void withoutSurroundings(async () => {
  const source = `(function (require, __filename, __dirname) {${fs.readFileSync(bundle, 'latin1')}\n})`;
  const script = new vm.Script(source, { filename: bundle, cachedData: fs.readFileSync(`${bundle}.cache`) });
  const snapshot = { usualLines: JSON.parse(fs.readFileSync(path.join(library, 'usual-lines.json'), 'utf8')) };
  // engine/cli/snapshot.ts takes it from here.
  globalThis.mortiseSnapshot = snapshot;
  script.runInThisContext()((name) => load(name), bundle, library);
  delete globalThis.mortiseSnapshot;
  const start = await snapshot.prepared;
  startupSnapshot.setDeserializeMainFunction(() => {
    load = createRequire(bundle);
    start();
  });
});
