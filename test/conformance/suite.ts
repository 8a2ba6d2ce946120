// Scores Mortise on CMake's RunCMake suites. docs/compatibility.md gives the method.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { projectRoot, testEnvironment } from '../support/programs.ts';
import { difference, parseLog, withoutRepeats, withoutSentences, type CaseResult } from './agreement.ts';
import { linuxHost, wineHost, withoutNetwork, type Programs } from './hosts.ts';
import { forPackageGenerator, helpersFor, isLeftOut } from './suite-needs.ts';

const RESTARTS = 3;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    generator: { type: 'string', short: 'G', default: 'Ninja' },
    verbose: { type: 'boolean', short: 'v' },
    sentences: { type: 'boolean' },
    build: { type: 'boolean' },
    wine: { type: 'boolean' },
    cases: { type: 'string' },
    define: { type: 'string', short: 'D', multiple: true, default: [] },
  },
});
const [rootArgument, ...selection] = positionals;
if (selection.length === 0)
  throw new Error(
    'usage: suite [-v] [--build | --wine] [--sentences] [--cases REGEX] [-G GENERATOR] [-D NAME=VALUE]... RUNCMAKE_DIR (SUITE | language | targets | packages | tools | dashboards | LIST.txt)...',
  );
const root = path.resolve(rootArgument);
const suites = selection.flatMap((name) => {
  const list = name.endsWith('.txt') ? name : `${projectRoot}/test/conformance/lists/${name}.txt`;
  return list === name || fs.existsSync(list) ? fs.readFileSync(list, 'utf8').trim().split(/\s+/) : name;
});
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'suite-')));
const host = options.wine ? wineHost(work) : linuxHost();

function outputOf(program: string, ...args: string[]): string {
  return spawnSync(program, args, { encoding: 'utf8', env: testEnvironment() }).stdout.trim();
}

/** What CMake's own build tells the suites that compile. */
function buildVariables(): Record<string, string> {
  const version = outputOf('gcc', '-dumpfullversion');
  return {
    SUITE_BUILDS: 'ON',
    RunCMake_MAKE_PROGRAM: outputOf('which', options.generator.includes('Ninja') ? 'ninja' : 'make'),
    MAKE_SUPPORTS_SPACES: '1',
    CMAKE_C_COMPILER_VERSION: version,
    CMAKE_CXX_COMPILER_VERSION: version,
    CMAKE_C_OUTPUT_EXTENSION: '.o',
    CMAKE_SHARED_LIBRARY_PREFIX: 'lib',
    CMAKE_SHARED_LIBRARY_SUFFIX: '.so',
    CMAKE_SHARED_LIBRARY_RPATH_ORIGIN_TOKEN: '$ORIGIN',
    CMAKE_LINK_LIBRARY_FLAG: '-l',
    CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG: '-Wl,-rpath,',
  };
}

const extraVariables: Record<string, string> = {
  ...(options.build && buildVariables()),
  ...Object.fromEntries(options.define.map((setting) => setting.split(/=(.*)/s, 2))),
};

/** Runs one suite's driver with CMake as the harness and `programs` under test. "CPack.RPM" is CPack's for RPM. */
async function run(
  title: string,
  [cmake, ctest, cpack]: Programs,
  cases?: string,
): Promise<Record<string, CaseResult>> {
  const [suite, packageGenerator] = title.split(/(?<=^CPack)\./);
  const folder = `${work}/${title}`;
  const hostFolder = host.pathTo(folder);
  const hostRoot = host.pathTo(root);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(`${folder}/home`, { recursive: true });
  fs.copyFileSync(`${projectRoot}/test/conformance/hooks.cmake`, `${folder}/RunCMake.cmake`);
  const variables = {
    CMAKE_COMMAND: cmake,
    CMAKE_CTEST_COMMAND: ctest,
    CMAKE_CPACK_COMMAND: cpack,
    CMAKE_MODULE_PATH: `${hostFolder};${hostRoot}`,
    SUITE_ROOT: hostRoot,
    SUITE_LOG: `${hostFolder}/log`,
    RunCMake_GENERATOR: options.generator,
    RunCMake_GENERATOR_IS_MULTI_CONFIG: Number(options.generator.includes('Multi')),
    RunCMake_SOURCE_DIR: `${hostRoot}/${suite}`,
    // Cases that build expect CMake's own layout in the paths that they print.
    RunCMake_BINARY_DIR: options.build ? `${hostFolder}/Tests/RunCMake/${suite}` : `${hostFolder}/out`,
    RunCMake_TEST_TIMEOUT: 60,
    ...host.variables,
    CMAKE_C_COMPILER_ID: 'GNU',
    CMAKE_CXX_COMPILER_ID: 'GNU',
    ...(options.build && helpersFor(suite, root, folder)),
    ...extraVariables,
  };
  const settings = Object.entries(variables).map(([name, value]) => `set(${name} [[${value}]])`);
  const once = `include([[${hostRoot}/${suite}/RunCMakeTest.cmake]] NO_POLICY_SCOPE)`;
  const driver = packageGenerator ? forPackageGenerator(packageGenerator, `${root}/${suite}`, once) : once;
  fs.writeFileSync(`${folder}/main.cmake`, ['cmake_policy(VERSION 3.10)', ...settings, driver].join('\n'));
  fs.writeFileSync(`${folder}/log`, '');
  const env = testEnvironment({
    ...host.environment(`${folder}/home`),
    XDG_CACHE_HOME: host.pathTo(`${work}/cache`),
    RunCMake_TEST_FILTER: cases,
    // A case that builds the "install" target must not reach the machine's own prefix.
    ...(options.build && { CMAKE_INSTALL_PREFIX: `${folder}/prefix` }),
  });
  const [program, ...args] = [...withoutNetwork(), ...host.harness, '-P', 'main.cmake'];
  await new Promise((done) => spawn(program, args, { cwd: folder, env, stdio: 'ignore' }).on('close', done));
  const log = host.fromTextFile(fs.readFileSync(`${folder}/log`, 'latin1'));
  return parseLog(log.replaceAll(work, '<work>').replaceAll(root, '<root>'));
}

/** CMake's own results, which are kept between runs, apart for each choice of options. */
async function expectedResults(suite: string): Promise<Record<string, CaseResult>> {
  const settings = options.define.length > 0 && createHash('sha1').update(options.define.join('\n')).digest('hex');
  const variant = [options.generator, options.build && 'build', options.wine && 'wine', settings]
    .filter(Boolean)
    .join('-');
  const saved = path.join(os.homedir(), '.cache/mortise-conformance', variant, `${suite}.json`);
  if (!fs.existsSync(saved)) {
    const results = await run(suite, host.kitware);
    fs.mkdirSync(path.dirname(saved), { recursive: true });
    fs.writeFileSync(saved, JSON.stringify(results));
  }
  return JSON.parse(fs.readFileSync(saved, 'utf8'));
}

/** A check script that stops on a file of CMake's own takes the rest of its suite along. That rest is run again. */
async function actualResults(suite: string, names: readonly string[]): Promise<Record<string, CaseResult>> {
  let results = await run(suite, host.mortise, options.cases);
  let waiting = names;
  for (let attempt = 0; attempt < RESTARTS; attempt++) {
    const [, ...others] = waiting.filter((name) => !(name in results));
    if (others.length === 0) break;
    waiting = others;
    const patterns = others.map((name) => name.replace(/'+$/, '').replace(/\W/g, '\\$&'));
    results = { ...(await run(suite, host.mortise, `^(${patterns.join('|')})$`)), ...results };
  }
  return results;
}

/** What the second count overlooks. */
const excuse = options.sentences
  ? { noun: 'sentences', apply: withoutSentences }
  : { noun: 'repeats', apply: withoutRepeats };

let [agreed, excused, total] = [0, 0, 0];

async function score(suite: string): Promise<void> {
  const chosen = new RegExp(options.cases ?? '');
  const expected = Object.entries(await expectedResults(suite)).filter(
    ([name, { passed }]) => passed && chosen.test(name) && !isLeftOut(name),
  );
  const actual = await actualResults(
    suite,
    expected.map(([name]) => name),
  );
  const missed = expected.filter(([name, result]) => difference(result, actual[name]));
  const remaining = (name: string, result: CaseResult): string | undefined =>
    difference(excuse.apply(result), actual[name] && excuse.apply(actual[name]));
  const otherwise = missed.filter(([name, result]) => remaining(name, result));
  const excusedHere = missed.length - otherwise.length;
  const names = otherwise.map(([name]) => name).join(' ');
  console.log(
    `${suite}: ${expected.length - missed.length}/${expected.length} ${excusedHere ? `(+${excusedHere} but for ${excuse.noun}) ` : ''}${names}`,
  );
  if (options.verbose)
    for (const [name, result] of otherwise) console.log(`--- ${suite}/${name}: ${remaining(name, result)}`);
  agreed += expected.length - missed.length;
  excused += excusedHere;
  total += expected.length;
}

await Promise.all(
  Array.from({ length: os.availableParallelism() }, async () => {
    while (suites.length > 0) await score(suites.shift()!);
  }),
);
console.log(`${agreed} of ${total} cases agree (${((100 * agreed) / (total || 1)).toFixed(1)}%)`);
console.log(`${excused} more differ only in ${excuse.noun}`);
if (process.env.KEEP) console.log(`kept ${work}`);
else fs.rmSync(work, { recursive: true, force: true });
