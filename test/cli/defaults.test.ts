import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

test('a new tree takes its defaults from the environment and from PreLoad.cmake, and keeps them', () => {
  const made = project(
    'message(STATUS "<${CMAKE_BUILD_TYPE} ${TOOLCHAIN} ${EARLY} ${PLACE}>")',
    { 'tools.cmake': 'set(TOOLCHAIN read)', 'PreLoad.cmake': 'set(EARLY loaded CACHE STRING "")' },
    { languages: 'NONE' },
  );
  const configure = (CMAKE_BUILD_TYPE) => {
    const env = { CMAKE_BUILD_TYPE, CMAKE_TOOLCHAIN_FILE: `${made.source}/tools.cmake`, HOME: made.root };
    return succeeds(mortise([...made.configureArguments, '-DPLACE:PATH=~/x'], { env })).stdout;
  };
  for (const type of ['Release', 'Debug']) expect(configure(type)).toContain(`<Release read loaded ${made.root}/x>`);
});

test.each([
  ['4.1', /<.+CMakeLists\.txt>/],
  ['4.2', /<>/],
])('at version %s, CMAKE_PARENT_LIST_FILE of the top directory is %s', (version, shown) => {
  const sample = project('message(STATUS "<${CMAKE_PARENT_LIST_FILE}>")', {}, { languages: 'NONE', version });
  expect(succeeds(sample.configure()).stdout).toMatch(shown);
});
