// The `mortise-tui` program: edits a build tree's cache in a terminal. For edit_cache, it may open the window instead.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { commandDirectory } from '../host/node/handover.ts';

const OR_WINDOW = '--or-window';
const load = createRequire(`${__dirname}/`);
const hasTerminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== 'dumb';
/** What the launchers of the packaged application have set is not for the programs that we start. */
const { ELECTRON_RUN_AS_NODE: _asNode, MORTISE_COMMAND_DIRECTORY: _folder, ...environment } = process.env;

function hasDesktop(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = environment;
  return process.platform === 'darwin' ? !SSH_CONNECTION : Boolean(DISPLAY || WAYLAND_DISPLAY);
}

function openWindow(args: readonly string[]): number {
  const program = `${commandDirectory() ?? `${__dirname}/../bin`}/mortise-gui`;
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', env: environment });
  if (error) console.error(`mortise-tui: Cannot start ${program}: ${error.message}`);
  return status ?? 1;
}

async function main(given: readonly string[]): Promise<number> {
  const args = given.filter((word) => word !== OR_WINDOW);
  const mayOpenWindow = given.includes(OR_WINDOW) && process.platform !== 'win32';
  if (mayOpenWindow && (hasDesktop() || !hasTerminal)) return openWindow(args);
  const { runEditor } = load('./terminal-editor.cjs') as typeof import('./tui/main.ts');
  const options = { libraryDirectory: __dirname, commandDirectory: commandDirectory(), environment };
  return runEditor(options, args, hasTerminal);
}

void main(process.argv.slice(2)).then((code) => process.exit(code));
