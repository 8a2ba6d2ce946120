// The instrumentation API. What is recorded must be what CMake records.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dist, mortise, referenceProgram, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { writeFiles } from '../support/scratch.ts';

const FOLDER = '.cmake/instrumentation/v1';
const lists = `
  cmake_instrumentation(API_VERSION 1 DATA_VERSION 1 HOOKS postCTest OPTIONS trace staticSystemInformation dynamicSystemInformation
    CALLBACK \${CMAKE_COMMAND} -P \${CMAKE_SOURCE_DIR}/keep.cmake
    CUSTOM_CONTENT words LIST "a;ü" CUSTOM_CONTENT flag BOOL OFF CUSTOM_CONTENT number JSON 2.5)
  add_executable(app main.c)
  set_property(TARGET app PROPERTY LABELS quick)
  add_custom_command(OUTPUT made COMMAND \${CMAKE_COMMAND} -E echo text > made VERBATIM)
  add_custom_target(make_it ALL DEPENDS made)
  install(TARGETS app)
  enable_testing()
  add_test(NAME runs COMMAND app)`;
const files = {
  'main.c': 'int main(void) { return 0; }',
  'keep.cmake':
    'file(READ "${CMAKE_ARGV3}" index)\nstring(JSON data GET "${index}" dataDir)\nfile(COPY "${data}/" DESTINATION "${data}/../kept")',
};

function collected(source, build, generator, cmake, ctest) {
  succeeds(run(cmake, ['-S', source, '-B', build, '-G', generator, '-DCMAKE_BUILD_TYPE=Debug']));
  succeeds(run(cmake, ['--build', build]));
  succeeds(run(cmake, ['--install', build, '--prefix', `${build}/stage`]));
  succeeds(run(ctest, ['--test-dir', build]));
  const kept = `${build}/${FOLDER}/kept`;
  const read = (name) => JSON.parse(fs.readFileSync(`${kept}/${name}`, 'utf8'));
  const index = read(`index/${fs.readdirSync(`${kept}/index`)[0]}`);
  const snippets = index.snippets.map(read).sort((a, b) => a.role.localeCompare(b.role));
  return {
    hook: index.hook,
    facts: Object.keys(index.staticSystemInformation).sort(),
    snippets: snippets.map(({ role, result, target, language, testName, source, dynamicSystemInformation }) => ({
      role,
      result,
      target,
      language,
      testName,
      source,
      load: Object.keys(dynamicSystemInformation).sort(),
    })),
    content: read(snippets[0].cmakeContent),
    events: read(index.trace)
      .map(({ cat }) => cat)
      .sort(),
    made: fs.readFileSync(`${build}/made`, 'utf8'),
    left: fs.readdirSync(`${build}/${FOLDER}/data`).filter((name) => name.endsWith('.json')),
  };
}

test.each(['Ninja', 'Unix Makefiles'])('a callback gets every step under %s', (generator) => {
  const { root, source } = project(lists, files, { folder: 'with space' });
  const expected = collected(source, `${root}/theirs`, generator, referenceProgram(), referenceProgram('ctest'));
  const actual = collected(source, `${root}/ours`, generator, `${dist}/bin/mortise`, `${dist}/bin/mortise-test`);
  expect(actual).toEqual(expected);
  expect(actual.events).toEqual([
    'cmakeBuild',
    'cmakeInstall',
    'compile',
    'configure',
    'ctest',
    'custom',
    'generate',
    'link',
    'test',
  ]);
});

test('a query file is read as people save it, and a faulty one is named', () => {
  const sample = project('', {}, { languages: 'NONE' });
  const configureWith = (query) => {
    writeFiles(sample.build, { [`${FOLDER}/query/mine.json`]: query });
    return sample.configure();
  };
  expect(
    configureWith('\ufeff{\r\n"version": 1, "hooks": ["postGenerate"], "callbacks": ["echo got"]\r\n}').stdout,
  ).toMatch(/got .*index-.*\.json/);
  expect(run(`${dist}/bin/mortise-test`, ['--collect-instrumentation', sample.build]).stdout).toContain('got ');
  expect(succeeds(configureWith('{"version": 1, "hooks": ["postBuild"]}')).stderr).toContain('hook postBuild');
  for (const [query, cause] of [
    ['{}', '"version" is 1'],
    ['{"version": 1, "hooks": ["later"]}', 'no hook "later"'],
    ['{"version": 1, "callbacks": "echo"}', 'list of strings'],
  ]) {
    const { status, stderr } = configureWith(query);
    expect([status, stderr.replace(/\s+/g, ' ')]).toEqual([
      1,
      expect.stringMatching(new RegExp(`mine.json .*${cause}`)),
    ]);
  }
});

test('asking why runs no callback, and a project that drops the command is no longer recorded', () => {
  const sample = project(
    'cmake_instrumentation(API_VERSION 1 DATA_VERSION 1 HOOKS postGenerate CALLBACK echo got)\nadd_executable(app main.c)',
    files,
  );
  expect(succeeds(sample.configure()).stdout).toContain('got ');
  expect(succeeds(mortise(['-B', sample.build, '--what-if', '-DOTHER=1'])).output).not.toMatch(/got|echo/);
  sample.write({
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 4.3)\nproject(sample C)\nadd_executable(app main.c)',
  });
  expect(succeeds(sample.configure()).stdout).not.toContain('got ');
  expect(sample.read('build.ninja')).not.toContain('-E instrument');
});
