// Runs the engine's tests on another runtime: `run.ts electron|newest-node [vitest's arguments]`.
// They get a copy of dist/ whose launcher starts that runtime.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { copyInstallation } from '../support/installation.ts';
import { projectRoot, toolsHome } from '../support/programs.ts';

const runtimes = {
  // Vitest needs a newer Node than the oldest Electron has, so only the programs run on that.
  electron() {
    return { program: createRequire(import.meta.url)('electron'), kind: 'electron', runsVitest: false };
  },
  'newest-node'() {
    execFileSync(`${projectRoot}/test/tools/install-newest-node`, { stdio: 'inherit' });
    return { program: `${toolsHome}/newest-node/bin/node`, kind: 'node', runsVitest: true };
  },
};

const [name, ...args] = process.argv.slice(2);
const { program, kind, runsVitest } = runtimes[name]();
const copy = `${projectRoot}/test-results/${name}/dist`;
fs.rmSync(copy, { recursive: true, force: true });
copyInstallation(copy);
fs.writeFileSync(`${copy}/libexec/launcher.txt`, `${program}\n../bin\n${kind}\n`);

const vitest = [`${projectRoot}/node_modules/vitest/vitest.mjs`, 'run', '-c', 'test/runtimes/vitest.config.ts'];
const env = { ...process.env, MORTISE_TEST_DIST: copy, MORTISE_TEST_RUNTIME: program };
const options = { cwd: projectRoot, env, stdio: 'inherit' };
process.exitCode = spawnSync(runsVitest ? program : process.execPath, [...vitest, ...args], options).status ?? 1;
