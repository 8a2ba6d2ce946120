// Microsoft's MSBuild builds our solutions under Wine, with cmd.exe for their custom steps.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { installVisualStudio } from './stand-in/installation.ts';
import { mortiseUnderWineWith, nativePath, prepareWine, underWine } from './wine.ts';

beforeAll(prepareWine, 600_000);

function solution(year, lists, files, languages) {
  const sample = project(lists, files, { languages, folder: 'with space' });
  const { roots, path } = installVisualStudio(sample.root, [{ year }]);
  const program = nativePath(`${roots[0]}/MSBuild/Current/Bin/amd64/MSBuild.exe`);
  return {
    ...sample,
    mortise: (...args) => mortiseUnderWineWith({ path }, sample.root, ...args),
    msbuild: (...args) => underWine(sample.build, program, ['-nologo', '-v:m', ...args], { path }),
  };
}

test('a .sln builds programs from odd names and flags, precompiled headers, objects, resources and a DLL', () => {
  const sample = solution(
    2022,
    `enable_testing()
    set(CMAKE_VS_INCLUDE_INSTALL_TO_DEFAULT_BUILD ON)
    add_subdirectory(lib)
    add_library(objects OBJECT same.c other/same.c)
    add_library(shared SHARED shared.c shared.def)
    add_executable(maker maker.c)
    add_custom_command(OUTPUT made.c COMMAND maker > made.c VERBATIM)
    add_executable(app "a&b%c.cpp" main.cpp special.c made.c app.rc)
    target_precompile_headers(app PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:\${PROJECT_SOURCE_DIR}/common.h>")
    target_compile_options(app PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:/W4;SHELL:/FI forced.h;SHELL:/D SPLIT=2>")
    target_compile_definitions(app PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:TEXT=\\"<%$'@$<ANGLE-R>\\">" $<$<CONFIG:Release>:FAST>)
    target_include_directories(app SYSTEM PRIVATE system)
    target_link_libraries(app PRIVATE part objects shared version.lib)
    set_source_files_properties(special.c PROPERTIES COMPILE_DEFINITIONS ONLY_HERE)
    add_test(NAME runs COMMAND app)
    install(TARGETS app shared)`,
    {
      'lib/CMakeLists.txt': 'add_library(part STATIC part.c)\ntarget_include_directories(part PUBLIC .)',
      'lib/part.c': 'int part = 1;',
      'lib/forced.h': '#define FORCED 1',
      'system/outside.h': '#define OUTSIDE 1',
      'same.c': 'int one = 10;',
      'other/same.c': 'int two = 100;',
      'shared.c': 'int shared(void) { return 1000; }',
      'shared.def': 'EXPORTS\nshared\n',
      'maker.c': '#include <stdio.h>\nint main(void) { puts("int made = 10000;"); return 0; }',
      'app.rc': '1 RCDATA { "from the resource script" }\n',
      'common.h': '#include <stdio.h>\nextern "C" int part, one, two, made, shared(void);',
      'a&b%c.cpp': 'int odd = 100000;',
      'special.c': '#if !ONLY_HERE || defined(__cplusplus)\n#error\n#endif\nint special;',
      'main.cpp': `#include <outside.h>
        #if !defined(FAST) || !defined(NDEBUG) || defined(ONLY_HERE) || FORCED + OUTSIDE + SPLIT != 4
        #error
        #endif
        extern int odd;
        int main() { printf("%d %s", part + one + two + shared() + made + odd, TEXT); }`,
    },
    'C CXX',
  );
  succeeds(sample.mortise('-S', 'source', '-B', 'build', `-DCMAKE_INSTALL_PREFIX=${nativePath(sample.root)}`));
  succeeds(sample.msbuild('sample.sln', '-p:Configuration=Release'));
  expect(succeeds(underWine(sample.root, 'bin/app.exe', [])).output).toContain("111111 <%$'@>");
  expect(sample.read('Release/app.exe')).toContain('from the resource script');
  expect(succeeds(sample.mortise('--build', 'build', '--config', 'Release', '-t', 'test')).output).toContain(
    '100% tests passed',
  );
});

test('a .slnx runs custom steps in order, once each, and again only when they are out of date', () => {
  const sample = solution(
    2026,
    `macro(step name)
      add_custom_command(OUTPUT \${name}.txt COMMAND echo \${name} >> steps.log COMMAND echo "50% & 9%" > \${name}.txt \${ARGN} VERBATIM)
    endmacro()
    step(last DEPENDS middle.txt)
    step(middle DEPENDS first.txt DEPFILE middle.d COMMAND echo middle.txt: ../source/hidden.h > middle.d)
    step(first)
    step(shared)
    add_custom_target(early DEPENDS shared.txt COMMAND echo early >> steps.log)
    add_custom_target(unused COMMAND echo unused >> steps.log)
    add_custom_target(broken COMMAND cmd /c exit 3 COMMAND echo too-far >> steps.log)
    add_executable(app main.c last.txt shared.txt)
    add_dependencies(app early)
    foreach(event POST_BUILD PRE_LINK PRE_BUILD)
      add_custom_command(TARGET app \${event} COMMAND echo at-\${event} >> steps.log)
    endforeach()
    add_custom_command(TARGET app POST_BUILD COMMAND app >> steps.log)`,
    { 'main.c': '#include <stdio.h>\nint main(void) { puts("app"); return 0; }', 'hidden.h': '' },
    'C',
  );
  const stepsOf = (build) => {
    fs.writeFileSync(`${sample.build}/steps.log`, '');
    build();
    return sample.read('steps.log').split(/\s+/).join(' ').trim();
  };
  const buildAll = () => succeeds(sample.msbuild('sample.slnx', '-m:2'));
  succeeds(sample.mortise('-S', 'source', '-B', 'build', '-T', 'ClangCL'));
  expect(stepsOf(buildAll)).toBe('shared early at-PRE_BUILD first middle last at-PRE_LINK at-POST_BUILD app');
  expect(sample.read('last.txt')).toContain('50% & 9%');

  sample.write({ 'hidden.h': 'changed' });
  expect(stepsOf(buildAll)).toBe('early at-PRE_BUILD middle last at-PRE_LINK at-POST_BUILD app');

  // The project does not exist in this form until the build has configured again.
  const lists = fs.readFileSync(`${sample.source}/CMakeLists.txt`, 'utf8');
  sample.write({ 'CMakeLists.txt': lists.replace('COMMAND cmd /c', 'COMMAND echo changed >> steps.log $&') });
  expect(stepsOf(() => expect(sample.mortise('--build', 'build', '-t', 'broken').status).toBe(1))).toBe('changed');
});
