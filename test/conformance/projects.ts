// Scores Mortise on the projects in CMake's Tests folder, which check themselves as they configure, build and run.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { testEnvironment } from '../support/programs.ts';
import { linuxHost, withoutNetwork, type Programs } from './hosts.ts';

const TIME_LIMIT_SECONDS = 900;

interface TestProject {
  /** Its folder below Tests, with dots for slashes. */
  readonly name: string;
  /** What to run after the build. */
  readonly command: readonly string[];
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    generator: { type: 'string', short: 'G', default: 'Ninja' },
    verbose: { type: 'boolean', short: 'v' },
  },
});
const [folder, ...chosen] = positionals;
if (folder === undefined) throw new Error('usage: projects [-v] [-G GENERATOR] TESTS_DIR [PROJECT]...');
const root = path.resolve(folder);
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'projects-')));
const host = linuxHost();

/** Those that CMake's own build declares with its macro for the purpose, and without variables of that build. */
function declaredProjects(): TestProject[] {
  const text = fs.readFileSync(`${root}/CMakeLists.txt`, 'utf8');
  const declarations = [...text.matchAll(/^\s*ADD_TEST_MACRO\(([\w.-]+)([^$)]*)\)/gm)];
  return declarations.map(([, name = '', rest = '']) => ({ name, command: rest.split(/\s+/).filter(Boolean) }));
}

/** Returns what went wrong, or undefined. */
async function failureOf({ name, command }: TestProject, [, ctest]: Programs): Promise<string | undefined> {
  const place = `${work}/${name}`;
  fs.rmSync(place, { recursive: true, force: true });
  fs.mkdirSync(`${place}/home`, { recursive: true });
  const trees = [`${root}/${name.replace('.', '/')}`, `${place}/Tests/${name}`];
  const guards = [...withoutNetwork(), 'timeout', String(TIME_LIMIT_SECONDS)];
  const building = ['--build-two-config', '--build-generator', options.generator];
  building.push('--build-project', name.replace(/^.*\./, ''));
  const testing = command.length > 0 ? ['--test-command', ...command] : [];
  const [program = '', ...args] = [...guards, ctest, '--build-and-test', ...trees, ...building, ...testing];
  // A project that installs must not reach the machine's own prefix.
  const env = testEnvironment({
    HOME: `${place}/home`,
    XDG_CACHE_HOME: `${work}/cache`,
    CMAKE_INSTALL_PREFIX: `${place}/prefix`,
  });
  const log = fs.openSync(`${place}/log`, 'w');
  const child = spawn(program, args, { cwd: place, env, stdio: ['ignore', log, log] });
  const code = await new Promise((resolve) => child.on('close', resolve));
  fs.closeSync(log);
  return code === 0 ? undefined : fs.readFileSync(`${place}/log`, 'utf8').slice(-2000);
}

const waiting = declaredProjects().filter(({ name }) => chosen.length === 0 || chosen.includes(name));
const passed: string[] = [];
const failed: string[] = [];

async function scoreWaitingProjects(): Promise<void> {
  for (let project = waiting.shift(); project; project = waiting.shift()) {
    const failure = await failureOf(project, host.mortise);
    if (failure === undefined) passed.push(project.name);
    // Many are for other systems or languages. A failure counts only where CMake passes.
    else if ((await failureOf(project, host.kitware)) === undefined) {
      failed.push(project.name);
      console.log(`${project.name} fails${options.verbose ? `:\n${failure}` : ''}`);
    }
  }
}

await Promise.all(Array.from({ length: os.availableParallelism() }, scoreWaitingProjects));
if (options.verbose) console.log(`These pass: ${passed.sort().join(' ')}`);
console.log(`${passed.length} of ${passed.length + failed.length} projects pass`);
if (process.env.KEEP) console.log(`kept ${work}`);
else fs.rmSync(work, { recursive: true, force: true });
