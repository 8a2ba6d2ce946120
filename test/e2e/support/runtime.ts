// Finds something to show the window in: real Electron where there is one, and otherwise a headless Chromium.
// Nothing here downloads anything.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { _electron, chromium } from '@playwright/test';
import { dist, isInstalled, programOnPath, projectRoot, testEnvironment } from '../../support/programs.ts';

const load = createRequire(import.meta.url);
const needsXServer = process.platform === 'linux';

function findElectron() {
  const isDownloaded = fs.existsSync(path.join(path.dirname(load.resolve('electron/package.json')), 'path.txt'));
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !isDownloaded) return undefined;
  return !needsXServer || process.env.DISPLAY || isInstalled('Xvfb') ? load('electron') : undefined;
}

export const electronProgram = process.env.MORTISE_TEST_WINDOW === 'chromium' ? undefined : findElectron();
export const runtimeName = electronProgram ? 'Electron' : 'Chromium, through --web';

if (process.env.MORTISE_TEST_WINDOW === 'electron' && !electronProgram)
  throw new Error('MORTISE_TEST_WINDOW asks for Electron, but its runtime or a display is missing.');

let xServer;
let browser;

/** A screen of the tests' own where Xvfb is installed, so that their windows stay out of the way. */
export async function display() {
  if (!needsXServer || !isInstalled('Xvfb')) return process.env.DISPLAY;
  xServer ??= (async () => {
    const child = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    process.once('exit', () => child.kill());
    return { child, name: `:${String((await once(child.stdout, 'data'))[0]).trim()}` };
  })();
  return (await xServer).name;
}

export async function launchElectron(args, env, executablePath) {
  const application = await _electron.launch({
    executablePath,
    args: [...(executablePath ? [] : [projectRoot]), '--no-sandbox', '--disable-gpu', ...args],
    env: { ...testEnvironment(env), DISPLAY: await display() },
    colorScheme: null,
  });
  return { application, page: await application.firstWindow() };
}

async function launchChromium() {
  const args = ['--disable-gpu', '--disable-background-networking'];
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].map(programOnPath).find(Boolean);
  if (onPath) return chromium.launch({ executablePath: onPath, args });
  const packaged = load('@sparticuz/chromium');
  // The package brings the libraries that a machine with no browser lacks.
  const folder = path.join(projectRoot, 'node_modules/@sparticuz/chromium');
  const { inflate } = await import(path.join(folder, 'build/esm/lambdafs.js'));
  const libraries = path.join(await inflate(path.join(folder, 'bin/al2023.tar.br')), 'lib');
  const executablePath = await packaged.executablePath();
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: libraries,
    FONTCONFIG_PATH: path.join(path.dirname(executablePath), 'fonts'),
  };
  return chromium.launch({ executablePath, env, args });
}

/** Resolves once `program` has printed its address. */
export async function startWebService(args, env, program = path.join(dist, 'bin/mortise-gui')) {
  const child = spawn(process.execPath, [program, ...args], {
    env: testEnvironment(env),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const [address] = /(?<=Mortise is at )http:\S+(?=\n)/.exec((output += text)) ?? [];
      if (address) resolve(address);
    });
    void exited.then(() => reject(new Error(`mortise-gui ended without an address:\n${output}`)));
  });
  return { url, output, stop: () => (child.kill(), exited) };
}

export async function launchInBrowser(args, env, startService = startWebService) {
  const service = await startService(['--web', ...args], env);
  const context = await (
    await (browser ??= launchChromium())
  ).newContext({
    viewport: { width: 1240, height: 790 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  await page.goto(service.url);
  return { page, stop: () => Promise.all([context.close(), service.stop()]) };
}

export async function closeRuntime() {
  await (await browser)?.close();
  (await xServer)?.child.kill();
  browser = xServer = undefined;
}
