// Installs the dependencies of a fresh clone, so that `npm start` and `npm test` need no step before them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot } from './layout.js';

const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
const isInstalled = (name) => fs.existsSync(path.join(projectRoot, 'node_modules', name, 'package.json'));
// npm writes this file last, so an interrupted installation lacks it.
const hasFinished = fs.existsSync(path.join(projectRoot, 'node_modules/.package-lock.json'));

if (!hasFinished || !Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.log('Installing dependencies...');
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  process.exitCode = spawnSync(command, { cwd: projectRoot, stdio: 'inherit', shell: true }).status ?? 1;
}
