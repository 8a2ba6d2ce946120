// Work on files that takes several steps, shared by the file() command and the -E tools.
import { lowerCase, upperCase } from './bytes.ts';
import { HostError } from './errors.ts';
import type { FileInfo, FileSystem } from './file-system.ts';
import type { Host } from './host.ts';
import { directoryOf, joinPath, nameOf } from './paths.ts';

const CHUNK_SIZE = 1 << 20;

/** NTFS numbers files with more bits than a JavaScript number holds, so neighbours may seem to share a number. */
export function isSameFile(first: FileInfo, second: FileInfo): boolean {
  return (['device', 'inode', 'size', 'modifiedMs', 'changedMs'] as const).every((key) => first[key] === second[key]);
}

/** False when either is missing. */
export function haveSameContent(files: FileSystem, first: string, second: string): boolean {
  const size = files.stat(first)?.size;
  if (size === undefined || size !== files.stat(second)?.size) return false;
  for (let offset = 0; offset < size; offset += CHUNK_SIZE) {
    const length = Math.min(CHUNK_SIZE, size - offset);
    if (!files.readRange(first, offset, length).equals(files.readRange(second, offset, length))) return false;
  }
  return true;
}

/** Removes the old file first, which may be read-only or a running program. */
export function copyFileWithMode(files: FileSystem, from: string, to: string): void {
  const [source, old] = [files.stat(from), files.stat(to)];
  if (source && old && isSameFile(source, old)) return;
  if (source && old?.kind === 'file') files.remove(to);
  if (source?.kind === 'other') files.overwrite(to, files.read(from));
  else files.copyFile(from, to);
}

/** Copies the content of a folder and follows links. `isWanted` may spare files. */
export function copyTree(
  files: FileSystem,
  from: string,
  to: string,
  isWanted: (from: string, to: string) => boolean = () => true,
): void {
  if (!files.isDirectory(from)) throw new HostError(`copy the folder "${from}"`, 'There is no such folder', 'ENOENT');
  const entries = files.list(from);
  files.makeDirectories(to);
  for (const { name } of entries) {
    const [source, destination] = [joinPath(from, name), joinPath(to, name)];
    if (files.isDirectory(source)) copyTree(files, source, destination, isWanted);
    else if (isWanted(source, destination)) copyFileWithMode(files, source, destination);
  }
}

export function touch({ files, clock }: Host, path: string, creates: boolean): void {
  if (files.exists(path)) files.setModified(path, clock.now());
  else if (creates) files.append(path, '');
}

/**
 * On Windows one folder has many spellings, and editors favour "c:". Build tools compare paths as text, so they get
 * the disk's spelling of as much as exists. `path` is normalized and absolute.
 */
export function asSpelledOnDisk(host: Pick<Host, 'paths' | 'files'>, path: string): string {
  const { paths, files } = host;
  if (!paths.windows) return path;
  const real = files.realPath(path);
  // A link or a mapped drive on the way is kept.
  if (real !== undefined && lowerCase(real) === lowerCase(path)) return real;
  const parent = directoryOf(path);
  if (nameOf(path) === '' || !/^[A-Za-z]:\//.test(parent)) return path.replace(/^[a-z]:/, upperCase);
  return joinPath(asSpelledOnDisk(host, parent), nameOf(path));
}
