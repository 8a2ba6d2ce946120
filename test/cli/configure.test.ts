import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';

const none = { languages: 'NONE' };

test('--version starts as tools expect, and names Mortise', () => {
  expect(succeeds(mortise(['--version'])).stdout).toMatch(/^cmake version 4\.3\.1\nMortise /);
  expect(succeeds(mortise(['--help'])).stdout).toMatch(/-T <toolset>.*Ninja Multi-Config/s);
});

test('-D, -U and -C apply in order, and -L lists the result', () => {
  const sample = project(
    'set(D "" CACHE STRING "About D")\nmark_as_advanced(A2)',
    { 'seed.cmake': 'set(C "after ${A1}" CACHE STRING "")' },
    none,
  );
  const edits = [
    '-DA1:STRING=1',
    '-D',
    'A2:BOOL=ON',
    '-DB1:STRING=x',
    '-U',
    'B*',
    '-C',
    `${sample.source}/seed.cmake`,
    '-DD=4',
    '-DUNUSED=1',
  ];
  const { stdout, stderr } = succeeds(sample.configure(...edits, '-L'));
  expect(stdout).toMatch(/A1:STRING=1\nC:STRING=after 1\n.*\nD:STRING=4\n/s);
  expect(stdout).not.toMatch(/A2|B1/);
  expect(stderr).toMatch(/not used by the project:\s+UNUSED\s*$/);
  expect(succeeds(mortise(['-N', '-LRAH', '^(A2|D)$', sample.build])).stdout).toMatch(
    /A2:BOOL=ON\n\n\/\/ About D\nD:STRING=4/,
  );
  expect(succeeds(sample.configure('--fresh', '-L')).stdout).not.toContain('A1');
});

test('one path means the sources, or an existing tree', () => {
  const sample = project('', {}, none);
  fs.mkdirSync(sample.build);
  succeeds(mortise(['../source'], { cwd: sample.build }));
  expect(fs.existsSync(`${sample.build}/Makefile`)).toBe(true);
  expect(succeeds(mortise(['build'], { cwd: sample.root })).stdout).toContain(`written to: ${sample.build}\n`);
  expect(sample.configure().stderr).toMatch(/has the generator "Unix Makefiles".*--fresh/s);
});

test.each([
  [['-T', 'v143'], /Ninja.*toolset/s],
  [['-A', 'x64'], /Ninja.*platform/s],
  [['-T', 'a', '-T', 'a'], /-T is given twice/],
  [['-G', 'NMake Makefiles'], /no generator named "NMake Makefiles"/],
  [['-DNAME'], /NAME=VALUE/],
  [['--frsh'], /Unknown option --frsh.*--fresh/],
  [['--debugger'], /--debugger needs --debugger-pipe/],
])('%j is refused', (args, message) => {
  expect(project('', {}, none).configure(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test('-W choices are remembered', () => {
  const sample = project('message(AUTHOR_WARNING "for authors")', {}, none);
  expect(sample.configure().stderr).toContain('CMake Warning (dev)');
  expect(sample.configure('-Wno-dev').stderr).toBe('');
  expect(sample.configure().stderr).toBe('');
  expect(sample.configure('-Werror=dev')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('CMake Error (dev)'),
  });
});

test('presets configure and build, and the command line wins', () => {
  const presets = {
    version: 6,
    configurePresets: [
      {
        name: 'dev',
        generator: 'Ninja',
        binaryDir: '${sourceDir}/../build',
        cacheVariables: { A: 'preset', B: 'preset' },
        environment: { E: 'env' },
      },
    ],
    buildPresets: [{ name: 'dev', configurePreset: 'dev', targets: ['show'] }],
  };
  const sample = project(
    'add_custom_target(show COMMAND ${CMAKE_COMMAND} -E echo ${A} ${B} $ENV{E})',
    { 'CMakePresets.json': JSON.stringify(presets) },
    none,
  );
  const options = { cwd: sample.source };
  expect(succeeds(mortise(['--list-presets'], options)).stdout).toContain('"dev"');
  succeeds(mortise(['--preset', 'dev', '-DB=mine'], options));
  expect(succeeds(mortise(['--build', '--preset', 'dev'], options)).stdout).toContain('preset mine env\n');
});

test('a compiler is all that is needed: Ninja comes with Mortise', () => {
  const tools = scratch();
  for (const name of ['cc', 'as', 'ld', 'uname']) fs.symlinkSync(`/usr/bin/${name}`, `${tools}/${name}`);
  fs.symlinkSync(process.execPath, `${tools}/node`);
  const sample = project('add_executable(app main.c)', { 'main.c': 'int main(void) { return 7; }' });
  const options = { env: { PATH: tools } };
  succeeds(mortise(['-S', sample.source, '-B', sample.build, '-DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF'], options));
  succeeds(mortise(['--build', sample.build], options));
  expect(sample.read('CMakeCache.txt')).toMatch(/CMAKE_MAKE_PROGRAM:FILEPATH=.*ninja-/);
  expect(sample.run('app').status).toBe(7);
});

test('the environment can lift an old project to a supported version', () => {
  const sample = project('', {}, { ...none, version: '2.8' });
  expect(sample.configure().stderr).toContain('CMAKE_POLICY_VERSION_MINIMUM');
  succeeds(mortise(sample.configureArguments, { env: { CMAKE_POLICY_VERSION_MINIMUM: '3.10' } }));
  succeeds(sample.configure());
});

test('a path that starts with ~ is in the home folder', () => {
  const sample = project('', {}, none);
  const { stdout } = succeeds(
    mortise([...sample.configureArguments, '-DCMAKE_INSTALL_PREFIX=~/local', '-L'], { env: { HOME: sample.root } }),
  );
  expect(stdout).toContain(`CMAKE_INSTALL_PREFIX:PATH=${sample.root}/local\n`);
});

test('after an error in a -C script the project is still read, and no option is lost', () => {
  const seed = 'list(NOTHING)\nset(LATER yes CACHE STRING "")';
  const sample = project('message(STATUS "got ${LATER}")', { 'seed.cmake': seed }, none);
  const { status, stdout, stderr } = sample.configure('-DKEPT=1', '-C', `${sample.source}/seed.cmake`);
  expect(status).toBe(1);
  expect(stderr).toContain('seed.cmake:1 (list)');
  expect(stdout).toContain('got yes');
  expect(sample.read('CMakeCache.txt')).toContain('KEPT:UNINITIALIZED=1');
  expect(fs.existsSync(`${sample.build}/build.ninja`)).toBe(false);
});

test('a SOURCE_DATE_EPOCH that is no number ends the run', () => {
  const script = 'string(TIMESTAMP now)\nmessage("went on")';
  const sample = project(script, { 'now.cmake': script }, none);
  for (const args of [sample.configureArguments, ['-P', `${sample.source}/now.cmake`]]) {
    const { status, stderr } = mortise(args, { env: { SOURCE_DATE_EPOCH: 'today' } });
    expect(status).toBe(27);
    expect(stderr).toMatch(/^CMake Error:\s+The environment variable SOURCE_DATE_EPOCH.*"today"\.\s*$/s);
  }
});
