import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { ask, askForText, stateOf } from './support.ts';

const history = ({ variable }) => variable.events.map(({ action, value, site }) => `${action} ${value} ${site?.line}`);
const warnings = (answer) => answer.warnings.map(({ text }) => text).join('\n');

test('tells who set a value, and each write and read in order', () => {
  const made = project(
    `option(FAST "Go fast." OFF)
    if(FAST)
      set(MODE quick)
    endif()
    string(APPEND MODE "er")
    set(HIDDEN cached CACHE STRING "")
    set(HIDDEN normal)
    message(STATUS "\${HIDDEN} \${MODE} $CACHE{GREETING}")
    set(FORCED mine CACHE STRING "" FORCE)
    option(UNREAD "" ON)
    execute_process(COMMAND sh -c "echo >>ran; printf 7" WORKING_DIRECTORY \${CMAKE_SOURCE_DIR} OUTPUT_VARIABLE ANSWER)`,
    {
      'CMakePresets.json': JSON.stringify({
        version: 3,
        configurePresets: [{ name: 'p', binaryDir: '../build', cacheVariables: { GREETING: 'grüß' } }],
      }),
    },
    { languages: 'NONE' },
  );
  expect(askForText(made, '--why', 'FAST').stderr).toMatch(/not been configured yet[^]*mortise -S/);
  expect(fs.existsSync(made.build)).toBe(false);
  succeeds(made.configure('--preset', 'p', '-DFAST=ON', '-DFORCED=yours'));
  const before = stateOf(made.root);

  const fast = ask(made, '--why', 'FAST');
  expect(fast.variable.entry).toMatchObject({
    setBy: 'commandLine',
    defaultValue: 'OFF',
    declaredAt: { line: 3, lines: ['option(FAST "Go fast." OFF)'] },
  });
  expect(history(fast)).toEqual(['declare ON 3', 'read ON 4']);
  expect(fast.warnings).toEqual([]);
  expect(history(ask(made, '--why', 'MODE'))).toEqual([
    'set quick 5',
    'read quick 7',
    'set quicker 7',
    'read quicker 10',
  ]);
  expect(ask(made, '--why', 'HIDDEN').warnings).toMatchObject([
    { text: expect.stringMatching(/hides the cache/), site: { line: 9 } },
  ]);
  expect(ask(made, '--why', 'GREETING')).toMatchObject({
    variable: { value: 'grüß', entry: { setBy: 'preset' } },
    warnings: [],
  });
  const forced = ask(made, '--why', 'FORCED');
  expect(forced.variable.entry.setBy).toBe('force');
  expect(warnings(forced)).toContain('"yours" was given, but is overwritten');
  expect(askForText(made, '--why', 'UNREAD').stdout).toMatch(
    /as its default[^]*CMakeLists.txt:12[^]*Nothing reads UNREAD/,
  );
  expect(ask(made, '--why', 'ANSWER').variable.value).toBe('7');
  expect(askForText(made, '--why', 'HIDEN')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Nearest:\n {2}HIDDEN/),
  });
  expect(askForText(made, '--why', 'FAST', '-DFAST=OFF').stderr).toContain('use --what-if');
  expect(stateOf(made.root)).toEqual(before);
});

test('follows flags along links, lists the graph, steps through expressions and reads the last build', () => {
  const made = project(
    `add_library(base INTERFACE)
    target_compile_definitions(base INTERFACE FROM_BASE=1)
    add_library(hidden STATIC a.c)
    add_library(core STATIC a.c)
    add_library(ns::core ALIAS core)
    target_link_libraries(core PUBLIC base PRIVATE hidden)
    target_include_directories(core PUBLIC inc)
    add_executable(app main.c)
    target_link_libraries(app PRIVATE ns::core)
    set_property(TARGET app PROPERTY C_STANDARD 99)
    string(APPEND CMAKE_C_FLAGS " -Wundef -O1")
    string(APPEND CMAKE_C_FLAGS " -g")`,
    { 'a.c': 'int a;', 'main.c': 'int main(void) { return 0; }', 'inc/a.h': '' },
  );
  const trace = `${made.root}/trace.json`;
  succeeds(made.configure('-DCMAKE_C_FLAGS=-Wall', '--profiling-format=google-trace', `--profiling-output=${trace}`));
  const events = JSON.parse(fs.readFileSync(trace, 'utf8'));
  expect(events.filter(({ ph }) => ph === 'B').length).toBe(events.length / 2);
  expect(events.map(({ ts }) => ts)).toEqual(events.map(({ ts }) => ts).sort((a, b) => a - b));
  expect(events.find(({ name }) => name === 'add_executable').args).toEqual({
    functionArgs: 'app main.c',
    location: `${made.source}/CMakeLists.txt:10`,
  });

  const flags = Object.fromEntries(ask(made, '--why', 'app:').flags.map((flag) => [flag.text, flag]));
  const toCore = { from: 'app', to: 'core', kind: 'private', site: { line: 11 } };
  expect(flags['-DFROM_BASE=1']).toMatchObject({
    site: { line: 4 },
    chain: [toCore, { to: 'base', kind: 'public', site: { line: 8 } }],
  });
  expect(flags[`-I${made.source}/inc`]).toMatchObject({ site: { line: 9 }, chain: [toCore] });
  expect(flags['libhidden.a']).toMatchObject({ kind: 'library', site: { line: 8 }, chain: [toCore] });
  expect(flags['-Wall']).toEqual({ kind: 'option', text: '-Wall', setting: 'CMAKE_C_FLAGS', chain: [] });
  expect(flags['-O1']).toMatchObject({ setting: 'CMAKE_C_FLAGS', site: { line: 13 } });
  expect(flags['-std=gnu99']).toMatchObject({ setting: 'C_STANDARD', site: { line: 12 } });
  expect(askForText(made, '--why', 'ns::core:BASE').stdout).toContain('core links base (public) at CMakeLists.txt:8');
  expect(ask(made, '--why', 'app:FROM_BSAE').nearest).toEqual(['app:FROM_BASE']);
  expect(ask(made, '--target-graph').links.map((link) => Object.values(link).join(' '))).toEqual([
    'core base public',
    'core hidden private',
    'app core private',
  ]);

  const text = '$<IF:$<BOOL:$<TARGET_PROPERTY:C_STANDARD>>,$<CONFIG>,$<NOPE>>';
  const evaluated = ask(made, '--evaluate', text, '--for-target', 'app', '--for-config', 'Debug');
  expect(evaluated.value).toBe('Debug');
  expect(evaluated.steps.map(({ reduced, value }) => `${reduced} ${value}`)).toEqual([
    '$<TARGET_PROPERTY:C_STANDARD> 99',
    '$<BOOL:99> 1',
    '$<CONFIG> Debug',
    '$<NOPE> undefined',
    '$<IF:1,Debug,$<NOPE>> Debug',
  ]);
  expect(ask(made, '--evaluate', '$<NOPE>').error).toContain('no generator expression named "NOPE"');

  succeeds(made.make());
  expect(ask(made, '--build-timeline').spans.filter(({ kind }) => kind === 'compile')).toHaveLength(3);
  made.write({ 'main.c': 'int main(void) { return 1; }' });
  succeeds(made.configure());
  succeeds(made.make());
  expect(ask(made, '--build-timeline').spans).toMatchObject([
    { name: 'CMakeFiles/app.dir/main.c.o', kind: 'compile' },
    { name: 'app', kind: 'link' },
  ]);
});

test('tells where searches looked, why they turned candidates down, and what is wrong with a library', () => {
  const elfFor = (machine) => Buffer.from(`\x7fELF\x02\x01${'\0'.repeat(12)}${machine}\0`, 'latin1');
  const member = (name, size) => `${name.padEnd(48)}${String(size).padEnd(10)}\`\n`;
  const made = project(
    `set(CMAKE_SYSTEM_PROCESSOR x86_64)
    set(CMAKE_MODULE_PATH \${CMAKE_SOURCE_DIR})
    foreach(name empty script foreign archive dangling gone)
      find_library(\${name}_LIB \${name} PATHS \${CMAKE_SOURCE_DIR}/none \${CMAKE_SOURCE_DIR}/lib NO_DEFAULT_PATH)
    endforeach()
    find_package(Old 2 QUIET CONFIG PATHS \${CMAKE_SOURCE_DIR}/old NO_DEFAULT_PATH)
    find_package(Mine)`,
    {
      'lib/libempty.so': '',
      'lib/libscript.so': 'GROUP ( libc.so.6 )',
      'lib/libgone.so': 'GROUP ( libc.so.6 )',
      'lib/libforeign.so': elfFor('\xb7'),
      'lib/libarchive.a': Buffer.concat([
        Buffer.from(`!<arch>\n${member('/', 1)}x\n${member('a.o/', 20)}`),
        elfFor('\xf3'),
      ]),
      'old/OldConfig.cmake': '',
      'old/OldConfigVersion.cmake': 'set(PACKAGE_VERSION 1.5)',
      'FindMine.cmake': 'find_path(Mine_INCLUDE_DIR no/such.h NO_DEFAULT_PATH PATHS /nowhere)',
    },
    { languages: 'NONE' },
  );
  const lib = `${made.source}/lib`;
  fs.symlinkSync('libdangling.so.1', `${lib}/libdangling.so`);
  succeeds(mortise(made.configureArguments));
  fs.rmSync(`${lib}/libgone.so`);
  fs.symlinkSync('away', `${lib}/libgone.so`);
  const why = (name) => ask(made, '--why', name);

  expect(why('script_LIB')).toMatchObject({
    variable: { entry: { setBy: 'search' } },
    searches: [{ places: [`${made.source}/none`, lib], found: `${lib}/libscript.so` }],
    warnings: [],
  });
  expect(warnings(why('empty_LIB'))).toContain('libempty.so is empty');
  expect(warnings(why('foreign_LIB'))).toContain('another architecture: 64-bit Arm');
  expect(warnings(why('archive_LIB'))).toContain('another architecture: 64-bit RISC-V');
  expect(warnings(why('gone_LIB'))).toMatch(/is a dangling link to away[^]*A new search finds nothing/);
  expect(askForText(made, '--why', 'dangling_LIB').stdout).toContain(
    'libdangling.so: a dangling link to libdangling.so.1',
  );
  expect(askForText(made, '--why', 'Old').stdout).toContain('OldConfig.cmake: does not suit: version 1.5');
  expect(why('Mine').searches.map(({ subject }) => subject)).toEqual(['Mine', 'Mine_INCLUDE_DIR']);
});
