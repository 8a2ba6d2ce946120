// Text and lists of files, as an NSIS script spells them.
import type { FileSystem } from '../../host/file-system.ts';

/** For between double quotes. What a project has escaped itself, such as $\n, stays. */
export function escaped(text: string): string {
  return text
    .replace(/\$(?!\\)/g, '$$$$')
    .replaceAll('"', '$\\"')
    .replace(/\r?\n/g, '$\\r$\\n');
}

export function withBackslashes(path: string): string {
  return path.replaceAll('/', '\\');
}

/** Removes what was installed from the folder `staged` into `installed`, which is NSIS code. Files of the user's stay. */
export function removalOf(files: FileSystem, staged: string, installed: string): string[] {
  return files.list(staged).flatMap(({ name }) => {
    const path = `${installed}\\${escaped(name)}`;
    if (!files.isDirectory(`${staged}/${name}`)) return `Delete "${path}"`;
    return [...removalOf(files, `${staged}/${name}`, path), `RMDir "${path}"`];
  });
}
