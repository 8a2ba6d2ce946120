// The launcher for Windows, installed in an accented folder and run on Windows' Node.
import fs from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { copyInstallation } from '../support/installation.ts';
import { projectRoot, run, succeeds, toolsHome } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { actor, prepareActor } from '../windows/actor.ts';
import { setUpMachine } from '../windows/stand-in/machine.ts';
import { driveC, nativePath, toWindows, underWine } from '../windows/wine.ts';

let machine;
let app;
const launcher = (name = 'mortise') => nativePath(`${app}/libexec/${name}.exe`);

/** As npm does after it has unpacked the tarball. The compiler is found through vswhere. */
beforeAll(() => {
  prepareActor();
  machine = fs.mkdtempSync(`${driveC}/pc-`);
  app = copyInstallation(`${machine}/Jösé 李 (x86)`);
  const { WINEPATH } = setUpMachine(machine);
  const path = WINEPATH.split(';')[1].replace('C:', driveC).replaceAll('\\', '/');
  expect(succeeds(underWine(app, 'node.exe', ['lib/set-up.cjs'], { path })).output).toBe('');
}, 600_000);

afterAll(() => fs.rmSync(machine, { recursive: true }));

/** Runs `main` on Windows' Node, and returns its result. */
function onWindows(cwd, main, input) {
  writeFiles(cwd, {
    'driver.cjs': `Promise.resolve((${main})(${JSON.stringify(input)}))
      .then((result) => require('fs').writeFileSync(__dirname + '/result.json', JSON.stringify(result)));`,
  });
  succeeds(underWine(cwd, 'node.exe', ['driver.cjs']));
  return JSON.parse(fs.readFileSync(`${cwd}/result.json`, 'utf8'));
}

test('arguments, variables, descriptors and the exit code pass through, with no Node on PATH', () => {
  const words = ['--env-file=missing', '\x01é%41', 'a "b" \\"c\\', 'back slash\\', '%PATH% & ^ *', 'two\nlines', '李'];
  const cwd = scratch({
    's.cmake': `
      cmake_minimum_required(VERSION 4.3)
      foreach(index RANGE 4 10)
        execute_process(COMMAND [[${toWindows(actor)}]] arguments "\${CMAKE_ARGV\${index}}")
      endforeach()
      execute_process(COMMAND \${CMAKE_COMMAND} -E environment OUTPUT_FILE variables.txt)
      execute_process(COMMAND \${CMAKE_COMMAND} -E env --unset=NODE_OPTIONS $ENV{NODE} -e "fs.writeSync(3, 'third')")
      cmake_language(EXIT 7)`,
  });
  const start = ({ program, words }) => {
    const third = require('fs').openSync('third.txt', 'w');
    const env = { PATH: 'C:\\nowhere', NODE: process.execPath, NODE_OPTIONS: '--require ./é%41' };
    const options = { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', third] };
    return require('child_process').spawnSync(program, ['-P', 's.cmake', '--', ...words], options);
  };
  const { status, stdout, stderr } = onWindows(cwd, start, { program: launcher('cmake'), words });
  expect([status, stdout, stderr]).toEqual([7, words.map((word) => `<${word}>\n`).join(''), '']);
  const variables = fs
    .readFileSync(`${cwd}/variables.txt`, 'utf8')
    .match(/^(NODE_OPTIONS|MORTISE_[HDIC]|ELECTRON_R).*/gm);
  expect(variables).toEqual(['NODE_OPTIONS=--require ./é%41']);
  expect(fs.readFileSync(`${cwd}/third.txt`, 'utf8')).toBe('third');
});

test('a new tree calls the .exe, an older one keeps its batch file, and both say what to run after a move', () => {
  const lists = `add_custom_command(OUTPUT made COMMAND \${CMAKE_COMMAND} -E touch made)
    cmake_path(GET CMAKE_COMMAND PARENT_PATH tools)
    add_custom_target(all_made ALL COMMAND \${tools}/ctest --version COMMAND \${tools}/cpack --version DEPENDS made)`;
  const sample = project(lists, {}, { languages: 'NONE', folder: 'a (b) & c' });
  const configure = () => succeeds(underWine(sample.root, launcher(), ['-S', 'source', '-B', 'build', '-G', 'Ninja']));
  const build = () => underWine(sample.build, 'ninja.exe', []);
  configure();
  expect(sample.read('CMakeCache.txt')).toMatch(/^CMAKE_COMMAND:INTERNAL=.*李.*\/libexec\/mortise\.exe\r?$/m);
  expect(succeeds(build()).output).toMatch(/ctest version[^]*cpack version/);

  fs.rmSync(`${sample.build}/made`);
  const older = sample.read('CMakeCache.txt').replace('libexec/mortise.exe', 'bin/mortise.cmd');
  writeFiles(sample.build, { 'CMakeCache.txt': older });
  configure();
  expect(sample.read('build.ninja')).not.toContain('libexec');
  succeeds(underWine(sample.build, 'ninja.exe', ['made']));
  expect(fs.existsSync(`${sample.build}/made`)).toBe(true);

  fs.renameSync(app, `${app}-moved`);
  const { status, output } = build();
  fs.renameSync(`${app}-moved`, app);
  expect([status, output]).toEqual([1, expect.stringMatching(/^Mortise has moved.* mortise ".*a \(b\) & c.build"/m)]);
});

test('when its Node has gone, it takes the one on PATH, or says what to do', () => {
  const folder = scratch({ 'launcher.txt': `C:\\göne\\node.exe\r\n${nativePath(app)}\\bin\r\nnode\r\n` });
  fs.copyFileSync(`${app}/libexec/mortise.exe`, `${folder}/mortise.exe`);
  expect(succeeds(underWine(folder, 'mortise.exe', ['--version'])).output).toContain('4.3.1');
  fs.symlinkSync(`${toolsHome}/wine/node/bin/node.exe`, `${folder}/node.exe`);
  const { status, output } = underWine(folder, 'cmd.exe', ['/c', 'set PATH=C:\\nowhere&& mortise.exe --version']);
  expect([status, output]).toEqual([1, expect.stringMatching(/göne\\node.exe\nPut Node on PATH/)]);
});

/** Runs each command in two fresh folders: by the launcher alone, and by the engine on a thread, which starts sooner. */
async function runBothWays({ commands, tools }) {
  const fs = require('fs');
  const { Worker } = require('worker_threads');
  const top = process.cwd();
  const enterFresh = (folder) => {
    fs.mkdirSync(`${top}/${folder}/folder`, { recursive: true });
    process.chdir(`${top}/${folder}`);
    for (const [name, text] of Object.entries({ file: 'one', same: 'one', other: 'two', 'folder/file': 'three' })) {
      fs.writeFileSync(name, text);
      fs.utimesSync(name, name.length, name.length);
    }
    fs.linkSync('other', 'linked');
  };
  const results = [];
  for (const [index, words] of commands.entries()) {
    enterFresh(`own-${index}`);
    const own = require('child_process').spawnSync(`${top}/mortise.exe`, ['-E', ...words], { encoding: 'utf8' });
    const isLeft = own.stderr.includes('launcher.txt');
    if (!isLeft) enterFresh(`engine-${index}`);
    const [status] = isLeft ? [] : await require('events').once(new Worker(tools, { argv: ['-E', ...words] }), 'exit');
    results.push({ isLeft, status, ownStatus: own.status, printed: own.stdout });
  }
  return results;
}

function describeTree(folder) {
  const RECENT_MS = 10 ** 6;
  return fs.readdirSync(folder, { recursive: true }).map((name) => {
    const status = fs.statSync(`${folder}/${name}`);
    if (status.isDirectory()) return [name];
    return [name, fs.readFileSync(`${folder}/${name}`, 'utf8'), Math.min(status.mtimeMs, RECENT_MS)];
  });
}

test('built with MinGW, it does plain -E commands as the engine does, and leaves the others', () => {
  const cwd = scratch();
  const sources = `${projectRoot}/launcher/windows`;
  const files = fs.readdirSync(sources).filter((name) => name.endsWith('.c'));
  const flags = ['-O1', '-Wall', '-Wextra', '-Werror', '-o', `${cwd}/mortise.exe`];
  succeeds(run('x86_64-w64-mingw32-gcc', [...flags, ...files], { cwd: sources }));
  const plain = `false; make_directory a/b\\né folder; touch file 李; touch_nocreate file new; rm -f file new/x; remove same
    copy file a/b/c; copy file same; copy file linked; copy FILE other folder; copy folder/../same new
    copy_if_different file same; copy_if_different file other; copy_if_different file same folder; echo é 李`;
  const unusual = `copy file FILE; copy other linked; copy file nul; copy file new.; copy file new/; copy file same new
    copy missing file; copy folder new; copy file C:new; touch file:stream; touch a/b; rm -f folder; rm file
    make_directory file; make_directory ${'long/'.repeat(60)}x`;
  const [done, left] = [plain, unusual].map((text) => text.split(/[;\n]/).map((line) => line.trim().split(' ')));
  const commands = [...done, ...left];
  const results = onWindows(cwd, runBothWays, { commands, tools: nativePath(`${app}/lib/tools.cjs`) });
  expect(commands.filter((_, index) => results[index].isLeft)).toEqual(left);
  for (const [index, words] of done.entries()) {
    const { status, ownStatus } = results[index];
    const expected = [status, describeTree(`${cwd}/engine-${index}`)];
    expect([ownStatus, describeTree(`${cwd}/own-${index}`)], words.join(' ')).toEqual(expected);
  }
  expect(results[done.length - 1].printed).toBe(fs.readFileSync(`${cwd}/wine.log`, 'utf8'));
  const untouched = describeTree(`${cwd}/own-0`);
  for (const index of left.keys()) expect(describeTree(`${cwd}/own-${done.length + index}`)).toEqual(untouched);
});
