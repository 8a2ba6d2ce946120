// Removes a file or a folder. On Windows, the fs.rmSync() of Node 24.0 to 24.13 misreads a path that has an accented letter.
import fs from 'node:fs';
import path from 'node:path';

/** Does nothing if there is nothing. */
export function remove(file) {
  const status = fs.lstatSync(file, { throwIfNoEntry: false });
  if (status?.isDirectory()) {
    for (const name of fs.readdirSync(file)) remove(path.join(file, name));
    fs.rmdirSync(file);
  } else if (status) {
    fs.unlinkSync(file);
  }
}

/** For what is only litter, which a scanner or a running program may hold on Windows. */
export function tryToRemove(file) {
  try {
    remove(file);
  } catch {
    // It stays.
  }
}
