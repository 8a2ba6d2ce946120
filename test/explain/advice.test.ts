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
  expect(failures[2].changes.map((change) => [textOf(change), change.isSuggested, change.outlook])).toEqual([
    ['MUTE=ON LEVEL=2', true, 'fails'],
  ]);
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
