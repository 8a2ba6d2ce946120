// Stands in for fs.rmSync(). On Windows, that of Node 24.0 to 24.13 crashes or does nothing if a path is not ASCII.
import fs from 'node:fs';
import path from 'node:path';

/** Removes a file, or a folder with all that it holds. Does nothing if there is nothing. */
export function removeTree(file: string): void {
  // Elsewhere a name need not be text, which Node's own way allows for.
  if (process.platform !== 'win32') return fs.rmSync(file, { recursive: true, force: true });
  const status = fs.lstatSync(file, { throwIfNoEntry: false });
  if (status?.isDirectory()) {
    for (const name of fs.readdirSync(file)) removeTree(path.join(file, name));
    fs.rmdirSync(file);
  } else if (status) {
    fs.unlinkSync(file);
  }
}
