// Compiles the native launcher into dist/libexec, and makes the scripts in dist/bin pass through it.
// Where that cannot be done, the scripts serve alone.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const programs = ['mortise', 'mortise-test', 'mortise-pack'];
const aliases = ['cmake', 'ctest', 'cpack'];
const SECOND_LINE_START = "':' //;";

/** A running program cannot be overwritten, but it can be replaced. */
function replace(file, content, mode) {
  const temporary = `${file}.${process.pid}`;
  fs.writeFileSync(temporary, content, { mode });
  fs.renameSync(temporary, file);
}

/** Returns the program's content, or undefined after saying why there is none. */
function compile(sourceFolder, output) {
  const sources = fs.readdirSync(sourceFolder).filter((name) => name.endsWith('.c'));
  const options = { cwd: sourceFolder, encoding: 'utf8' };
  const { error, status, stderr } = spawnSync('cc', ['-O2', '-o', output, ...sources], options);
  const runs = status === 0 && spawnSync(output, ['-E', 'true']).status === 0;
  const content = runs ? fs.readFileSync(output) : undefined;
  fs.rmSync(output, { force: true });
  if (!runs) {
    const cause = error ? 'There is no "cc" on PATH.' : stderr || 'The program that "cc" made does not run here.';
    console.warn(`Mortise's launcher was not compiled, so builds will call a slower script.\n${cause}`);
  }
  return content;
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
  const lines = fs.readFileSync(script, 'utf8').split('\n');
  const body = lines.slice(lines[1].startsWith(SECOND_LINE_START) ? 2 : 1);
  replace(script, shellHead(name) + body.join('\n'), 0o755);
}

/** `dist` holds the launcher's sources in share/launcher. */
export function setUpNativeLauncher(dist) {
  if (process.platform === 'win32') return;
  const folder = path.join(dist, 'libexec');
  fs.mkdirSync(folder, { recursive: true });
  const content = compile(path.join(dist, 'share/launcher'), path.join(folder, `new-${process.pid}`));
  if (!content) return fs.rmSync(folder, { recursive: true });
  replace(path.join(folder, 'launcher.txt'), `${process.execPath}\n../bin\nnode\n`);
  for (const name of [...programs, ...aliases]) replace(path.join(folder, name), content, 0o755);
  for (const name of programs) passThroughLauncher(path.join(dist, 'bin', name), name);
}
