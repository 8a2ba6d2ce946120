// Compiles the native launcher into dist/libexec, and makes the scripts in dist/bin pass through it.
// Where that cannot be done, the scripts serve alone.
import fs from 'node:fs';
import path from 'node:path';
import { compileLauncher } from './launcher-compilers.js';
import { tryToRemove } from './remove.js';
import { setUpSnapshot } from './snapshot.js';

const isWindows = process.platform === 'win32';
const programs = ['mortise', 'mortise-test', 'mortise-pack'];
const aliases = ['cmake', 'ctest', 'cpack'];
const SECOND_LINE_START = "':' //;";

/** A running program cannot be overwritten, but it can be replaced; on Windows, only once it has been moved aside. */
function replace(file, content, mode) {
  const temporary = `${file}.${process.pid}`;
  const former = `${temporary}.old`;
  fs.writeFileSync(temporary, content, { mode });
  if (isWindows && fs.existsSync(file)) fs.renameSync(file, former);
  fs.renameSync(temporary, file);
  tryToRemove(former);
}

/** Two lines that a shell runs and that Node skips, so that `node dist/bin/mortise` works too. */
function shellHead(name) {
  // dash drops the variables whose names it could not assign. With -p, bash runs no file of the user's.
  const interpreter = fs.existsSync('/bin/bash') ? '/bin/bash -p' : '/bin/sh';
  const steps = [
    'mortise_file=$0',
    '[ -h "$0" ] && mortise_file=$(command -p readlink -f -- "$0")',
    `mortise_file=\${mortise_file%${name}}../libexec/${name}`,
    '[ -x "$mortise_file" ] && exec "$mortise_file" "$@"',
    'exec node "$0" "$@"',
  ];
  return `#!${interpreter}\n${SECOND_LINE_START} ${steps.join('; ')}\n`;
}

function passThroughLauncher(script, name) {
  if (isWindows) return replace(`${script}.cmd`, `@"%~dp0..\\libexec\\${name}.exe" %*\r\n`);
  const lines = fs.readFileSync(script, 'utf8').split('\n');
  const body = lines.slice(lines[1].startsWith(SECOND_LINE_START) ? 2 : 1);
  replace(script, shellHead(name) + body.join('\n'), 0o755);
}

/** With no `runtime`, the launcher takes the Node on PATH. */
export function writeLauncherSettings(dist, runtime = '') {
  replace(path.join(dist, 'libexec/launcher.txt'), `${runtime}\n../bin\nnode\n`);
}

/** `dist` holds the launcher's sources in share/launcher. */
export function setUpNativeLauncher(dist) {
  const folder = path.join(dist, 'libexec');
  const programNamed = (name) => path.join(folder, isWindows ? `${name}.exe` : name);
  const { content, cause } = compileLauncher(
    path.join(dist, 'share/launcher'),
    path.join(folder, `new-${process.pid}`),
  );
  if (content) {
    for (const name of [...programs, ...aliases]) replace(programNamed(name), content, 0o755);
  } else if (fs.existsSync(programNamed('mortise'))) {
    // Build trees call it.
    console.warn(`Mortise's launcher was not compiled, so the former one stays.\n${cause}`);
  } else {
    console.warn(`Mortise's launcher was not compiled, so builds will call a slower script.\n${cause}`);
    return tryToRemove(folder);
  }
  writeLauncherSettings(dist, process.execPath);
  for (const name of programs) passThroughLauncher(path.join(dist, 'bin', name), name);
  setUpSnapshot(dist);
}
