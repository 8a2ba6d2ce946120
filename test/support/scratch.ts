// Temporary folders with files in them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { withForwardSlashes } from './programs.ts';

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

/** A folder that is removed when the running test ends. */
export function scratch(files = {}) {
  // Only the native call undoes Windows' short names, such as RUNNER~1.
  const folder = withForwardSlashes(fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-test-'))));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  writeFiles(folder, files);
  return folder;
}
