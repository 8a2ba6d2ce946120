// Where the tests' own process is not the runtime under test, scripts that would run in it go to the program.
import fs from 'node:fs';
import { vi } from 'vitest';
import { mortise } from '../support/programs.ts';

if (process.execPath !== process.env.MORTISE_TEST_RUNTIME) {
  vi.doMock('../language/in-process.ts', async (importOriginal) => {
    const original = await importOriginal();
    const runScript = (cwd, text, options = {}) => {
      if (Object.keys(options).length > 0) return original.runScript(cwd, text, options);
      fs.writeFileSync(`${cwd}/case.cmake`, text, 'latin1');
      return mortise(['-P', 'case.cmake'], { cwd, encoding: 'latin1' });
    };
    return { ...original, runScript };
  });
}
