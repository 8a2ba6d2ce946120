// Compiles the native launcher with the first compiler of this machine whose program runs here.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { copyFolder } from './copy-folder.js';
import { tryToRemove } from './remove.js';

const isWindows = process.platform === 'win32';
const OUTPUT = isWindows ? 'launcher.exe' : 'launcher';

function gnuArguments(sources) {
  // Otherwise a packaged launcher would need a macOS as new as the one that made it.
  const bySystem = { darwin: ['-mmacosx-version-min=11.0'], win32: ['-static', '-lshell32'] };
  return ['-O2', '-o', OUTPUT, ...sources, ...(bySystem[process.platform] ?? [])];
}

/** With /MT the program needs no redistributable library. */
function msvcArguments(sources) {
  return ['/nologo', '/O2', '/MT', `/Fe${OUTPUT}`, ...sources, 'shell32.lib'];
}

/** The scripts that make a developer prompt, one for each Visual Studio with C++. */
function developerPrompts() {
  const installed = `${process.env['ProgramFiles(x86)']}\\Microsoft Visual Studio\\Installer\\vswhere.exe`;
  const vswhere = fs.existsSync(installed) ? installed : 'vswhere';
  const args = ['-products', '*', '-prerelease', '-format', 'json', '-utf8'];
  const { status, stdout } = spawnSync(vswhere, args, { encoding: 'utf8' });
  const folders = status === 0 ? JSON.parse(stdout).map(({ installationPath }) => installationPath) : [];
  return folders.map((folder) => `${folder}\\VC\\Auxiliary\\Build\\vcvarsall.bat`).filter(fs.existsSync);
}

/** Yields a name for messages, and the arguments of spawnSync(). */
function* compilerRuns(sources) {
  if (!isWindows) {
    for (const name of ['cc', 'gcc', 'clang']) yield [name, name, gnuArguments(sources)];
    return;
  }
  yield ['cl', 'cl', msvcArguments(sources)];
  for (const prompt of developerPrompts()) {
    const line = `call "%MORTISE_PROMPT%" ${process.arch} && cl ${msvcArguments(sources).join(' ')}`;
    // Without the second variable, the script may leave for the user's folder of repositories.
    const env = { ...process.env, MORTISE_PROMPT: prompt, VSCMD_START_DIR: '.' };
    yield [prompt, line, [], { shell: true, env }];
  }
  yield ['clang-cl', 'clang-cl', msvcArguments(sources)];
  for (const name of ['gcc', 'clang']) yield [name, name, gnuArguments(sources)];
}

function compileIn(folder) {
  const sources = fs.readdirSync(folder).filter((name) => name.endsWith('.c'));
  const program = path.join(folder, OUTPUT);
  const faults = [];
  for (const [name, command, args, options] of compilerRuns(sources)) {
    const { error, status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', ...options });
    if (status === 0 && spawnSync(program, ['-E', 'true']).status === 0) return { content: fs.readFileSync(program) };
    if (error?.code === 'ENOENT') continue;
    const fault = status === 0 ? 'Its program does not run here.' : (error?.message ?? stdout + stderr);
    faults.push(`${name}: ${fault.trim()}`);
  }
  return { cause: faults.join('\n') || 'No C compiler was found.' };
}

/** Returns the program's `content`, or the `cause` of there being none. `workFolder` is made and removed. */
export function compileLauncher(sourceFolder, workFolder) {
  // The compiler then sees plain names only, whatever letters the folders have.
  copyFolder(isWindows ? path.join(sourceFolder, 'windows') : sourceFolder, workFolder);
  try {
    return compileIn(workFolder);
  } finally {
    tryToRemove(workFolder);
  }
}
