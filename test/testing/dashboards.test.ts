// The steps of a dashboard and its scripts, against ctest, with a server of our own on loopback.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { isInstalled } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { outlines, programs, runAsync, serve, startServer } from './dashboard-support.ts';
import { testProgram, tree } from './support.ts';

const lists = `include(CTest)
  add_executable(m m.c)
  target_compile_options(m PRIVATE -Wall --coverage -fsanitize=undefined)
  target_link_options(m PRIVATE --coverage -fsanitize=undefined)
  add_test(NAME fine COMMAND m)
  add_test(NAME failing COMMAND m 1)`;
const program = `int main(int count, char **words) {
  int unused;
  if (count > 5)
    return 3;
  volatile int large = 2147483647;
  large += count;
  return count - 1;
}\n`;

test('a script configures, builds, tests, measures and submits as under ctest', async () => {
  const [expected, actual] = await Promise.all(
    programs.map(async (ctest) => {
      const { files, url } = await startServer();
      const script = `
        set(CTEST_CMAKE_GENERATOR Ninja)
        set(CTEST_COVERAGE_COMMAND gcov)
        set(CTEST_MEMORYCHECK_TYPE UndefinedBehaviorSanitizer)
        set(CTEST_SOURCE_DIRECTORY \${CTEST_SCRIPT_DIRECTORY})
        set(CTEST_BINARY_DIRECTORY \${BUILD})
        ctest_start(Experimental GROUP Mine)
        ctest_configure(OPTIONS -DA=1 RETURN_VALUE configured)
        ctest_build(NUMBER_WARNINGS warnings NUMBER_ERRORS errors)
        ctest_test(RETURN_VALUE tested)
        ctest_coverage()
        ctest_memcheck(INCLUDE fine DEFECT_COUNT defects)
        ctest_submit(BUILD_ID id HTTPHEADER "Token: t")
        file(STRINGS \${BUILD}/Testing/TAG tag)
        list(POP_FRONT tag)
        message("<\${CMAKE_SYSTEM_NAME} \${CTEST_SCRIPT_ARG} \${tag} \${configured} \${warnings} \${errors} \${tested} \${defects} \${id}>")`;
      const sample = project(lists, {
        'm.c': program,
        'ci.cmake': script,
        'CTestConfig.cmake': `set(CTEST_SUBMIT_URL ${url})`,
      });
      const { status, stderr } = await runAsync(
        ctest,
        ['-S', 'ci.cmake,word', '-D', `BUILD=${sample.build}`],
        sample.source,
      );
      return { status, said: /<.*>/.exec(stderr)?.[0] ?? stderr, files: outlines(files) };
    }),
  );
  expect(actual).toEqual(expected);
  expect(actual.said).toBe('<Linux word Mine;Experimental 0 1 0 -1 1 77>');
  expect(Object.keys(actual.files)).toHaveLength(8);
});

test('the steps after one that fails still run', async () => {
  const settings = 'ConfigureCommand: false\nMakeCommand: sh -c "echo a.c:3:1: error: bad; exit 2"\n';
  const outcomes = programs.map(async (ctest) => {
    const folder = tree([['t', 'false']], { 'DartConfiguration.tcl': settings });
    fs.appendFileSync(`${folder}/DartConfiguration.tcl`, `SourceDirectory: ${folder}\nBuildDirectory: ${folder}\n`);
    const { status } = await runAsync(ctest, ['-D', 'ExperimentalBuild', '-T', 'Configure', '-T', 'test'], folder);
    const [tag] = fs.readFileSync(`${folder}/Testing/TAG`, 'utf8').split('\n');
    return [status, fs.readdirSync(`${folder}/Testing/${tag}`)];
  });
  const [expected, actual] = await Promise.all(outcomes);
  expect(actual).toEqual(expected);
  expect(actual).toEqual([8, ['Build.xml', 'Configure.xml', 'Test.xml']]);
});

test.skipIf(!isInstalled('valgrind'))(
  "Valgrind's findings, and the facts of the site, get the names that ctest gives them",
  async () => {
    const flawed = '#include <stdlib.h>\nint main(void) { char *p = malloc(1); p[1] = p[2]; p = 0; return 0; }';
    const sample = project('include(CTest)\nadd_executable(m m.c)\nadd_test(NAME m COMMAND m)', { 'm.c': flawed });
    sample.configure();
    sample.make();
    const counts = [];
    const sites = [];
    for (const ctest of programs) {
      const { stdout } = await runAsync(ctest, ['-T', 'MemCheck'], sample.build);
      const [tag] = sample.read('Testing/TAG').split('\n');
      const [site] = /<Site[^>]*>/.exec(sample.read(`Testing/${tag}/DynamicAnalysis.xml`));
      sites.push(site.match(/\w+(?==")/g).sort());
      counts.push(stdout.split('Memory checking results:\n')[1].trim().split('\n').sort());
    }
    expect(counts[1]).toEqual(counts[0]);
    expect(counts[1]).toHaveLength(3);
    expect(sites[1]).toEqual(sites[0]);
  },
);

test('a server that refuses a file is quoted, and the files stay', async () => {
  const { url } = await startServer('<cdash><status>ERROR</status><message>No such project</message></cdash>');
  const folder = tree([['t', 'true']], { 'DartConfiguration.tcl': `SubmitURL: ${url}\n` });
  const { status, stderr } = await runAsync(testProgram, ['-T', 'Test', '-T', 'Submit'], folder);
  expect([status, stderr]).toEqual([64, expect.stringMatching(/Test\.xml could not be sent.*No such project/)]);
});

test.each([
  ['stays silent', () => {}, /silent for 1 s/],
  ['fails', (_, response) => response.writeHead(503).end(), /503 Service Unavailable/],
])('a server that %s is named, without its password, and the files stay', async (_, handler, message) => {
  const url = (await serve(handler)).replace('//', '//me:secret@');
  const settings = `SubmitURL: ${url}\nSubmitInactivityTimeout: 1\n`;
  const folder = tree([['t', 'true']], { 'DartConfiguration.tcl': settings });
  const { status, stdout, stderr } = await runAsync(testProgram, ['-T', 'Test', '-T', 'Submit'], folder);
  expect([status, stderr]).toEqual([64, expect.stringMatching(message)]);
  expect(stdout + stderr).not.toContain('secret');
  expect(fs.readdirSync(/stay in\n +(.*)/.exec(stderr)[1])).toEqual(['Test.xml']);
});

test.each([
  ['ctest_test()', /ci\.cmake:1[^]*ctest_start\(\) first/],
  ['ctest_update()', /Set CTEST_SOURCE_DIRECTORY/],
  ['ctest_empty_binary_directory(.)', /no build tree/],
])('a faulty script is told its place: %s', async (line, message) => {
  const folder = scratch({ 'ci.cmake': line });
  expect(await runAsync(testProgram, ['-S', 'ci.cmake'], folder)).toMatchObject({
    status: 255,
    stderr: expect.stringMatching(message),
  });
  expect(fs.readdirSync(folder)).toEqual(['ci.cmake']);
});
