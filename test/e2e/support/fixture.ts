// Windows and sample projects for one test.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, onTestFinished } from 'vitest';
import { project } from '../../support/project.ts';
import { scratch } from '../../support/scratch.ts';
import { closeRuntime } from './runtime.ts';
import { expect, Window } from './window.ts';

export { expect };
export { electronProgram, runtimeName } from './runtime.ts';

afterAll(closeRuntime);

/** It closes when the test ends, and must not have thrown anything by then. */
export async function openWindow(args = [], { home = scratch(), ...options } = {}) {
  const window = await Window.open(home, args, options);
  onTestFinished(async ({ task }) => {
    if (task.result.state === 'fail' && !window.closing)
      await window.page.screenshot({ path: `test-results/${task.name.replace(/\W+/g, '-').slice(0, 40)}.png` });
    await window.close();
    expect(window.faults).toEqual([]);
  });
  return window;
}

/** A project with no languages unless it says so, since those configure at once. */
export function sample(lists, files, options) {
  const made = project(lists, files, { languages: 'NONE', ...options });
  const cacheFile = path.join(made.build, 'CMakeCache.txt');
  return {
    ...made,
    cacheFile,
    folders: ['-S', made.source, '-B', made.build],
    cache: () => fs.readFileSync(cacheFile, 'latin1'),
  };
}

/** Opens the sample and configures it once. */
export async function configuredWindow(made, options) {
  const window = await openWindow(made.folders, options);
  await window.step('Configure');
  return window;
}
