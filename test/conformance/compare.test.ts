// The comparison that the published figures rest on must itself notice a difference of each kind.
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { configureBoth } from './compare/configure-both.ts';

const lists = `
  if(CMAKE_COMMAND MATCHES "mortise$" AND DISAGREE)
    set(word ours)
    message(WARNING "only here")
  else()
    set(word theirs)
  endif()
  set(ENTRY \${word} CACHE STRING "")
  file(WRITE \${CMAKE_BINARY_DIR}/written.txt \${word})
  add_custom_command(OUTPUT ours.h COMMAND touch ours.h)
  add_custom_command(OUTPUT theirs.h COMMAND touch theirs.h)
  add_custom_target(headers DEPENDS ours.h theirs.h)
  add_custom_target(say_\${word} COMMAND echo \${word})
  add_custom_target(chooser)
  add_dependencies(chooser say_\${word})
  add_library(part SHARED part.c)
  set_source_files_properties(part.c PROPERTIES OBJECT_DEPENDS \${CMAKE_BINARY_DIR}/\${word}.h)
  target_compile_definitions(part PUBLIC \${word})
  target_link_options(part PRIVATE -L/\${word})
  install(TARGETS part EXPORT parts DESTINATION \${word})
  install(EXPORT parts DESTINATION cmake)
  add_subdirectory(sub)
  file(TOUCH \${CMAKE_BINARY_DIR}/CPackConfig.cmake)
  enable_testing()
  add_test(NAME one COMMAND echo \${word})`;

function kindsThatDiffer(trial, ...args) {
  const { source } = project(lists, {
    'part.c': 'int part(void) { return 0; }',
    'sub/CMakeLists.txt': 'add_subdirectory(deep)',
    'sub/deep/CMakeLists.txt': 'add_custom_target(deep)',
  });
  const { differences, counts } = configureBoth({ source, work: scratch(), args, ...trial });
  return { differing: [...new Set(differences.map(({ kind }) => kind))], all: Object.keys(counts) };
}

test('a project that both programs read alike shows no difference', () => {
  expect(kindsThatDiffer({}).differing).toEqual([]);
});

test('a project that tells the programs apart shows one of every kind', () => {
  const { differing, all } = kindsThatDiffer({}, '-DDISAGREE=ON');
  expect(all).toHaveLength(12);
  expect(differing).toEqual(all);
});

test('under Make, with its builds, only a project that tells the programs apart shows differences', () => {
  const trial = { generator: 'Unix Makefiles', builds: true };
  expect(kindsThatDiffer(trial).differing).toEqual([]);
  const { differing, all } = kindsThatDiffer(trial, '-DDISAGREE=ON');
  expect(all.filter((kind) => !differing.includes(kind))).toEqual(['variables', 'built', 'tested']);
});
