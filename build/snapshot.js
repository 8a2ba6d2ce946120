// Makes the start-up snapshot: the engine loaded, and the usual standard modules parsed. Without one, Mortise is only slower.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { tryToRemove } from './remove.js';

export function removeSnapshots(dist) {
  const folder = path.join(dist, 'libexec');
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  for (const name of names.filter((each) => each.endsWith('.snapshot'))) tryToRemove(path.join(folder, name));
}

export function setUpSnapshot(dist) {
  removeSnapshots(dist);
  if (process.platform !== 'linux' || process.arch !== 'x64') return;
  // The launcher keeps NODE_OPTIONS from the engine, and a snapshot fits only the flags that it was made with.
  const run = (program, ...args) => spawnSync(program, args, { env: {}, encoding: 'utf8', timeout: 120_000 });
  const file = run(path.join(dist, 'libexec/mortise'), '--name-snapshot').stdout?.trim();
  if (!file) return;
  const library = fs.realpathSync(path.join(dist, 'lib'));
  const draft = `${file}.${process.pid}`;
  const node = (...args) => run(process.execPath, '--snapshot-blob', draft, ...args);
  const made = node('--build-snapshot', path.join(library, 'snapshot-entry.cjs'), library);
  const tried = made.status === 0 ? node(path.join(dist, 'bin/mortise'), '--version') : made;
  if (tried.status === 0 && tried.stderr === '') return fs.renameSync(draft, file);
  tryToRemove(draft);
  console.warn(`Mortise's start-up snapshot was not made, so each configure takes a little longer.\n${tried.stderr}`);
}
