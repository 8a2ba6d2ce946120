// A tree that is configured again with another compiler keeps and loses what it does in CMake.
import { expect, test } from 'vitest';
import { fileFacts } from '../conformance/compare/file-facts.ts';
import { diagnosticsIn, withBoth } from '../support/both.ts';
import { toolCommands } from '../support/commands.ts';
import { run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { writeFiles } from '../support/scratch.ts';

const lists = `
  option(CHOICE "" OFF)
  message(STATUS "> \${CMAKE_C_COMPILER} \${CHOICE} \${CMAKE_BUILD_TYPE}")
  add_executable(app main.c)`;

const toolchainFor = (compiler) => `set(CMAKE_C_COMPILER ${compiler})`;

/** The second runs. The first chose "cc" and some settings, through the toolchain file if the second has one. */
const changes = {
  'another compiler by -D': { args: ['-DCMAKE_C_COMPILER=gcc'] },
  'the same compiler by its name': { args: ['-DCMAKE_C_COMPILER=cc'] },
  'a compiler that does not exist': { args: ['-DCMAKE_C_COMPILER=/absent/cc'] },
  'the entry removed': { args: ['-UCMAKE_C_COMPILER'], env: { CC: 'gcc' } },
  'another compiler in the environment': { env: { CC: 'gcc', CFLAGS: '-O1' } },
  'a toolchain file that comes late': { args: ['-DCMAKE_TOOLCHAIN_FILE=other.cmake'] },
  'an edited toolchain file': { toolchain: toolchainFor('gcc') },
  'a toolchain file that forces the entry': { toolchain: 'set(CMAKE_C_COMPILER gcc CACHE FILEPATH "" FORCE)' },
  'another compiler by -D beside a toolchain file': { toolchain: toolchainFor('cc'), args: ['-DCMAKE_C_COMPILER=gcc'] },
};

test.for(Object.keys(changes))('%s', (name) => {
  const { args = [], env, toolchain } = changes[name];
  const { source, build, configureArguments } = project(lists, { 'main.c': '', 'other.cmake': toolchainFor('gcc') });
  const [expected, actual] = withBoth(build, ({ command }) => {
    writeFiles(source, { 'toolchain.cmake': toolchainFor('cc') });
    const choice = toolchain ? ['--toolchain', 'toolchain.cmake'] : ['-DCMAKE_C_COMPILER=cc'];
    const first = [...configureArguments, ...choice, '-DCHOICE=ON', '-DCMAKE_BUILD_TYPE=Release'];
    expect(run(command, first, { cwd: source }).status).toBe(0);
    if (toolchain) writeFiles(source, { 'toolchain.cmake': toolchain });
    const { status, output } = run(command, ['-B', build, ...args], { cwd: source, env });
    return {
      status,
      diagnostics: diagnosticsIn(output),
      shown: output.match(/^-- > .*/gm),
      // Without a compiler, CMake goes on to cache empty flags, which a later run would keep.
      cache: status === 0 && Object.fromEntries(fileFacts(build, String).cache),
      commands: status === 0 && toolCommands(build),
    };
  });
  expect(actual).toEqual(expected);
});

test('unlike in CMake, what is given together with the new compiler survives the reset', () => {
  const sample = project(lists, { 'main.c': '' });
  succeeds(sample.configure('-DCMAKE_C_COMPILER=cc', '-DCHOICE=ON'));
  const { stdout } = succeeds(sample.configure('-DCMAKE_C_COMPILER=gcc', '-DCMAKE_BUILD_TYPE=Debug'));
  expect(stdout.match(/^-- > .*/gm).at(-1)).toMatch(/gcc OFF Debug$/);
});
