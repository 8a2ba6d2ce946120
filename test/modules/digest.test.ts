// The build takes only CMake 4.3.1's module library, and keeps dist/ equal to it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, referenceProgram, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

test.skipIf(process.platform !== 'linux')('a stale copy is replaced, and a changed package is refused', () => {
  const cwd = scratch({
    'package.json': '{ "type": "module" }',
    'dist/share/cmake-4.3/LICENSE.rst': 'of another version',
    'dist/share/cmake-4.3/Modules/Gone.cmake': '',
  });
  const original = path.resolve(referenceProgram(), '../..');
  const copy = `${cwd}/node_modules/${path.basename(original)}`;
  fs.cpSync(`${projectRoot}/build`, `${cwd}/build`, { recursive: true });
  fs.mkdirSync(copy, { recursive: true });
  fs.copyFileSync(`${original}/package.json`, `${copy}/package.json`);
  fs.cpSync(`${original}/doc`, `${copy}/doc`, { recursive: true });
  fs.symlinkSync(`${original}/share`, `${copy}/share`);
  const script = "import('./build/module-library.js').then((library) => library.setUpModuleLibrary())";
  const setUp = () => run(process.execPath, ['-e', script], { cwd });

  succeeds(setUp());
  succeeds(run('diff', ['-r', `${original}/share/cmake-4.3/Modules`, 'dist/share/cmake-4.3/Modules'], { cwd }));
  succeeds(run('diff', [`${original}/doc/cmake-4.3/LICENSE.rst`, 'dist/share/cmake-4.3'], { cwd }));

  fs.appendFileSync(`${copy}/doc/cmake-4.3/LICENSE.rst`, '\n');
  expect(setUp()).toMatchObject({ status: 1, stderr: expect.stringContaining('is not that of CMake 4.3.1') });
});
