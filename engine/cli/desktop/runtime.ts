// Finds Electron's program, which its package downloads on first use.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { downloadObstacle, type Obstacle } from './obstacles.ts';

const DOWNLOAD_TIMEOUT_MINUTES = 10;
const load = createRequire(`${__dirname}/`);

/** Electron's installer heeds a proxy only when told to, and knows nothing of npm's settings. */
function downloadEnvironment(given: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const setting = (name: string): string | undefined => given[name] || given[name.toUpperCase()];
  const proxy =
    setting('https_proxy') || given.npm_config_https_proxy || setting('http_proxy') || given.npm_config_proxy;
  const env = { ...given, NODE_EXTRA_CA_CERTS: given.NODE_EXTRA_CA_CERTS || given.npm_config_cafile };
  if (!proxy) return env;
  const withScheme = (address: string): string => (address.includes('://') ? address : `http://${address}`);
  const settings = {
    https_proxy: withScheme(proxy),
    http_proxy: withScheme(setting('http_proxy') || given.npm_config_proxy || proxy),
    no_proxy: setting('no_proxy') || given.npm_config_noproxy || '',
  };
  // Windows has one variable for both spellings, and would keep either.
  const inCapitals = Object.entries(settings).map(([name, value]) => [name.toUpperCase(), value] as const);
  return { ...env, ...settings, ...Object.fromEntries(inCapitals), ELECTRON_GET_USE_PROXY: 'true' };
}

function download(installer: string): Obstacle | undefined {
  console.log("Downloading Electron's runtime, once...");
  const env = downloadEnvironment(process.env);
  const options = { env, encoding: 'utf8', timeout: DOWNLOAD_TIMEOUT_MINUTES * 60_000 } as const;
  const runner = path.join(__dirname, 'electron-download.cjs');
  const { status, signal, stderr, error } = spawnSync(process.execPath, [runner, installer], options);
  if (status === 0) return undefined;
  const complaints = error && signal ? `it took more than ${DOWNLOAD_TIMEOUT_MINUTES} minutes` : error?.message;
  return downloadObstacle(complaints ?? stderr, installer, env.https_proxy);
}

function packageFolder(): string | undefined {
  try {
    return path.dirname(load.resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** The package's own entry point would download a missing program too, but with no proxy and with a stack trace. */
function isDownloaded(folder: string): boolean {
  const record = path.join(folder, 'path.txt');
  return fs.existsSync(record) && fs.existsSync(path.join(folder, 'dist', fs.readFileSync(record, 'utf8')));
}

export function electronProgram(): string | Obstacle {
  const folder = packageFolder();
  if (!folder) return { cause: 'The package "electron" is missing', remedy: 'Install Mortise again.' };
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !isDownloaded(folder)) {
    const obstacle = download(path.join(folder, 'install.js'));
    if (obstacle) return obstacle;
  }
  const program = load('electron') as string;
  return fs.existsSync(program) ? program : { cause: `Electron's runtime is not installed at ${program}` };
}
