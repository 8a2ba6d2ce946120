// Small facts of targets and directories, as CMake has them.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diagnosticsIn, withBoth } from '../support/both.ts';
import { project } from '../support/project.ts';

test('properties, exports, warnings and watchers agree with CMake', () => {
  const { source, build } = project(
    `set(CMAKE_C_LINK_FLAGS -Wl,--as-needed)
    add_library(old INTERFACE IMPORTED)
    set_target_properties(old PROPERTIES DEPRECATION gone INTERFACE_COMPILE_DEFINITIONS OLD)
    add_executable(app main.c)
    target_link_libraries(app PUBLIC old)
    add_library(objects OBJECT main.c)
    export(TARGETS objects FILE exported.cmake)
    try_compile(works \${CMAKE_BINARY_DIR}/probe \${CMAKE_SOURCE_DIR}/main.c)
    function(at_end name access value)
      if(access STREQUAL "MODIFIED_ACCESS" AND value STREQUAL "")
        file(GENERATE OUTPUT facts CONTENT "[$<TARGET_PROPERTY:app,INTERFACE_COMPILE_DEFINITIONS>] $<TARGET_PROPERTY:app,SYMBOLIC>")
      endif()
    endfunction()
    variable_watch(CMAKE_CURRENT_LIST_DIR at_end)`,
    { 'main.c': 'int main(void) { return 0; }' },
    { version: '3.25' },
  );
  const [expected, actual] = withBoth(build, ({ configure }) => ({
    diagnostics: diagnosticsIn(configure({ source, build }).output),
    facts: fs.readFileSync(`${build}/facts`, 'utf8'),
    exported: fs.readFileSync(`${build}/exported.cmake`, 'utf8').match(/IMPORTED_COMMON\w+ ""/g),
    hasProbeFolder: fs.existsSync(`${build}/probe`),
  }));
  expect(expected.facts).toBe('[] FALSE');
  expect(actual).toEqual(expected);
});
