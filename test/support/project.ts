// A small CMake project on disk, to configure and build.
import fs from 'node:fs';
import path from 'node:path';
import { mortise, run } from './programs.ts';
import { scratch, writeFiles } from './scratch.ts';

/** `lists` follows the usual first two lines, so its own first line is line 3. */
export function project(
  lists,
  files = {},
  { languages = 'C', version = '4.3', generator = 'Ninja', folder = '' } = {},
) {
  const root = path.posix.join(scratch(), folder);
  const [source, build] = [`${root}/source`, `${root}/build`];
  const head = `cmake_minimum_required(VERSION ${version})\nproject(sample ${languages})\n`;
  writeFiles(source, { 'CMakeLists.txt': head + lists, ...files });
  const configureArguments = ['-S', source, '-B', build, '-G', generator];
  return {
    root,
    source,
    build,
    configureArguments,
    configure: (...args) => mortise([...configureArguments, ...args]),
    make: (...args) => mortise(['--build', build, ...args]),
    run: (program, ...args) => run(path.join(build, program), args),
    read: (file) => fs.readFileSync(path.join(build, file), 'utf8'),
    write(changed) {
      // The change must look later than the last build, even on a coarse clock.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      writeFiles(source, changed);
    },
  };
}
