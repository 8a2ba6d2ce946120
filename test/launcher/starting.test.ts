// What Mortise is started with reaches the project and its programs as it came.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { electronProgram } from '../e2e/support/fixture.ts';
import { copyInstallation } from '../support/installation.ts';
import { dist, mortise, referenceProgram, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

function bash(script, files = {}, { program = `${dist}/bin/mortise`, env = {} } = {}) {
  const cwd = scratch();
  writeFiles(cwd, files);
  return succeeds(run('bash', ['-ec', script], { cwd, env: { CMAKE: program, ...env }, encoding: 'latin1' })).stdout;
}

function expectAsInCMake(script, files) {
  const expected = bash(script, files, { program: referenceProgram() });
  expect(bash(script, files)).toBe(expected);
  return expected;
}

/** A copy of the launcher, with other settings. */
function launcherFor(runtime, kind) {
  const folder = scratch();
  fs.copyFileSync(`${dist}/libexec/mortise`, `${folder}/mortise`);
  fs.writeFileSync(`${folder}/launcher.txt`, `${runtime}\n${dist}/bin\n${kind}\n`);
  return `${folder}/mortise`;
}

test("arguments, variables and folders keep their bytes, also where they look like Node's own", () => {
  const script = String.raw`
    name=$'caf\xe9%41'; mkdir "$name"; cd "$name"
    env "V=$name" a.b=c 'NODE_OPTIONS=--require /missing' "$CMAKE" -P ../s.cmake --own "$name" --env-file=missing $'\1é'`;
  const lines = `
    execute_process(COMMAND sh -c [[echo "$0 $1 $2 $V $(basename "$(pwd -P)")"]] \${CMAKE_ARGV4} \${CMAKE_ARGV5} \${CMAKE_ARGV6})
    execute_process(COMMAND env COMMAND grep -E "^(a.b|NODE_OPTIONS|MORTISE_[HDIC].*)=" COMMAND sort)`;
  expect(expectAsInCMake(script, { 's.cmake': lines })).toContain('caf\xe9%41 --env-file=missing');
});

test('a pipeline has real pipes, and each command its status', () => {
  const lines = `
    execute_process(COMMAND yes COMMAND head -n 1 ERROR_VARIABLE said RESULTS_VARIABLE early)
    execute_process(COMMAND echo piped COMMAND sh -c "sleep 0.1; cat /dev/stdin; exit 141" RESULTS_VARIABLE late)
    execute_process(COMMAND sleep 1000 COMMAND cat TIMEOUT 0.1 RESULT_VARIABLE stopped)
    message(STATUS "\${said}|\${early}|\${late}|\${stopped}")`;
  expect(expectAsInCMake('"$CMAKE" -P s.cmake', { 's.cmake': lines })).toContain('piped');
});

test('a real-time signal is no success, however the program was started', () => {
  const lines = `
    foreach(options "" "OUTPUT_FILE;out" "OUTPUT_FILE;out;TIMEOUT;1000" "INPUT_FILE;s.cmake;OUTPUT_QUIET")
      execute_process(COMMAND sh -c "kill -40 $$" \${options} RESULT_VARIABLE by_shell)
      execute_process(COMMAND timeout --foreground 1000 sh -c "kill -40 $$" \${options} RESULT_VARIABLE by_program)
      message(STATUS "\${by_shell}|\${by_program}")
    endforeach()`;
  expect(expectAsInCMake('"$CMAKE" -P s.cmake', { 's.cmake': lines })).toBe('-- Signal 40|Signal 40\n'.repeat(4));
});

test("children inherit descriptors, so make's jobserver survives --build", () => {
  const files = {
    'CMakeLists.txt': `cmake_minimum_required(VERSION 4.3)
      project(p NONE)
      execute_process(COMMAND sh -c "echo configured >&7")
      add_custom_target(t ALL COMMAND true)`,
    'outer.mk': 'all: ; +@"$(CMAKE)" --build b',
  };
  const script = '"$CMAKE" -B b -G "Unix Makefiles" 7>&1 >/dev/null; make -j2 -f outer.mk 2>&1 >/dev/null';
  expect(bash(script, files)).toBe('configured\n');
});

test('programs and tests get the limit of open files that Mortise got, which Node raises', () => {
  const files = {
    's.cmake': `
      execute_process(COMMAND sh -c "ulimit -n; echo $MORTISE_FILE_LIMIT")
      execute_process(COMMAND sh -c "ulimit -n" COMMAND cat)
      execute_process(COMMAND sh -c "ulimit -n" OUTPUT_FILE /dev/stdout TIMEOUT 1000)`,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 4.3)
      project(p NONE)
      execute_process(COMMAND awk [[BEGIN { system("ulimit -n") }]] OUTPUT_VARIABLE limit)
      message("got \${limit}")
      add_custom_target(t ALL COMMAND sh -c [[ulimit -n | sed 's/^/got /']] VERBATIM)
      enable_testing()
      add_test(NAME plain COMMAND sh -c [[echo got $(ulimit -n)]])
      add_test(NAME inverted COMMAND sh -c [[echo got $(ulimit -n); false]])
      set_tests_properties(inverted PROPERTIES WILL_FAIL ON)`,
  };
  const script = `ulimit -S -n 300; "$CMAKE" -P s.cmake | cat
    { "$CMAKE" -B b -G Ninja; "$CMAKE" --build b; "\${CMAKE}-test" --test-dir b -V; } 2>&1 | grep -o 'got [0-9].*'`;
  expect(bash(script, files)).toBe(`300\n\n300\n300\n${'got 300\n'.repeat(4)}`);
});

test('a script whose interpreter is missing fails to start, also under a lower limit of open files', () => {
  const files = {
    script: '#!/bin/sh\r\n',
    's.cmake': 'execute_process(COMMAND ./script RESULT_VARIABLE result)\nmessage(STATUS "${result}")',
  };
  const script = 'chmod +x script; ulimit -S -n 300; "$CMAKE" -P s.cmake';
  expect(expectAsInCMake(script, files)).toBe('-- no such file or directory\n');
});

test('a command whose INPUT_FILE is missing does not read the input of Mortise', () => {
  const lines = `
    execute_process(COMMAND cat INPUT_FILE missing OUTPUT_VARIABLE first)
    execute_process(COMMAND cat OUTPUT_VARIABLE second)
    file(WRITE read "\${first}|\${second}")`;
  const script = 'echo typed | "$CMAKE" -P s.cmake >/dev/null; cat read';
  expect(expectAsInCMake(script, { 's.cmake': lines })).toBe('|typed\n');
});

test('after nohup, a hangup ends neither Mortise nor its children', () => {
  const lines = 'execute_process(COMMAND sh -c [[kill -HUP $PPID $$; echo child]])\nmessage(STATUS parent)';
  expect(bash('nohup "$CMAKE" -P s.cmake', { 's.cmake': lines })).toBe('child\n-- parent\n');
});

test('a preloaded sanitizer reaches the tests, and not the test runner', () => {
  const library = run('gcc', ['-print-file-name=libasan.so']).stdout.trim();
  const cwd = scratch();
  writeFiles(cwd, { 'CTestTestfile.cmake': 'add_test(t sh -c [[echo "got $LD_PRELOAD"]])' });
  const { output } = succeeds(run(`${dist}/bin/mortise-test`, ['-V'], { cwd, env: { LD_PRELOAD: library } }));
  expect(output).toContain(`got ${library}`);
});

test('a tree builds and installs with no Node on PATH, and has ctest and cpack beside its command', () => {
  const lists = `
    cmake_path(GET CMAKE_COMMAND PARENT_PATH tools)
    add_custom_target(versions ALL COMMAND \${tools}/cpack --version COMMAND \${tools}/ctest --version)
    install(FILES CMakeLists.txt DESTINATION share)`;
  const sample = project(lists, {}, { languages: 'NONE', generator: 'Unix Makefiles' });
  succeeds(sample.configure(`-DCMAKE_INSTALL_PREFIX=${sample.root}/prefix`));
  const { stdout } = succeeds(run('/usr/bin/make', ['-C', sample.build, 'install'], { env: { PATH: scratch() } }));
  expect(stdout).toMatch(/cpack version[^]*ctest version/);
  expect(fs.existsSync(`${sample.root}/prefix/share/CMakeLists.txt`)).toBe(true);
});

test('a tree that was made to call the scripts keeps its commands, so none runs again', () => {
  const lists = `add_custom_command(OUTPUT made COMMAND \${CMAKE_COMMAND} -E touch made)
    add_custom_target(all_made ALL DEPENDS made)`;
  const sample = project(lists, {}, { languages: 'NONE' });
  succeeds(sample.configure());
  for (const name of ['CMakeCache.txt', 'build.ninja']) {
    writeFiles(sample.build, { [name]: sample.read(name).replaceAll(`${dist}/libexec/`, `${dist}/bin/`) });
  }
  succeeds(sample.make());
  succeeds(sample.configure('--fresh'));
  expect(sample.read('build.ninja')).not.toContain('/libexec/');
  expect(succeeds(sample.make()).stdout).toContain('no work to do');
});

test('when its Node has gone, the launcher takes the one on PATH, or says what to do', () => {
  const program = launcherFor('/gone/node', 'node');
  expect(succeeds(run(program, ['--version'])).stdout).toBe(mortise(['--version']).stdout);
  const { status, stderr } = run(program, ['--version'], { env: { PATH: scratch() } });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/\/gone\/node\nPut Node on PATH/)]);
});

test.each(['Ninja', 'Unix Makefiles'])('after Mortise has moved, %s says what to run', (generator) => {
  const lists = 'file(GLOB all CONFIGURE_DEPENDS *.c)\nadd_custom_target(t ALL COMMAND ${CMAKE_COMMAND} -E echo built)';
  const watchesGlobs = generator === 'Ninja';
  const options = { languages: 'NONE', generator, folder: "it's 100% $1" };
  const sample = project(watchesGlobs ? lists : lists.replace('CONFIGURE_DEPENDS', ''), {}, options);
  const old = copyInstallation(scratch());
  succeeds(run(`${old}/libexec/mortise`, sample.configureArguments));
  succeeds(sample.make());
  fs.rmSync(old, { recursive: true });

  const { status, output } = sample.make();
  const [, remedy] = /^Mortise has moved.*?: (mortise .*)$/m.exec(output) ?? [];
  expect([status, remedy], output).toEqual([expect.toSatisfy((code) => code > 0), expect.any(String)]);
  bash(`PATH=${dist}/bin:$PATH; ${remedy}`);
  expect(succeeds(sample.make()).stdout).toContain('built');
});

test('the script works through a link, as npm installs it', () => {
  expect(bash('ln -s "$CMAKE" linked; PATH=/nowhere ./linked --version')).toContain('4.3.1');
});

test.skipIf(!electronProgram)("on Electron's runtime, results are those on Node", () => {
  const lines = `
    foreach(bits 224 256 384 512)
      file(SHA3_\${bits} app.asar sum)
      message(STATUS \${sum})
    endforeach()
    file(DOWNLOAD file://\${CMAKE_CURRENT_LIST_DIR}/app.asar got.asar EXPECTED_HASH SHA3_512=\${sum})
    file(ARCHIVE_CREATE OUTPUT packed.tar PATHS got.asar)
    file(ARCHIVE_EXTRACT INPUT packed.tar DESTINATION out)
    execute_process(COMMAND sh -c [[cat out/got.asar; echo "[$ELECTRON_RUN_AS_NODE$MORTISE_COMMAND_DIRECTORY]"]])`;
  const files = { 's.cmake': lines, 'app.asar': 'data' };
  const onElectron = bash('"$CMAKE" -P s.cmake', files, { program: launcherFor(electronProgram, 'electron') });
  expect(onElectron).toBe(expectAsInCMake('"$CMAKE" -P s.cmake', files));
});

test.skipIf(!electronProgram)("on Electron's runtime, V8 knows every flag that a configure sets", () => {
  const sample = project('', {}, { languages: 'NONE' });
  expect(succeeds(run(launcherFor(electronProgram, 'electron'), sample.configureArguments)).stderr).toBe('');
});
