// Sends each start of Mortise or of the reference to Wine, where the reference is cmake.exe.
import fs from 'node:fs';
import path from 'node:path';
import { expect, vi } from 'vitest';
import * as programs from '../../support/programs.ts';
import * as inProcess from '../../language/in-process.ts';
import * as projects from '../../support/project.ts';
import { environment, prepareWine, toWindows, windowsReference, wine } from '../wine.ts';

const { dist, referenceProgram, run: runOnLinux } = programs;
const { project } = projects;

function windowsCommand(program) {
  if (program.startsWith(`${dist}/bin/`)) return ['node.exe', toWindows(program)];
  const isReference = path.dirname(program) === path.dirname(referenceProgram());
  return isReference ? [windowsReference(path.basename(program))] : undefined;
}

/** Node under Wine cannot use a pipe of Linux, so sh passes the streams through files. */
const throughFiles = `streams=$(mktemp -d); cat >$streams/0; "$@" <$streams/0 >$streams/1 2>$streams/2; status=$?
  tr -d '\\r' <$streams/1; tr -d '\\r' <$streams/2 >&2; rm -r $streams; exit $status`;

function run(program, args = [], options = {}) {
  const command = windowsCommand(program);
  if (!command) return runOnLinux(program, args, options);
  const words = args.map((word) => word.replace(/(?<=^|=)\/(?=\w+\/)/, 'Z:/'));
  // The script that starts Wine looks for it in the real home folder.
  const env = { ...environment, ...options.env, HOME: environment.HOME };
  return runOnLinux('sh', ['-c', throughFiles, 'sh', wine, ...command, ...words], { ...options, env });
}

const mortise = (args, options) => run(`${dist}/bin/mortise`, args, options);

prepareWine();
vi.spyOn(programs, 'run').mockImplementation(run);
vi.spyOn(programs, 'mortise').mockImplementation(mortise);
// The tests of the language need the newest CMake, and hold on any host.
if (!expect.getState().testPath.includes('/test/language/'))
  vi.spyOn(programs, 'reference').mockImplementation((args, options) => run(referenceProgram(), args, options));
// cmake.exe is older than the version that projects ask for by default.
vi.spyOn(projects, 'project').mockImplementation((lists, files, options) =>
  project(lists, files, { version: '4.0...4.3', ...options }),
);
vi.spyOn(inProcess, 'runScript').mockImplementation((cwd, text, options = {}) => {
  fs.writeFileSync(`${cwd}/case.cmake`, text, 'latin1');
  if (Object.keys(options).length > 0) throw new Error('Only a run in this process takes options.');
  return mortise(['-P', 'case.cmake'], { cwd, encoding: 'latin1' });
});
