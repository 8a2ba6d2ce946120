// The window builds and tests as the command line does.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { dist, referenceProgram, run } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { startService } from './support.ts';

const lists = `
  enable_testing()
  foreach(name quick slow flaky)
    add_test(NAME \${name} COMMAND sh -c "echo \${name} $FLAVOUR >> journal")
  endforeach()
  set_tests_properties(slow PROPERTIES LABELS nightly)
  file(WRITE \${CMAKE_BINARY_DIR}/CTestCustom.cmake [[
    set(CTEST_CUSTOM_PRE_TEST "sh -c 'echo before >> journal'")
    set(CTEST_CUSTOM_POST_TEST "sh -c 'echo after >> journal'")
    set(CTEST_CUSTOM_TESTS_IGNORE flaky)
  ]])`;

const presets = JSON.stringify({
  version: 6,
  configurePresets: [{ name: 'main', generator: 'Ninja', binaryDir: '${sourceDir}/../build' }],
  testPresets: [
    {
      name: 'daily',
      configurePreset: 'main',
      environment: { FLAVOUR: 'crème' },
      filter: { exclude: { label: 'nightly' } },
      output: { outputJUnitFile: 'daily.xml' },
    },
  ],
});

function takeJournal({ build, read }) {
  const lines = read('journal').trim().split('\n');
  fs.rmSync(`${build}/journal`);
  return lines;
}

test('a test run has the commands of CTestCustom.cmake around it, and follows the test preset', async () => {
  const made = project(lists, { 'CMakePresets.json': presets }, { languages: 'NONE' });
  const { ask, run: step } = startService(['-S', made.source, '--preset', 'main']);
  expect((await step('test')).activity.outcome.result).toBe('done');
  expect(takeJournal(made)).toEqual(['before', 'quick', 'slow', 'after']);

  await ask('setBuildOptions', { testPreset: 'daily' });
  const state = await step('test');
  const expected = ['before', 'quick crème', 'after'];
  expect(state.presets.test.map(({ name }) => name)).toEqual(['daily']);
  expect(takeJournal(made)).toEqual(expected);
  expect(made.read('daily.xml')).toContain('name="quick"');
  for (const program of [path.join(dist, 'bin/mortise-test'), referenceProgram('ctest')]) {
    expect(run(program, ['--preset', 'daily'], { cwd: made.source }).status).toBe(0);
    expect(takeJournal(made)).toEqual(expected);
  }

  await ask('run', { step: 'test', tests: ['slow'] });
  expect(takeJournal(made)).toEqual(['before', 'slow crème', 'after']);
});

test('a command before the tests that fails stops the run, and is named', async () => {
  const made = project(lists.replace("'echo before >> journal'", "'exit 3'"), {}, { languages: 'NONE' });
  const { activity, problems } = await startService(['-S', made.source, '-B', made.build]).run('test');
  expect(activity.outcome.result).toBe('failed');
  expect(problems[0].message).toBe(`"sh -c 'exit 3'" of CTEST_CUSTOM_PRE_TEST failed.`);
  expect(fs.existsSync(`${made.build}/journal`)).toBe(false);
});

test('building and testing reach the hooks of an instrumented tree', async () => {
  const hooks = ['preCMakeBuild', 'postCMakeBuild', 'postCTest'];
  const instrumented = `
    cmake_instrumentation(API_VERSION 1 DATA_VERSION 1 HOOKS ${hooks.join(' ')}
      CALLBACK sh \${CMAKE_SOURCE_DIR}/note.sh \${CMAKE_BINARY_DIR}/indexes)
    enable_testing()
    add_test(NAME one COMMAND true)`;
  const made = project(instrumented, { 'note.sh': 'tr -d "\\n" <"$2" >>"$1"; echo >>"$1"' }, { languages: 'NONE' });
  const { activity } = await startService(['-S', made.source, '-B', made.build]).run('test');
  expect(activity.outcome.result).toBe('done');
  const indexes = made.read('indexes').trim().split('\n').map(JSON.parse);
  expect(indexes.map(({ hook }) => hook)).toEqual(hooks);
  const roles = indexes.map(({ snippets }) => snippets.map((name) => name.split('-')[0]).sort());
  expect(roles.slice(1)).toEqual([['cmakeBuild'], ['ctest', 'test']]);
});
