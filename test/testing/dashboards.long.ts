// The rest of what dashboard scripts do, against ctest: updates, launchers, subprojects, attachments and uploads.
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { outlines, programs, runAsync, serve, startServer } from './dashboard-support.ts';
import { testProgram, tree, verdictLines } from './support.ts';

const preamble = `
  set(CTEST_SOURCE_DIRECTORY \${CTEST_SCRIPT_DIRECTORY}/source)
  set(CTEST_BINARY_DIRECTORY \${CTEST_SCRIPT_DIRECTORY}/build)
  set(CTEST_CMAKE_GENERATOR Ninja)
  set(CTEST_SITE here)
  set(CTEST_BUILD_NAME mine)
  ctest_start(Experimental)`;

/** Returns what `attempt` gives for Mortise, which has to be what it gives for ctest. */
async function agreed(attempt) {
  const [expected, actual] = await Promise.all(programs.map(attempt));
  expect(actual).toEqual(expected);
  return actual;
}

const said = ({ stderr }) => stderr.match(/^<.*>$/gm);

function git(cwd, ...args) {
  const identity = ['-c', 'user.name=Zoë', '-c', 'user.email=z@example.org'];
  return succeeds(run('git', [...identity, ...args], { cwd })).stdout.trim();
}

/** A repository of three commits, and a way to clone it as it was after the first. */
function history() {
  const origin = scratch({ old: '1', 'in here/é': '1', kept: '1' });
  git(origin, 'init');
  for (const change of [{}, { 'in here/é': '2' }, { 'in here/é': '3', new: '1' }]) {
    for (const [name, content] of Object.entries(change)) fs.writeFileSync(`${origin}/${name}`, content);
    git(origin, 'add', '.');
    git(origin, 'commit', '-m', 'A <change>\n\nIts reason');
  }
  return (files) => {
    const folder = scratch(files);
    git(folder, 'clone', origin, 'source');
    git(`${folder}/source`, 'reset', '--hard', 'HEAD~2');
    return folder;
  };
}

test('ctest_update() follows the branch, and lists each file with its last commit', async () => {
  const clone = history();
  const script = `${preamble}
    set(CTEST_GIT_COMMAND git)
    set(CTEST_UPDATE_VERSION_ONLY ON)
    ctest_update(RETURN_VALUE looked)
    set(CTEST_UPDATE_VERSION_ONLY OFF)
    ctest_update(RETURN_VALUE updated)
    ctest_submit(PARTS Update SUBMIT_URL \${URL})
    ctest_update(RETURN_VALUE again)
    set(CTEST_GIT_UPDATE_OPTIONS no-such-remote)
    ctest_update(RETURN_VALUE failed CAPTURE_CMAKE_ERROR captured)
    message("<\${looked} \${updated} \${again} \${failed}>")`;
  const outcome = await agreed(async (ctest) => {
    const { files, url } = await startServer();
    const folder = clone({ 'ci.cmake': script });
    const result = await runAsync(ctest, ['-S', 'ci.cmake', '-D', `URL=${url}`], folder);
    return [result.status, said(result), fs.readFileSync(`${folder}/source/in here/é`, 'utf8'), outlines(files)];
  });
  expect(outcome.slice(0, 3)).toEqual([0, ['<0 2 0 -1>'], '3']);
});

test('-D Continuous goes on only when there are changes', async () => {
  const folder = history()({ 'build/CTestTestfile.cmake': 'add_test(t true)' });
  const { files, url } = await startServer();
  const settings = `SourceDirectory: ${folder}/source\nConfigureCommand: true\nMakeCommand: true\nSubmitURL: ${url}\n`;
  fs.writeFileSync(`${folder}/build/DartConfiguration.tcl`, settings);
  const continuous = () => runAsync(testProgram, ['-D', 'Continuous'], `${folder}/build`);
  expect(await continuous()).toMatchObject({ status: 0, stdout: expect.stringContaining('100% tests passed') });
  expect(Object.keys(files)).toEqual(['Update.xml', 'Configure.xml', 'Build.xml', 'Test.xml', 'Done.xml']);
  expect(await continuous()).toMatchObject({ status: 0, stdout: expect.not.stringContaining('Configure') });
});

test('launchers, labels, measurements, notes and uploads reach the server', async () => {
  const sources = {
    'source/CMakeLists.txt': `
      cmake_minimum_required(VERSION 3.20)
      project(p C)
      include(CTest)
      set_directory_properties(PROPERTIES LABELS all)
      add_compile_options(--coverage)
      add_link_options(--coverage)
      foreach(name good other bad)
        add_executable(\${name} \${name}.c)
        set_property(TARGET \${name} PROPERTY LABELS \${name})
        add_test(\${name} \${name})
      endforeach()
      set_property(SOURCE good.c PROPERTY LABELS own)
      add_test(NAME talks COMMAND cat \${PROJECT_SOURCE_DIR}/said.txt)
      set_tests_properties(talks PROPERTIES
        MEASUREMENT k=v ATTACHED_FILES \${PROJECT_SOURCE_DIR}/good.c PASS_REGULAR_EXPRESSION CTest LABELS good)`,
    'source/good.c': '#warning odd\nint main(void) { return 0; }\n',
    'source/other.c': 'int main(void) { return 0; }\n',
    'source/bad.c': '#error wrong\n',
    'source/said.txt': `<CTestMeasurement type="text/string" name="m">a c</CTestMeasurement>
      <CTestLabel>late</CTestLabel>
      <CTestDetails>Fine</CTestDetails>\n`,
    'ci.cmake': `${preamble}
      set(CTEST_USE_LAUNCHERS ON)
      set(CTEST_LABELS_FOR_SUBPROJECTS good bad)
      set(CTEST_COVERAGE_COMMAND gcov)
      set(CTEST_NOTES_FILES \${CMAKE_CURRENT_LIST_FILE})
      ctest_configure()
      ctest_build(FLAGS "-k0 -j1" NUMBER_ERRORS errors NUMBER_WARNINGS warnings)
      ctest_test(REPEAT UNTIL_FAIL:2)
      ctest_coverage(LABELS good)
      ctest_upload(FILES \${CTEST_SOURCE_DIRECTORY}/good.c)
      set_property(GLOBAL PROPERTY SubProject good)
      ctest_submit(SUBMIT_URL \${URL})
      message("<\${errors} \${warnings}>")`,
  };
  const outcome = await agreed(async (ctest) => {
    const { files, url } = await startServer();
    const result = await runAsync(ctest, ['-V', '-S', 'ci.cmake', '-D', `URL=${url}`], scratch(sources));
    const lines = verdictLines(result).filter((line) => !line.includes(' file: '));
    return [result.status, said(result), lines, outlines(files)];
  });
  expect(outcome.slice(0, 2)).toEqual([255, ['<1 1>']]);
  expect(Object.keys(outcome[3])).toHaveLength(8);
});

test.each([0, 1])('CDASH_UPLOAD announces a file, and sends it unless the server has it: %i', async (hasIt) => {
  const requests = await agreed(async (ctest) => {
    const seen = [];
    const url = await serve(async (request, response) => {
      const body = await text(request);
      const fields = new URLSearchParams(request.method === 'POST' ? body : request.url.split('?')[1]);
      for (const time of ['stamp', 'starttime', 'endtime']) if (fields.has(time)) fields.set(time, '');
      seen.push([request.method, Object.fromEntries(fields), request.method === 'PUT' && body]);
      response.end(JSON.stringify({ status: 0, datafilesmd5: [hasIt], buildid: 5 }));
    });
    const script = `${preamble}
      ctest_submit(CDASH_UPLOAD \${CTEST_SOURCE_DIRECTORY}/a.tar CDASH_UPLOAD_TYPE GcovTar SUBMIT_URL ${url})`;
    const folder = scratch({ 'ci.cmake': script, 'source/a.tar': 'data' });
    expect(await runAsync(ctest, ['-S', 'ci.cmake'], folder)).toMatchObject({ status: 0 });
    return seen;
  });
  expect(requests).toHaveLength(2 - hasIt);
});

test("a script's tests take the command line's filters, and its own count for more", async () => {
  const lines = await agreed(async (ctest) => {
    const script = `
      set(CTEST_SOURCE_DIRECTORY .)
      set(CTEST_BINARY_DIRECTORY .)
      ctest_start(Experimental)
      ctest_test()
      ctest_test(INCLUDE b)
      ctest_run_script(\${CTEST_SCRIPT_DIRECTORY}/other.cmake RETURN_VALUE code)
      cmake_language(EXIT \${code})`;
    const folder = tree(
      [
        ['a', 'true', 'FIXTURES_REQUIRED f'],
        ['b', 'true', 'FIXTURES_SETUP f'],
      ],
      { 'ci.cmake': script, 'other.cmake': 'cmake_language(EXIT 5)' },
    );
    const result = await runAsync(ctest, ['-V', '-S', 'ci.cmake', '-R', 'a', '-FS', 'f'], folder);
    return [result.status, ...verdictLines(result)];
  });
  expect(lines[0]).toBe(5);
});

test('sources under no version control fail the step Update', async () => {
  const status = await agreed(async (ctest) => {
    const folder = scratch();
    fs.writeFileSync(`${folder}/DartConfiguration.tcl`, `SourceDirectory: ${folder}\nBuildDirectory: ${folder}\n`);
    return (await runAsync(ctest, ['-T', 'Update'], folder)).status;
  });
  expect(status).toBe(1);
});
