// --advise. A real configure with each offered change is the proof that it avoids the error.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { ask, askForText, stateOf } from './support.ts';

const textOf = ({ settings }) => settings.map(({ name, value }) => `${name}=${value}`).join(' ');
const namesOf = ({ locations }) => locations.map(({ name }) => name);

function failing(lists, files, options) {
  const made = project(lists, files, { languages: 'NONE', ...options });
  expect(made.configure().status).toBe(1);
  return made;
}

/** Each line of `cases` fails without ending the run, and its message lists what avoids it. */
const cases = `
include(CMakeDependentOption)
foreach(name BYSTANDER PLAIN ARGUMENT IN_MACRO SUBDIRECTORY EARLY GUARD_MACRO EITHER OTHER OUTER LISTED)
  option(\${name} "" ON)
endforeach()
foreach(name UNTAKEN SKIPPED_REST BUNDLED WRONG_WAY)
  option(\${name} "" OFF)
endforeach()
cmake_dependent_option(INNER "" ON "OUTER" OFF)
set(BACKEND curses CACHE STRING "")
set_property(CACHE BACKEND PROPERTY STRINGS curses plain gtk)
set(TLS openssl CACHE STRING "")
if(BYSTANDER)
  set(unrelated 1)
endif()

set(first \${PLAIN})
string(TOLOWER "\${first}" second)
if(second)
  message(SEND_ERROR "PLAIN=OFF")
endif()

function(need wanted)
  if(wanted)
    message(SEND_ERROR "ARGUMENT=OFF")
  endif()
endfunction()
need(OFF)
need(\${ARGUMENT})

macro(need_named name)
  if(\${name})
    message(SEND_ERROR "IN_MACRO=OFF")
  endif()
endmacro()
need_named(IN_MACRO)

if(SUBDIRECTORY)
  add_subdirectory(sub)
endif()

macro(leave_unless condition)
  if(NOT \${condition})
    return()
  endif()
endmacro()
function(guarded)
  leave_unless(GUARD_MACRO)
  message(SEND_ERROR "GUARD_MACRO=OFF")
endfunction()
guarded()

set(needed ON)
if(UNTAKEN)
  set(needed OFF)
endif()
if(needed)
  message(SEND_ERROR "UNTAKEN=ON")
endif()

function(provide result)
  if(NOT SKIPPED_REST)
    return()
  endif()
  set(\${result} ON PARENT_SCOPE)
endfunction()
provide(provided)
if(NOT provided)
  message(SEND_ERROR "SKIPPED_REST=ON")
endif()

if(BUNDLED)
  add_subdirectory(bundled)
endif()
if(NOT TARGET bundled)
  message(SEND_ERROR "BUNDLED=ON")
endif()

if(EITHER OR OTHER OR WRONG_WAY)
  message(SEND_ERROR "EITHER=OFF OTHER=OFF")
endif()

if(INNER)
  message(SEND_ERROR "INNER=OFF, OUTER=OFF")
endif()

if(NOT BACKEND STREQUAL "plain")
  message(SEND_ERROR "BACKEND=plain")
endif()

if(TLS STREQUAL "none")
else()
  message(SEND_ERROR "TLS=none")
endif()

if(LISTED)
  list(APPEND parts speech)
endif()
foreach(part IN LISTS parts)
  message(SEND_ERROR "LISTED=OFF")
endforeach()

if(NOT SAMPLE_HEADLESS AND NOT WIN32 AND NOT HAVE_SCREEN)
  message(SEND_ERROR "SAMPLE_HEADLESS=ON")
endif()
`;

test('offers just the options that avoid each error, however they reach its line', () => {
  const made = failing(cases, {
    'sub/CMakeLists.txt': 'if(NOT EARLY)\n  return()\nendif()\nmessage(SEND_ERROR "EARLY=OFF, SUBDIRECTORY=OFF")\n',
    'bundled/CMakeLists.txt': 'add_library(bundled INTERFACE)\n',
  });
  const seen = [];
  // An answer covers the first ten errors.
  for (const count of [10, 4]) {
    const before = stateOf(made.root);
    const { failures } = ask(made, '--advise');
    expect(stateOf(made.root)).toEqual(before);
    expect(failures).toHaveLength(count);
    for (const { message, changes, locations } of failures) {
      expect(changes.map(textOf).sort().join(', ')).toBe(message);
      expect(locations).toEqual([]);
    }
    seen.push(...failures.flatMap(({ changes }) => changes[0].settings));
    expect(made.configure(...seen.map(({ name, value }) => `-D${name}=${value}`)).status).toBe(count === 4 ? 0 : 1);
  }
  expect(askForText(made, '--advise').stdout).toBe('A dry run of this tree configures and generates without errors.\n');
});

test('ranks a change by what follows, and leaves out one that only fails sooner', () => {
  const made = failing(`
    option(BASE "" ON)
    option(SPEECH "Speak aloud" ON)
    option(SYSTEM_VOICE "" ON)
    option(DOWNLOAD "" OFF)
    if(SPEECH AND NOT BASE)
      message(FATAL_ERROR "Speech needs the base.")
    endif()
    if(BASE AND SPEECH)
      if(DOWNLOAD)
        execute_process(COMMAND "\${CMAKE_COMMAND}" -E touch "\${CMAKE_SOURCE_DIR}/fetched")
      elseif(NOT SYSTEM_VOICE)
        message(FATAL_ERROR "The submodule is missing.")
      else()
        find_package(Talker CONFIG REQUIRED)
      endif()
    endif()`);
  const [{ changes, site }] = ask(made, '--advise').failures;
  expect(site).toMatchObject({ line: 17, command: 'find_package' });
  expect(changes.map((change) => [textOf(change), change.outlook, change.next?.text])).toEqual([
    ['SPEECH=OFF', 'generates', undefined],
    ['SYSTEM_VOICE=OFF', 'failsElsewhere', 'The submodule is missing.'],
    ['DOWNLOAD=ON', 'unconfirmed', undefined],
  ]);
  expect(fs.existsSync(`${made.source}/fetched`)).toBe(false);
  expect(askForText(made, '--advise').stdout).toMatch(/-DSPEECH=OFF\n +Speak aloud\n[^]*-DTalker_DIR=<folder>/);
});

test('prefers two changes that get further to one that swaps a missing package for another', () => {
  const made = failing(`
    option(WINDOW "" ON)
    option(GRAPHICS "" ON)
    option(DIRECT "" OFF)
    if(WINDOW OR GRAPHICS)
      if(NOT DIRECT)
        find_package(Screen CONFIG REQUIRED)
      endif()
      find_package(Direct CONFIG REQUIRED)
    endif()
    find_package(Sound CONFIG REQUIRED)`);
  expect(ask(made, '--advise').failures[0].changes.map(textOf)).toEqual(['WINDOW=OFF GRAPHICS=OFF', 'DIRECT=ON']);
});

test('tells the rounds of a loop apart', () => {
  const made = failing(`
    option(WITH_First "" OFF)
    option(WITH_Second "" ON)
    option(WITH_Third "" ON)
    foreach(name First Second Third)
      if(NOT WITH_\${name})
        continue()
      endif()
      find_package(\${name} CONFIG REQUIRED)
    endforeach()`);
  const [{ changes }] = ask(made, '--advise').failures;
  expect(changes.map((change) => [textOf(change), change.outlook])).toEqual([['WITH_Second=OFF', 'failsElsewhere']]);
});

test('names the entries that locate what is missing, and no other search', () => {
  const made = failing(
    `list(APPEND CMAKE_MODULE_PATH "\${CMAKE_SOURCE_DIR}")
    find_program(UNRELATED_TOOL no-such-tool)
    find_package(Unrelated CONFIG QUIET)
    find_package(Elsewhere QUIET)
    find_program(SPELLER no-such-speller)
    if(NOT SPELLER)
      message(SEND_ERROR "No speller.")
    endif()
    find_package(Talker CONFIG QUIET)
    if(NOT Talker_FOUND)
      message(SEND_ERROR "No talker.")
    endif()
    message(SEND_ERROR "Pass -DVOICE_ROOT=/path/to/voices, or '-DMUTE=ON -DLEVEL:STRING=2'.\\ncc -DNOISE=1 -c a.c")
    find_package(Voice REQUIRED)`,
    {
      'FindElsewhere.cmake': 'find_program(ELSEWHERE_TOOL no-such-tool)',
      'FindVoice.cmake': `find_path(VOICE_INCLUDE_DIR no-such-voice.h)
        find_library(VOICE_LIBRARY no-such-voice)
        include(FindPackageHandleStandardArgs)
        find_package_handle_standard_args(Voice REQUIRED_VARS VOICE_LIBRARY VOICE_INCLUDE_DIR)`,
    },
  );
  const { failures } = ask(made, '--advise');
  expect(failures.map((failure) => namesOf(failure).sort())).toEqual([
    ['CMAKE_PREFIX_PATH', 'SPELLER'],
    ['CMAKE_PREFIX_PATH', 'Talker_DIR'],
    ['VOICE_ROOT'],
    ['CMAKE_PREFIX_PATH', 'VOICE_INCLUDE_DIR', 'VOICE_LIBRARY'],
  ]);
  // What the message suggests does not help.
  expect(failures[2].changes).toEqual([]);
});

test('follows an error of the generate step, and content that could not be fetched', () => {
  const linked = failing(`
    option(SPEECH "" ON)
    option(DOCS "" ON)
    find_package(Talker CONFIG QUIET)
    if(DOCS)
      add_custom_target(docs)
    endif()
    if(SPEECH)
      add_custom_target(speak COMMAND $<TARGET_FILE:Talker::say>)
    endif()`);
  const [failure] = ask(linked, '--advise').failures;
  expect(failure.changes.map(textOf)).toEqual(['SPEECH=OFF']);
  expect(namesOf(failure)).toEqual(['Talker_DIR', 'CMAKE_PREFIX_PATH']);

  const downloading = failing(`
    option(MODELS "" ON)
    if(MODELS)
      file(DOWNLOAD "file://\${CMAKE_SOURCE_DIR}/absent.bin" "\${CMAKE_BINARY_DIR}/model" EXPECTED_MD5 ${'0'.repeat(32)})
    endif()`);
  expect(ask(downloading, '--advise').failures[0].changes.map(textOf)).toEqual(['MODELS=OFF']);

  const lists = `
    option(TESTS "" ON)
    if(TESTS)
      include(FetchContent)
      FetchContent_Declare(checker URL "file://\${CMAKE_SOURCE_DIR}/absent.zip")
      FetchContent_MakeAvailable(checker)
      checker_add_tests()
    endif()`;
  // The older version fetches in a build of its own, which a dry run leaves out.
  for (const version of ['3.25', '4.3']) {
    const { failures } = ask(failing(lists, {}, { version }), '--advise');
    expect(failures.map(({ changes }) => changes.map(textOf))).toEqual([['TESTS=OFF']]);
    expect(namesOf(failures[0])).toEqual(['FETCHCONTENT_SOURCE_DIR_CHECKER']);
  }
});

test('has a way out of an old version, a missing compiler, another generator and a moved tree', () => {
  const old = failing('', {}, { version: '2.8' });
  expect(ask(old, '--advise').failures[0].changes).toMatchObject([
    { settings: [{ name: 'CMAKE_POLICY_VERSION_MINIMUM', value: '3.5' }], outlook: 'generates' },
  ]);
  expect(old.configure().stderr).toContain('-DCMAKE_POLICY_VERSION_MINIMUM=3.5');
  succeeds(old.configure('-DCMAKE_POLICY_VERSION_MINIMUM=3.5'));

  expect(ask(old, '--advise', '-G', 'Unix Makefiles').failures).toMatchObject([
    { remedy: { kind: 'startAfresh', generator: 'Unix Makefiles' } },
  ]);
  fs.renameSync(old.build, `${old.build}-moved`);
  expect(mortise(['-B', `${old.build}-moved`, '--advise']).stdout).toMatch(/moved or copied[^]*pass --keep-choices/);

  const compiled = project('');
  expect(compiled.configure('-DCMAKE_C_COMPILER=/no/such/cc').status).toBe(1);
  expect(askForText(compiled, '--advise').stdout).toContain('-DCMAKE_C_COMPILER=<file>');
});

const takenBack = ({ changes }) =>
  changes.map(({ settings }) =>
    settings
      .filter((each) => each.isTakenBack)
      .map(({ name }) => name)
      .join(' '),
  );

test("blames the user's own values, and no others", () => {
  const flags = project('');
  expect(flags.configure('-DCMAKE_C_FLAGS=-fnope', '-DCMAKE_EXE_LINKER_FLAGS=-lnope', '-DMINE=1').status).toBe(1);
  expect(takenBack(ask(flags, '--advise').failures[0])).toEqual(['CMAKE_C_FLAGS CMAKE_EXE_LINKER_FLAGS']);
  expect(flags.configure('-UCMAKE_C_FLAGS', '-UCMAKE_EXE_LINKER_FLAGS', '-DCMAKE_C_STANDARD=18').status).toBe(1);
  expect(takenBack(ask(flags, '--advise').failures[0])).toEqual(['CMAKE_C_STANDARD']);
  succeeds(flags.configure('-UCMAKE_C_STANDARD'));

  // The tree's findings still include the file that has gone.
  const crossed = project('', { 'cross.cmake': '' }, { languages: 'NONE' });
  succeeds(crossed.configure('--toolchain', `${crossed.source}/cross.cmake`));
  fs.rmSync(`${crossed.source}/cross.cmake`);
  const before = stateOf(crossed.root);
  const { stdout } = askForText(crossed, '--advise');
  expect(stateOf(crossed.root)).toEqual(before);
  expect(stdout).toMatch(/--keep-choices -UCMAKE_TOOLCHAIN_FILE\n[^]*--keep-choices -DCMAKE_TOOLCHAIN_FILE=<file>/);
  succeeds(crossed.configure('--keep-choices', '-UCMAKE_TOOLCHAIN_FILE'));
});

test('follows paths, lists and patterns in conditions, and offers a suggestion once, if it helps', () => {
  const made = failing(`
    set(SDK "" CACHE PATH "")
    set(KEY "/no/key" CACHE FILEPATH "")
    set(SOUND "\${CMAKE_SOURCE_DIR}" CACHE PATH "")
    set(PARTS "core;net;gui" CACHE STRING "")
    set(BACKENDS "a;b;c;d;e;f;g;vk" CACHE STRING "")
    set(MODE odd CACHE STRING "")
    set(header "\${SDK}/sdk.h")
    if(NOT EXISTS "\${header}" OR NOT EXISTS "\${SOUND}")
      message(SEND_ERROR "sdk")
    endif()
    if(NOT EXISTS "\${KEY}")
      message(SEND_ERROR "key")
    endif()
    if("net" IN_LIST PARTS)
      message(SEND_ERROR "net")
    endif()
    foreach(backend IN LISTS BACKENDS)
      if(backend STREQUAL vk)
        message(SEND_ERROR "vk")
      endif()
    endforeach()
    set(modes fast small)
    if(NOT MODE IN_LIST modes)
      message(SEND_ERROR "mode")
    endif()
    if(NOT CMAKE_BUILD_TYPE MATCHES "^(Debug|Release)$")
      message(SEND_ERROR "type")
    endif()
    if(NOT SKIP_DOCS AND NOT RISKY AND NOT (MUTE AND LEVEL))
      message(SEND_ERROR "Pass -DSKIP_DOCS=1, or -DMUTE=ON -DLEVEL=2, or -DIDLE=ON. Do not use -DRISKY=ON.")
    endif()`);
  const { failures } = ask(made, '--advise');
  expect(failures.map((failure) => [...failure.changes.map(textOf), ...namesOf(failure)])).toEqual([
    ['SDK'],
    ['KEY'],
    ['PARTS=core;gui'],
    ['BACKENDS=a;b;c;d;e;f;g'],
    ['MODE=fast', 'MODE=small'],
    ['CMAKE_BUILD_TYPE=Debug', 'CMAKE_BUILD_TYPE=Release'],
    ['SKIP_DOCS=1', 'MUTE=ON LEVEL=2'],
  ]);
  expect(failures.slice(0, 2).map(({ locations }) => locations[0].kind)).toEqual(['folder', 'file']);
});

test('has a way out of a build among the sources, and of sources that have moved', () => {
  const lists = `
    if(CMAKE_SOURCE_DIR STREQUAL CMAKE_BINARY_DIR)
      message(FATAL_ERROR "Not here")
    endif()`;
  const { source } = project(lists, {}, { languages: 'NONE' });
  expect(mortise(['-S', source, '-B', source]).status).toBe(1);
  expect(mortise(['-B', source, '--advise']).stdout).toContain(`mortise -S ${source} -B ${source}/build`);
  succeeds(mortise(['-S', source, '-B', `${source}/build`]));

  fs.renameSync(source, `${source}-moved`);
  const build = `${source}-moved/build`;
  expect(mortise(['-B', build, '--advise']).stdout).toMatch(/-moved\n[^]*pass --keep-choices/);
  succeeds(mortise(['-B', build, '--keep-choices']));
});

test.each([
  ['Ninja', 1],
  ['Unix Makefiles', 0],
])('reports that the build tool of %s has gone', (generator, status) => {
  const { source, build, root } = project('', {}, { languages: 'NONE' });
  const configured = mortise(['-S', source, '-B', build, '-G', generator, `-DCMAKE_MAKE_PROGRAM=${root}/gone`]);
  expect(configured.status).toBe(status);
  const built = mortise(['--build', build]);
  expect(built.status).toBe(1);
  for (const text of [configured.stderr, built.stderr, mortise(['-B', build, '--advise']).stdout])
    expect(text).toMatch(/does not exist[^]*-UCMAKE_MAKE_PROGRAM/);
  succeeds(mortise(['-B', build, '-UCMAKE_MAKE_PROGRAM']));
  succeeds(mortise(['--build', build]));
});

test("empties a preset's bad value, which would come back if it were removed", () => {
  const configurePresets = [
    { name: 'p', binaryDir: '${sourceDir}/out', cacheVariables: { CMAKE_PROJECT_INCLUDE: '/no/file' } },
  ];
  const { source } = project(
    '',
    { 'CMakePresets.json': JSON.stringify({ version: 3, configurePresets }) },
    { languages: 'NONE' },
  );
  expect(mortise(['-S', source, '--preset', 'p']).status).toBe(1);
  expect(mortise(['-B', `${source}/out`, '--advise']).stdout).toMatch(
    /-DCMAKE_PROJECT_INCLUDE='?\n.*overrides the preset/,
  );
  succeeds(mortise(['-S', source, '--preset', 'p', '-DCMAKE_PROJECT_INCLUDE=']));
});
