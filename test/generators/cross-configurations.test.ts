import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const files = {
  'tool.c': `#include <stdio.h>
    int main(int count, char** words) {
      FILE* out = fopen(words[1], "w");
      fprintf(out, "%s", count > 2 ? CONFIG : "const char* maker = \\"" CONFIG "\\";");
      for (int i = 2; i < count; i++) fprintf(out, " %s", words[i]);
    }`,
  'app.c': '#include <stdio.h>\nextern const char* maker;\nint main() { printf("%s by %s", CONFIG, maker); }',
};
const lists = `set(CMAKE_CONFIGURATION_TYPES Debug Release Spare)
  set(CMAKE_CROSS_CONFIGS Debug Release)
  add_compile_definitions(CONFIG="$<CONFIG>")
  add_executable(tool EXCLUDE_FROM_ALL tool.c)
  add_custom_command(OUTPUT shared.c COMMAND tool shared.c)
  add_custom_command(OUTPUT $<CONFIG>.txt COMMAND tool $<CONFIG>.txt $<CONFIG> $<COMMAND_CONFIG:$<CONFIG>>)
  add_executable(app app.c shared.c $<CONFIG>.txt)
  add_custom_command(TARGET app POST_BUILD COMMAND touch $<CONFIG>.own BYPRODUCTS $<CONFIG>.own)
  add_custom_command(TARGET app POST_BUILD COMMAND touch common BYPRODUCTS common)
  install(TARGETS app DESTINATION $<CONFIG>)`;

function sample(...settings) {
  const made = project(lists, files, { generator: 'Ninja Multi-Config' });
  succeeds(made.configure(...settings));
  return { ...made, present: (...paths) => paths.filter((path) => fs.existsSync(`${made.build}/${path}`)) };
}

test("a cross-configuration runs the build file's own tools, and is cleaned apart", () => {
  const { make, run, read, present } = sample();
  succeeds(make('--config', 'Release', '--target', 'app:Debug'));
  expect(run('Debug/app').stdout).toBe('Debug by Release');
  expect(read('Debug.txt')).toBe('Release Debug Release');
  expect(present('Debug/tool', 'Release/app', 'common', 'Debug.own')).toEqual(['Debug.own']);

  succeeds(make('--config', 'Release', '--target', 'all:all'));
  expect(present('Release/app', 'Spare/app', 'common')).toEqual(['Release/app', 'common']);
  expect(make('--config', 'Release', '--target', 'all:all').stdout).toContain('no work to do');
  expect(make('--config', 'Release', '--target', 'app:Spare').status).not.toBe(0);

  succeeds(make('--config', 'Release', '--target', 'clean:Debug'));
  expect(present('Debug/app', 'Debug.txt', 'Debug.own', 'Release/app')).toEqual(['Release/app']);
});

test('CMAKE_DEFAULT_CONFIGS says what is built and installed by default', () => {
  const { build, make, run, present } = sample('-DCMAKE_DEFAULT_BUILD_TYPE=Spare', '-DCMAKE_DEFAULT_CONFIGS=all');
  succeeds(make());
  expect(run('Release/app').stdout).toBe('Release by Spare');
  const { stdout } = succeeds(mortise(['--install', build, '--prefix', `${build}/to`]));
  expect(stdout.match(/(?<=Install configuration: ")\w+/g)).toEqual(['Debug', 'Release']);
  expect(present('to/Debug/app', 'to/Release/app', 'Spare/app')).toEqual(['to/Debug/app', 'to/Release/app']);
});

test('CMAKE_CFG_INTDIR stands for the configuration in custom commands and sources', () => {
  const { configure, make, read } = project(
    `set(name \${CMAKE_CFG_INTDIR}.txt)
     add_custom_command(OUTPUT \${name} COMMAND echo \${CMAKE_CFG_INTDIR} > \${name} VERBATIM)
     add_custom_command(OUTPUT copy-\${name} COMMAND cp \${name} copy-\${name} DEPENDS \${name})
     add_custom_target(both ALL SOURCES copy-\${name})`,
    {},
    { generator: 'Ninja Multi-Config', languages: 'NONE' },
  );
  succeeds(configure());
  succeeds(make('--config', 'Release'));
  expect(read('copy-Release.txt')).toBe('Release\n');
});

test('a library may have CMAKE_CFG_INTDIR in its path, and a target may lack sources in one configuration', () => {
  const { configure, make } = project(
    `foreach(name imported plain)
       set(\${name} \${CMAKE_BINARY_DIR}/\${CMAKE_CFG_INTDIR}/\${name}.a)
       add_custom_target(make_\${name} COMMAND ar rc \${\${name}} BYPRODUCTS \${\${name}})
     endforeach()
     add_library(outside STATIC IMPORTED)
     set_property(TARGET outside PROPERTY IMPORTED_LOCATION \${imported})
     add_library(rare OBJECT $<$<CONFIG:Release>:rare.c>)
     set_property(TARGET rare PROPERTY LINKER_LANGUAGE C)
     add_executable(app main.c)
     target_link_libraries(app outside \${plain} rare)`,
    { 'main.c': 'int main(void) {}', 'rare.c': '' },
    { generator: 'Ninja Multi-Config' },
  );
  succeeds(configure());
  expect(succeeds(make('--config', 'Debug')).output).not.toContain('rare.c');
  expect(succeeds(make('--config', 'Release')).output).toContain('rare.c');
});
