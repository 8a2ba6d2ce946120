// The Windows installer, under Wine. Node stands in for Electron, which cannot be had for it.
import fs from 'node:fs';
import { buildSync } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { makeNsisInstaller } from '../../build/installers/nsis.js';
import { copyInstallation } from '../support/installation.ts';
import { projectRoot, run, succeeds, toolsHome } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { driveC, nativePath, prepareWine, underWine } from '../windows/wine.ts';

const KEY = String.raw`HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Mortise`;

beforeAll(prepareWine, 600_000);

function homeFolder() {
  const machine = fs.mkdtempSync(`${driveC}/pc-`);
  onTestFinished(() => fs.rmSync(machine, { recursive: true }));
  return `${machine}/Zoë`;
}

test("it installs, upgrades and removes its own files, and leaves the user's", async () => {
  const cwd = scratch();
  const folder = homeFolder();
  const installed = () => fs.readdirSync(folder, { recursive: true }).sort();
  const install = async (version, files) => {
    const application = scratch({ 'Mortise.exe': version, ...files });
    const installer = await makeNsisInstaller({ application, work: scratch(), output: cwd, manifest: { version } });
    succeeds(underWine(cwd, nativePath(installer), ['/S', `/D=${nativePath(folder)}`]));
  };
  const shortcuts = () => run('find', [`${driveC}/users`, '-name', 'Mortise.lnk']).stdout;
  writeFiles(folder, { 'resources/mine.txt': 'kept' });

  await install('1.0', { 'resources/old/$INSTDIR é.txt': '' });
  expect(installed()).toContain('resources/old/$INSTDIR é.txt');
  expect(shortcuts()).toContain('Start Menu/Programs');
  await install('2.0', { 'resources/new.txt': '' });
  const second = ['Mortise.exe', 'Uninstall Mortise.exe', 'resources', 'resources/mine.txt', 'resources/new.txt'];
  expect(installed()).toEqual(second);
  expect(underWine(cwd, 'reg.exe', ['query', KEY]).output).toMatch(/DisplayVersion.*2\.0/);

  // From a copy, as the uninstaller would start itself, but so that the end can be waited for.
  fs.copyFileSync(`${folder}/Uninstall Mortise.exe`, `${cwd}/remove.exe`);
  succeeds(underWine(cwd, 'remove.exe', ['/S', `_?=${nativePath(folder)}`]));
  expect(installed()).toEqual(['resources', 'resources/mine.txt']);
  expect([shortcuts(), underWine(cwd, 'reg.exe', ['query', KEY]).status]).toEqual(['', 1]);
});

test("the application writes its launchers, and adds its commands to the user's Path", () => {
  const home = homeFolder();
  const app = copyInstallation(`${home}/李/dist`);
  const sources = ['main.c', 'engine.c', 'tools.c'].map((name) => `${projectRoot}/launcher/windows/${name}`);
  succeeds(run('x86_64-w64-mingw32-gcc', [...sources, '-o', `${app}/libexec/mortise.exe`]));
  fs.symlinkSync(`${toolsHome}/wine/node/bin/node.exe`, `${home}/李/Mortise.exe`);
  const contents = `
    import { NodeHost } from './engine/host/node/node-host.ts';
    import { toBytes } from './engine/host/bytes.ts';
    import { prepareInstallation } from './electron/packaged.ts';
    import { planPathChange } from './electron/user-path.ts';
    process.execPath = require('path').resolve('李/Mortise.exe');
    const installation = prepareInstallation(__dirname);
    const change = planPathChange(new NodeHost(installation), toBytes(installation.commandDirectory));
    change.apply();
    change.apply();`;
  const bundling = { bundle: true, platform: 'node', logLevel: 'error', outfile: `${app}/lib/start.cjs` };
  buildSync({ stdin: { contents, resolveDir: projectRoot }, ...bundling });

  const key = String.raw`HKEY_CURRENT_USER\Environment`;
  const reg = (...args) => succeeds(underWine(home, 'reg.exe', args));
  const former = String.raw`%USERPROFILE%\李`;
  reg('add', key, '/v', 'Path', '/t', 'REG_EXPAND_SZ', '/d', former, '/f');
  onTestFinished(() => reg('delete', key, '/v', 'Path', '/f'));
  succeeds(underWine(home, 'node.exe', ['李/dist/lib/start.cjs'], { XDG_CONFIG_HOME: nativePath(home) }));
  reg('export', key, 'after.reg');
  const [, digits] = /"Path"=hex\(2\):([^"]*)/.exec(fs.readFileSync(`${home}/after.reg`, 'utf16le'));
  const stored = Buffer.from(digits.replace(/\W/g, ''), 'hex').toString('utf16le');
  expect(stored).toBe(`${former};${nativePath(home)}\\mortise\\commands\0`);

  writeFiles(home, { 's.cmake': 'message("${CMAKE_COMMAND} [$ENV{ELECTRON_RUN_AS_NODE}]")' });
  const { output } = succeeds(underWine(home, 'cmd.exe', ['/c', 'mortise\\commands\\mortise', '-P', 's.cmake']));
  expect(output).toMatch(/Zoë\/mortise\/bin\/mortise\.exe \[\]\n$/);
});
