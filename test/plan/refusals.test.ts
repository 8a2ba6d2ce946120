import { expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const files = { 'a.c': '', 'b.c': '', 'c.cpp': '' };
const diagnosticsOf = ({ stderr }) => stderr.replace(/\s+/g, ' ');

test('each fault that only generating can see is named', () => {
  const faults = {
    'set(CMAKE_CXX_LINK_LIBRARIES_PROCESSING ORDER=ANY)': 'holds ORDER=ANY',
    [`add_library(headers INTERFACE)
      target_link_libraries(headers INTERFACE Not::There)
      add_library(archive a.c)
      target_link_libraries(archive headers)`]: '"headers" links to "Not::There"',
    [`add_executable(grouped a.c)
      target_link_libraries(grouped $<LINK_GROUP:RESCAN,x,y> $<LINK_GROUP:OTHER,y,z>)`]: 'features RESCAN and OTHER',
    'set(CMAKE_INTERMEDIATE_DIR_STRATEGY TINY)': 'CMAKE_INTERMEDIATE_DIR_STRATEGY is "TINY"',
    'add_library(named b.c)\nset_property(SOURCE b.c PROPERTY OBJECT_NAME ../b)': 'without "." or ".."',
    [`add_custom_command(OUTPUT twice COMMAND one)\nadd_custom_command(OUTPUT twice COMMAND two)`]: 'already produces',
    [`add_library(ping a.c)
      add_library(pong a.c)
      target_link_libraries(ping pong)
      target_link_libraries(pong ping)
      set_property(GLOBAL PROPERTY GLOBAL_DEPENDS_NO_CYCLES ON)`]: 'GLOBAL_DEPENDS_NO_CYCLES forbids',
    [`add_library(cxx c.cpp)
      add_executable(fickle a.c)
      target_link_libraries(fickle $<$<LINK_LANGUAGE:C>:cxx>)`]: 'linking "fickle" as C, but they need CXX',
  };
  const result = project(Object.keys(faults).join('\n'), files, { languages: 'C CXX' }).configure();
  expect(result.status).toBe(1);
  for (const cause of Object.values(faults)) expect(diagnosticsOf(result)).toContain(cause);
});

test.each([
  ['Ninja', 'CMAKE_NINJA_OUTPUT_PATH_PREFIX'],
  ['Unix Makefiles', 'CMAKE_CROSS_CONFIGS'],
  ['Ninja Multi-Config', 'CMAKE_DEFAULT_CONFIGS'],
  ['Ninja Multi-Config', 'CMAKE_DEFAULT_BUILD_TYPE'],
])('%s refuses %s by name', (generator, variable) => {
  const result = project('', {}, { languages: 'NONE', generator }).configure(`-D${variable}=all`);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(variable) });
});

test('doubtful uses are warned of', () => {
  const sample = project(
    `add_library(old INTERFACE IMPORTED)
     set_property(TARGET old PROPERTY DEPRECATION "Use the new one.")
     add_library(user a.c)
     target_link_libraries(user old)
     add_library(donor a.c)
     set_property(TARGET donor PROPERTY DISABLE_PRECOMPILE_HEADERS ON)
     target_precompile_headers(user REUSE_FROM donor)
     set(CMAKE_C_LINK_FLAGS -s)
     add_library(linked SHARED a.c)
     set(CMAKE_POLICY_WARNING_CMP0116 ON)
     add_custom_command(OUTPUT made COMMAND true DEPFILE made.d)
     add_custom_target(maker DEPENDS made)
     set(CMAKE_EXECUTABLE_FORMAT Unknown)
     add_executable(foreign a.c)
     set_property(TARGET foreign PROPERTY INSTALL_RPATH /opt/lib)
     install(TARGETS foreign)
     enable_testing()
     add_test(NAME "two words" COMMAND true)`,
    files,
    { version: '3.18' },
  );
  const warnings = diagnosticsOf(succeeds(sample.configure()));
  for (const part of [
    'deprecated: Use the new one.',
    'no precompiled headers to reuse',
    'the run path of the build tree',
    'Policy CMP0110',
    'Policy CMP0116',
    'Policy CMP0210',
  ])
    expect(warnings).toContain(part);
});

test('CMAKE_POLICY_WARNING_CMP0128 points out the flags that the policy would change', () => {
  const sample = project(
    `add_library(strict a.c)
     set_property(TARGET strict PROPERTY C_EXTENSIONS OFF)
     add_library(usual a.c)
     set_property(TARGET usual PROPERTY C_STANDARD \${CMAKE_C_STANDARD_DEFAULT})`,
    files,
    { version: '3.21' },
  );
  expect(sample.configure().stderr).toBe('');
  expect(diagnosticsOf(sample.configure('-DCMAKE_POLICY_WARNING_CMP0128=ON'))).toMatch(
    /CMP0128.*extensions are not turned off.*CMP0128.*default standard/s,
  );
});

test('LINK_LIBRARIES_ONLY_TARGETS holds a target to its own list', () => {
  const sample = project(
    `add_library(system INTERFACE IMPORTED)
     target_link_libraries(system INTERFACE m)
     set_property(TARGET system PROPERTY LINK_LIBRARIES_ONLY_TARGETS \${STRICT})
     add_executable(app a.c)
     target_link_libraries(app system)
     set(CMAKE_LINK_DEPENDS_DEBUG_MODE ON)`,
    files,
  );
  expect(succeeds(sample.configure('-DCMAKE_LINK_LIBRARIES_ONLY_TARGETS=ON')).stderr).toContain('  m, for "system"');
  expect(diagnosticsOf(sample.configure('-DSTRICT=ON'))).toContain('"system" links to "m", which is not a target');
});
