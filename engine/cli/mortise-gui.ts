// The `mortise-gui` program: opens the desktop window, or serves it to a browser where there can be none.
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { version } from '../../package.json';
import { parseLaunchOptions, usage } from '../service/launch.ts';
import { startObstacle, type Obstacle } from './desktop/obstacles.ts';
import { electronProgram } from './desktop/runtime.ts';

const load = createRequire(`${__dirname}/`);

/** Resolves to the exit code, or to the reason why there was no window. */
async function openDesktopWindow(args: readonly string[]): Promise<number | Obstacle> {
  const needsServer = process.platform !== 'win32' && process.platform !== 'darwin';
  if (needsServer && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return { cause: 'There is no display' };
  const program = electronProgram();
  if (typeof program !== 'string') return program;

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
  child.stderr.on('data', (text: Buffer) => {
    if (!hasOpened) complaints += String(text);
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    const failed = (cause: string): void => resolve(startObstacle(cause, program));
    child.on('error', (error) => failed(error.message));
    child.on('close', (code) => (hasOpened || child.killed || code === 0 ? resolve(code ?? 1) : failed(complaints)));
  });
}

async function main(args: readonly string[]): Promise<void> {
  const launch = parseLaunchOptions(args);
  if (launch.help) return void process.stdout.write(usage);
  if (launch.version) return console.log(`Mortise ${version}`);
  if (!launch.web) {
    const outcome = await openDesktopWindow(args);
    if (typeof outcome === 'number') process.exit(outcome);
    console.log(`${outcome.cause}, so the window is served for a browser instead.`);
    if (outcome.remedy) console.log(outcome.remedy);
  }
  const { runWebService } = load('./web-service.cjs') as typeof import('../service/web/main.ts');
  await runWebService({ libraryDirectory: __dirname }, launch);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`mortise-gui: ${error.message}`);
  process.exit(1);
});
