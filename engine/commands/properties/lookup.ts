// Finds the targets, directories and files that commands name.
import { CommandError } from '../../language/errors.ts';
import { unique } from '../../language/lists.ts';
import type { Directory } from '../../model/directory.ts';
import type { Engine } from '../../model/engine.ts';
import type { Target } from '../../model/target.ts';

export function existingTarget(engine: Engine, name: string): Target {
  const target = engine.directory.findTarget(name);
  if (target) return target;
  throw new CommandError(`There is no target named "${name}" here. Check the spelling, or create it first.`);
}

/** An alias can only be read. */
export function targetToChange(engine: Engine, name: string): Target {
  const target = existingTarget(engine, name);
  if (target.name === name) return target;
  throw new CommandError(`"${name}" is an alias, which cannot be used here. Name "${target.name}" itself.`);
}

/** By its source or its binary directory. */
export function existingDirectory(engine: Engine, name: string): Directory {
  const directory = engine.project.findDirectory(engine.sourcePath(name));
  if (directory) return directory;
  throw new CommandError(`"${name}" is not a directory that add_subdirectory() has added so far.`);
}

export interface DirectoryOptions {
  readonly DIRECTORY?: readonly string[] | undefined;
  readonly TARGET_DIRECTORY?: readonly string[] | undefined;
}

/** The directories that the options name; the current one when there are no options. */
export function chosenDirectories(engine: Engine, { DIRECTORY, TARGET_DIRECTORY }: DirectoryOptions): Directory[] {
  if (!DIRECTORY && !TARGET_DIRECTORY) return [engine.directory];
  if (DIRECTORY?.length === 0) throw new CommandError('DIRECTORY needs a directory after it.');
  if (TARGET_DIRECTORY?.length === 0) throw new CommandError('TARGET_DIRECTORY needs a target after it.');
  return unique([
    ...(DIRECTORY ?? []).map((name) => existingDirectory(engine, name)),
    ...(TARGET_DIRECTORY ?? []).map((name) => existingTarget(engine, name).directory),
  ]);
}

/** Not normalized, as in CMake: "." stays in the path. */
export function inSourceDirectory({ host, directory }: Engine, path: string): string {
  return host.paths.isAbsolute(path) || path.startsWith('$<') ? path : `${directory.sourceDirectory}/${path}`;
}
