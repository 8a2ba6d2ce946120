// Writes the files, links and folders that the plan asked for.
import { directoryOf } from '../host/paths.ts';
import type { Planner } from './planner.ts';

/** Puts on disk what the plan's commands expect to find there. */
export function writeSupportFiles({ host: { files }, supportFiles, supportLinks, supportDirectories }: Planner): void {
  for (const [path, content] of supportFiles) files.writeIfChanged(path, content);
  for (const directory of supportDirectories) files.makeDirectories(directory);
  for (const [path, target] of supportLinks) {
    if (files.isSymlink(path) && files.readLink(path) === target) continue;
    files.makeDirectories(directoryOf(path));
    files.remove(path);
    files.makeSymlink(target, path);
  }
}
