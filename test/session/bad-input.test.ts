// Whatever a script, pattern, presets file or cache file holds, the run ends soon, with a diagnostic at worst.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadCache } from '../../engine/cache/cache-file.ts';
import { prerequisitesOf } from '../../engine/formats/depfile.ts';
import { FatalError } from '../../engine/language/errors.ts';
import { PresetsFile } from '../../engine/presets/presets-file.ts';
import { hostIn, runScript } from '../language/in-process.ts';
import { dist, mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';

/** FUZZ_RUNS and FUZZ_SEED make it a long search. */
const sampling = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

const pieces =
  String.raw`( ) [ ] { } [[ ]] [=[ " \ \; ; $ @ < > $< # * + ? | ^ . - / : , = % _ 0 1 -1 9 0x 1e9 a A v é ~ ..`
    .split(' ')
    .concat('${', '$ENV{', ' ', '\n', '\r', '\0', '\xff', '99999999999999999999', '[z-a]', 'true', 'null');
const text = (most) => fc.array(fc.constantFrom(...pieces), { maxLength: most }).map((parts) => parts.join(''));
const bytes = (value) => value.replace('é', '\xc3\xa9');

/** Commands that change nothing but variables. Each "_" becomes any text. */
const calls =
  `math(EXPR v _) | math(EXPR v _ OUTPUT_FORMAT _) | string(REGEX MATCHALL _ v _) | string(REGEX REPLACE _ _ v _)
  string(JSON v GET _ _) | string(JSON v SET _ _ _) | string(JSON v MEMBER [=[{"a":[1]}]=] _) | string(CONFIGURE _ v)
  string(SUBSTRING _ _ _ v) | string(ASCII _ v) | string(TIMESTAMP v _) | string(GENEX_STRIP _ v) | string(FIND _ _ v _)
  string(UUID v NAMESPACE _ NAME _ TYPE MD5) | string(RANDOM LENGTH 3 ALPHABET _ RANDOM_SEED _ v) | string(MAKE_C_IDENTIFIER _ v)
  list(INSERT l _ _) | list(SUBLIST l _ _ v) | list(TRANSFORM l TOUPPER FOR _ _ _) | list(TRANSFORM l REPLACE _ _ AT _)
  list(FILTER l INCLUDE REGEX _) | list(REMOVE_AT l _) | list(SORT l COMPARE _) | cmake_path(SET v NORMALIZE _)
  cmake_path(RELATIVE_PATH l BASE_DIRECTORY _) | cmake_path(CONVERT _ TO_NATIVE_PATH_LIST v) | get_filename_component(v _ _)
  separate_arguments(v UNIX_COMMAND _) | separate_arguments(v WINDOWS_COMMAND _) | cmake_parse_arguments(_ _ _ _ _)
  cmake_minimum_required(VERSION _) | cmake_policy(VERSION _) | cmake_policy(SET _ _) | cmake_language(EVAL CODE _)
  cmake_language(EVAL CODE "if(" _ _ _ ")\\nendif()") | set(ENV{TZ} _) | set(ENV{SOURCE_DATE_EPOCH} _) | file(RELATIVE_PATH v _ _)`
    .split(/ \| |\n +/)
    .map((call) => call.replace(/^set.*/, '$&\nstring(TIMESTAMP v "%Y %Z %j %V")'));

test('no script ends in an exception', () => {
  const folder = scratch();
  const call = fc.tuple(fc.constantFrom(...calls), fc.infiniteStream(text(4))).map(([form, words]) => {
    return form.replace(/(?<=[ (])_(?=[ )])/g, () => `[======[${words.next().value}]======]`);
  });
  const script = fc.oneof(
    call,
    call,
    call,
    text(12),
    text(12).map((words) => `set(v ${words})`),
  );
  const endsWell = (lines) => {
    const { status, output } = runScript(folder, bytes(`set(l a b c)\n${lines}`));
    expect(status === 0 || output.includes('CMake Error'), output).toBe(true);
  };
  fc.assert(fc.property(script, endsWell), sampling);
});

test('a damaged presets, cache or dependency file is read, or refused with a message', () => {
  const host = hostIn(scratch());
  const presets =
    '{"version":9,"configurePresets":[{"name":"a","inherits":["b"],"cacheVariables":{"A":{"value":"1"}}}]}';
  const readers = [
    [presets, (content) => new PresetsFile('/CMakePresets.json', content)],
    ['a.o: b\\ c.h \\\n C:/d.h\n', prerequisitesOf],
    [
      '//help\nA:BOOL=ON\n"B:C":STRING=\'x \'\nA-ADVANCED:INTERNAL=1\n',
      (content) => {
        host.files.overwrite('CMakeCache.txt', content);
        loadCache(host.files, host.workingDirectory);
      },
    ],
  ];
  const endsWell = ([sound, read], at, removed, inserted) => {
    const start = at % sound.length;
    try {
      read(bytes(sound.slice(0, start) + inserted + sound.slice(start + removed)));
    } catch (error) {
      expect(error).toBeInstanceOf(FatalError);
    }
  };
  fc.assert(fc.property(fc.constantFrom(...readers), fc.nat(200), fc.nat(6), text(4), endsWell), sampling);
});

test('what is deep or backtracks ends within 20 seconds of processor time and 200 MB of heap', () => {
  const nested = (open, close) => `${open.repeat(100_000)}1${close.repeat(100_000)}`;
  const cwd = scratch({
    'deep.cmake': `if(${nested('(', ')')})
      string(JSON v ERROR_VARIABLE problem TYPE "${nested('[', ']')}")
      string(REGEX MATCH "^(a+)+$|b" found "${'a'.repeat(80)}b")
      message("\${problem} \${found}")
    endif()`,
  });
  const env = { NODE_OPTIONS: '--max-old-space-size=200' };
  const { output } = run('sh', ['-c', 'ulimit -t 20; "$0" -P deep.cmake', `${dist}/bin/mortise`], { cwd, env });
  expect(output).toBe('This JSON is nested more than 1000 deep. b\n');
});

test('a presets file may break a string over lines, but not nest without end', () => {
  const read = (vendor) => new PresetsFile('/CMakePresets.json', `{"version":6,"vendor":{"a":${vendor}}}`);
  expect(read('"two\n\tlines"').document.vendor).toEqual({ a: 'two\n\tlines' });
  expect(() => read('['.repeat(20_000) + ']'.repeat(20_000))).toThrow('nested more than 1000 deep');
});

test.each([
  ['string(RANDOM LENGTH 99999999999 v)', 'limit of 512 MiB'],
  ['set(ENV{SOURCE_DATE_EPOCH} 99999999999999999)\nstring(TIMESTAMP v)', 'must be a date'],
])('a number that is too large is refused: %s', (lines, cause) => {
  expect(runScript(scratch(), lines).output.replace(/\s+/g, ' ')).toContain(cause);
});

test('a character that cannot be seen is named', () => {
  expect(runScript(scratch(), '\xc2\xa0set(A 1)').output.replace(/\s+/g, ' ')).toContain('no-break space (U+00A0)');
});

test('a compiler that changes in every run is an error, and one that writes nothing is none', () => {
  const sample = project(
    `set(CMAKE_C_COMPILER \${CMAKE_SOURCE_DIR}/other)
    if(NOT CALM)
      add_subdirectory(sub)
    endif()`,
    { 'sub/CMakeLists.txt': 'project(sub C)', idle: '#!/bin/sh\n', other: '#!/bin/sh\n' },
  );
  for (const name of ['idle', 'other']) fs.chmodSync(`${sample.source}/${name}`, 0o755);
  succeeds(sample.configure(`-DCMAKE_C_COMPILER=${sample.source}/idle`, '-DCALM=ON'));
  expect(sample.configure('-DCALM=OFF').stderr).toContain('changes CMAKE_C_COMPILER in every run');
});

test('".." in a folder that is reached through a link means its real parent', () => {
  const root = scratch({
    'real/source/CMakeLists.txt': 'cmake_minimum_required(VERSION 4.3)\nproject(p NONE)',
    'real/work/.keep': '',
  });
  fs.symlinkSync('real/work', `${root}/link`);
  const options = { cwd: `${root}/link`, env: { PWD: `${root}/link` } };
  succeeds(mortise(['-S', '../source', '-B', '../out'], options));
  succeeds(mortise(['--build', '../out'], options));
  expect(fs.existsSync(`${root}/real/out/CMakeCache.txt`)).toBe(true);
});
