// Copies a folder. On Windows, Node 22's fs.cpSync() misreads a path that has an accented letter.
import fs from 'node:fs';
import path from 'node:path';

export function copyFolder(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from)) {
    const source = path.join(from, name);
    if (fs.statSync(source).isDirectory()) copyFolder(source, path.join(to, name));
    else fs.copyFileSync(source, path.join(to, name));
  }
}
