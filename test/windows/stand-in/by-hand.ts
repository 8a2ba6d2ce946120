// Makes a stand-in machine to try things on: see README.md.
import fs from 'node:fs';
import path from 'node:path';
import { driveC, environment, prepareWine, wine } from '../wine.ts';
import { nodeArguments, setUpMachine } from './machine.ts';

if (!process.env.MORTISE_TEST_WINE_PREFIX) throw new Error('Set MORTISE_TEST_WINE_PREFIX to the folder to make.');

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

prepareWine();
for (const folder of ['Program Files', 'Program Files (x86)'])
  fs.rmSync(`${driveC}/${folder}/Microsoft Visual Studio`, { recursive: true, force: true });
const wanted = process.argv.slice(2).filter((word) => word !== '--');
const installations = wanted.length > 0 ? wanted.map((year) => ({ year })) : undefined;
const { WINEPATH, NODE_PATH } = setUpMachine(driveC, installations);
const { WINEPREFIX, WINEDEBUG, LC_ALL } = environment;
// The installer is in its usual place, so PATH needs only Node.
const variables = { WINEPREFIX, WINEDEBUG, LC_ALL, NODE_PATH, WINEPATH: WINEPATH.split(';')[0] };

function writeLauncher(name, words) {
  const lines = [
    '#!/usr/bin/env bash',
    'unset XDG_CACHE_HOME XDG_CONFIG_HOME NODE_EXTRA_CA_CERTS',
    'export XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-/tmp}',
    ...Object.entries(variables).map(([variable, value]) => `export ${variable}=${quoted(value)}`),
    '# Node under Wine needs a file for its output.',
    'log=$(mktemp)',
    `${[wine, ...words].map(quoted).join(' ')} "$@" </dev/null >>"$log" 2>&1 &`,
    'program=$!',
    `trap 'kill -9 $program 2>/dev/null; rm "$log"' EXIT`,
    'tail -n +1 -s 0.1 -f --pid=$program "$log" &',
    'wait $!',
    'wait $program',
  ];
  const file = path.join(WINEPREFIX, 'bin', name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${lines.join('\n')}\n`, { mode: 0o755 });
  console.log(file);
}

writeLauncher('run', []);
for (const program of ['mortise', 'mortise-test', 'mortise-pack', 'mortise-gui'])
  writeLauncher(program, ['node.exe', ...nodeArguments(program)]);
