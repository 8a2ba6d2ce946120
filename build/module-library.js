// Copies Kitware's module library and its licence, and none of its programs, into dist/.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { copyFolder } from './copy-folder.js';
import { dist } from './layout.js';

export function copyModuleLibrary() {
  const manifest = createRequire(import.meta.url).resolve(`cmake-runtime-${process.platform}-${process.arch}/package`);
  const runtime = path.dirname(manifest);
  const destination = path.join(dist, 'share/cmake-4.3');
  // The licence is copied last, so it also marks a finished copy.
  const licence = path.join(destination, 'LICENSE.rst');
  if (fs.existsSync(licence)) return;
  for (const folder of ['Modules', 'Templates', 'Help']) {
    copyFolder(path.join(runtime, 'share/cmake-4.3', folder), path.join(destination, folder));
  }
  fs.copyFileSync(path.join(runtime, 'doc/cmake-4.3/CONTRIBUTORS.rst'), path.join(destination, 'CONTRIBUTORS.rst'));
  fs.copyFileSync(path.join(runtime, 'doc/cmake-4.3/LICENSE.rst'), licence);
}
