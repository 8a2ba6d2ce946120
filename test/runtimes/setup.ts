// Where the tests' own process is not the runtime under test, scripts that would run in it go to the program.
import fs from 'node:fs';
import { vi } from 'vitest';
import * as inProcess from '../language/in-process.ts';
import { mortise } from '../support/programs.ts';

const { runScript } = inProcess;

if (process.execPath !== process.env.MORTISE_TEST_RUNTIME) {
  vi.spyOn(inProcess, 'runScript').mockImplementation((cwd, text, options = {}) => {
    if (Object.keys(options).length > 0) return runScript(cwd, text, options);
    fs.writeFileSync(`${cwd}/case.cmake`, text, 'latin1');
    return mortise(['-P', 'case.cmake'], { cwd, encoding: 'latin1' });
  });
}
