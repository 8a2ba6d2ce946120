// The `mortise-gui` program: opens the desktop window, or serves it to a browser where there can be none.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { version } from '../../package.json';
import { parseLaunchOptions, usage } from '../service/launch.ts';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
const load = createRequire(`${__dirname}/`);

/** The path of Electron's program, which its package downloads on first use. */
function electronProgram(): string | undefined {
  try {
    const folder = path.dirname(load.resolve('electron/package.json'));
    if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !fs.existsSync(path.join(folder, 'path.txt'))) {
      console.log("Downloading Electron's runtime, once...");
      // Run from here, a failure prints no stack trace.
      if (spawnSync(process.execPath, [path.join(folder, 'install.js')], { timeout: DOWNLOAD_TIMEOUT_MS }).status !== 0)
        return undefined;
    }
    const program = load('electron') as string;
    return fs.existsSync(program) ? program : undefined;
  } catch {
    return undefined;
  }
}

/** Resolves to the exit code, or to the reason why there was no window. */
async function openDesktopWindow(args: readonly string[]): Promise<number | string> {
  const needsServer = process.platform !== 'win32' && process.platform !== 'darwin';
  if (needsServer && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display';
  const program = electronProgram();
  if (!program) return "Electron's runtime is not installed and could not be downloaded";

  // Chromium refuses to run as root with its own sandbox.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { ELECTRON_RUN_AS_NODE: _setByEditorsTerminals, ...env } = process.env;
  const child = spawn(program, [path.join(__dirname, '../..'), ...switches, '--', ...args], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let [hasOpened, complaints] = [false, ''];
  child.stdout.on(
    'data',
    (text: Buffer) => (hasOpened ||= text.includes('Mortise is open')) && process.stdout.write(text),
  );
  child.stderr.on('data', (text: Buffer) => (complaints ||= String(text)));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    const failed = (cause: string): void =>
      resolve(`Electron could not start (${cause.replace(/^\[.*?\] */, '').split('\n', 1)[0]})`);
    child.on('error', (error) => failed(error.message));
    child.on('close', (code) =>
      hasOpened || child.killed || code === 0 ? resolve(code ?? 1) : failed(complaints || 'it crashed'),
    );
  });
}

async function main(args: readonly string[]): Promise<void> {
  const launch = parseLaunchOptions(args);
  if (launch.help) return void process.stdout.write(usage);
  if (launch.version) return console.log(`Mortise ${version}`);
  if (!launch.web) {
    const outcome = await openDesktopWindow(args);
    if (typeof outcome === 'number') process.exit(outcome);
    console.log(`${outcome}, so the window is served for a browser instead.`);
  }
  const { runWebService } = load('./web-service.cjs') as typeof import('../service/web/main.ts');
  await runWebService({ libraryDirectory: __dirname }, launch);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`mortise-gui: ${error.message}`);
  process.exit(1);
});
