// Every generator expression gives the value that CMake gives, and fails where CMake's does.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expressions } from '../../engine/genex/expressions/index.ts';
import { diagnosticsIn, withBoth } from '../support/both.ts';
import { toolCommands } from '../support/commands.ts';
import { writeToolchain } from '../support/platforms.ts';
import { dist } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { inProperties, onFiles, onTargets, onValues } from './samples.ts';

const targets = fs.readFileSync(new URL('targets.cmake', import.meta.url), 'utf8');
const sources = { 'a.c': '', 'b.cpp': '', 'a.h': '' };
const env = { SOURCE_DATE_EPOCH: '1700000000' };

/** Where Mortise follows the manual and CMake does not. */
const keptDifferences = [
  // CMake does not know these at all.
  /^\$<ISPC_COMPILER_/,
  // CMake refuses a static library here and takes a program, unlike in the rest of the family.
  /^\$<TARGET_LINKER_LIBRARY_FILE_SUFFIX:(?:archive|exporter)>/,
  // CMake gives the file of an imported library or program as its objects.
  /^\$<TARGET_OBJECTS:Their::(?:shared|program)>/,
  // CMake reads a number up to the first other character, and silently drops the rest.
  /^\$<STRING:ASCII,65[;x]/,
  // CMake takes the text to find for a second option, and then finds the empty text.
  /^\$<STRING:FIND,\w*,FROM:\w+,FROM:END>/,
  // Both refuse this, but CMake does not say where the expression is.
  /^\$<TARGET_PROPERTY:program,LOCATION/,
];

/** A project whose line N + 1 of samples.cmake is `commands[N]`. Without a platform it has no language and no target. */
function projectOf(commands, platform, languages = 'C') {
  const files = { ...sources, 'samples.cmake': commands.join('\n') };
  const lists = `${platform ? targets : ''}include(samples.cmake)`;
  const { root, source, build } = project(lists, files, { languages: platform ? languages : 'NONE' });
  const definitions = { CMAKE_BUILD_TYPE: 'Debug' };
  if (platform) definitions.CMAKE_TOOLCHAIN_FILE = writeToolchain(root, platform);
  return { source, build, definitions, env };
}

/** For CMake and for Mortise, the value of each sample, or "(error)". */
function evaluate(samples, platform, options = '') {
  const commands = samples.map((text, index) => `file(GENERATE OUTPUT out/${index} CONTENT [=[${text}]=] ${options})`);
  const trial = projectOf(commands, platform);
  return withBoth(trial.build, ({ configure }) => {
    const diagnostics = new Set(diagnosticsIn(configure(trial).output));
    return samples.map((text, index) => {
      if (diagnostics.has(`CMake Error at samples.cmake:${index + 1} (file)`)) return '(error)';
      expect(fs.existsSync(`${trial.build}/out/${index}`), `The run ended at ${text}`).toBe(true);
      const value = fs.readFileSync(`${trial.build}/out/${index}`, 'latin1');
      return value.replaceAll(trial.build, '<build>').replaceAll('.dir/./', '.dir/');
    });
  });
}

function expectValuesOfCMake(samples, platform, options) {
  const [expected, actual] = evaluate(samples, platform, options);
  const differences = samples
    .map((text, index) => ({ text, theirs: expected[index], ours: actual[index] }))
    .filter(({ text, theirs, ours }) => theirs !== ours && !keptDifferences.some((pattern) => pattern.test(text)))
    .map(({ text, theirs, ours }) => `${text}  CMake: "${theirs}"  Mortise: "${ours}"`);
  expect(differences.length, `\n${differences.join('\n')}\n`).toBe(0);
  expect(expected.filter((value) => value !== '(error)').length).toBeGreaterThan(samples.length / 10);
}

test('expressions on strings, lists and paths', () => expectValuesOfCMake(onValues));

test.each(['linux', 'macos', 'msvc', 'mingw'])('the files of each kind of target, for %s', (platform) =>
  expectValuesOfCMake(onFiles, platform),
);

test('without tapi, a library for macOS has no text stub', () => {
  const commands = [
    'set(CMAKE_TAPI CMAKE_TAPI-NOTFOUND)',
    'file(GENERATE OUTPUT out CONTENT $<TARGET_LINKER_FILE_NAME:versioned>)',
  ];
  const trial = projectOf(commands, 'macos');
  const names = withBoth(
    trial.build,
    ({ configure }) => configure(trial).succeeded && fs.readFileSync(`${trial.build}/out`, 'utf8'),
  );
  expect(names).toEqual(['myother_d.dylib', 'myother_d.dylib']);
});

test.each(['', 'TARGET program'])('questions about compilers, targets and sources, with "%s"', (options) =>
  expectValuesOfCMake(onTargets, 'linux', options),
);

test("expressions in a target's own settings and in its usage requirements", () => {
  const commands = Object.entries(inProperties).flatMap(([property, samples]) =>
    samples.flatMap((text, index) => {
      const name = `${property}_${index}`;
      return [
        `add_executable(own_${name} a.c b.cpp)`,
        `set_property(TARGET own_${name} PROPERTY ${property} [=[${text}]=])`,
        `add_library(used_${name} INTERFACE)`,
        `set_property(TARGET used_${name} PROPERTY INTERFACE_${property} [=[${text}]=])`,
        `add_executable(user_${name} a.c)`,
        `target_link_libraries(user_${name} PRIVATE used_${name})`,
      ];
    }),
  );
  const trial = projectOf(commands, 'linux', 'C CXX');
  const [expected, actual] = withBoth(trial.build, ({ configure }) => {
    const { succeeded, output } = configure(trial);
    expect(succeeded, output).toBe(true);
    // To end a feature and start it again at once changes nothing.
    const pause = ' -Wl,--pop-state -Wl,--push-state,--whole-archive';
    return [...diagnosticsIn(output), ...toolCommands(trial.build).map((line) => line.replaceAll(pause, ''))];
  });
  expect(actual).toEqual(expected);
});

test('no expression or operation of the manual or of our table is without a sample', () => {
  const manual = fs.readFileSync(`${dist}/share/cmake-4.3/Help/manual/cmake-generator-expressions.7.rst`, 'utf8');
  const namesIn = (text) => text.match(/(?<=\$<)(?:(?:LIST|PATH|STRING):\w+|[A-Z01][\w-]*)(?=[:,[>])/g);
  const documented = namesIn(manual.match(/^(?:\.\. genex:: | +(?=\$<PATH:)).*/gm).join('\n'));
  const samples = [onValues, onFiles, onTargets, ...Object.values(inProperties)].flat();
  const used = new Set(namesIn(samples.join('\n')));
  expect(documented.length).toBeGreaterThan(200);
  const wanted = [...documented, ...Object.keys(expressions)];
  expect(wanted.filter((name) => !used.has(name))).toEqual([]);
});
